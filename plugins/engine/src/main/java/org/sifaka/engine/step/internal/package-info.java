/**
 * The fitted terms of anisotropic FFD, and the step that reproduces Madagascar's. Not for callers.
 */
package org.sifaka.engine.step.internal;
