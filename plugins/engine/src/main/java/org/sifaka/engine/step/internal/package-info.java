/** The depth step that reproduces Madagascar's one-way programs. Not for callers. */
package org.sifaka.engine.step.internal;
