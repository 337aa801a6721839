package org.sifaka.engine.wave;

import static org.sifaka.engine.kernel.Kernels.COEFFICIENTS;
import static org.sifaka.engine.kernel.Kernels.ORIGIN;

import org.sifaka.engine.wave.internal.LineTables;

/**
 * A rational function of the second difference D along one axis, in symmetric form:
 *
 * <pre>u += kappa(w) g (1 / D + beta + b / w^2 + c / w)^-1 g u</pre>
 *
 * with g, b and c complex functions of position. {@code D / (1 + beta D)} stands for -(k d)^2; beta
 * is chosen, for each cell and frequency, to make that exact for a wave at 60 degrees.
 */
public abstract class RationalTerm extends LineOperator implements LineAction {
  /** beta = 1/12 + (k d)^2 / 240 + ..., at sin^2 = 3/4, and a tenth more for the later terms. */
  private static final float BETA_SLOPE = 1.1f * 0.75f / 240;

  /** What a much coarser grid adds to that, to match the full one near 75 degrees instead. */
  private static final float COARSE_SLOPE = 0.14f / 240;

  /** The grid spacing along the axis. */
  protected final float spacing;

  private final boolean alongY;
  private final float betaSlope;

  /** The rows of the solve, of which the first and the last are its ends. */
  private final int n;

  /**
   * A term is zero on the full grid's last cell, and reflects the waves that graze it. That place
   * lies past a coarse grid's last cell. So there the solve has a ghost row, which is this many
   * times the one before, and puts the zero between them. It is 0 on the full grid.
   */
  private final float ghost;

  private final float[] coefficients;
  private final float[] lane;
  private final LineTables laneTables;
  private final float[] pivots;
  private final float[] gains;
  private final Solver solver = new Solver();

  /** For each cell of a line, the complex factor on b; empty for none. */
  private float[] turns = {};

  /** A term along x, or along y. The axis must have more than one sample. */
  protected RationalTerm(Workspace space, boolean alongY) {
    super(space);
    this.alongY = alongY;
    int cells = alongY ? space.py : space.px, fine = alongY ? space.full.py : space.full.px;
    n = cells < fine ? cells + 1 : cells;
    ghost = cells < fine ? (float) cells / (cells - fine) : 0;
    spacing = (float) (alongY ? space.plane.dy() : space.plane.dx());
    betaSlope = BETA_SLOPE + COARSE_SLOPE * (float) (1 - Math.pow((double) cells / fine, 4));
    coefficients = new float[COEFFICIENTS * n];
    lane = space.kernels.allocate(7);
    laneTables = space.newTables();
    pivots = space.kernels.allocate(2L * n);
    gains = space.kernels.allocate(2L * n);
  }

  /**
   * Turns b below the real axis in the padding, by a radian at its ends. A term whose pole is
   * nearly real sends steep waves far along a line within one step, where the sides' damping for
   * each step cannot reach them, and the line's ends would send them back. For the engine's own
   * use.
   */
  protected final void absorbInPadding() {
    Workspace full = space.full;
    int cells = alongY ? space.py : space.px;
    turns = new float[2 * cells];
    for (int j = 0; j < cells; j++) {
      double outside =
          AbsorbingSides.outside(
              j, cells, alongY ? full.py : full.px, alongY ? full.plane.ny() : full.plane.nx());
      turns[2 * j] = (float) Math.cos(outside * outside);
      turns[2 * j + 1] = (float) -Math.sin(outside * outside);
    }
  }

  private void turn(int first, int direction) {
    for (int j = first; j > 0 && j < n - 1 && turns[2 * j + 1] != 0; j += direction) {
      int at = COEFFICIENTS * j + 2;
      float re = coefficients[at], im = coefficients[at + 1];
      coefficients[at] = re * turns[2 * j] - im * turns[2 * j + 1];
      coefficients[at + 1] = re * turns[2 * j + 1] + im * turns[2 * j];
    }
  }

  /** Whether a plane has the axis. */
  public static boolean exists(Workspace space, boolean alongY) {
    return (alongY ? space.py : space.px) > 1;
  }

  /** Calls {@link #set} for rows 1 to n - 2, of which row j is cell {@code first + j * stride}. */
  protected abstract void coefficients(int first, int stride, int n);

  /** Whether g is zero all along a line, which is then left alone. */
  protected boolean vanishesOn(int line) {
    return false;
  }

  /** Whether kappa is 2 i / w, as in a Crank-Nicolson step; otherwise it is -1 / w^2. */
  protected abstract boolean propagates();

  /**
   * The imaginary part of a lane's frequency. Some is always kept, since without any an undamped
   * term would have singular pivots.
   */
  protected double damping(double omega) {
    return Math.max(space.damping(), 1e-5 * omega);
  }

  /** Sets a row's g, b and c; {@code cellTime} is slowness times spacing. */
  protected final void set(
      int j, float gr, float gi, float br, float bi, float cr, float ci, float cellTime) {
    int at = COEFFICIENTS * j;
    coefficients[at] = gr;
    coefficients[at + 1] = gi;
    coefficients[at + 2] = br;
    coefficients[at + 3] = bi;
    coefficients[at + 4] = cr;
    coefficients[at + 5] = ci;
    coefficients[at + 6] = betaSlope * cellTime * cellTime;
    coefficients[at + 7] = 1f / 12;
  }

  /** Makes a row the same as the one before it, as it is in water, salt and padding. */
  protected final void repeat(int j) {
    System.arraycopy(
        coefficients, COEFFICIENTS * (j - 1), coefficients, COEFFICIENTS * j, COEFFICIENTS);
  }

  /** Raises the beta of a row that has been set. */
  protected final void addToBeta(int j, float more) {
    coefficients[COEFFICIENTS * j + 7] += more;
  }

  @Override
  protected final void build(int line) {
    coefficients(alongY ? line : line * space.px, alongY ? space.px : 1, n);
    if (turns.length > 0) {
      turn(1, 1);
      turn(n - 2, -1);
    }
    if (laneTables.turnTo(0)) {
      tune();
    }
    space.kernels.factor(pivots, gains, coefficients, lane, n);
    if (ghost != 0) {
      endAtGhost();
    }
  }

  /** The ghost adds to the last diagonal, so the last pivot e becomes e / (1 + ghost e). */
  private void endAtGhost() {
    int last = COEFFICIENTS * (n - 2), lanes = space.lanes;
    coefficients[last + COEFFICIENTS] = ghost * coefficients[last];
    coefficients[last + COEFFICIENTS + 1] = ghost * coefficients[last + 1];
    for (int i = ORIGIN + (n - 2) * space.row, end = i + lanes; i < end; i++) {
      float er = pivots[i], ei = pivots[i + lanes], re = 1 + ghost * er, im = ghost * ei;
      float norm = 1 / (re * re + im * im);
      pivots[i] = (er * re + ei * im) * norm;
      pivots[i + lanes] = (ei * re - er * im) * norm;
    }
  }

  private void tune() {
    int lanes = space.lanes;
    for (int l = ORIGIN; l < ORIGIN + lanes; l++) {
      double w = space.omega[l],
          e = damping(w),
          re = w / (w * w + e * e),
          im = -e / (w * w + e * e);
      lane[l] = (float) re;
      lane[l + lanes] = (float) im;
      lane[l + 2 * lanes] = (float) (re * re - im * im);
      lane[l + 3 * lanes] = (float) (2 * re * im);
      lane[l + 4 * lanes] = propagates() ? (float) (-2 * im) : -lane[l + 2 * lanes];
      lane[l + 5 * lanes] = propagates() ? (float) (2 * re) : -lane[l + 3 * lanes];
      lane[l + 6 * lanes] = (float) (w * w);
    }
  }

  @Override
  public final void apply(Wavefield u) {
    if (alongY) {
      u.eachColumn(solver);
    } else {
      u.eachLine(solver);
    }
  }

  /** With g on both sides of a symmetric solve, the term is its own transpose. */
  @Override
  public void transpose(Wavefield u) {
    apply(u);
  }

  @Override
  public final void on(float[] rows, int at, int line) {
    solver.on(rows, at, line);
  }

  private final class Solver extends JointAction {
    @Override
    public void on(float[] rows, int at, int line) {
      if (!vanishesOn(line)) {
        ready(line);
        fillGhost(rows, at);
        space.kernels.solve(rows, at, stride(), pivots, gains, coefficients, space.work, n);
      }
    }

    @Override
    void onBoth(float[] first, float[] second, int at, int line) {
      if (!vanishesOn(line)) {
        ready(line);
        fillGhost(first, at);
        fillGhost(second, at);
        space.lineKernels.solveBoth(
            first, second, at, stride(), pivots, gains, coefficients, space.work, n);
      }
    }

    /** A coarse wavefield lies in a corner of a full one's array, so there is room. */
    private void fillGhost(float[] rows, int at) {
      if (ghost != 0) {
        System.arraycopy(rows, at + (n - 2) * stride(), rows, at + (n - 1) * stride(), space.row);
      }
    }

    private int stride() {
      return alongY ? space.pitch : space.row;
    }
  }
}
