/**
 * Wavefields, and the elementary operators that depth steps and amplitude rules chain together.
 *
 * <p>The time transform is exp(-i w t) and every operator <em>advances</em> a wave: it multiplies
 * by exp(+i kz dz). A wave that is to be delayed is carried as its complex conjugate. Frequencies
 * are complex, w + i epsilon, which is what keeps time wrap-around out of an image.
 */
package org.sifaka.engine.wave;
