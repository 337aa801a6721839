/** The depth step that has a derivative with respect to slowness. */
package org.sifaka.engine.internal.step;
