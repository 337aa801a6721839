package org.sifaka.engine.job;

import java.io.Serializable;
import java.util.Iterator;
import java.util.List;
import java.util.stream.IntStream;
import org.sifaka.engine.grid.Grid;
import org.sifaka.engine.grid.Medium;
import org.sifaka.engine.grid.Storage;
import org.sifaka.engine.grid.Volume;
import org.sifaka.engine.internal.job.Discretisation;
import org.sifaka.engine.internal.job.StackJob;
import org.sifaka.engine.internal.run.Pieces;
import org.sifaka.engine.run.Resources;
import org.sifaka.engine.run.Summation;
import org.sifaka.engine.spectrum.Frequencies;
import org.sifaka.engine.spectrum.Spectra;

/**
 * The image as a sum over chunks of frequencies: {@code image(z) = sum Re u(z, w)}.
 *
 * @param physics how the wavefield is continued
 * @param medium what it goes through
 * @param grid the image's grid
 * @param frequencies all the chunks' frequencies
 */
public record ZeroOffsetImaging(Physics physics, Medium medium, Grid grid, Frequencies frequencies)
    implements Summation<ZeroOffsetImaging.Chunk> {

  /**
   * Sixteen frequencies of every trace. Only those are serialised.
   *
   * @param index the chunk's place in the band
   * @param spectra where it is kept
   * @param plane its plane there
   */
  public record Chunk(int index, Spectra spectra, int plane) implements Serializable {
    private Object writeReplace() {
      return spectra.chunks().planes() == 1 ? this : new Chunk(index, spectra.chunk(plane), 0);
    }

    private StackJob.Chunk inner() {
      return new StackJob.Chunk(index, spectra, plane);
    }
  }

  /** The chunks of some spectra, in order. */
  public Iterator<Chunk> pieces(Spectra spectra) {
    return IntStream.range(0, spectra.chunks().planes())
        .mapToObj(index -> new Chunk(index, spectra, index))
        .iterator();
  }

  StackJob job() {
    return new StackJob(
        physics.scheme(),
        medium,
        new Discretisation(List.of(medium), frequencies, null),
        grid,
        null,
        false);
  }

  @Override
  public Volume blank(Storage storage) {
    return job().blank(storage);
  }

  @Override
  public double weight(Chunk piece) {
    return job().weight(piece.inner());
  }

  @Override
  public long bytes(Chunk piece) {
    return job().bytes(piece.inner());
  }

  @Override
  public void add(Iterator<Chunk> pieces, Volume image, Resources resources) {
    job().add(Pieces.map(pieces, Chunk::inner), image, resources);
  }
}
