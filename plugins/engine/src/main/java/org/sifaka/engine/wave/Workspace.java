package org.sifaka.engine.wave;

import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.sifaka.engine.grid.Medium;
import org.sifaka.engine.kernel.Fft;
import org.sifaka.engine.kernel.Kernels;
import org.sifaka.engine.kernel.internal.EngineKernels;
import org.sifaka.engine.kernel.internal.LineKernels;
import org.sifaka.engine.wave.internal.DispersionRelation;
import org.sifaka.engine.wave.internal.FieldPool;
import org.sifaka.engine.wave.internal.FrequencyBlock;
import org.sifaka.engine.wave.internal.LineTables;
import org.sifaka.engine.wave.internal.SharedPlane;
import org.sifaka.engine.wave.internal.Wavenumbers;

/**
 * What one thread's operators share: the padded plane, its transforms, the block of frequencies in
 * the lanes, and scratch space. A <em>line</em> is the rows of one y; a <em>cell</em> is {@code
 * line * px + row}. The frequencies, the wavenumbers, kz, the absorbing sides and the wavefields'
 * memory each have a class of their own. This one joins them, and shows depth steps what they need.
 *
 * <p>A <em>coarse</em> workspace spans the padded plane of a <em>full</em> one with fewer cells.
 * Its wavefields lie in a corner of the same arrays, so it costs little memory.
 */
public final class Workspace {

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

  /**
   * Where a filter puts the phase and the decay of a line, in real rows, to make its table. They
   * hold nothing between calls.
   */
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

  private final FieldPool fields;
  private final FrequencyBlock frequencies;
  private final IdentityHashMap<float[], Wavefield> views = new IdentityHashMap<>();
  private final IdentityHashMap<Medium, Slab> sampled = new IdentityHashMap<>();
  private final SharedPlane.Share share;
  private final Wavenumbers wavenumbers;
  private boolean keepsEveryWavenumber;
  private final DispersionRelation dispersion;

  private final @Nullable ColumnTile[] tiles = new ColumnTile[2];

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

    this.share = share;
    seat = Team.seat(share);
    this.kernels = kernels;
    this.plane = plane;
    lineKernels = EngineKernels.lines(kernels);
    lanes = kernels.lanes();
    row = 2 * lanes;
    px = plane.px();
    py = plane.py();
    left = (px - plane.nx()) / 2;
    front = (py - plane.ny()) / 2;
    pitch = (full.px | 1) * row;
    fields =
        finer == null ? new FieldPool(kernels, share, (long) py * pitch / lanes, px) : finer.fields;
    alongX = kernels.fft(px);
    alongY = kernels.fft(py);
    wavenumbers =
        new Wavenumbers(
            px, plane.dx(), py, plane.dy(), (py == 1 ? alongX : alongY).bins(), !tilted);
    along = wavenumbers.alongSquared;
    across = wavenumbers.acrossSquared;

    frequencies = new FrequencyBlock(kernels);
    omega = frequencies.omega;
    phase = kernels.allocate(Math.max(px, along.length));
    decay = phase.clone();
    work = kernels.allocate(4L * Math.max(px, py));
    zeros = cells();
    ones = cells();
    Arrays.fill(ones, 1);
    absorber = AbsorbingSides.of(plane, full.plane);
    dispersion = new DispersionRelation(kernels, frequencies, wavenumbers, (float) plane.dx());
  }

  /** A coarse workspace with a given number of rows and lines. For the engine's own use. */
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
    keepsEveryWavenumber = true;
  }

  /**
   * Whether {@link #keepEveryWavenumber} has not been called.
   *
   * @deprecated the engine's steps take no shortcuts
   */
  @Deprecated
  public boolean takesShortcuts() {
    return !keepsEveryWavenumber;
  }

  /** The source of kz. For the engine's own use. */
  public DispersionRelation dispersion() {
    return dispersion;
  }

  /** Tables that go stale whenever the frequencies change. For the engine's own use. */
  public LineTables newTables() {
    return frequencies.newTables();
  }

  /** The thread's share of the plane. For the engine's own use. */
  public SharedPlane.Share share() {
    return share;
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
    frequencies.tune(lowest, block, step, damping);
  }

  /**
   * A wavenumber well into the evanescent waves of some slowness, at every frequency of the block.
   */
  public float reach(float slowness) {
    return keepsEveryWavenumber ? Float.MAX_VALUE : REACH * frequencies.highest() * slowness;
  }

  /** The imaginary part of every lane's frequency. */
  public float damping() {
    return frequencies.damping();
  }

  /**
   * Real rows of {@code scale (along + across) / |w|^2}: with a squared velocity for the scale, the
   * squared sine of each wave's angle.
   */
  public void squaredSines(float[] table, float across, float scale) {
    dispersion.scaledSquares(table, across, scale);
  }

  /** The slab of the full grid that all its coarse grids sample. */
  Slab sampledSlab(Medium medium) {
    if (!full.sampled.containsKey(medium)) {
      full.sampled.put(medium, new Slab(full, medium));
    }
    return Objects.requireNonNull(full.sampled.get(medium));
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
    return view(fields.aside(which));
  }

  /** Room for a line of one of those. */
  float[] spareLine(int which) {
    return fields.line(which);
  }

  /** A wavefield with stale contents, to be handed back. */
  public Wavefield borrow() {
    return view(fields.take());
  }

  /** Takes a borrowed wavefield back. */
  public void release(Wavefield field) {
    fields.giveBack(field.data);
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
