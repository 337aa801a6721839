package org.sifaka.programs.input;

import java.nio.file.Files;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.sifaka.engine.grid.Grid;
import org.sifaka.engine.grid.Model;
import org.sifaka.engine.grid.Sampling;
import org.sifaka.engine.grid.Storage;
import org.sifaka.engine.grid.Volume;
import org.sifaka.engine.wave.Plane;
import org.sifaka.programs.frame.Failure;
import org.sifaka.programs.frame.Invocation;
import org.sifaka.programs.frame.Param;
import org.sifaka.programs.frame.Quantity;
import org.sifaka.programs.frame.Unit;
import org.sifaka.rsf.Axis;
import org.sifaka.rsf.DataPath;
import org.sifaka.rsf.Numbers;

/** A property of the rock as the user gave it: a number, or a file of one to three axes. */
public final class ModelFile {
  private final String name;
  private @Nullable TraceFile file;

  /** The unit that the user gives its values, or nothing. */
  private String givenUnit = "";

  private final Quantity constant;
  private @Nullable Volume values;
  private @Nullable Volume converted;

  /** A file. */
  public ModelFile(TraceFile file) {
    this.file = file;
    name = file.name();
    constant = new Quantity(1, "");
    if (!file.beyond(2).isEmpty()) {
      throw new Failure(name + " has more than three axes; a model has depth, x and y");
    }
    if ((double) file.lateral(0).n() * file.lateral(1).n() > Plane.MOST) {
      throw new Failure(
          name
              + " has over the limit of "
              + Plane.MOST
              + " lateral positions that memory is set aside for");
    }
  }

  private ModelFile(String name, Quantity constant) {
    this.name = name;
    this.constant = constant;
    file = null;
  }

  /** What a parameter gives. A velocity may carry its unit, as in 1480m/s. */
  public static ModelFile of(Invocation call, Param param, TraceFile.Content content) {
    String text = call.arguments().text(param);
    Quantity number = Quantity.parse(text);
    boolean hasUnit =
        number != null
            && content == TraceFile.Content.VELOCITY
            && Unit.isSpeedOrSlowness(number.unit())
            && !Files.exists(DataPath.path(text));
    if (number == null || !hasUnit) {
      if (!isNumber(text)) {
        return new ModelFile(TraceFile.of(call, param, content));
      }
      number = new Quantity(call.arguments().number(param), "");
    }
    if (number.value() <= 0 && content != TraceFile.Content.ANISOTROPY) {
      throw call.arguments()
          .refuse(
              param,
              "must be a file or a positive "
                  + (content == TraceFile.Content.Q ? "Q" : "velocity"));
    }
    return new ModelFile(param.name() + "=" + text, number);
  }

  /**
   * Whether a value is meant as a number and not as a file. One with a decimal comma is, and is
   * refused when it is read.
   */
  static boolean isNumber(String text) {
    return Numbers.parse(text.replace(',', '.')).isPresent();
  }

  /** The file's name, or the parameter as it was typed. */
  public String name() {
    return name;
  }

  /** Depth, x and y as the header has them. A number has none. */
  public List<Axis> axes() {
    return file == null ? List.of() : List.of(file.vertical(), file.lateral(0), file.lateral(1));
  }

  /** Whether it varies along depth (0), x (1) or y (2). */
  public boolean has(int axis) {
    return file != null && axes().get(axis).n() > 1;
  }

  /** Whether its first axis is time, in a job whose velocity is a number or on a time axis. */
  boolean isInTime(ModelFile velocity) {
    if (!has(0) || (Labels.isDepth(axes().get(0)) && !Labels.isTime(axes().get(0)))) {
      return false;
    }
    Axis own = axes().get(0), times = velocity.has(0) ? velocity.axes().get(0) : null;
    double span = Math.abs(own.n() * own.d());
    if (times != null && own.d() == times.d() && Unit.of(own).equals(Unit.of(times))) {
      return true;
    }
    if (Labels.isTime(own)) {
      // sfspike and sfmath label any first axis as seconds, and no record is a minute long.
      return !(Unit.seconds(Unit.of(own)) == 1 && span > 60);
    }
    if (times != null && own.d() != times.d() && span < 4 * Math.abs(times.n() * times.d())) {
      throw new Failure(
          name
              + " does not say whether its first axis is time or depth; set unit1=, to s or m for"
              + " example");
    }
    return times != null && own.d() == times.d();
  }

  /** Takes a model that has been made from it, whose samples are let go with its own. */
  Model keep(Model made) {
    converted = made.values();
    return made;
  }

  /** The bytes of its samples. */
  public double bytes() {
    return file == null ? 0 : (double) Float.BYTES * file.header().samples();
  }

  /** Its samples, with a plane for each depth in ascending order. */
  Volume values(Storage storage) {
    if (values == null) {
      values =
          file == null
              ? Volume.of(new float[][] {{(float) constant.value()}})
              : file.readPlanes((int) (axes().get(1).n() * axes().get(2).n()), storage);
      if (file != null) {
        file.fillNulls(values);
      }
      if (isSquared()) {
        takeRoots(values);
      }
    }
    return values;
  }

  /** The unit of its values, or nothing. */
  String unit() {
    return isSquared() ? statedUnit().replaceAll("\\^2|\\*\\*2|2|\u00b2", "") : statedUnit();
  }

  private String statedUnit() {
    return file == null
        ? constant.unit()
        : !givenUnit.isEmpty() ? givenUnit : Unit.of(file.header().getName("unit"), label());
  }

  /** Gives a file's values a unit, whatever its header says. */
  void setUnit(String unit) {
    givenUnit = unit;
  }

  /** Whether it holds the squares of velocities or of slownesses. */
  private boolean isSquared() {
    String label = label().toLowerCase(Locale.ROOT);
    return file != null
        && file.content() == TraceFile.Content.VELOCITY
        && (statedUnit().matches(".*[a-z)](\\^2|\\*\\*2|2|\u00b2)\\)?")
            || (statedUnit().isEmpty()
                && (label.contains("square") || label.contains("sloth") || label.contains("^2"))));
  }

  private static void takeRoots(Volume squares) {
    float[] plane = new float[squares.planeSize()];
    for (int row = 0; row < squares.planes(); row++) {
      squares.read(row, 0, plane, 0, plane.length);
      for (int i = 0; i < plane.length; i++) {
        plane[i] = (float) Math.sqrt(plane[i]);
      }
      squares.write(row, 0, plane, 0, plane.length);
    }
  }

  /** Whether it changes along x or y. */
  public boolean variesLaterally() {
    return has(1) || has(2);
  }

  /** Its file, unless it is a number. */
  public @Nullable TraceFile file() {
    return file;
  }

  /** Whether it came as traces with headers. */
  public boolean isMapped() {
    return file != null && file.isMapped();
  }

  /** Replaces its file, before any sample has been read, by the same in another frame. */
  public void replace(TraceFile moved) {
    file = moved;
  }

  /** What its header calls its values. */
  String label() {
    return file == null ? "" : file.header().getName("label");
  }

  boolean hasZeros() {
    return file != null && file.checked().sawZero;
  }

  /** The fault of one sample, which names the file and the position. */
  Failure refuse(float value, int row, int trace, String rule) {
    return file == null
        ? new Failure(name + " is not possible; " + rule)
        : file.refuse(value, row, trace, rule);
  }

  /** Its grid in the engine's units. */
  Grid grid(Scales scales) {
    Sampling[] axes = {Sampling.POINT, Sampling.POINT, Sampling.POINT};
    for (int i = 0; i < axes().size(); i++) {
      axes[i] =
          TraceFile.sampling(
              i == 0 ? Labels.asDepth(axes().get(i)) : axes().get(i),
              scales.ofModel(axes().get(i)));
    }
    return new Grid(axes[0].ascending(), axes[1], axes[2]);
  }

  /** The engine's model, checked against the lateral extent of the data. */
  Model model(Scales scales, DataExtent data, String what, Storage storage) {
    check(what, scales, data);
    return file == null
        ? Model.constant(constant.value())
        : new Model(grid(scales), values(storage), 1);
  }

  /** Lets the samples go, once the engine has resampled them. */
  public void release() {
    if (values != null) {
      values.close();
    }
    if (converted != null) {
      converted.close();
    }
  }

  /** Checks its lateral axes against the data. */
  void check(String what, Scales scales, DataExtent data) {
    for (int i = 1; i < axes().size(); i++) {
      Axis axis = axes().get(i);
      if (Lateral.isCounted(axis)) {
        data.listener()
            .warn(
                "the traces of "
                    + name
                    + " are only counted, so their spacing is taken as 1; set d"
                    + (i + 1)
                    + "=, o"
                    + (i + 1)
                    + "= and unit"
                    + (i + 1)
                    + "= in its header, or give the SEG-Y file itself");
      }
    }
    data.check(
        what + " model " + name,
        grid(scales),
        isMapped()
            ? ", and tie the data's x to the map with xaxis= if it has no trace headers"
            : "");
  }
}
