package org.sifaka.engine.wave;

import static org.sifaka.engine.kernel.Kernels.ORIGIN;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.sifaka.engine.wave.internal.SharedPlane;

/**
 * A block of frequencies on one level. It stays in x or in kx until an operator needs the other, so
 * operators in the same domain share their transforms.
 *
 * <p>A 3-D plane does not fit the cache. So within a {@link Chain}, what is to be done to each line
 * waits until the whole plane is needed, and one sweep then does all of it, with the transforms
 * before and after.
 */
public final class Wavefield {
  final Spectrum spectrum;
  private final Workspace space;
  private final float[] data;
  private final List<LineAction> waiting = new ArrayList<>();
  private boolean spectral;

  /** How many chains are at work on it. */
  private int chains;

  Wavefield(Workspace space) {
    this.space = space;
    data = space.share().plane(space.kernels, (long) space.py * space.pitch / space.lanes);
    spectrum = space.py == 1 ? new LineSpectrum(space, data) : new PlaneSpectrum(space, data);
  }

  /** The samples in space, on this thread's lines. They are valid until the next operator. */
  public float[] samples() {
    if (spectral || !waiting.isEmpty()) {
      sweep(false, 0);
    }
    return data;
  }

  /** Where the row of a sample lies in {@link #samples()}; indices may reach into the padding. */
  public int at(int ix, int iy) {
    return start(iy + space.front) + (ix + space.left) * space.row;
  }

  private int start(int line) {
    return ORIGIN + line * space.pitch;
  }

  /** Does something to each line: now, or by the end of the chain that is at work. */
  public void eachLine(LineAction action) {
    waiting.add(action);
    if (chains == 0) {
      catchUp();
    }
  }

  /** Does something to each column of a 3-D plane, now. Its rows are {@code pitch} floats apart. */
  public void eachColumn(LineAction action) {
    float[] samples = samples();
    SharedPlane.Share share = space.share();
    share.await();
    for (int column = share.firstOf(space.px); column < share.endOf(space.px); column++) {
      action.on(samples, ORIGIN + column * space.row, column);
    }
    share.await();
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
    if (!waiting.isEmpty()) {
      sweep(false, 0);
    }
  }

  /** Goes to kx, where it need not keep what is beyond some |kx|. */
  Spectrum toWavenumber(float reach) {
    if (!spectral || !waiting.isEmpty()) {
      sweep(true, reach);
      spectrum.filled(0, space.py, reach);
    }
    return spectrum;
  }

  private void sweep(boolean toWavenumber, float reach) {
    float[] rows = spectral || toWavenumber ? spectrum.line() : data;
    int length = space.px * space.row;
    for (int line = space.share().rank; line < space.py; line += space.share().size) {
      if (spectral) {
        spectrum.get(line);
      } else if (rows != data) {
        System.arraycopy(data, start(line), rows, ORIGIN, length);
      }
      for (int i = 0; i < waiting.size(); i++) {
        waiting.get(i).on(rows, rows == data ? start(line) : ORIGIN, line);
      }
      if (toWavenumber) {
        spectrum.put(line, reach);
      } else if (rows != data) {
        System.arraycopy(rows, ORIGIN, data, start(line), length);
      }
    }
    waiting.clear();
    spectral = toWavenumber;
  }

  /** Sets every sample to zero. */
  public void clear() {
    for (int line = space.share().rank; line < space.py; line += space.share().size) {
      Arrays.fill(data, start(line), start(line + 1), 0);
    }
    spectral = false;
  }

  /** Becomes a copy of another, in space. */
  public void set(Wavefield other) {
    float[] theirs = other.samples();
    for (int line = space.share().rank; line < space.py; line += space.share().size) {
      System.arraycopy(theirs, start(line), data, start(line), space.pitch);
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
