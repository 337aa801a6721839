package org.sifaka.engine.internal.job;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.sifaka.engine.grid.Medium;
import org.sifaka.engine.grid.Volume;
import org.sifaka.engine.internal.volume.VolumeWindow;
import org.sifaka.engine.kernel.Kernels;
import org.sifaka.engine.run.Resources;
import org.sifaka.engine.run.Workers;
import org.sifaka.engine.spectrum.Band;
import org.sifaka.engine.spectrum.BandLimits;
import org.sifaka.engine.spectrum.Frequencies;
import org.sifaka.engine.spectrum.PowerSpectrum;
import org.sifaka.engine.spectrum.Spectra;
import org.sifaka.engine.spectrum.TimeTransform;

/** Transforms all the traces of a section, on every thread. Only a few groups are held at once. */
public final class SectionTransform {
  private static final int GROUP_FLOATS = 1 << 18;

  /** Groups are a multiple of every batch, so that rounding does not depend on the threads. */
  private static final int BATCH = 2 * Kernels.MAX_LANES;

  /** Floats for one trace in a chunk of {@link Spectra}. */
  public static final int ROW = 2 * Kernels.MAX_LANES;

  /** The work on some consecutive traces. */
  public interface Group {
    /** Does whatever must be done in order, and returns the rest for any thread. */
    Runnable task(int first, int count);
  }

  /** Traces that need not all be in memory. They are asked for in order, each once. */
  public interface Reader {
    /** Some traces, a plane each. */
    Volume read(int first, int count);
  }

  private SectionTransform() {}

  /**
   * Works on {@code total} traces of nt samples, whose transforms have the length {@code period}.
   */
  public static void eachGroup(int total, int nt, int period, Resources resources, Group work) {
    int group = BATCH * Math.max(1, GROUP_FLOATS / BATCH / nt);
    try (Workers workers =
        resources.workers(Float.BYTES * ((long) BATCH * period + 3L * group * nt))) {
      for (int first = 0; first < total; first += group) {
        workers.submit(work.task(first, Math.min(group, total - first)));
      }
      workers.drain();
    }
  }

  /**
   * The band that holds nearly all the energy of some traces within some limits, once any Q is
   * compensated.
   */
  public static Band band(
      Volume traces, double dt, Medium medium, BandLimits limits, Resources resources) {
    double[] power = power(traces, resources);
    Band whole = PowerSpectrum.band(power, dt, medium),
        inside = PowerSpectrum.band(within(power, dt, limits), dt, medium);
    // Noise outside the limits must not narrow the band. Where it hardly does, the whole spectrum's
    // band stands, which names checkpoints.
    boolean narrowed =
        inside.high() > 1.05 * whole.high()
            || (Double.isNaN(limits.fmin()) && inside.low() < 0.95 * whole.low());
    return limits.within(narrowed ? inside : whole, dt);
  }

  private static double[] within(double[] power, double dt, BandLimits limits) {
    double step = 0.5 / (dt * (power.length - 1));
    double[] kept = power.clone();
    for (int bin = 0; bin < kept.length; bin++) {
      kept[bin] = bin * step < limits.fmin() || bin * step > limits.fmax() ? 0 : power[bin];
    }
    return Arrays.stream(kept).sum() > 0 ? kept : power;
  }

  /** The frequency above which some traces have only a share of their energy within some limits. */
  public static double frequencyLeaving(
      double share, Volume traces, double dt, BandLimits limits, Resources resources) {
    double[] power = within(power(traces, resources), dt, limits);
    return Band.holding(power, 0.5 / (dt * (power.length - 1)), 0.5 / dt, share).high();
  }

  private static double[] power(Volume traces, Resources resources) {
    int nt = traces.planeSize();
    List<double[][]> parts = new ArrayList<>();
    eachGroup(
        traces.planes(),
        nt,
        2 * nt,
        resources,
        (first, count) -> {
          double[][] part = new double[1][];
          parts.add(part);
          return () ->
              part[0] =
                  PowerSpectrum.of(new VolumeWindow(traces, first, count), resources.kernels());
        });
    double[] power = new double[parts.get(0)[0].length];
    for (double[][] part : parts) {
      for (int bin = 0; bin < power.length; bin++) {
        power[bin] += part[0][bin];
      }
    }
    return power;
  }

  /** The spectra of some traces. */
  public static Spectra of(Volume traces, Frequencies frequencies, Resources resources) {
    return of(
        (first, count) -> new VolumeWindow(traces, first, count),
        traces.planes(),
        frequencies,
        resources);
  }

  /** The spectra of a given number of traces of a stream. */
  public static Spectra of(Reader traces, int total, Frequencies frequencies, Resources resources) {
    int nt = frequencies.time().n();
    Spectra spectra = Spectra.zeros(frequencies, total, resources.storage());
    eachGroup(
        total,
        nt,
        frequencies.period(),
        resources,
        (first, count) -> {
          Volume some = traces.read(first, count);
          if (some.planeSize() != nt) {
            throw new IllegalArgumentException("the traces do not match their time axis");
          }
          return () ->
              new TimeTransform(resources.kernels(), frequencies).forward(some, spectra, first);
        });
    return spectra;
  }

  /** One of a {@link TimeTransform}'s ways between spectra and traces. */
  public interface Way {
    /** Goes that way. */
    void apply(TimeTransform transform, Spectra spectra, Volume traces);
  }

  /** Goes such a way for all the traces. */
  public static void apply(
      Way way, Spectra spectra, Volume traces, Frequencies frequencies, Resources resources) {

    eachGroup(
        traces.planes(),
        traces.planeSize(),
        frequencies.period(),
        resources,
        (first, count) ->
            () ->
                way.apply(
                    new TimeTransform(resources.kernels(), frequencies),
                    part(spectra, first, count),
                    new VolumeWindow(traces, first, count)));
  }

  /** A view of the spectra of some consecutive traces. */
  static Spectra part(Spectra spectra, int first, int count) {
    Volume chunks = spectra.chunks();
    return new Spectra(new VolumeWindow(chunks, 0, chunks.planes(), first * ROW, count * ROW));
  }
}
