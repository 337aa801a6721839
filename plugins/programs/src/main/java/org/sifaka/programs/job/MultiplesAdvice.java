package org.sifaka.programs.job;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import org.sifaka.engine.internal.job.ShotJob;
import org.sifaka.engine.internal.marine.Sounding;
import org.sifaka.engine.internal.marine.Water;
import org.sifaka.engine.internal.marine.WaterLayer;
import org.sifaka.engine.internal.marine.WeightedShot;
import org.sifaka.engine.internal.run.Piece;
import org.sifaka.engine.internal.run.Pieces;
import org.sifaka.engine.shot.Position;
import org.sifaka.programs.frame.Console;
import org.sifaka.programs.geometry.Geometry;
import org.sifaka.rsf.Numbers;

/**
 * Says where multiples are known not to be explained, from a few shots and before any iteration.
 */
final class MultiplesAdvice {
  /** The shots that it looks at. */
  static final int SHOTS = 9;

  /** The most gap for each unit of the water's depth. */
  private static final double GAP = 0.7;

  /** The most of a near trace's energy that may come with the direct wave, or be muted after it. */
  private static final double DIRECT = 0.1, HIDDEN = 0.3;

  /**
   * In wavelengths: the least depth of water, the most spacing of receivers, and the least width of
   * a 3-D spread.
   */
  private static final double SHALLOW = 1, SPARSE = 1, NARROW = 1;

  /** The fewest shots that tell a wavelet, and how many sources give a survey's width. */
  private static final int FEWEST = 4, SOURCES = 100;

  /** The least share of the multiples whose way the image must hold. */
  private static final double COVERED = 0.7;

  /**
   * The least height of a multiple over that of its primary. Soft mud gives several times as much.
   */
  private static final double FAINTEST = 0.015;

  private final Console console;
  private final ShotInput.Placed placed;
  private final ShotJob job;
  private final Water water;
  private final WaterLayer layer;

  /** The geometry and then the traces may both show a fault, which is told once. */
  private final Set<String> told = new HashSet<>();

  private List<Sounding> soundings = List.of();

  MultiplesAdvice(
      Console console, ShotInput.Placed placed, ShotJob job, Water water, WaterLayer layer) {
    this.console = console;
    this.placed = placed;
    this.job = job;
    this.water = water;
    this.layer = layer;
  }

  /** What the geometry and the model show. */
  void ofGeometry() {
    List<Sounding> found = new ArrayList<>();
    Geometry shots = placed.geometry();
    Pieces.evenly(shots.iterator(), shots.size(), Math.min(SHOTS, shots.size()))
        .forEachRemaining(spread -> found.add(Sounding.of(spread, job, water, layer)));
    give(found);
  }

  /** What some shots' traces add to that. */
  void ofTraces(Iterator<Piece> shots) {
    List<Sounding> found = new ArrayList<>();
    shots.forEachRemaining(
        piece ->
            Optional.ofNullable(
                    Sounding.of(((WeightedShot) piece.fetch(console)).shot(), job, water, layer))
                .ifPresent(found::add));
    if (!found.isEmpty()) {
      give(found);
    }
    if (usual(Sounding::direct) > DIRECT) {
      console.warn(
          "the direct wave is in the data, and multiples=y would send it down a second time; give"
              + " mute= with the water's speed");
    }
    if (usual(Sounding::multiple) <= FAINTEST && reachesMultiple()) {
      console.warn(
          "the data has no multiple of the sea floor, so multiples=y may add a false reflector");
    }
    if (usual(Sounding::hidden) > HIDDEN) {
      console.warn(
          "a strong reflection is muted, since it comes with the direct wave or from within the"
              + " model's water; check mute=, and the depth of the sea floor in the velocity");
    }
  }

  /** Whether the record reaches the sea floor's first multiple, and has something there. */
  boolean holdsMultiple() {
    return usual(Sounding::multiple) > FAINTEST && reachesMultiple();
  }

  /**
   * Whether the floor is lit widely enough to tell a wavelet. A shot images it out to half of each
   * offset, and the multiple bounces at three quarters, so other shots must supply the rest.
   */
  boolean tellsWavelet() {
    Geometry shots = placed.geometry();
    // At random, since every n-th source of a regular grid may lie on one line.
    List<Position> sources =
        new Random(1)
            .ints(0, shots.size())
            .distinct()
            .limit(Math.min(SOURCES, shots.size()))
            .mapToObj(shot -> shots.get(shot).source())
            .toList();
    double width =
        Sounding.width(
            sources.stream().mapToDouble(Position::x).toArray(),
            sources.stream().mapToDouble(Position::y).toArray(),
            job.isCube());
    return sources.size() >= FEWEST && width >= usual(Sounding::floor);
  }

  /** Warns if it is not. */
  void ofWavelet() {
    if (!tellsWavelet()) {
      console.warn(
          "wavout= may find a wrong wavelet and spoil the image, since too few shots light the sea"
              + " floor; it needs "
              + FEWEST
              + " or more, whose sources span the water's depth of about "
              + show(usual(Sounding::floor))
              + (job.isCube() ? " in every direction" : ""));
    }
  }

  private boolean reachesMultiple() {
    return job.frequencies().time().max()
        > water.delay()
            + Math.hypot(4 * usual(Sounding::floor), usual(Sounding::gap)) * water.slowness();
  }

  /** Whether the image holds the sea floor, and enough of it. */
  boolean holdsFloor() {
    double floor = usual(Sounding::floor);
    return usual(Sounding::covered) >= COVERED
        && (Double.isInfinite(floor)
            || (job.grid().z().min() < floor && job.grid().z().max() > floor));
  }

  private void give(List<Sounding> found) {
    soundings = found;
    double gap = usual(Sounding::gap),
        floor = usual(Sounding::floor),
        spacing = usual(Sounding::spacing),
        wavelength = water.wavelength();
    if (!holdsFloor() && told.add("cut")) {
      console.warn(
          "the image must hold the sea floor under the shots and their receivers, or multiples=y"
              + " cannot explain its multiples; check oz=, nz=, ox= and nx=");
    }
    if ((floor < SHALLOW * wavelength || gap > GAP * floor) && told.add("shallow")) {
      console.warn(
          "the water, about "
              + show(floor)
              + " deep, is too shallow for "
              + (gap > GAP * floor
                  ? "a nearest offset of " + show(gap)
                  : "a wavelength of " + show(wavelength))
              + ", so multiples=y will leave false reflectors or add some");
    }
    if (usual(Sounding::width) < NARROW * wavelength && told.add("narrow")) {
      console.warn(
          "the spread is only "
              + show(Math.rint(1e3 * usual(Sounding::width) / wavelength) * wavelength / 1e3)
              + " wide, which is too narrow for a wavelength of "
              + show(wavelength)
              + ", so multiples=y explains little");
    }
    if (spacing > SPARSE * wavelength && told.add("sparse")) {
      console.warn(
          (job.isCube() ? "the cables" : "the receivers")
              + " lie about "
              + show(spacing)
              + " apart, which is too far for a wavelength of "
              + show(wavelength)
              + ", so multiples=y explains only those of a flat sea floor");
    }
  }

  private double usual(ToDoubleFunction<Sounding> value) {
    return soundings.stream().mapToDouble(value).sorted().toArray()[soundings.size() / 2];
  }

  private String show(double length) {
    return Numbers.format(length / placed.unit(), 3);
  }
}
