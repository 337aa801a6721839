/** How models are resampled, and the kinds of anisotropic rock in them. Not for callers. */
package org.sifaka.engine.grid.internal;
