package org.sifaka.engine.amplitude;

/**
 * The sense in which a wave goes through the amplitude factors. With F = sqrt(kz1 / kz2) from one
 * level to the next, and the flux transmission t = 2 sqrt(kz1 kz2) / (kz1 + kz2), a step multiplies
 * by F^flux t^loss.
 */
public enum Passage {
  /** A recorded wave taken back along its path: (kz1 + kz2) / (2 kz2), and Q is compensated. */
  RETRACED(1, -1, -1),
  /** A wave that travels with the steps: 2 kz1 / (kz1 + kz2), and Q attenuates it. */
  ALONG(1, 1, 1),
  /** A wave that travels against the steps: 2 kz2 / (kz1 + kz2), and Q attenuates it. */
  AGAINST(-1, 1, 1),
  /** As {@link #ALONG} with Q compensated: the source in a migration. */
  SOURCE(1, 1, -1),
  /** As {@link #ALONG} without Q: the source's illumination once Q is compensated. */
  ILLUMINATION(1, 1, 0);

  final int flux;
  final int loss;
  final int attenuation;

  Passage(int flux, int loss, int attenuation) {
    this.flux = flux;
    this.loss = loss;
    this.attenuation = attenuation;
  }
}
