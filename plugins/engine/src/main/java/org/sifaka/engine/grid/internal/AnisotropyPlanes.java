package org.sifaka.engine.grid.internal;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.sifaka.engine.grid.Anisotropy;
import org.sifaka.engine.grid.Model;
import org.sifaka.engine.grid.Sampling;

/** An {@link Anisotropy} on a lateral grid, one depth at a time. For one thread. */
public final class AnisotropyPlanes {
  private final Anisotropy anisotropy;
  private final boolean average;
  private final Resampler[] models;
  private final @Nullable SymmetryAxes axes;
  private final float[][] values;
  private final boolean fallsInX, fallsInY;
  private boolean lostVariation;

  /** With {@code average}, each depth gets its mean values throughout. */
  public AnisotropyPlanes(Anisotropy anisotropy, Sampling x, Sampling y, boolean average) {
    this.anisotropy = anisotropy;
    this.average = average;
    axes = SymmetryAxes.wrap(anisotropy) ? new SymmetryAxes(anisotropy, x, y) : null;
    Model[] all = {
      anisotropy.epsilon(), anisotropy.delta(), anisotropy.tilt(), anisotropy.azimuth()
    };
    models = new Resampler[axes == null ? 4 : 2];
    for (int i = 0; i < models.length; i++) {
      models[i] = new Resampler(all[i], x, y, false);
    }
    values = new float[4][x.n() * y.n()];
    fallsInX = x.n() > 1 && x.step() < 0;
    fallsInY = y.n() > 1 && y.step() < 0;
  }

  /** A kind of rock as the steps see it: they count cells, whichever way the coordinates run. */
  Thomsen alongCells(double epsilon, double delta, double tilt, double azimuth) {
    return new Thomsen(
        epsilon, delta, fallsInX ? -tilt : tilt, fallsInX == fallsInY ? azimuth : -azimuth);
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
    if (axes != null) {
      lostVariation |= axes.at(depth, average, values[2], values[3]);
    }
    for (int i = 0; anisotropy.isEta() && i < values[0].length; i++) {
      values[0][i] = values[1][i] + values[0][i] * (1 + 2 * values[1][i]);
    }
    for (int v = 0; average && v < models.length; v++) {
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
