package org.sifaka.rsf.internal.segy;

import org.jspecify.annotations.Nullable;

/** The keys of a trace header that bear on a trace's place or time, with Seismic Unix's names. */
public enum SegyKey {
  FLDR(2, 9, 4, 17),
  CDP(5, 21, 4, 25),
  TRID(7, 29, 2, 0),
  OFFSET(11, 37, 4, 129),
  GELEV(12, 41, 4, 33),
  SELEV(13, 45, 4, 49),
  SDEPTH(14, 49, 4, 57),
  GDEL(15, 53, 4, 65),
  SDEL(16, 57, 4, 73),
  SCALEL(19, 69, 2, 0),
  SCALCO(20, 71, 2, 0),
  SX(21, 73, 4, 97),
  SY(22, 77, 4, 105),
  GX(23, 81, 4, 113),
  GY(24, 85, 4, 121),
  COUNIT(25, 89, 2, 0),
  SSTAT(30, 99, 2, 0),
  GSTAT(31, 101, 2, 0),
  TSTAT(32, 103, 2, 0),
  LAGA(33, 105, 2, 0),
  LAGB(34, 107, 2, 0),
  DELRT(35, 109, 2, 0),
  DT(39, 117, 2, 0),
  TRWF(65, 169, 2, 0),
  CDPX(71, 181, 4, 161),
  CDPY(72, 185, 4, 169),
  ILINE(73, 189, 4, 0),
  XLINE(74, 193, 4, 0),
  TSCALAR(82, 215, 2, 0);

  /** The keys in a column of Madagascar's trace headers. */
  public static final int COLUMNS = 91;

  /** Its place in such a column. */
  public final int index;

  /** Its first byte in the standard's trace header, from 1, and its length. */
  final int first, bytes;

  /** The first of its eight bytes in the first extension of revision 2, or 0 if it is not there. */
  final int extended;

  SegyKey(int index, int first, int bytes, int extended) {
    this.index = index;
    this.first = first;
    this.bytes = bytes;
    this.extended = extended;
  }

  /** Its value in a column, or zero in one too short to have it. */
  public double of(double[] header) {
    return index < header.length ? header[index] : 0;
  }

  /** Its value as a scalar, which multiplies if positive and divides if negative. */
  public double scalar(double[] header) {
    double value = of(header), scalar = value > 0 ? value : value < 0 ? -1 / value : 1;
    // Before revision 1 the bytes of the time scalar were free, so only a power of ten counts.
    return this != TSCALAR || Math.abs(Math.log10(scalar) - Math.rint(Math.log10(scalar))) < 1e-9
        ? scalar
        : 1;
  }

  /** A column with its scalars applied. */
  public static double[] scaled(double[] header) {
    double[] column = header.clone();
    for (SegyKey key : values()) {
      SegyKey scalar = key.scaledBy();
      column[key.index] *= scalar == null ? 1 : scalar.scalar(header);
    }
    return column;
  }

  /** The key that scales it, if there is one. */
  @Nullable SegyKey scaledBy() {
    return switch (this) {
      case SX, SY, GX, GY, CDPX, CDPY -> SCALCO;
      case GELEV, SELEV, SDEPTH, GDEL, SDEL -> SCALEL;
      case DELRT -> TSCALAR;
      default -> null;
    };
  }
}
