package org.sifaka.engine.grid.internal;

import java.util.Arrays;
import org.sifaka.engine.grid.Anisotropy;
import org.sifaka.engine.grid.Grid;
import org.sifaka.engine.grid.Model;
import org.sifaka.engine.grid.Sampling;

/**
 * Tilt and azimuth interpolated as the direction that they stand for, for models whose angles jump:
 * azimuths of 179 and -179 degrees are two apart, and so are tilts of 89 and -89. An axis has no
 * sense, so of two neighbours one is turned over if that brings them closer. For one thread.
 */
final class SymmetryAxes {
  /** Neighbours that differ by more are not interpolated as numbers, in degrees. */
  private static final double MOST_TILT = 90, MOST_AZIMUTH = 45;

  private final Model tilt, azimuth;

  /** The finer of the two models' samplings along each axis. */
  private final Grid nodes;

  private final Taps x, y;
  private final float[] tilts, azimuths;

  SymmetryAxes(Anisotropy anisotropy, Sampling x, Sampling y) {
    tilt = anisotropy.tilt();
    azimuth = anisotropy.azimuth();
    Grid a = tilt.grid(), b = azimuth.grid();
    nodes =
        new Grid(
            Samplings.finest(a.z(), b.z()),
            Samplings.finest(a.x(), b.x()),
            Samplings.finest(a.y(), b.y()));
    this.x = Taps.of(nodes.x(), x);
    this.y = Taps.of(nodes.y(), y);
    tilts = new float[nodes.traces()];
    azimuths = tilts.clone();
  }

  /** Whether a model needs it. */
  static boolean wrap(Anisotropy anisotropy) {
    return jumps(anisotropy.tilt(), MOST_TILT) || jumps(anisotropy.azimuth(), MOST_AZIMUTH);
  }

  private static boolean jumps(Model angles, double degrees) {
    int nx = angles.grid().x().n();
    float[] plane = new float[angles.grid().traces()], above = plane.clone();
    double most = degrees / Math.abs(angles.scale());
    for (int row = 0; row < angles.values().planes(); row++) {
      angles.values().read(row, 0, plane, 0, plane.length);
      for (int i = 0; i < plane.length; i++) {
        if ((row > 0 && Math.abs(plane[i] - above[i]) > most)
            || (i % nx > 0 && Math.abs(plane[i] - plane[i - 1]) > most)
            || (i >= nx && Math.abs(plane[i] - plane[i - nx]) > most)) {
          return true;
        }
      }
      System.arraycopy(plane, 0, above, 0, plane.length);
    }
    return false;
  }

  /** Fills in a depth's angles, or their mean direction. Returns whether a mean lost anything. */
  boolean at(double depth, boolean average, float[] tiltPlane, float[] azimuthPlane) {
    Taps z = Taps.of(nodes.z(), new Sampling(1, depth, 1));
    Direction[] plane = row(z.low()[0]);
    if (z.weight()[0] > 0) {
      Direction[] lower = row(z.high()[0]);
      Arrays.setAll(plane, i -> plane[i].toward(lower[i], z.weight()[0]));
    }
    int nx = x.low().length;
    Direction[] found = new Direction[tiltPlane.length];
    Arrays.setAll(
        found,
        i ->
            along(plane, y.low()[i / nx], i % nx)
                .toward(along(plane, y.high()[i / nx], i % nx), y.weight()[i / nx]));
    boolean varies = false;
    Direction mean = found[0];
    for (int i = 1; average && i < found.length; i++) {
      varies |=
          Math.abs(found[i].tilt() - found[0].tilt())
                  + Math.abs(found[i].azimuth() - found[0].azimuth())
              > 1e-3;
      mean = mean.toward(found[i], 1.0 / (i + 1));
    }
    for (int i = 0; i < found.length; i++) {
      tiltPlane[i] = (float) (average ? mean : found[i]).tilt();
      azimuthPlane[i] = (float) (average ? mean : found[i]).azimuth();
    }
    return varies;
  }

  private Direction along(Direction[] plane, int line, int i) {
    int start = line * nodes.x().n();
    return plane[start + x.low()[i]].toward(plane[start + x.high()[i]], x.weight()[i]);
  }

  private Direction[] row(int row) {
    onNodes(tilt, 180, row, tilts);
    onNodes(azimuth, 360, row, azimuths);
    Direction[] plane = new Direction[tilts.length];
    Arrays.setAll(plane, i -> Direction.of(Math.toRadians(tilts[i]), Math.toRadians(azimuths[i])));
    return plane;
  }

  /** Where one angle has samples that the other lacks, the other goes the short way round. */
  private void onNodes(Model angles, double period, int row, float[] plane) {
    Grid grid = angles.grid();
    Taps z = Taps.of(grid.z(), new Sampling(1, nodes.z().at(row), 1)),
        across = Taps.of(grid.x(), nodes.x()),
        lines = Taps.of(grid.y(), nodes.y());
    float[] upper = new float[grid.traces()], lower = upper.clone();
    angles.values().read(z.low()[0], 0, upper, 0, upper.length);
    angles.values().read(z.high()[0], 0, lower, 0, lower.length);
    for (int i = 0; i < upper.length; i++) {
      upper[i] =
          (float)
              between(angles.scale() * upper[i], angles.scale() * lower[i], z.weight()[0], period);
    }
    for (int i = 0, nx = nodes.x().n(); i < plane.length; i++) {
      int near = lines.low()[i / nx] * grid.x().n(), far = lines.high()[i / nx] * grid.x().n();
      int low = across.low()[i % nx], high = across.high()[i % nx];
      float weight = across.weight()[i % nx];
      plane[i] =
          (float)
              between(
                  between(upper[near + low], upper[near + high], weight, period),
                  between(upper[far + low], upper[far + high], weight, period),
                  lines.weight()[i / nx],
                  period);
    }
  }

  private static double between(double from, double to, double weight, double period) {
    return weight == 0 ? from : from + weight * Math.IEEEremainder(to - from, period);
  }

  private record Direction(double x, double y, double z) {
    static Direction of(double tilt, double azimuth) {
      return new Direction(
          Math.sin(tilt) * Math.cos(azimuth), Math.sin(tilt) * Math.sin(azimuth), Math.cos(tilt));
    }

    Direction toward(Direction other, double weight) {
      double share = x * other.x + y * other.y + z * other.z < 0 ? -weight : weight,
          rest = 1 - weight;
      return weight == 0
          ? this
          : new Direction(
              rest * x + share * other.x, rest * y + share * other.y, rest * z + share * other.z);
    }

    double tilt() {
      return Math.toDegrees(Math.atan2(Math.hypot(x, y), Math.abs(z)));
    }

    double azimuth() {
      return Math.toDegrees(z < 0 ? Math.atan2(-y, -x) : Math.atan2(y, x));
    }
  }
}
