package org.sifaka.programs.input;

import java.util.List;
import org.sifaka.engine.spectrum.Frequencies;
import org.sifaka.programs.frame.Arguments;
import org.sifaka.programs.frame.Param;
import org.sifaka.programs.frame.Unit;
import org.sifaka.rsf.Axis;

/**
 * Three parameters that give an axis, or change one that a file gives.
 *
 * @param n the count
 * @param d the step
 * @param o the origin
 */
public record AxisParams(Param n, Param d, Param o) {
  /** The image's depth axis. */
  public static final AxisParams DEPTH =
      of("nz", "dz", "oz", "the image's depth axis; by default the velocity's, and in its unit");

  /** The time axis of modelled data. */
  public static final AxisParams TIME = of("nt", "dt", "ot", "the time axis of modelled data");

  /** Declares the three. */
  public static AxisParams of(String n, String d, String o, String what) {
    return new AxisParams(
        Param.integer(n, "", "the number of samples of " + what),
        Param.number(d, "", "the step that goes with " + n + "="),
        Param.number(o, "", "the origin that goes with " + n + "="));
  }

  /** The declarations. */
  public List<Param> params() {
    return List.of(n, d, o);
  }

  /** The axis from the parameters alone. The origin is zero unless given. */
  public Axis read(Arguments arguments, String label, String unit) {
    int count = arguments.count(n);
    return new Axis(
        count,
        arguments.number(o, 0),
        count == 1 && !arguments.has(d) ? 1 : step(arguments),
        label,
        unit);
  }

  /** Another axis, changed by what is given. Without a count, it keeps its far end. */
  public Axis over(Arguments arguments, Axis base) {
    double step = arguments.has(d) ? step(arguments) : base.d();
    boolean turned = step * base.d() < 0;
    double origin = arguments.number(o, turned ? base.at(base.n() - 1) : base.o());
    double span = (base.at(turned ? 0 : base.n() - 1) - origin) / step;
    long count =
        arguments.has(n)
            ? arguments.count(n)
            : (long) Math.max(1, Math.min(Integer.MAX_VALUE, span + 1.001));
    return new Axis(count, origin, step, base.label(), base.unit());
  }

  private double step(Arguments arguments) {
    if (arguments.number(d) == 0) {
      throw arguments.refuse(d, "cannot be zero");
    }
    return arguments.number(d);
  }

  /** A time axis, which must ascend. It is in the unit of time of the velocity. */
  public Axis readTime(Arguments arguments, VelocityInput velocity) {
    arguments.integer(n, 1, Frequencies.MOST);
    arguments.positive(d);
    double seconds = Unit.seconds(Unit.speed(velocity.unit())[1]);
    return read(arguments, "Time", Double.isNaN(seconds) || seconds == 1 ? "s" : "");
  }

  /** Whether the parameters give the whole axis, with no need of another. */
  public boolean isGiven(Arguments arguments) {
    return arguments.has(n) && (arguments.has(d) || arguments.count(n) == 1);
  }
}
