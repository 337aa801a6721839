/** How models are resampled into a medium, and the kinds of rock that it holds. */
package org.sifaka.engine.grid.internal;
