package org.sifaka.engine.internal.job;

import static org.sifaka.engine.kernel.Kernels.MAX_LANES;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.sifaka.engine.amplitude.Passage;
import org.sifaka.engine.amplitude.Radiation;
import org.sifaka.engine.grid.Earth;
import org.sifaka.engine.grid.Grid;
import org.sifaka.engine.grid.Levels;
import org.sifaka.engine.grid.Medium;
import org.sifaka.engine.grid.Sampling;
import org.sifaka.engine.grid.Storage;
import org.sifaka.engine.grid.Volume;
import org.sifaka.engine.internal.acquisition.GroundStations;
import org.sifaka.engine.internal.acquisition.Surface;
import org.sifaka.engine.internal.acquisition.Topography;
import org.sifaka.engine.internal.imaging.ExplodingReflectors;
import org.sifaka.engine.internal.operator.ZeroOffsetOperator;
import org.sifaka.engine.internal.run.Mapping;
import org.sifaka.engine.internal.run.Plan;
import org.sifaka.engine.internal.run.Runner;
import org.sifaka.engine.internal.sweep.FrequencyAxis;
import org.sifaka.engine.internal.sweep.Propagation;
import org.sifaka.engine.internal.sweep.Scheme;
import org.sifaka.engine.internal.sweep.Sweeps;
import org.sifaka.engine.internal.volume.VolumeWindow;
import org.sifaka.engine.run.Listener;
import org.sifaka.engine.run.OrderedSum;
import org.sifaka.engine.run.Resources;
import org.sifaka.engine.run.Summation;
import org.sifaka.engine.solver.LinearOperator;
import org.sifaka.engine.spectrum.Band;
import org.sifaka.engine.spectrum.BandLimits;
import org.sifaka.engine.spectrum.Frequencies;
import org.sifaka.engine.spectrum.Spectra;
import org.sifaka.engine.spectrum.TimeTransform;
import org.sifaka.engine.wave.Plane;

/**
 * Zero-offset migration and modelling: a {@link ZeroOffsetOperator} between an image and traces.
 * Migration is a sum over chunks of frequencies, and modelling makes each chunk by itself.
 *
 * @param scheme how waves are continued
 * @param medium what they go through, at half the true velocity
 * @param discretisation what the earth has decided
 * @param grid the image's grid, with depth ascending; the data has its lateral axes
 * @param ground where the data lies, if that is not the first level
 * @param physical whether modelling has physical amplitudes, or is the transpose of migration
 */
public record StackJob(
    Scheme scheme,
    Medium medium,
    Discretisation discretisation,
    Grid grid,
    @Nullable Topography ground,
    boolean physical)
    implements Summation<StackJob.Chunk>, AutoCloseable {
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

    /** A view of the spectra in which it has its place in the band. */
    private Spectra inBand() {
      return new Spectra(new VolumeWindow(spectra.chunks(), plane - index, index + 1));
    }
  }

  /**
   * Sets up a job for data at a flat datum, or on the ground if that is given. The velocity is
   * halved here. Its band is everything, until {@link #in} gives another.
   */
  public static StackJob of(
      Scheme scheme,
      Earth earth,
      Grid grid,
      Sampling time,
      double datum,
      @Nullable Topography ground,
      Resources resources) {
    Sweeps.prepare(scheme, earth, grid.y().n() > 1, false);
    Discretisation chosen =
        Discretisation.ofStack(scheme, earth.halved(), grid, time, datum, ground, resources);
    return new StackJob(scheme, chosen.references().get(0), chosen, grid, ground, false);
  }

  /** The job in a band. It warns if the method could amplify there. */
  public StackJob in(Band band, boolean physicalAmplitudes, Listener listener) {
    scheme.checkGain(medium, band, listener);
    Frequencies frequencies =
        Frequencies.of(
            frequencies().time(), band, discretisation.references().get(0).verticalTime());
    return new StackJob(
        scheme, medium, discretisation.with(frequencies), grid, ground, physicalAmplitudes);
  }

  /**
   * The job in another earth, with its discretisation held fixed. It is to be closed before this
   * one.
   */
  public StackJob inEarth(Earth earth, Resources resources) {
    return new StackJob(
        scheme,
        discretisation.resample(scheme, List.of(earth.halved()), resources).get(0),
        discretisation,
        grid,
        ground,
        physical);
  }

  /** Its frequencies, with the data's time axis. */
  public Frequencies frequencies() {
    return discretisation.frequencies();
  }

  /** The band in which data has its energy, within the user's limits. */
  public Band band(Volume data, BandLimits limits, Resources resources) {
    double dt = frequencies().time().step();
    return SectionTransform.band(data, dt, medium, limits, resources);
  }

  /**
   * The frequency whose vertical wavenumber, in the slowest rock but for a few cells, is the
   * image's Nyquist.
   */
  public double highestFrequency() {
    return 0.5 / (grid.z().spacing() * Media.prevailingSlowness(medium));
  }

  private ZeroOffsetOperator operator() {
    Levels levels = medium.levels();
    return new ZeroOffsetOperator(
        new Propagation(scheme, medium, discretisation.references().get(0)),
        physical ? Passage.AGAINST : Passage.RETRACED,
        new Plane(grid.x(), grid.y()),
        FrequencyAxis.of(frequencies()),
        new ExplodingReflectors(
            levels,
            physical
                ? space -> new Radiation(space, grid.z().step(), frequencies().time().step())
                : null,
            ground),
        ground == null
            ? Surface.TOP
            : new GroundStations(ground, levels, ground.slopes() && !physical));
  }

  /** The chunks of some spectra, in order. */
  public static Iterator<Chunk> chunks(Spectra spectra) {
    List<Chunk> chunks = new ArrayList<>();
    for (int index = 0; index < spectra.chunks().planes(); index++) {
      chunks.add(new Chunk(index, spectra, index));
    }
    return new Plan<>(chunks.iterator(), chunks.size());
  }

  @Override
  public Volume blank(Storage storage) {
    return storage.volume(grid.z().n(), grid.traces());
  }

  @Override
  public double weight(Chunk piece) {
    return 1.0 / frequencies().blocks(MAX_LANES);
  }

  @Override
  public long bytes(Chunk piece) {
    return (long) Float.BYTES * piece.spectra.chunks().planeSize();
  }

  @Override
  public void add(Iterator<Chunk> pieces, Volume image, Resources resources) {
    ZeroOffsetOperator operator = operator();
    OrderedSum sum = new OrderedSum(image);
    try (Sweeps sweeps = new Sweeps(resources)) {
      while (pieces.hasNext()) {
        Chunk chunk = pieces.next();
        operator.adjoint(chunk.inBand(), chunk.index, chunk.index + 1, sum, sweeps);
      }
      sweeps.drain();
    }
  }

  /** The modelling of an image. A piece is the index of a chunk. */
  private record Modelling(StackJob job, Volume image) implements Mapping<Integer> {
    @Override
    public int planes(Integer chunk) {
      return 1;
    }

    @Override
    public int planeSize() {
      return Math.multiplyExact(SectionTransform.ROW, job.grid.traces());
    }

    @Override
    public Volume apply(List<Integer> indices, Resources resources) {
      ZeroOffsetOperator operator = job.operator();
      Spectra spectra = new Spectra(resources.storage().volume(indices.size(), planeSize()));
      try (Sweeps sweeps = new Sweeps(resources)) {
        for (int plane = 0; plane < indices.size(); plane++) {
          Chunk chunk = new Chunk(indices.get(plane), spectra, plane);
          operator.forward(image, chunk.inBand(), chunk.index, chunk.index + 1, sweeps);
        }
        sweeps.drain();
      }
      return spectra.chunks();
    }
  }

  /**
   * The job as an operator on traces. Their transforms are made here, and the sweeps by a runner.
   */
  public LinearOperator on(Runner runner) {
    Resources here = runner.resources();
    return new LinearOperator() {
      @Override
      public Volume forward(Volume image) {
        if (image.planes() != grid.z().n() || image.planeSize() != grid.traces()) {
          throw new IllegalArgumentException("the image does not match its grid");
        }
        List<Integer> chunks = IntStream.range(0, frequencies().blocks(MAX_LANES)).boxed().toList();
        try (Spectra spectra =
            new Spectra(runner.map(new Modelling(StackJob.this, image), chunks))) {
          Volume data = here.storage().volume(grid.traces(), frequencies().time().n());
          SectionTransform.apply(TimeTransform::transpose, spectra, data, frequencies(), here);
          return data;
        }
      }

      @Override
      public Volume adjoint(Volume data) {
        try (Spectra spectra = analyse(data, here)) {
          return runner.sum(StackJob.this, chunks(spectra));
        }
      }
    };
  }

  /** The spectra of some data. */
  public Spectra analyse(Volume data, Resources resources) {
    if (data.planes() != grid.traces()) {
      throw new IllegalArgumentException(
          "the data has " + data.planes() + " traces, and the grid " + grid.traces());
    }
    return SectionTransform.of(data, frequencies(), resources);
  }

  @Override
  public void close() {
    medium.close();
  }
}
