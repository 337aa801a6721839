package org.sifaka.engine.spectrum;

import static org.sifaka.engine.kernel.Kernels.MAX_LANES;

import java.io.Serializable;
import org.sifaka.engine.grid.Storage;
import org.sifaka.engine.grid.Volume;

/**
 * The spectra of some traces. A plane is a <em>chunk</em> of 16 frequencies, [trace][real parts,
 * imaginary parts], which machines with vectors of any width can all read.
 *
 * @param chunks the planes
 */
public record Spectra(Volume chunks) implements Serializable, AutoCloseable {
  /** Floats for one trace in a chunk. */
  static final int ROW = 2 * MAX_LANES;

  /** Zero spectra. */
  public static Spectra zeros(Frequencies frequencies, int traces, Storage storage) {
    return new Spectra(
        storage.volume(frequencies.blocks(MAX_LANES), Math.multiplyExact(traces, ROW)));
  }

  /** Scratch space for {@link #read} and {@link #write}. */
  public static float[] buffer(int traces) {
    return new float[traces * ROW];
  }

  /** One chunk, copied to the heap. */
  public Spectra chunk(int index) {
    return new Spectra(chunks.copy(index, 1));
  }

  /** Copies a block of frequencies, for as many traces as the buffer holds, to complex rows. */
  public void read(int block, int lanes, int firstTrace, float[] rows, int at, float[] buffer) {
    chunks.read(block * lanes / MAX_LANES, firstTrace * ROW, buffer, 0, buffer.length);
    for (int part = 0; part < buffer.length / MAX_LANES; part++) {
      System.arraycopy(
          buffer, part * MAX_LANES + block * lanes % MAX_LANES, rows, at + part * lanes, lanes);
    }
  }

  /** The reverse of {@link #read}. Blocks of one chunk may be written by different threads. */
  public synchronized void write(
      int block, int lanes, int firstTrace, float[] rows, int at, float[] buffer) {
    chunks.read(block * lanes / MAX_LANES, firstTrace * ROW, buffer, 0, buffer.length);
    for (int part = 0; part < buffer.length / MAX_LANES; part++) {
      System.arraycopy(
          rows, at + part * lanes, buffer, part * MAX_LANES + block * lanes % MAX_LANES, lanes);
    }
    chunks.write(block * lanes / MAX_LANES, firstTrace * ROW, buffer, 0, buffer.length);
  }

  @Override
  public void close() {
    chunks.close();
  }
}
