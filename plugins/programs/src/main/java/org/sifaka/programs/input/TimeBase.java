package org.sifaka.programs.input;

import java.util.List;
import org.sifaka.programs.frame.Arguments;
import org.sifaka.programs.frame.Param;
import org.sifaka.programs.frame.Quantity;
import org.sifaka.programs.frame.Unit;
import org.sifaka.rsf.Axis;
import org.sifaka.rsf.Numbers;

/**
 * The engine's unit of time for a job. It is that of the data's time axis, except that milliseconds
 * become seconds. A frequency without a unit is in cycles for each of these.
 *
 * @param seconds the seconds in it, or NaN if no label says
 * @param step the data's sampling interval in it
 */
public record TimeBase(double seconds, double step) {
  /** For a time axis, which if unlabelled has the unit of time of a velocity's unit. */
  public static TimeBase of(Axis time, String velocityUnit) {
    double scale = Scales.ofTime(time);
    return new TimeBase(
        Unit.first(Unit.seconds(Unit.of(time)), Unit.seconds(Unit.speed(velocityUnit)[1])) / scale,
        Math.abs(time.d()) * scale);
  }

  /** The Nyquist frequency. */
  public double nyquist() {
    return 0.5 / step;
  }

  /**
   * What turns the times of another axis into the engine's, given what an unlabelled one would
   * take.
   */
  public double scale(Axis other, double unlabelled) {
    return Unit.first(Unit.seconds(Unit.of(other)) / Unit.first(seconds, 1), unlabelled);
  }

  /** A frequency parameter in the engine's unit. */
  public double frequency(Arguments arguments, Param param) {
    Quantity given = arguments.frequency(param);
    if (given.unit().isEmpty()) {
      return given.value();
    }
    double frequency = given.value() * given.hertz() * Unit.first(seconds, 1);
    if (Double.isNaN(seconds) && frequency > 4 * nyquist()) {
      throw arguments.refuse(
          param, "has a unit, and the data's time axis names none; set unit1= to s, ms, us or ns");
    }
    return frequency;
  }

  /** The same, which must be above zero. */
  public double positiveFrequency(Arguments arguments, Param param) {
    if (frequency(arguments, param) <= 0) {
      throw arguments.refuse(param, "must be positive");
    }
    return frequency(arguments, param);
  }

  /** A frequency with its unit, as a message shows it and as a parameter takes it. */
  public String show(double frequency) {
    double hertz = frequency / seconds;
    if (Double.isNaN(hertz)) {
      return Numbers.format(frequency, 3) + " cycles a unit of time";
    }
    int thousands = hertz < 1e3 ? 0 : hertz < 1e6 ? 1 : hertz < 1e9 ? 2 : 3;
    return Numbers.format(hertz / Math.pow(1000, thousands), 3)
        + " "
        + List.of("", "k", "M", "G").get(thousands)
        + "Hz";
  }
}
