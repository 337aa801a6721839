package org.sifaka.engine.wave;

import static org.sifaka.engine.kernel.Kernels.ORIGIN;

import java.util.Arrays;
import java.util.List;
import java.util.function.ObjIntConsumer;
import org.jspecify.annotations.Nullable;
import org.sifaka.engine.wave.internal.LineReader;
import org.sifaka.engine.wave.internal.SharedPlane;

/**
 * A block of frequencies on one level. It stays in x or in kx until an operator needs the other, so
 * operators in the same domain share their transforms.
 *
 * <p>Within a {@link Chain}, what is to be done to each line waits until the whole plane is needed.
 */
public final class Wavefield {
  final Spectrum spectrum;
  final float[] data;
  private final Workspace space;
  private final Schedule schedule;

  /** Whether its lines are in kx. */
  boolean spectral;

  /** How many chains are at work on it. */
  private int chains;

  Wavefield(Workspace space, float[] data) {
    this.space = space;
    this.data = data;
    schedule = new Schedule(space, this);
    spectrum = space.py == 1 ? new LineSpectrum(space, data) : new PlaneSpectrum(space, data);
  }

  /** The samples in space, on this thread's lines. They are valid until the next operator. */
  public float[] samples() {
    schedule.endInSpace();
    return data;
  }

  /** Where the row of a sample lies in {@link #samples()}; indices may reach into the padding. */
  public int at(int ix, int iy) {
    return start(iy + space.front) + (ix + space.left) * space.row;
  }

  /** Where a line starts. */
  int start(int line) {
    return ORIGIN + line * space.pitch;
  }

  /** Does something to each line: now, or by the end of the chain that is at work. */
  public void eachLine(LineAction action) {
    schedule.add(action);
    if (chains == 0) {
      catchUp();
    }
  }

  /** Does something to each column of a 3-D plane, now. Its rows are {@code pitch} floats apart. */
  public void eachColumn(LineAction action) {
    schedule.endInSpace();
    SharedPlane.Share share = space.share();
    share.await();
    for (int column = share.firstOf(space.px); column < share.endOf(space.px); column++) {
      schedule.act(action, ORIGIN + column * space.row, column);
    }
    share.await();
  }

  /**
   * Applies an operator to this wavefield and to another, which may be itself. A reader first sees
   * the lines of both, without those of the padding. For the engine's own use.
   */
  public void applyWith(Wavefield other, @Nullable LineReader reader, Operator operator) {
    schedule.partner = other.equals(this) ? null : other;
    schedule.reader = reader;
    beginChain();
    apply(operator);
    endChain();
    schedule.partner = null;
  }

  /** Applies an operator, and to the partner too. One that cannot take both gets each in turn. */
  void apply(Operator operator) {
    Wavefield partner = schedule.partner;
    if (takesBoth(operator) || (partner == null && schedule.reader == null)) {
      operator.apply(this);
      return;
    }
    catchUp();
    schedule.partner = null;
    operator.apply(this);
    if (partner != null) {
      catchUp();
      operator.apply(partner);
    }
    schedule.partner = partner;
  }

  /** These reach a wavefield only through its lines, its columns and its spectrum. */
  private static boolean takesBoth(Operator operator) {
    return operator instanceof LineOperator
        || operator instanceof Chain
        || operator instanceof Masked;
  }

  /** Whether another wavefield goes with it. */
  boolean hasPartner() {
    return schedule.partner != null;
  }

  /** Takes whatever is in its array for samples in space. */
  void assumeSpace() {
    spectral = false;
  }

  void beginChain() {
    chains++;
  }

  void endChain() {
    if (--chains == 0) {
      catchUp();
    }
  }

  /** Does whatever waits. */
  void catchUp() {
    if (!schedule.isEmpty()) {
      schedule.endInSpace();
    }
  }

  /** Multiplies by a filter in wavenumber. Mirrored, the filter is taken at -k. */
  void filter(SpectralFilter filter, boolean mirrored) {
    schedule.endInWavenumber();
    Wavefield partner = schedule.partner;
    spectrum.multiply(filter, false, mirrored, partner == null ? null : partner.spectrum);
  }

  /**
   * Adds another without leaving kx, when both have just been filtered. For the engine's own use.
   */
  public void addFiltered(Wavefield other) {
    combine(1, other.data, space.ones);
  }

  /**
   * Shows a reader what the transpose of each of some filters makes of it, for the price of one
   * transform to kx. The last result is left in it, and the others are made in a spare. For the
   * engine's own use.
   */
  public void transposeEach(
      List<? extends SpectralFilter> filters, Wavefield spare, ObjIntConsumer<Wavefield> reader) {
    schedule.endInSpace();
    schedule.endInWavenumber();
    for (int f = 0; f < filters.size(); f++) {
      Wavefield result = f < filters.size() - 1 ? spare : this;
      if (f < filters.size() - 1) {
        System.arraycopy(
            data, ORIGIN, spare.data, ORIGIN, start(space.py - 1) + space.px * space.row - ORIGIN);
        spare.spectral = true;
        spare.spectrum.filled(0, space.py);
      }
      filters.get(f).transpose(result);
      reader.accept(result, f);
    }
  }

  /** Sets every sample to zero. */
  public void clear() {
    for (int line = space.share().rank; line < space.py; line += space.share().size) {
      Arrays.fill(data, start(line), start(line) + space.px * space.row, 0);
    }
    spectral = false;
  }

  /** Becomes a copy of another, in space. */
  public void set(Wavefield other) {
    float[] theirs = other.samples();
    for (int line = space.share().rank; line < space.py; line += space.share().size) {
      System.arraycopy(theirs, start(line), data, start(line), space.px * space.row);
    }
    spectral = false;
  }

  /** Becomes another, or itself, times a weight for each cell. */
  public void set(Wavefield other, float[] weights) {
    combine(0, other.samples(), weights);
    spectral = false;
  }

  /** Adds another. */
  public void add(Wavefield other) {
    add(other, space.ones);
  }

  /** Adds another, times a weight for each cell. */
  void add(Wavefield other, float[] weights) {
    samples();
    combine(1, other.samples(), weights);
  }

  private void combine(float keep, float[] other, float[] weights) {
    for (int line = space.share().rank; line < space.py; line += space.share().size) {
      space.kernels.combine(
          data, start(line), keep, other, start(line), weights, line * space.px, space.px);
    }
  }
}
