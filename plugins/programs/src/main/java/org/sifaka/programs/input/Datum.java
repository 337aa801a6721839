package org.sifaka.programs.input;

import org.sifaka.programs.frame.Arguments;
import org.sifaka.programs.frame.Param;
import org.sifaka.programs.frame.Unit;
import org.sifaka.rsf.Header;
import org.sifaka.rsf.OutputHeader;

/**
 * Where flat data lies. Both depths are parameters, and keys of a header by which one program tells
 * the next.
 *
 * @param depth that of the traces
 * @param timeZero that from which a velocity on a time axis hangs: where the traces lay before any
 *     redatuming
 * @param unit the unit of the job's depths, or nothing if no file names one
 */
public record Datum(double depth, double timeZero, String unit) {
  /** The depth of the traces. */
  public static final Param DEPTH =
      Param.number("datum", "", "the depth of the data; the input's datum= by default, else 0");

  /** The depth of time zero. */
  public static final Param TIME_ZERO =
      Param.number(
          "timezero",
          "",
          "with veltype=, the depth from which the models' times count; by default the data's"
              + " ground or datum, before any sfredatum");

  /** All at depth 0. */
  public static final Datum ZERO = new Datum(0, 0, "");

  /** The header's key for the unit. */
  private static final String UNIT = "datumunit";

  /** What a header says, in some unit. */
  public static Datum of(Header header, String unit) {
    double scale = Unit.ratio(header.getString(UNIT, ""), unit),
        depth = header.getDouble(DEPTH.name(), 0);
    return new Datum(scale * depth, scale * header.getDouble(TIME_ZERO.name(), depth), unit);
  }

  /** The same as the parameters change it. Time zero stays as far above the traces as it was. */
  public static Datum of(Header header, String unit, Arguments arguments) {
    Datum noted = of(header, unit);
    double depth = arguments.number(DEPTH, noted.depth);
    return new Datum(
        depth, arguments.number(TIME_ZERO, depth + (noted.timeZero - noted.depth)), unit);
  }

  /** Whether it says anything but that all is at depth 0. */
  public boolean isMoved() {
    return depth != 0 || timeZero != 0;
  }

  /**
   * Puts it in an output's header, unless that would say nothing and the history does not either.
   */
  public OutputHeader noteIn(OutputHeader header, Header history) {
    if (isMoved() || history.has(DEPTH.name())) {
      header.put(DEPTH.name(), depth);
    }
    if ((isMoved() && !unit.isEmpty()) || history.has(UNIT)) {
      header.put(UNIT, unit);
    }
    return timeZero != depth || history.has(TIME_ZERO.name())
        ? header.put(TIME_ZERO.name(), timeZero)
        : header;
  }
}
