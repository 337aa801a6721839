/**
 * Grids, the arrays on them, and the earth model resampled for a job. Units are any consistent set.
 */
package org.sifaka.engine.grid;
