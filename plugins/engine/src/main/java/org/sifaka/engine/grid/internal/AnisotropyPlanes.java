package org.sifaka.engine.grid.internal;

import java.util.Arrays;
import org.sifaka.engine.grid.Anisotropy;
import org.sifaka.engine.grid.Model;
import org.sifaka.engine.grid.Sampling;

/** An {@link Anisotropy} on a lateral grid, one depth at a time. For one thread. */
public final class AnisotropyPlanes {
  private final Anisotropy anisotropy;
  private final boolean average;
  private final Resampler[] models = new Resampler[4];
  private final float[][] values;
  private boolean lostVariation;

  /** With {@code average}, each depth gets its mean values throughout. */
  public AnisotropyPlanes(Anisotropy anisotropy, Sampling x, Sampling y, boolean average) {
    this.anisotropy = anisotropy;
    this.average = average;
    Model[] all = {
      anisotropy.epsilon(), anisotropy.delta(), anisotropy.tilt(), anisotropy.azimuth()
    };
    for (int i = 0; i < all.length; i++) {
      models[i] = new Resampler(all[i], x, y, false);
    }
    values = new float[4][x.n() * y.n()];
  }

  boolean mayBeTilted() {
    return anisotropy.tilt().scale() != 0;
  }

  /** Whether averaging removed lateral variation. */
  public boolean lostVariation() {
    return lostVariation;
  }

  /** Planes of epsilon, delta, tilt and azimuth, which are valid until the next call. */
  public float[][] at(double depth) {
    for (int i = 0; i < models.length; i++) {
      models[i].at(depth, values[i]);
    }
    for (int i = 0; anisotropy.isEta() && i < values[0].length; i++) {
      values[0][i] = values[1][i] + values[0][i] * (1 + 2 * values[1][i]);
    }
    for (int v = 0; average && v < values.length; v++) {
      double sum = 0;
      for (float value : values[v]) {
        sum += value;
        lostVariation |= Math.abs(value - values[v][0]) > 1e-4;
      }
      Arrays.fill(values[v], (float) (sum / values[v].length));
    }
    return values;
  }
}
