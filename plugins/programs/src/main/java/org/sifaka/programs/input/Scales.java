package org.sifaka.programs.input;

import java.util.List;
import java.util.StringJoiner;
import org.sifaka.engine.run.Listener;
import org.sifaka.programs.frame.Failure;
import org.sifaka.programs.frame.Unit;
import org.sifaka.rsf.Axis;
import org.sifaka.rsf.Numbers;

/**
 * The factors from a job's files to the engine's units. Those are metres if any header names a
 * length, and the data's own unit of time, except that milliseconds become seconds.
 *
 * @param input for the lengths of the main input that name no unit of their own
 * @param model the same for the velocity model's axes
 * @param velocity for the model's values
 */
public record Scales(double input, double model, double velocity) {
  /** Cells that a wave may cross in one time sample. Real jobs are within about 0.02 to 40. */
  private static final double FEWEST_CELLS = 0.002, MOST_CELLS = 120;

  /** The factor for an axis of the main input. */
  public double ofInput(Axis axis) {
    return Unit.first(Unit.metres(Unit.of(axis)), input);
  }

  /** The factor for an axis of a model. */
  public double ofModel(Axis axis) {
    return Unit.first(Unit.metres(Unit.of(axis)), model);
  }

  /** The factor for a time axis. */
  public static double ofTime(Axis time) {
    return Unit.seconds(Unit.of(time)) == 1e-3 ? 1e-3 : 1;
  }

  /** The first length unit that some axes name, in metres. */
  private static double named(List<Axis> axes) {
    double scale = Double.NaN;
    for (Axis axis : axes) {
      scale = Unit.first(scale, Unit.metres(Unit.of(axis)));
    }
    return scale;
  }

  /**
   * Settles the units. What is unlabelled is first taken as consistent with what is labelled; a
   * reading is accepted only if a wave then crosses a sensible number of cells in a time sample.
   *
   * @param inputAxes the main input's axes that are lengths
   * @param gridded whether those axes are the grid, as offsets are not
   * @param modelAxes the velocity model's
   * @param unit the unit of the model's values, or empty
   * @param typical a typical one of those values
   */
  static Scales settle(
      Axis time,
      List<Axis> inputAxes,
      boolean gridded,
      List<Axis> modelAxes,
      String unit,
      double typical,
      Listener listener) {
    String[] speed = Unit.speed(unit);
    double length = Unit.metres(speed[0]),
        dataTime = Unit.seconds(Unit.of(time)),
        modelTime = Unit.seconds(speed[1]);
    double engineTime = Unit.first(dataTime, modelTime, 1) / ofTime(time);
    double input = named(inputAxes),
        axes = named(modelAxes),
        dt = Math.abs(time.d()) * ofTime(time);
    for (double model :
        new double[] {Unit.first(axes, length, input, 1), Unit.first(axes, input, length, 1)}) {
      // Consistent; then per second, for data in ms; then m/s, which people keep on axes in km.
      double[] readings =
          Double.isNaN(length)
              ? new double[] {model / ofTime(time), model, model == 1000 ? 1 : model}
              : new double[] {length * engineTime / Unit.first(modelTime, engineTime)};
      for (double velocity : readings) {
        Scales scales = new Scales(Unit.first(input, model), model, velocity);
        double metresASecond =
            Double.isNaN(length) && !Double.isNaN(Unit.first(axes, input))
                ? typical * velocity / (dataTime / ofTime(time))
                : Double.NaN;
        if (!isImpossible(metresASecond, dataTime)
            && scales.isSensible(
                typical * velocity * dt, gridded ? inputAxes : List.of(), modelAxes)) {
          if (velocity == 1 && model == 1000) {
            listener.warn("the velocity is in m/s on axes in km, and is converted");
          }
          return scales;
        }
      }
    }
    throw new Failure(
        "the units do not fit together: a velocity of about "
            + Numbers.format(typical, 4)
            + " "
            + or(unit)
            + " with steps of "
            + steps(List.of(time))
            + " in time, "
            + steps(inputAxes)
            + " in the input and "
            + steps(modelAxes)
            + " in the model is out a thousandfold; name m, km or ft in unit1= and unit2=, and m/s"
            + " or km/s in the model's unit= or after the number, as in vel=1480m/s");
  }

  /**
   * On the time axes of ultrasound and radar, a speed must be that of sound or of light in
   * something.
   */
  private static boolean isImpossible(double metresASecond, double dataTime) {
    return dataTime < 1e-4
        && ((metresASecond > 3e4 && metresASecond < 1e7)
            || metresASecond > 3.3e8
            || metresASecond < 10);
  }

  private boolean isSensible(double travel, List<Axis> inputAxes, List<Axis> modelAxes) {
    double finest = Double.MAX_VALUE;
    for (Axis axis : modelAxes) {
      finest = Math.min(finest, axis.n() > 1 ? Math.abs(axis.d()) * ofModel(axis) : finest);
    }
    boolean coarseModel = finest < Double.MAX_VALUE && travel / finest < FEWEST_CELLS,
        gridded = false;
    for (Axis axis : inputAxes) {
      double cells = travel / (Math.abs(axis.d()) * ofInput(axis));
      gridded |= axis.n() > 1;
      if (axis.n() > 1 && (cells < FEWEST_CELLS || cells > MOST_CELLS)) {
        return false;
      }
    }
    // A model of a few nodes may be as coarse as it likes, where the input has a grid of its own.
    return travel / finest <= MOST_CELLS
        && !(coarseModel && (!gridded || modelAxes.get(0).n() > 32));
  }

  private static String or(String unit) {
    return unit.isEmpty() ? "(no unit)" : unit;
  }

  private static String steps(List<Axis> axes) {
    StringJoiner text = new StringJoiner(" by ").setEmptyValue("none");
    for (Axis axis : axes) {
      if (axis.n() > 1) {
        text.add(Numbers.format(axis.d(), 6) + " " + or(Unit.of(axis)));
      }
    }
    return text.toString();
  }
}
