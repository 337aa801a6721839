package org.sifaka.programs.geometry;

import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.sifaka.engine.grid.Sampling;
import org.sifaka.engine.grid.Storage;
import org.sifaka.engine.run.Listener;
import org.sifaka.programs.frame.Arguments;
import org.sifaka.programs.frame.Failure;
import org.sifaka.programs.frame.Invocation;
import org.sifaka.programs.frame.Param;
import org.sifaka.programs.input.ModelFile;
import org.sifaka.programs.input.Reframing;
import org.sifaka.programs.input.TopographyInput;
import org.sifaka.programs.input.TraceFile;
import org.sifaka.programs.map.Georeference;
import org.sifaka.programs.map.MapFrame;
import org.sifaka.programs.map.Scatter;
import org.sifaka.programs.map.TraceHeaders;

/**
 * What ties a job to the map: xaxis=, or the coordinates that its models carry. It brings those
 * models into the frame that is chosen.
 */
public final class Ties {
  /** The frame of models that have none. */
  public static final Param XAXIS =
      Param.numbers(
          "xaxis",
          "E0,N0,E1,N1: the map coordinates of the model's x = 0, y = 0, and of any point along its"
              + " +x; files that carry map coordinates need none");

  /** Overrides the guess. */
  public static final Param LINE =
      Param.flag(
          "line",
          "",
          "whether traces with headers are a 2-D line, which in a 3-D model is migrated in the"
              + " section under it; by default as their positions show");

  /**
   * A 2-D line this near to east-west may do without xaxis=. Its eastings are then within 1% of
   * distance.
   */
  private static final double MOST_DEGREES = 8;

  final Arguments arguments;
  final Listener listener;
  final String unit;

  /** The first model that changes laterally, if any does. */
  final @Nullable TraceFile lead;

  private final List<ModelFile> models;
  private final boolean tilted;
  private final Storage storage;

  /** For some models, the velocity first, and a map in some unit. */
  public Ties(
      Invocation call, List<ModelFile> models, boolean tilted, String unit, Storage storage) {
    arguments = call.arguments();
    listener = call.console();
    this.models = models;
    this.tilted = tilted;
    this.unit = unit;
    this.storage = storage;
    lead =
        models.stream()
            .filter(ModelFile::variesLaterally)
            .findFirst()
            .map(ModelFile::file)
            .orElse(null);
  }

  /** The frame of xaxis=, if that is given. */
  public static @Nullable Georeference given(Arguments arguments, String unit) {
    if (!arguments.has(XAXIS)) {
      return null;
    }
    double[] given = arguments.numbers(XAXIS);
    double length = given.length == 4 ? Math.hypot(given[2] - given[0], given[3] - given[1]) : 0;
    if (!(length > 0)) {
      throw arguments.refuse(XAXIS, "must be four numbers, E0,N0,E1,N1, of two different points");
    }
    return new Georeference(
        MapFrame.turned(
            given[0], given[1], (given[2] - given[0]) / length, (given[3] - given[1]) / length),
        unit,
        null);
  }

  /** The frame of xaxis=, or else that which the models carry; or null. */
  @Nullable Georeference tie() {
    Georeference recorded = lead == null || arguments.has(XAXIS) ? null : lead.reference();
    return recorded == null ? given(arguments, unit) : recorded.in(unit);
  }

  /** That, or else the map's own axes. */
  Georeference base() {
    return Objects.requireNonNullElse(tie(), new Georeference(MapFrame.SAME, unit, null));
  }

  /** Whether any model came as traces with headers. */
  boolean areMapped() {
    return models.stream().anyMatch(ModelFile::isMapped);
  }

  /**
   * Whether the data or any model came with its own coordinates. Otherwise the models' axes hold
   * wherever they can.
   */
  boolean haveCoordinates() {
    return areMapped() || !arguments.has(HeaderLayout.TFILE);
  }

  /** Whether the velocity is 3-D, or any model that came so. */
  boolean areCubes() {
    return models.get(0).has(2)
        || models.stream().anyMatch(model -> model.isMapped() && model.has(2));
  }

  /** Whether a tilt or a file of topography is given along x and y. */
  boolean haveDirections() {
    return tilted || TopographyInput.isFile(arguments);
  }

  /** Whether the data may choose its own frame. */
  boolean areLoose() {
    return !arguments.has(XAXIS) && (lead == null ? !haveDirections() : lead.isOnlyNumbered());
  }

  /**
   * The frame of a straight 2-D line that nothing ties: x is the easting, which it must nearly
   * follow.
   */
  Georeference byEasting(TraceHeaders headers, Scatter points, double first) {
    MapFrame line = points.line();
    if (isOblique(points)) {
      throw new Failure(
          "the line in "
              + headers.name
              + " runs "
              + Math.round(Math.abs(line.degrees()))
              + " degrees from east-west, and nothing ties it to the model; if the model's x = 0 is"
              + " at its "
              + (line.degrees() > 0 ? "southern" : "northern")
              + " end, give "
              + line.parameter(first, 0, points.size())
              + "; if it is at the other, give "
              + line.parameter(first + points.size(), 0, -points.size()));
    }
    return new Georeference(line.byEasting(), unit, null);
  }

  static boolean isOblique(Scatter points) {
    return Math.abs(points.line().degrees()) > MOST_DEGREES;
  }

  /**
   * Brings the models into a job's frame.
   *
   * @param wanted the x and y that are needed, or none for all that each model covers
   * @param assumed the frame of models that carry none, or null if that is the job's
   */
  void move(Georeference job, boolean line, List<Sampling> wanted, @Nullable Georeference assumed) {
    for (ModelFile model : models) {
      TraceFile file = model.file();
      if (file != null && model.variesLaterally()) {
        model.replace(moved(file, job, line, wanted, assumed));
      }
    }
  }

  /** The same for one file. */
  public TraceFile moved(
      TraceFile file,
      Georeference job,
      boolean line,
      List<Sampling> wanted,
      @Nullable Georeference assumed) {
    Georeference recorded = file.isMapped() || !arguments.has(XAXIS) ? file.reference() : null,
        own = recorded == null ? assumed : recorded;
    if (file.isOnlyNumbered() && (job.lines() == null || wanted.isEmpty())) {
      file.requirePlaced();
    }
    if (!file.isOnlyNumbered()
        && (own == null || (job.hasAxesOf(own) && !(line && file.lateral(1).n() > 1)))) {
      return file;
    }
    Reframing move = new Reframing(file, file.isOnlyNumbered() ? null : own, job);
    TraceFile moved = move.moved(line, wanted, storage, listener);
    if (tilted && move.isTurned()) {
      throw new Failure(
          "tilt= cannot go with "
              + file.name()
              + ", which has to be turned into the job's frame or cut along its line; give the"
              + " models on the data's own axes");
    }
    return moved;
  }

  /**
   * The frame of a main file on regular axes, if it or anything else has one. The models are
   * brought into it.
   */
  public @Nullable Georeference ofRegular(TraceFile file) {
    Georeference own = file.reference();
    if (own == null && !areMapped() && !arguments.has(Results.SEGY)) {
      return lead == null ? null : lead.reference();
    }
    Georeference job = own == null ? tie() : own;
    if (job == null) {
      models.stream()
          .map(ModelFile::file)
          .filter(Objects::nonNull)
          .forEach(TraceFile::requirePlaced);
      return null;
    }
    boolean section = job.isLine() && areCubes();
    move(job, job.isLine() || !areCubes(), List.of(), section ? base() : null);
    return job;
  }
}
