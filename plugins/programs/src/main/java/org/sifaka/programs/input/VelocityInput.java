package org.sifaka.programs.input;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sifaka.engine.grid.Grid;
import org.sifaka.engine.grid.Model;
import org.sifaka.engine.grid.Sampling;
import org.sifaka.engine.grid.Storage;
import org.sifaka.engine.grid.Volume;
import org.sifaka.engine.internal.volume.Volumes;
import org.sifaka.engine.run.Listener;
import org.sifaka.programs.frame.Failure;
import org.sifaka.programs.frame.Unit;
import org.sifaka.rsf.Axis;
import org.sifaka.rsf.Numbers;

/**
 * A velocity as users hold it: a speed or a slowness, in depth, elevation or time, and perhaps with
 * air above the ground. It becomes the engine's interval velocity in depth.
 */
public final class VelocityInput {
  /** What a velocity on a time axis is. */
  public enum Timed {
    RMS,
    INTERVAL
  }

  private final ModelFile file;
  private final @Nullable Timed timed;
  private final Listener listener;
  private boolean slowness;
  private boolean hadAir;
  private Axis dataTime = new Axis(1, 0, 1);
  private double typical;
  private @Nullable Scales scales;
  private @Nullable TimeVelocity layers;
  private boolean keepsGiven;
  private @Nullable Volume given;

  /** A velocity whose first axis is depth, unless it is of a timed kind. */
  public VelocityInput(ModelFile file, @Nullable Timed timed, Listener listener) {
    this.file = file;
    this.timed = timed;
    this.listener = listener;
    boolean labelled = file.label().toLowerCase(Locale.ROOT).matches(".*(slowness|sloth).*");
    slowness = Unit.isSlowness(file.unit()) || (labelled && !Unit.isSpeedOrSlowness(file.unit()));
    if (labelled && !slowness) {
      listener.warn(
          file.name()
              + " is labelled as slowness but has the unit "
              + file.unit()
              + ", so it is read as a velocity");
    }
    if (timed != null && file.has(0) && !Unit.ofLength(file.axes().get(0)).isEmpty()) {
      throw new Failure(
          "veltype= is for velocities on a time axis, and the first axis of "
              + file.name()
              + " is in "
              + Unit.of(file.axes().get(0)));
    }
  }

  /** Whether it varies along depth (0), x (1) or y (2). One on a time axis has no axis of depth. */
  public boolean has(int axis) {
    return (axis > 0 || timed == null) && file.has(axis);
  }

  /** Depth, x or y as the header has it. */
  public Axis axis(int index) {
    return file.axes().get(index);
  }

  /** The file or the number. */
  public ModelFile file() {
    return file;
  }

  /** The unit of the velocity that its values stand for, or nothing. */
  public String unit() {
    String[] parts = Unit.speed(file.unit());
    return !Unit.isSlowness(file.unit())
        ? file.unit()
        : !slowness ? "" : parts[1] + "/" + (perTime() == 1 ? parts[0] : "s");
  }

  /**
   * The unit of length that an unlabelled axis of the model would have, beside some axes of the
   * main input; or nothing.
   */
  public String lengthUnit(List<Axis> input) {
    List<String> units = new ArrayList<>();
    file.axes().forEach(axis -> units.add(Unit.ofLength(axis)));
    units.add(Unit.speed(unit())[0]);
    input.forEach(axis -> units.add(Unit.ofLength(axis)));
    for (String unit : units) {
      if (!Double.isNaN(Unit.metres(unit))) {
        return unit;
      }
    }
    return "";
  }

  /** Whether its samples are speeds along an axis of depth, as they stand. */
  public boolean isSpeedInDepth() {
    return !slowness && timed == null && !(file.has(0) && Unit.seconds(Unit.of(axis(0))) < 1);
  }

  /** Whether air has been found in it by its speed. */
  boolean hadAir() {
    return hadAir;
  }

  /** Sonic logs' microseconds and milliseconds become seconds. Radar's nanoseconds stay. */
  private double perTime() {
    double seconds = Unit.isSlowness(file.unit()) ? Unit.seconds(Unit.speed(file.unit())[0]) : 1;
    return seconds < 1e-7 ? 1 : seconds;
  }

  /**
   * Reads the samples, and settles the job's units against the main input's axes.
   *
   * @param lengths those of its axes that are lengths
   * @param gridded whether they are the grid, as offsets are not
   */
  public Scales settle(Axis time, List<Axis> lengths, boolean gridded, Storage storage) {
    if (scales != null) {
      return scales;
    }
    dataTime = time;
    Volume values = file.values(storage);
    List<Axis> axes = new ArrayList<>(file.axes());
    if (timed != null && !axes.isEmpty()) {
      axes.set(0, new Axis(1, 0, 1));
    }
    boolean onTimeAxis = has(0) && !Double.isNaN(Unit.seconds(Unit.of(axes.get(0))));
    // sfspike and sfmath label any first axis as seconds, so that alone does not make it time.
    if (onTimeAxis
        && (Unit.seconds(Unit.of(axes.get(0))) != 1
            || (Math.abs(axes.get(0).d()) < 0.25
                && typical(values) > 100
                && !hasKilometres(lengths)))) {
      throw timeAxis();
    }
    Scales found;
    try {
      found = Scales.settle(time, lengths, gridded, axes, unit(), typical(values), listener);
    } catch (Failure misfit) {
      found =
          retry(
              misfit,
              typical(values),
              onTimeAxis,
              () -> Scales.settle(time, lengths, gridded, axes, unit(), typical(values), listener));
    }
    if (onTimeAxis) {
      listener.warn(
          file.name()
              + " has a unit of time on its first axis, which is taken as depth; if it is time,"
              + " give veltype=rms or veltype=interval");
    }
    typical = typical(values) * found.velocity();
    Speeds.check(
        time,
        typical(values),
        unit(),
        !lengthUnit(lengths).isEmpty() ? typical : Double.NaN,
        listener);
    if (slowness) {
      invert(values);
    }
    if (timed != null && file.has(0)) {
      requirePositive(values);
      layers = new TimeVelocity(file, values, times(axis(0)), timed == Timed.RMS, found.velocity());
    }
    scales = found;
    return found;
  }

  /** A model's axis of time in the engine's unit, once that is settled. */
  Sampling times(Axis axis) {
    return TraceFile.sampling(
            axis, TimeBase.of(dataTime, unit()).scale(axis, Scales.ofTime(dataTime)))
        .ascending();
  }

  /** The same for a second velocity, which has the first one's units unless it names its own. */
  void settleLike(
      VelocityInput first, Axis time, List<Axis> lengths, boolean gridded, Storage storage) {
    if (file.unit().isEmpty() && !slowness && !first.slowness) {
      scales = first.settled();
    } else {
      settle(
          time,
          Stream.concat(lengths.stream(), first.file.axes().stream().skip(1)).toList(),
          gridded,
          storage);
    }
  }

  private boolean hasKilometres(List<Axis> lengths) {
    return Stream.concat(lengths.stream(), file.axes().stream())
        .anyMatch(axis -> Unit.metres(Unit.of(axis)) > 100);
  }

  private Failure timeAxis() {
    // sfsegyread takes the millimetres of a depth step for microseconds.
    return new Failure(
        file.name()
            + " has time on its first axis, by its unit; give veltype=rms or veltype=interval, or"
            + " if it is depth set unit1=m, or ft, and d1="
            + Numbers.format(axis(0).d() * (Math.abs(axis(0).d()) < 0.25 ? 1000 : 1), 6)
            + " or whatever its step is");
  }

  /** A file that was turned from slowness to velocity by sfmath keeps its old label. */
  private Scales retry(Failure misfit, double speed, boolean onTimeAxis, Supplier<Scales> again) {
    if (onTimeAxis || !slowness) {
      throw onTimeAxis
          ? timeAxis()
          : new Failure(
              misfit.getMessage() + Speeds.advice(dataTime, speed, unit(), file.isMapped()));
    }
    slowness = false;
    Scales found = again.get();
    listener.warn(
        file.name()
            + " is labelled as slowness, but its values make sense only as a velocity, and are read"
            + " as one");
    return found;
  }

  /** A velocity from the middle of the model, or from the bottom if the middle may be air. */
  private double typical(Volume values) {
    float[] column = values.readColumns(values.planeSize() / 2, 1)[0];
    double middle = speed(column[column.length / 2]), bottom = speed(column[column.length - 1]);
    if (bottom == 0) {
      requirePositive(values);
    }
    return middle < bottom / 4 ? bottom : middle;
  }

  private double speed(float value) {
    return slowness && value != 0 ? 1 / (value * perTime()) : value;
  }

  private void invert(Volume values) {
    float[] plane = new float[values.planeSize()];
    float unit = (float) (1 / perTime());
    for (int row = 0; row < values.planes(); row++) {
      values.read(row, 0, plane, 0, plane.length);
      for (int i = 0; i < plane.length; i++) {
        plane[i] = plane[i] == 0 ? 0 : unit / plane[i];
      }
      values.write(row, 0, plane, 0, plane.length);
    }
  }

  private void requirePositive(Volume values) {
    float[] plane = new float[values.planeSize()];
    for (int row = values.planes() - 1; file.hasZeros() && row >= 0; row--) {
      values.read(row, 0, plane, 0, plane.length);
      for (int i = 0; i < plane.length; i++) {
        if (plane[i] == 0) {
          throw file.refuse(
              0,
              row,
              i,
              "it must be positive, except in air above the ground; if it marks what is not known,"
                  + " give null=0");
        }
      }
    }
  }

  /** A typical velocity in the engine's units, once those are settled. */
  public double typical() {
    return typical;
  }

  private Scales settled() {
    return Objects.requireNonNull(scales);
  }

  /** The depths of an image where the model has none: one for each time sample at the top. */
  public Axis depthsFor(Sampling times, String unit, Storage storage) {
    Axis labelled = new Axis(1, 0, 1, "Depth", unit);
    double scale = settled().ofModel(labelled), speed, deepest;
    if (layers != null) {
      double[] found = layers.slowestAndDeepest(Math.max(0, times.max()));
      speed = found[0];
      deepest = found[1];
    } else {
      requirePositive(file.values(storage));
      speed = file.values(storage).readColumns(0, 1)[0][0] * settled().velocity();
      deepest = speed * times.max() / 2;
    }
    double dz =
        Double.parseDouble(
            Numbers.format(times.spacing() * speed / (2 * scale), layers == null ? 6 : 2));
    return new Axis(
        Math.max(1, Math.round(deepest / scale / dz) + 1), 0, dz, labelled.label(), unit);
  }

  /** The model as it is, in which air is real. */
  public Model asGiven(Storage storage) {
    requirePositive(file.values(storage));
    return new Model(file.grid(settled()), file.values(storage), settled().velocity());
  }

  /**
   * The model for a survey.
   *
   * @param depths those of the image
   * @param timeZero gives the surface from which a velocity on a time axis hangs
   * @param water what zeros at the top stand for, or 0 if they are air
   */
  public Model model(
      DataExtent data,
      Sampling depths,
      Supplier<Ground> timeZero,
      Air.Sought air,
      double water,
      Storage storage) {
    Grid grid = file.grid(settled());
    file.check("velocity", settled(), data);
    if (layers != null) {
      return file.keep(conversion(depths, timeZero, 0, storage).velocity(storage));
    }
    given = keepsGiven ? Volumes.copy(file.values(storage), storage) : null;
    if (water > 0) {
      Air.flood(new Model(grid, file.values(storage), 1), (float) water);
    }
    if (file.has(0)) {
      hadAir =
          Air.replace(
              new Model(grid, file.values(storage), settled().velocity()), file.name(), air, data);
    }
    return asGiven(storage);
  }

  /**
   * Has {@link #model} keep the velocities as they were given, before it fills in any air or water.
   */
  public void keepGiven() {
    keepsGiven = true;
  }

  /** Those velocities, which the caller closes. */
  public Volume given() {
    return Objects.requireNonNull(given);
  }

  /** The way from time to depth. A velocity that has no axis of time takes another model's step. */
  DepthConversion conversion(
      Sampling depths, Supplier<Ground> timeZero, double timeStep, Storage storage) {
    Model speeds = asGiven(storage);
    return layers != null
        ? new DepthConversion(layers, speeds, timeZero.get(), depths, times(axis(0)).step())
        : new DepthConversion(
            new TimeVelocity(file, speeds.values(), Sampling.POINT, false, speeds.scale()),
            speeds,
            timeZero.get(),
            depths,
            timeStep);
  }

  /** Lets the samples go, once the engine has resampled them. */
  public void release() {
    file.release();
  }
}
