package org.sifaka.engine.wave;

import static org.sifaka.engine.kernel.Kernels.ORIGIN;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.sifaka.engine.kernel.Fft;
import org.sifaka.engine.kernel.Kernels;
import org.sifaka.engine.kernel.internal.LineKernels;
import org.sifaka.engine.wave.internal.DispersionRelation;
import org.sifaka.engine.wave.internal.LineTables;
import org.sifaka.engine.wave.internal.SharedPlane;
import org.sifaka.engine.wave.internal.Wavenumbers;

/**
 * What one thread's operators share: the padded plane, its transforms, the block of frequencies in
 * the lanes, and scratch space. A <em>line</em> is the rows of one y; a <em>cell</em> is {@code
 * line * px + row}. Wavenumbers, kz and the sharing of a plane between threads each have a class of
 * their own, which this one hands out.
 *
 * <p>A <em>coarse</em> workspace spans the padded plane of a <em>full</em> one with fewer cells.
 * Its wavefields lie in a corner of the same arrays, so it costs little memory.
 */
public final class Workspace {
  /**
   * The damping grows as the fourth power of the distance outside, which spares the edge traces. A
   * wave that crosses both margins at 45 degrees decays by 2/5 of this, in nepers.
   */
  private static final double ABSORPTION = 50;

  private static final float REACH = 1.1f;

  public final Kernels kernels;
  public final Plane plane;

  /**
   * The thread's share of the plane.
   *
   * @deprecated operators work on whichever lines they are handed
   */
  @Deprecated public final Team.Seat seat;

  public final int lanes;

  /** Floats in a complex row. */
  public final int row;

  /** Rows in a line, and lines, with padding. */
  public final int px, py;

  /** The padding before the first sample. */
  public final int left, front;

  /** Floats from one line to the next. An odd row keeps columns from sharing cache sets. */
  public final int pitch;

  /** The squared wavenumbers of a filter's table: kx and none in 2-D, ky and kx in 3-D. */
  public final float[] along, across;

  /** The real part of each lane's angular frequency, as a real row. */
  public final float[] omega;

  /** Scratch tables of a line of real rows. */
  public final float[] phase, decay;

  /** Constant arrays with a value for each cell. */
  public final float[] zeros, ones;

  /** Decay per unit depth, for each cell. */
  final float[] absorber;

  final float[] work;
  final LineKernels lineKernels;
  final Fft alongX, alongY;

  /** The workspace that this one coarsens, or else itself. */
  final Workspace full;

  private final Deque<float[]> spare;
  private final IdentityHashMap<float[], Wavefield> views = new IdentityHashMap<>();
  private final SharedPlane.Share share;
  private final Wavenumbers wavenumbers;
  private float reach = REACH;
  private final DispersionRelation dispersion;

  private final List<LineTables> tablesInUse = new ArrayList<>();

  private float damping;

  // Scratch space for a wavefield and for its partner, made when it is first needed.
  private final float[][] asides = new float[2][], spareLines = new float[2][];
  private final @Nullable ColumnTile[] tiles = new ColumnTile[2];

  /** A frequency above those in the lanes, which is the same for lanes of any width. */
  private float highest;

  /** Sets up for a plane. */
  public Workspace(Kernels kernels, Plane plane) {
    this(kernels, plane, SharedPlane.alone(), false);
  }

  /**
   * Sets up for one thread's share of a plane.
   *
   * @deprecated the jobs share planes between threads by themselves
   */
  @Deprecated
  @SuppressWarnings("InlineMeSuggester")
  public Workspace(Kernels kernels, Plane plane, Team.Seat seat) {
    this(kernels, plane, seat.share, false);
  }

  /**
   * Sets up for one thread's share of a plane, in rock that may be tilted. For the engine's own
   * use.
   */
  public Workspace(Kernels kernels, Plane plane, SharedPlane.Share share, boolean tilted) {
    this(kernels, plane, share, tilted, null);
  }

  private Workspace(
      Kernels kernels,
      Plane plane,
      SharedPlane.Share share,
      boolean tilted,
      @Nullable Workspace finer) {
    full = finer == null ? this : finer;
    spare = finer == null ? new ArrayDeque<>() : finer.spare;
    this.share = share;
    seat = Team.seat(share);
    this.kernels = kernels;
    this.plane = plane;
    lineKernels = LineKernels.of(kernels);
    lanes = kernels.lanes();
    row = 2 * lanes;
    px = plane.px();
    py = plane.py();
    left = (px - plane.nx()) / 2;
    front = (py - plane.ny()) / 2;
    pitch = (full.px | 1) * row;
    alongX = kernels.fft(px);
    alongY = kernels.fft(py);
    wavenumbers = new Wavenumbers(plane, (py == 1 ? alongX : alongY).bins(), !tilted);
    along = wavenumbers.alongSquared;
    across = wavenumbers.acrossSquared;

    omega = kernels.allocate(1);
    phase = kernels.allocate(Math.max(px, along.length));
    decay = phase.clone();
    work = kernels.allocate(4L * Math.max(px, py));
    zeros = cells();
    ones = cells();
    Arrays.fill(ones, 1);
    absorber = cells();
    float[] overX = absorption(px, full.px, full.plane.nx(), full.plane.dx());
    float[] overY = absorption(py, full.py, full.plane.ny(), full.plane.dy());
    for (int line = 0; line < py; line++) {
      addLine(overX, overY[line], line * px);
    }
    dispersion = new DispersionRelation(this, wavenumbers);
  }

  private void addLine(float[] overX, float overY, int first) {
    for (int i = 0; i < overX.length; i++) {
      absorber[first + i] = overX[i] + overY;
    }
  }

  /** A coarse workspace with so many rows and lines. For the engine's own use. */
  public Workspace coarsened(int rows, int lines) {
    Plane coarse = new Plane(rows, lines, plane.dx() * px / rows, plane.dy() * py / lines, 0);
    return new Workspace(kernels, coarse, share, !wavenumbers.isFolded(), full);
  }

  /** The full grid's cells along x for each of its own. */
  public double coarseness() {
    return (double) full.px / px;
  }

  /** Its own view of a wavefield of another grid, in space. For the engine's own use. */
  public Wavefield adopt(Wavefield other) {
    Wavefield own = view(other.samples());
    own.assumeSpace();
    return own;
  }

  /** The wavenumbers of its tables. For the engine's own use. */
  public Wavenumbers wavenumbers() {
    return wavenumbers;
  }

  /**
   * Has {@link #reach} take in every wavenumber from now on.
   *
   * @deprecated the engine's steps keep every wavenumber in any case
   */
  @Deprecated
  public void keepEveryWavenumber() {
    reach = 0x1p50f;
  }

  /**
   * Whether {@link #keepEveryWavenumber} has not been called.
   *
   * @deprecated the engine's steps take no shortcuts
   */
  @Deprecated
  public boolean takesShortcuts() {
    return reach == REACH;
  }

  /** The source of kz. For the engine's own use. */
  public DispersionRelation dispersion() {
    return dispersion;
  }

  /** Tables that go stale whenever the frequencies change. For the engine's own use. */
  public LineTables newTables() {
    return new LineTables(tablesInUse);
  }

  /** The thread's share of the plane. For the engine's own use. */
  public SharedPlane.Share share() {
    return share;
  }

  /** At so many places along a padded axis, in whose middle n samples lie. */
  private static float[] absorption(int places, int padded, int n, double spacing) {
    float[] decay = new float[places];
    int margin = (padded - n) / 2;
    for (int i = 0; i < places; i++) {
      double index = (double) i * padded / places - margin;
      double outside = Math.max(-index, index - (n - 1));
      if (outside > 0) {
        decay[i] = (float) (ABSORPTION * Math.pow(outside / margin, 4) / (margin * spacing));
      }
    }
    return decay;
  }

  /** A new array with a float for each cell. */
  public float[] cells() {
    return new float[px * py];
  }

  /**
   * Puts the angular frequencies {@code (lowest + block lanes + lane) step + i damping} in the
   * lanes.
   */
  public void tune(int lowest, int block, double step, double damping) {
    tune((double) lowest, block, step, damping);
  }

  /** The same for frequencies that are not whole multiples of their step. */
  public void tune(double lowest, int block, double step, double damping) {
    double first = lowest + block * lanes,
        last = lowest + (block * lanes | (Kernels.MAX_LANES - 1));
    for (int lane = 0; lane < lanes; lane++) {
      omega[ORIGIN + lane] = (float) ((first + lane) * step);
    }
    this.damping = (float) damping;
    highest = (float) ((last + 1) * step);
    LineTables.invalidateAll(tablesInUse);
  }

  /**
   * A wavenumber well into the evanescent waves of some slowness, at every frequency of the block.
   */
  public float reach(float slowness) {
    return reach * highest * slowness;
  }

  /** The imaginary part of every lane's frequency. */
  public float damping() {
    return damping;
  }

  /**
   * Real rows of {@code scale (along + across) / |w|^2}: with a squared velocity for the scale, the
   * squared sine of each wave's angle.
   */
  public void squaredSines(float[] table, float across, float scale) {
    dispersion.scaledSquares(table, across, scale);
  }

  /** Where a 3-D wavefield (0) or its partner (1) is filtered. */
  ColumnTile tile(int which) {
    ColumnTile tile = tiles[which];
    if (tile == null) {
      tile = new ColumnTile(this);
      tiles[which] = tile;
    }
    return tile;
  }

  /** Where a masked operator keeps its part of one of those. */
  Wavefield aside(int which) {
    if (full.asides[which] == null) {
      full.asides[which] = allocate();
    }
    return view(full.asides[which]);
  }

  /** Room for a line of one of those. */
  float[] spareLine(int which) {
    if (full.spareLines[which] == null) {
      full.spareLines[which] = kernels.allocate(2L * full.px);
    }
    return full.spareLines[which];
  }

  /** A wavefield with anything in it, to be handed back. */
  public Wavefield borrow() {
    return view(spare.isEmpty() ? allocate() : spare.pop());
  }

  /** Takes a borrowed wavefield back. */
  public void release(Wavefield field) {
    spare.push(field.data);
  }

  private float[] allocate() {
    return share.plane(kernels, (long) full.py * pitch / lanes);
  }

  private Wavefield view(float[] data) {
    Wavefield view = views.get(data);
    if (view == null) {
      view = new Wavefield(this, data);
      views.put(data, view);
    }
    return view;
  }
}
