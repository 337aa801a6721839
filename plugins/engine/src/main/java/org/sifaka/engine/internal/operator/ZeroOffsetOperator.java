package org.sifaka.engine.internal.operator;

import static org.sifaka.engine.kernel.Kernels.MAX_LANES;

import org.sifaka.engine.amplitude.Passage;
import org.sifaka.engine.grid.Volume;
import org.sifaka.engine.internal.acquisition.Stations;
import org.sifaka.engine.internal.acquisition.Surface;
import org.sifaka.engine.internal.imaging.ExplodingReflectors;
import org.sifaka.engine.internal.sweep.Coarsening;
import org.sifaka.engine.internal.sweep.FrequencyAxis;
import org.sifaka.engine.internal.sweep.Pass;
import org.sifaka.engine.internal.sweep.Propagation;
import org.sifaka.engine.internal.sweep.Scheme;
import org.sifaka.engine.internal.sweep.Sweeps;
import org.sifaka.engine.internal.sweep.Wave;
import org.sifaka.engine.run.OrderedSum;
import org.sifaka.engine.spectrum.Spectra;
import org.sifaka.engine.wave.Plane;

/**
 * Exploding reflectors. The image m explodes at time zero, comes up by U at half the velocity, and
 * is recorded by R:
 *
 * <pre>
 * forward   d = R U m
 * adjoint   m = sum over w of Re(U' R' d)
 * </pre>
 *
 * The primes are transposes. Both work on chunks of {@link Spectra}, a few at a time.
 *
 * @param way how the wave travels
 * @param passage the sense in which it meets the amplitude rule and Q
 * @param plane the lateral grid, with its padding
 * @param frequencies the frequencies of all the chunks
 * @param reflectors how they explode
 * @param traces where the data lies
 */
public record ZeroOffsetOperator(
    Propagation way,
    Passage passage,
    Plane plane,
    FrequencyAxis frequencies,
    ExplodingReflectors reflectors,
    Stations traces) {
  /** For data on the first level, and reflectors whose samples are the pressure that they send. */
  public ZeroOffsetOperator(
      Propagation way, Passage passage, Plane plane, FrequencyAxis frequencies) {
    this(
        way,
        passage,
        plane,
        frequencies,
        new ExplodingReflectors(way.levels(), null, null),
        Surface.TOP);
  }

  /** Queues the modelling of some chunks, which fills them in the data. */
  public void forward(Volume image, Spectra data, int firstChunk, int endChunk, Sweeps sweeps) {
    sweeps.eachBlock(
        pass(),
        firstChunk,
        endChunk,
        bytes(2),
        () ->
            sweep ->
                sweep.up(
                    traces.recording(data, sweep),
                    new Wave[] {
                      sweep.wave(way, passage, reflectors.source(image, sweep.space()))
                    }));
  }

  /** Queues the migration of some chunks, which adds to an image. */
  public void adjoint(Spectra data, int firstChunk, int endChunk, OrderedSum image, Sweeps sweeps) {
    int size = plane.nx() * plane.ny();
    sweeps.eachBlock(
        pass(),
        firstChunk,
        endChunk,
        bytes(reflectors.radiation() == null ? 1 : 2),
        () -> {
          OrderedSum.Share share = image.next(size, new int[] {0, 0, size});
          return sweep ->
              sweep.down(
                  reflectors.imaging(share, sweep.space()),
                  new Wave[] {sweep.wave(way, passage, traces.emitting(data, sweep))});
        });
  }

  private Pass pass() {
    // A section's phase shifts cost too little for a coarse grid to pay.
    Coarsening grids =
        plane.ny() == 1
            ? Coarsening.NONE
            : Coarsening.of(1, plane, 0, 0, way).below(traces.lastLevel());
    return Pass.over(way, plane, frequencies, grids, traces.areSloping());
  }

  private long bytes(int fields) {
    return bytes(
        way.scheme(),
        plane,
        fields + (reflectors.ground() == null ? 0 : traces.areSloping() ? 3 : 1),
        MAX_LANES);
  }

  /** The memory of a thread that holds a given number of wavefields. */
  public static long bytes(Scheme scheme, Plane plane, int fields, int lanes) {
    return Propagation.bytes(plane, scheme, fields, lanes)
        + OrderedSum.bytes((long) plane.nx() * plane.ny());
  }
}
