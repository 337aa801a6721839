package org.sifaka.programs.geometry;

/**
 * The keys of a SEG-Y trace header that bear on a trace's place or time, as sfsegyread numbers
 * them.
 */
enum SegyKey {
  FLDR(2),
  TRID(7),
  OFFSET(11),
  GELEV(12),
  SELEV(13),
  SDEPTH(14),
  GDEL(15),
  SDEL(16),
  SCALEL(19),
  SCALCO(20),
  SX(21),
  SY(22),
  GX(23),
  GY(24),
  COUNIT(25),
  SSTAT(30),
  GSTAT(31),
  TSTAT(32),
  LAGA(33),
  LAGB(34),
  DELRT(35),
  DT(39),
  TRWF(65),
  CDPX(71),
  CDPY(72),
  TSCALAR(82);

  final int index;

  SegyKey(int index) {
    this.index = index;
  }

  /** Its value in a header, or zero in one too short to have it. */
  double of(double[] header) {
    return index < header.length ? header[index] : 0;
  }

  /** Its value as a scalar, which multiplies if positive and divides if negative. */
  double scalar(double[] header) {
    double value = of(header);
    return value > 0 ? value : value < 0 ? -1 / value : 1;
  }
}
