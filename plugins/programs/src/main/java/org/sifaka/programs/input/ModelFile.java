package org.sifaka.programs.input;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.sifaka.engine.grid.Grid;
import org.sifaka.engine.grid.Model;
import org.sifaka.engine.grid.Range;
import org.sifaka.engine.grid.Sampling;
import org.sifaka.engine.grid.Storage;
import org.sifaka.engine.grid.Volume;
import org.sifaka.engine.run.Listener;
import org.sifaka.engine.wave.Plane;
import org.sifaka.programs.frame.Failure;
import org.sifaka.programs.frame.Invocation;
import org.sifaka.programs.frame.Param;
import org.sifaka.programs.machine.Fingerprint;
import org.sifaka.rsf.Axis;
import org.sifaka.rsf.Numbers;

/** A velocity or Q as the user gave it: a number, or a file of one to three axes. */
public final class ModelFile {
  private final String name;
  private final @Nullable Source source;
  private final double constant;
  private @Nullable Volume values;

  /** A file. */
  public ModelFile(Source source, Listener listener) {
    this.source = source;
    name = source.name();
    constant = 1;
    if (!source.beyond(2).isEmpty()) {
      throw new Failure(name + " has more than three axes; a model has depth, x and y");
    }
    if ((double) source.lateral(0).n() * source.lateral(1).n() > Plane.MOST) {
      throw new Failure(
          name
              + " has over the limit of "
              + Plane.MOST
              + " lateral positions that memory is set aside for");
    }
    if (!Double.isNaN(Unit.seconds(Unit.of(source.vertical())))) {
      listener.warn(
          name
              + " has a unit of time on its first axis, which is taken as depth; a velocity in time"
              + " must be converted first");
    }
  }

  private ModelFile(String name, double constant) {
    this.name = name;
    this.constant = constant;
    source = null;
  }

  /** What a parameter gives. */
  public static ModelFile of(
      Invocation call, Param param, Source.Content content, Fingerprint fingerprint) {
    String text = call.arguments().text(param);
    boolean numeric =
        Numbers.parse(text).isPresent() || Numbers.parse(text.replace(',', '.')).isPresent();
    if (!numeric) {
      return new ModelFile(new Source(call.input(param), content, fingerprint), call.console());
    }
    if (call.arguments().number(param) <= 0) {
      throw call.arguments()
          .refuse(
              param,
              "must be a file or a positive " + (content == Source.Content.Q ? "Q" : "velocity"));
    }
    return new ModelFile(param.name() + "=" + text, call.arguments().number(param));
  }

  /** Depth, x and y as the header has them. A number has none. */
  public List<Axis> axes() {
    return source == null
        ? List.of()
        : List.of(source.vertical(), source.lateral(0), source.lateral(1));
  }

  /** Whether it varies along depth (0), x (1) or y (2). */
  public boolean has(int axis) {
    return source != null && axes().get(axis).n() > 1;
  }

  /** The bytes of its samples. */
  public double bytes() {
    return source == null ? 0 : (double) Float.BYTES * source.header().samples();
  }

  private Volume values(Storage storage) {
    if (values == null) {
      values =
          source == null
              ? Volume.of(new float[][] {{(float) constant}})
              : source.readPlanes((int) (axes().get(1).n() * axes().get(2).n()), storage);
    }
    return values;
  }

  /** Reads the samples, and settles the job's units against the main input's axes. */
  public Scales settle(
      Axis time, List<Axis> inputAxes, boolean gridded, Storage storage, Listener listener) {
    Volume volume = values(storage);
    double typical = volume.readColumns(volume.planeSize() / 2, 1)[0][volume.planes() / 2];
    return Scales.settle(time, inputAxes, gridded, axes(), unit(), typical, listener);
  }

  /** The unit of its values, or nothing. */
  String unit() {
    return source == null
        ? ""
        : Unit.of(source.header().getName("unit"), source.header().getName("label"));
  }

  /** The engine's model, with its values times a factor. */
  public Model model(Scales scales, double factor, Storage storage) {
    Sampling[] axes = {Sampling.POINT, Sampling.POINT, Sampling.POINT};
    for (int i = 0; i < axes().size(); i++) {
      axes[i] = Source.sampling(axes().get(i), scales.ofModel(axes().get(i)));
    }
    return new Model(new Grid(axes[0].ascending(), axes[1], axes[2]), values(storage), factor);
  }

  /** Refuses a model that misses all of a lateral range, and warns if it misses part. */
  public void checkCover(String what, Sampling model, Range data, char axis, Listener listener) {
    double slack = 0.51 * model.spacing(), from = data.min(), to = data.max();
    if (model.n() > 1 && (from < model.min() - slack || to > model.max() + slack)) {
      String ranges =
          "the "
              + what
              + " model "
              + name
              + " covers "
              + axis
              + " = "
              + Numbers.format(model.min(), 6)
              + " to "
              + Numbers.format(model.max(), 6)
              + ", and the data "
              + Numbers.format(from, 6)
              + " to "
              + Numbers.format(to, 6);
      if (to < model.min() - slack || from > model.max() + slack) {
        throw new Failure(
            ranges + " (in m, if units are named); check the origins and the units, m, km or ft");
      }
      listener.warn(ranges + "; its edges are extended");
    }
  }

  /** Lets the samples go, once the engine has resampled them. */
  public void release() {
    if (values != null) {
      values.close();
    }
  }
}
