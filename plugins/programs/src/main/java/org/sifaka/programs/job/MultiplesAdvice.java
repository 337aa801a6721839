package org.sifaka.programs.job;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.sifaka.engine.internal.job.ShotJob;
import org.sifaka.engine.internal.marine.Sounding;
import org.sifaka.engine.internal.marine.Water;
import org.sifaka.engine.internal.marine.WaterLayer;
import org.sifaka.engine.internal.marine.WeightedShot;
import org.sifaka.programs.frame.Console;
import org.sifaka.rsf.Numbers;

/**
 * Warns, from a few shots and before any iteration, where multiples are known not to be explained.
 */
final class MultiplesAdvice {
  private static final int SHOTS = 9;

  /** The most gap for each unit of the water's depth. */
  private static final double GAP = 0.7;

  /** The most of a near trace's energy that may come with the direct wave. */
  private static final double DIRECT = 0.1;

  /**
   * In wavelengths: the least depth of water, the most spacing of receivers, and the least width of
   * a 3-D spread.
   */
  private static final double SHALLOW = 1, SPARSE = 1, NARROW = 1;

  private final JobInput input;
  private final ShotInput.Placed placed;
  private final ShotJob job;
  private final Water water;
  private final List<Sounding> soundings = new ArrayList<>();

  MultiplesAdvice(JobInput input, ShotInput.Placed placed, ShotJob job, Water water) {
    this.input = input;
    this.placed = placed;
    this.job = job;
    this.water = water;
  }

  void give(FittedShots shots, WaterLayer layer) {
    Console console = input.call.console();
    shots
        .plan(SHOTS)
        .forEachRemaining(
            piece ->
                Optional.ofNullable(
                        Sounding.of(
                            ((WeightedShot) piece.fetch(console)).shot(), job, water, layer))
                    .ifPresent(soundings::add));
    if (soundings.isEmpty()) {
      return;
    }
    double gap = usual(Sounding::gap),
        floor = usual(Sounding::floor),
        spacing = usual(Sounding::spacing),
        wavelength = water.wavelength();
    console.tell(
        "the nearest offset is "
            + show(gap)
            + ", the sea floor is at about "
            + show(floor)
            + ", and a wavelength is "
            + show(wavelength));
    if (usual(Sounding::direct) > DIRECT) {
      console.warn(
          "the direct wave is in the data, and multiples=y would send it down a second time; give"
              + " mute= with the water's speed");
    }
    if (floor < SHALLOW * wavelength || gap > GAP * floor) {
      console.warn(
          "the water, about "
              + show(floor)
              + " deep, is too shallow for "
              + (gap > GAP * floor
                  ? "a nearest offset of " + show(gap)
                  : "a wavelength of " + show(wavelength))
              + ", so multiples=y will leave false reflectors or add some");
    }
    if (usual(Sounding::width) < NARROW * wavelength) {
      console.warn(
          "the spread is only "
              + show(usual(Sounding::width))
              + " wide, which is too narrow for a wavelength of "
              + show(wavelength)
              + ", so multiples=y explains only those of a floor that is level across it");
    }
    if (spacing > SPARSE * wavelength) {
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
