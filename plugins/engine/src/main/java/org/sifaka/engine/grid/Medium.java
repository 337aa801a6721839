package org.sifaka.engine.grid;

import java.io.Serializable;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.sifaka.engine.grid.internal.AnisotropyPlanes;
import org.sifaka.engine.grid.internal.Resampler;
import org.sifaka.engine.grid.internal.RockKinds;

/** An {@link Earth} resampled on a job's levels and lateral grid. */
public final class Medium implements Serializable, AutoCloseable {
  private static final long serialVersionUID = 1;

  /**
   * Attenuation along the levels.
   *
   * @param tStar the integral of slowness / Q from the first level
   * @param omega the angular reference frequency
   * @param limit the logarithm of the most gain
   * @param mean the mean of t* at the last level
   */
  public record Loss(Volume tStar, double omega, double limit, double mean)
      implements Serializable {
    /** The gain that compensation gives a frequency on the way to the last level. */
    public double gain(double frequency) {
      return Math.exp(Math.min(limit, Math.PI * frequency * mean));
    }
  }

  private final Levels levels;
  private final Sampling x;
  private final Sampling y;
  private final Volume slowness;
  private final @Nullable Loss loss;
  private final @Nullable RockKinds rockKinds;
  private double verticalTime;
  private boolean lostVariation;

  /** Resamples. With {@code average}, each level gets its mean slowness throughout. */
  public Medium(
      Earth earth, Levels levels, Sampling x, Sampling y, boolean average, Storage storage) {
    this.levels = levels;
    this.x = x;
    this.y = y;
    int size = Math.multiplyExact(x.n(), y.n());
    slowness = storage.volume(levels.count(), size);
    Resampler model = new Resampler(earth.velocity(), x, y, true);
    float[] plane = new float[size], time = new float[size];
    for (int level = 0; level < levels.count(); level++) {
      model.over(levels.depths()[level], thickness(), plane);
      if (average) {
        average(plane);
      }
      slowness.write(level, 0, plane, 0, size);
    }
    rockKinds = sortRock(earth.anisotropy(), average, storage);
    for (int level = 1; level < levels.count(); level++) {
      slowness.read(level, 0, plane, 0, size);
      accumulate(time, plane, levels.thickness(level - 1));
    }
    for (float t : time) {
      verticalTime = Math.max(verticalTime, t);
    }
    Absorption absorption = earth.absorption();
    loss = absorption == null ? null : integrate(absorption, storage.volume(levels.count(), size));
  }

  private Medium(Medium other, Volume slowness) {
    levels = other.levels;
    x = other.x;
    y = other.y;
    loss = other.loss;
    rockKinds = other.rockKinds;
    verticalTime = other.verticalTime;
    this.slowness = slowness;
  }

  /**
   * A view of it with another slowness, which is not to be closed. It is for the engine's own use.
   */
  public Medium withSlowness(Volume other) {
    return new Medium(this, other);
  }

  private @Nullable RockKinds sortRock(
      @Nullable Anisotropy anisotropy, boolean average, Storage storage) {
    if (anisotropy == null) {
      return null;
    }
    AnisotropyPlanes planes = new AnisotropyPlanes(anisotropy, x, y, average);
    RockKinds kinds = RockKinds.of(planes, levels, slowness, storage);
    lostVariation |= kinds != null && planes.lostVariation();
    return kinds;
  }

  /** The step between levels. The first may be shorter. */
  private double thickness() {
    return levels.count() > 1 ? levels.thickness(levels.count() - 2) : 0;
  }

  private static void accumulate(float[] sum, float[] plane, float weight) {
    for (int i = 0; i < sum.length; i++) {
      sum[i] += weight * plane[i];
    }
  }

  private void average(float[] plane) {
    double sum = 0;
    for (float s : plane) {
      sum += s;
      lostVariation |= Math.abs(s - plane[0]) > 1e-4f * s;
    }
    Arrays.fill(plane, (float) (sum / plane.length));
  }

  private Loss integrate(Absorption absorption, Volume tStar) {
    int size = tStar.planeSize();
    Resampler inverseQ = new Resampler(absorption.q(), x, y, true);
    float[] rate = new float[size], s = new float[size], sum = new float[size];
    for (int level = 0; level < levels.count(); level++) {
      float half = level == 0 ? 0 : levels.thickness(level - 1) / 2;
      accumulate(sum, rate, half);
      inverseQ.over(levels.depths()[level], thickness(), rate);
      slowness.read(level, 0, s, 0, size);
      for (int i = 0; i < size; i++) {
        rate[i] *= s[i];
      }
      accumulate(sum, rate, half);
      tStar.write(level, 0, sum, 0, size);
    }
    double mean = 0;
    for (float t : sum) {
      mean += (double) t / size;
    }
    return new Loss(
        tStar,
        2 * Math.PI * absorption.frequency(),
        absorption.limitDecibels() * Math.log(10) / 20,
        mean);
  }

  /** The depths. */
  public Levels levels() {
    return levels;
  }

  /** The first lateral axis. */
  public Sampling x() {
    return x;
  }

  /** The second lateral axis. */
  public Sampling y() {
    return y;
  }

  /** The anisotropy, if there is any. It is for the engine's own use. */
  public @Nullable RockKinds rockKinds() {
    return rockKinds;
  }

  /** A plane of vertical slowness for each level. */
  public Volume slowness() {
    return slowness;
  }

  /** The attenuation, if there is any. */
  public @Nullable Loss loss() {
    return loss;
  }

  /** The time from first level to last, along the slowest column. */
  public double verticalTime() {
    return verticalTime;
  }

  /** Whether averaging removed lateral variation. */
  public boolean lostVariation() {
    return lostVariation;
  }

  @Override
  public void close() {
    slowness.close();
    if (rockKinds != null) {
      rockKinds.cells().close();
    }
    if (loss != null) {
      loss.tStar().close();
    }
  }
}
