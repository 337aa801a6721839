/**
 * Marine shots as they are recorded: surface multiples, the wavelet, and least squares with both.
 */
package org.sifaka.engine.internal.marine;
