package org.sifaka.engine.twoway;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.sifaka.engine.grid.Sinc;
import org.sifaka.engine.kernel.Kernels;

/**
 * The constant-density acoustic equations on a staggered grid, eighth order in space and second in
 * time, inside Bérenger's perfectly matched layer:
 *
 * <pre>
 * (d/dt + sx) ux = -dp/dx      (d/dt + sx) px = -v^2 dux/dx
 * (d/dt + sz) uz = -dp/dz      (d/dt + sz) pz = -v^2 duz/dz      p = px + pz
 * </pre>
 *
 * With a constant impedance the density is 1 / v, so each equation has one factor v. Arrays hold
 * columns one after another. u lies half a cell before p.
 */
final class StaggeredGrid implements Field {
  /** Cells in the absorbing layer. */
  private static final int LAYER = 30;

  /** Cells between the layer and the model, for the reach of a point off the grid. */
  private static final int GAP = Sinc.REACH + 1;

  /** Cells outside the layer that the differences read, and that stay zero. */
  private static final int HALO = 4;

  private static final int BORDER = LAYER + GAP;

  private final Kernels kernels;
  private final int rows;
  private final int columns;
  private final int pitch;
  private final float[] p, px, pz, ux, uz;
  private final float[][] decayUx, gainUx, gainUz, decayPx, gainPx, gainPz;
  private final float[] decayUz, decayPz;
  private final float[] rest;

  /** The first and last columns that have had any pressure. A shot leaves most at rest for long. */
  private int first, last = -1;

  /** A grid at rest. {@code velocity[x][z]} goes on unchanged into the borders. */
  StaggeredGrid(
      Kernels kernels,
      float[][] velocity,
      double dz,
      double dx,
      double dt,
      double fastest,
      boolean matched) {
    this.kernels = kernels;
    int nz = velocity[0].length, nx = velocity.length;
    rows = (nz + 2 * BORDER + Kernels.MAX_LANES - 1) / Kernels.MAX_LANES * Kernels.MAX_LANES;
    columns = nx + 2 * BORDER;
    pitch = rows + Kernels.MAX_LANES;
    p = new float[Math.multiplyExact(pitch, columns + 2 * HALO + 1)];
    px = p.clone();
    pz = p.clone();
    ux = p.clone();
    uz = p.clone();
    rest = new float[rows];
    first = columns;
    decayUz = new float[rows];
    decayPz = new float[rows];
    float[] scaleUz = new float[rows], scalePz = new float[rows];
    for (int j = 0; j < rows; j++) {
      double atU = damping(j - 0.5, nz, fastest * dt / dz), atP = damping(j, nz, fastest * dt / dz);
      decayUz[j] = (float) ((1 - atU) / (1 + atU));
      scaleUz[j] = (float) (-dt / dz / (1 + atU));
      decayPz[j] = (float) ((1 - atP) / (1 + atP));
      scalePz[j] = (float) (-dt / dz / (1 + atP));
    }
    decayUx = new float[columns][];
    gainUx = new float[columns][];
    gainUz = new float[columns][];
    decayPx = new float[columns][];
    gainPx = new float[columns][rows];
    gainPz = new float[columns][rows];
    Map<Float, float[]> constants = new HashMap<>();
    for (int i = 0; i < columns; i++) {
      double atU = damping(i - 0.5, nx, fastest * dt / dx), atP = damping(i, nx, fastest * dt / dx);
      decayUx[i] = constant((1 - atU) / (1 + atU), constants);
      gainUx[i] = constant(-dt / dx / (1 + atU), constants);
      decayPx[i] = constant((1 - atP) / (1 + atP), constants);
      gainUz[i] = scaleUz;
      for (int j = 0; j < rows; j++) {
        float v = at(velocity, i, j), stiffness = matched ? 1 : v;
        gainPx[i][j] = (float) (-v * stiffness * dt / dx / (1 + atP));
        gainPz[i][j] = v * stiffness * scalePz[j];
      }
      if (matched) {
        gainUx[i] = between(gainUx[i], velocity, i, 1, 0);
        gainUz[i] = between(scaleUz, velocity, i, 0, 1);
      }
    }
  }

  private static float at(float[][] velocity, int column, int row) {
    float[] own = velocity[Math.max(0, Math.min(velocity.length - 1, column - BORDER))];
    return own[Math.max(0, Math.min(own.length - 1, row - BORDER))];
  }

  /**
   * A column's gains times the velocity halfway to the cell that lies some columns and rows back.
   */
  private static float[] between(
      float[] gains, float[][] velocity, int column, int across, int up) {
    float[] scaled = gains.clone();
    for (int j = 0; j < scaled.length; j++) {
      scaled[j] *= 2 / (1 / at(velocity, column, j) + 1 / at(velocity, column - across, j - up));
    }
    return scaled;
  }

  /** Half the damping of one time step: a parabola that would reflect 1e-6 at normal incidence. */
  private static double damping(double index, int n, double courant) {
    double inside = Math.max(0, Math.max(LAYER - index, index - (BORDER + n - 1 + GAP))) / LAYER;
    return 0.75 * Math.log(1e6) * courant / LAYER * inside * inside;
  }

  /** Columns with the same constant share one array, which then stays in the cache. */
  private float[] constant(double value, Map<Float, float[]> known) {
    return known.computeIfAbsent(
        (float) value,
        key -> {
          float[] column = new float[rows];
          Arrays.fill(column, key);
          return column;
        });
  }

  /** The greatest stable time step. The weights of the difference sum to 1.2863 in magnitude. */
  static double stableStep(double dz, double dx, double fastest) {
    return 1 / (1.2863 * fastest * Math.sqrt(1 / (dz * dz) + 1 / (dx * dx)));
  }

  private int index(int ix, int iz) {
    return (ix + BORDER + HALO) * pitch + Kernels.ORIGIN + iz + BORDER;
  }

  @Override
  public float pressure(int ix, int iy, int iz) {
    return p[index(ix, iz)];
  }

  @Override
  public void add(int ix, int iy, int iz, float value) {
    p[index(ix, iz)] += value;
    px[index(ix, iz)] += value;
    reach(ix + BORDER);
  }

  /** Half a step of u, which staggers a field that starts at rest. */
  @Override
  public void startAtRest() {
    for (int i = 0; i < columns; i++) {
      stepU(i);
    }
    for (int i = 0; i < ux.length; i++) {
      ux[i] *= -0.5f;
      uz[i] *= -0.5f;
    }
  }

  /** One time step. p follows u a few columns behind, so the grid crosses the cache only once. */
  @Override
  public void step() {
    int from = Math.max(0, first - 2 * HALO), end = Math.min(columns, last + 1 + 2 * HALO);
    for (int i = from; i < end + HALO; i++) {
      if (i < end) {
        stepU(i);
      }
      if (i >= from + HALO) {
        stepP(i - HALO);
      }
    }
    for (int i = from; i < end; i++) {
      int at = index(i - BORDER, -BORDER);
      if ((i < first || i > last) && !Arrays.equals(p, at, at + rows, rest, 0, rows)) {
        reach(i);
      }
    }
  }

  private void reach(int column) {
    first = Math.min(first, column);
    last = Math.max(last, column);
  }

  private void stepU(int i) {
    int at = index(i - BORDER, -BORDER);
    kernels.stagger(ux, at, decayUx[i], gainUx[i], p, at, pitch, rows);
    kernels.stagger(uz, at, decayUz, gainUz[i], p, at, 1, rows);
  }

  private void stepP(int i) {
    int at = index(i - BORDER, -BORDER);
    kernels.stagger(px, at, decayPx[i], gainPx[i], ux, at + pitch, pitch, rows);
    kernels.stagger(pz, at, decayPz, gainPz[i], uz, at + 1, 1, rows);
    sum(p, px, pz, at, at + rows);
  }

  private static void sum(float[] p, float[] px, float[] pz, int from, int to) {
    for (int j = from; j < to; j++) {
      p[j] = px[j] + pz[j];
    }
  }
}
