package org.sifaka.engine.internal.job;

import static org.sifaka.engine.kernel.Kernels.MAX_LANES;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.sifaka.engine.amplitude.Passage;
import org.sifaka.engine.amplitude.Radiation;
import org.sifaka.engine.grid.Grid;
import org.sifaka.engine.grid.Storage;
import org.sifaka.engine.grid.Volume;
import org.sifaka.engine.internal.acquisition.ExplodingImage;
import org.sifaka.engine.internal.acquisition.SpectraBlock;
import org.sifaka.engine.internal.acquisition.Topography;
import org.sifaka.engine.internal.sweep.Coarsening;
import org.sifaka.engine.internal.sweep.Observer;
import org.sifaka.engine.internal.sweep.Propagation;
import org.sifaka.engine.internal.sweep.SourceTerm;
import org.sifaka.engine.internal.sweep.Sweep;
import org.sifaka.engine.internal.sweep.SweepPool;
import org.sifaka.engine.internal.sweep.Wave;
import org.sifaka.engine.job.Physics;
import org.sifaka.engine.job.ZeroOffsetImaging;
import org.sifaka.engine.run.OrderedSum;
import org.sifaka.engine.run.Resources;
import org.sifaka.engine.run.Summation;
import org.sifaka.engine.solver.LinearOperator;
import org.sifaka.engine.spectrum.Frequencies;
import org.sifaka.engine.spectrum.Spectra;
import org.sifaka.engine.spectrum.TimeTransform;
import org.sifaka.engine.wave.Plane;
import org.sifaka.engine.wave.Workspace;

/**
 * The zero-offset operator between an image and the spectra of its data. Migration is a sum over
 * chunks of frequencies, and modelling makes each chunk by itself.
 *
 * @param propagation how waves travel, at half the true velocity
 * @param grid the image's grid, whose lateral axes the data has too
 * @param frequencies all the chunks' frequencies, with the data's time axis
 * @param ground where the data lies, if that is not the first level
 * @param physical whether modelling has physical amplitudes, or is the transpose of migration
 */
public record ExplodingReflectors(
    Propagation propagation,
    Grid grid,
    Frequencies frequencies,
    @Nullable Topography ground,
    boolean physical)
    implements Summation<ZeroOffsetImaging.Chunk> {
  /** The memory that each thread needs. */
  public static long threadBytes(Physics physics, Grid grid, int fields, int lanes) {
    return Propagation.bytes(new Plane(grid.x(), grid.y()), physics, fields, lanes)
        + OrderedSum.bytes(grid.traces());
  }

  /** The chunks of some spectra, in order. */
  public static Iterator<ZeroOffsetImaging.Chunk> pieces(Spectra spectra) {
    List<ZeroOffsetImaging.Chunk> chunks = new ArrayList<>();
    for (int index = 0; index < spectra.chunks().planes(); index++) {
      chunks.add(new ZeroOffsetImaging.Chunk(index, spectra, index));
    }
    return chunks.iterator();
  }

  @Override
  public Volume blank(Storage storage) {
    return storage.volume(grid.z().n(), grid.traces());
  }

  @Override
  public double weight(ZeroOffsetImaging.Chunk piece) {
    return 1.0 / frequencies.blocks(MAX_LANES);
  }

  @Override
  public long bytes(ZeroOffsetImaging.Chunk piece) {
    return (long) Float.BYTES * piece.spectra().chunks().planeSize();
  }

  private Passage passage() {
    return physical ? Passage.AGAINST : Passage.RETRACED;
  }

  private ExplodingImage reflectors() {
    return new ExplodingImage(
        propagation.levels(),
        physical ? space -> new Radiation(space, grid.z().step(), frequencies.time().step()) : null,
        ground);
  }

  Plane plane() {
    return new Plane(grid.x(), grid.y());
  }

  /** A section's phase shifts cost too little for a coarse grid to pay. */
  Coarsening coarsening() {
    return grid.y().n() == 1
        ? Coarsening.NONE
        : Coarsening.of(1, plane(), 0, 0, propagation)
            .below(ground == null ? 0 : ground.lastLevel(propagation.levels()));
  }

  private boolean isWeightedBySlope() {
    return ground != null && ground.slopes() && !physical;
  }

  private SweepPool pool(Resources resources, int fields) {
    return new SweepPool(
        resources,
        propagation.isTilted() || isWeightedBySlope(),
        threadBytes(
            propagation.physics(),
            grid,
            fields + (ground == null ? 0 : isWeightedBySlope() ? 3 : 1),
            resources.kernels().lanes()));
  }

  @Override
  public void add(Iterator<ZeroOffsetImaging.Chunk> pieces, Volume image, Resources resources) {
    try (SweepPool pool = pool(resources, physical ? 2 : 1)) {
      new StackSweeps(this, pool, resources).migrate(pieces, image);
    }
  }

  /** Takes a block of the data down, and fills a share of the image with it. */
  void migrate(Sweep sweep, SpectraBlock data, OrderedSum.Share share, Runnable progress) {
    SourceTerm recorded =
        ground == null ? data : ground.traces(data, propagation.levels(), sweep.space(), physical);
    reflectors().migrate(sweep, sweep.wave(propagation, passage(), recorded), share, progress);
  }

  /** Takes an image's explosion up, and records it as a block of the data. */
  void model(Sweep sweep, Volume image, SpectraBlock data) {
    Workspace space = sweep.space();
    Observer recording =
        ground != null ? ground.traces(data, propagation.levels(), space, physical) : data;
    sweep.up(
        recording,
        new Wave[] {sweep.wave(propagation, passage(), reflectors().source(image, space))});
  }

  /** The modelling of an image. A piece is the index of a chunk. */
  private record Modelling(ExplodingReflectors job, Volume image) implements Mapping<Integer> {
    @Override
    public int planes(Integer chunk) {
      return 1;
    }

    @Override
    public int planeSize() {
      return Math.multiplyExact(SectionTransform.ROW, job.grid.traces());
    }

    @Override
    public Volume apply(List<Integer> chunks, Resources resources) {
      Spectra spectra = new Spectra(resources.storage().volume(chunks.size(), planeSize()));
      try (SweepPool pool = job.pool(resources, 2)) {
        new StackSweeps(job, pool, resources).model(image, chunks, spectra);
      }
      return spectra.chunks();
    }
  }

  /**
   * The job as an operator on traces. Their transforms are made here, and the sweeps by a runner.
   */
  public LinearOperator operator(Runner runner, Resources resources) {
    return new LinearOperator() {
      @Override
      public Volume forward(Volume image) {
        if (image.planes() != grid.z().n() || image.planeSize() != grid.traces()) {
          throw new IllegalArgumentException("the image does not match its grid");
        }
        List<Integer> chunks = IntStream.range(0, frequencies.blocks(MAX_LANES)).boxed().toList();
        try (Spectra spectra =
            new Spectra(runner.map(new Modelling(ExplodingReflectors.this, image), chunks))) {
          Volume data = resources.storage().volume(grid.traces(), frequencies.time().n());
          SectionTransform.apply(TimeTransform::transpose, spectra, data, frequencies, resources);
          return data;
        }
      }

      @Override
      public Volume adjoint(Volume data) {
        if (data.planes() != grid.traces()) {
          throw new IllegalArgumentException(
              "the data has " + data.planes() + " traces, and the grid " + grid.traces());
        }
        try (Spectra spectra = SectionTransform.of(data, frequencies, resources)) {
          return runner.sum(ExplodingReflectors.this, pieces(spectra));
        }
      }
    };
  }
}
