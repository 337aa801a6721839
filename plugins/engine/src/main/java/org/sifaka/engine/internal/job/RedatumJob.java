package org.sifaka.engine.internal.job;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.sifaka.engine.amplitude.Passage;
import org.sifaka.engine.grid.Earth;
import org.sifaka.engine.grid.Grid;
import org.sifaka.engine.grid.Levels;
import org.sifaka.engine.grid.Sampling;
import org.sifaka.engine.grid.Volume;
import org.sifaka.engine.grid.internal.Samplings;
import org.sifaka.engine.internal.message.Remedy;
import org.sifaka.engine.internal.operator.Continuation;
import org.sifaka.engine.internal.sweep.FrequencyAxis;
import org.sifaka.engine.internal.sweep.Propagation;
import org.sifaka.engine.internal.sweep.Scheme;
import org.sifaka.engine.internal.sweep.Sweeps;
import org.sifaka.engine.internal.volume.Reversed;
import org.sifaka.engine.internal.volume.Volumes;
import org.sifaka.engine.run.Listener;
import org.sifaka.engine.run.Resources;
import org.sifaka.engine.solver.LinearOperator;
import org.sifaka.engine.spectrum.Band;
import org.sifaka.engine.spectrum.BandLimits;
import org.sifaka.engine.spectrum.Frequencies;
import org.sifaka.engine.spectrum.Spectra;
import org.sifaka.engine.spectrum.TimeTransform;
import org.sifaka.engine.wave.Plane;

/**
 * Redatuming: a {@link Continuation} of traces, from the depth where they are known to others above
 * or below.
 */
public final class RedatumJob implements AutoCloseable {
  /** The share of the energy that may leave the output's time axis without a warning. */
  private static final double LOST = 0.01;

  private final Propagation propagation;
  private final Grid grid;
  private final Sampling time;
  private final Resources resources;
  private final boolean delayed;

  /**
   * Sets up a job.
   *
   * @param earth what the wave travels through; halve it for zero-offset data
   * @param grid the wavefield's lateral axes, and the output depths in order from the datum: a
   *     negative step goes up
   * @param downgoing whether the wave travels down, as from a source, or up, as to receivers
   */
  public RedatumJob(
      Scheme scheme,
      Earth earth,
      Grid grid,
      Sampling time,
      double datum,
      boolean downgoing,
      Resources resources) {
    Sweeps.prepare(scheme, earth, grid.y().n() > 1, false);
    this.grid = grid;
    this.time = time;
    this.resources = resources;
    delayed = downgoing == (grid.z().step() > 0);
    Levels levels =
        Levels.through(
            datum, grid.z(), Math.min(Samplings.finestStep(earth), 2 * grid.x().spacing()));
    propagation =
        new Propagation(scheme, scheme.medium(earth, levels, grid.x(), grid.y(), resources));
  }

  /**
   * Gives the wavefield at each output depth in turn, on a given number of samples from some first
   * time.
   */
  public void run(
      Volume data, BandLimits limits, double firstTime, int samples, Consumer<Volume> output) {
    Band band = SectionTransform.band(data, time.step(), propagation.medium(), limits, resources);
    propagation.scheme().checkGain(propagation.medium(), band, resources.listener());
    double late = firstTime - time.first();
    Sampling wanted =
        new Sampling(
            samples, delayed ? (time.n() - samples) * time.step() - late : late, time.step());
    move(data, frequencies(band, wanted), wanted, true, output);
  }

  /** The way to the last output depth in a band, as an operator from traces to traces. */
  public LinearOperator operator(Band band) {
    Sampling same = new Sampling(time.n(), 0, time.step());
    Frequencies frequencies = frequencies(band, same);
    return new LinearOperator() {
      @Override
      public Volume forward(Volume data) {
        Volume last = resources.storage().volume(data.planes(), time.n());
        move(
            data,
            frequencies,
            same,
            false,
            traces -> Volumes.copy(traces, 0, last, 0, last.planes()));
        return last;
      }

      @Override
      public Volume adjoint(Volume data) {
        Volume traces = resources.storage().volume(data.planes(), time.n());
        try (Spectra last = zeros(frequencies);
            Spectra first = zeros(frequencies)) {
          SectionTransform.apply(
              (transform, spectra, some) -> transform.inverseTransposed(some, spectra),
              last,
              oriented(data),
              frequencies,
              resources);
          continuation(frequencies).adjoint(last, first, resources);
          SectionTransform.apply(
              TimeTransform::transpose, first, oriented(traces), frequencies, resources);
        }
        return traces;
      }
    };
  }

  /** Times count from the first sample. The period holds the data, its shift and what is wanted. */
  private Frequencies frequencies(Band band, Sampling wanted) {
    Sampling given = new Sampling(time.n(), 0, time.step());
    double early = Math.max(propagation.medium().verticalTime(), -wanted.first());
    return Frequencies.of(given, band, Math.max(given.max(), wanted.max()) + early);
  }

  private Continuation continuation(Frequencies frequencies) {
    return new Continuation(
        propagation,
        delayed ? Passage.ALONG : Passage.RETRACED,
        new Plane(grid.x(), grid.y()),
        FrequencyAxis.of(frequencies));
  }

  private Spectra zeros(Frequencies frequencies) {
    return Spectra.zeros(frequencies, grid.traces(), resources.storage());
  }

  private void move(
      Volume data,
      Frequencies frequencies,
      Sampling wanted,
      boolean watch,
      Consumer<Volume> output) {
    List<Spectra> results = new ArrayList<>();
    try {
      for (int row = 0; row < grid.z().n(); row++) {
        results.add(zeros(frequencies));
      }
      try (Spectra spectra = SectionTransform.of(oriented(data), frequencies, resources)) {
        continuation(frequencies).forward(spectra, results, resources);
      }
      for (int i = 0; i < results.size(); i++) {
        Spectra result = results.get(i);
        try (Volume traces = synthesise(result, frequencies, wanted)) {
          if (watch && i == results.size() - 1) {
            checkLoss(result, frequencies, wanted, Volumes.dot(traces, traces));
          }
          output.accept(traces);
        }
      }
    } finally {
      results.forEach(Spectra::close);
    }
  }

  private Volume synthesise(Spectra spectra, Frequencies frequencies, Sampling times) {
    Volume traces = resources.storage().volume(grid.traces(), times.n());
    SectionTransform.apply(
        TimeTransform::inverse,
        spectra,
        oriented(traces),
        new Frequencies(times, frequencies.period(), frequencies.band(), frequencies.damping()),
        resources);
    return traces;
  }

  /** Looks at the times before those wanted, as far back as a vertical wave can have moved. */
  private void checkLoss(Spectra spectra, Frequencies frequencies, Sampling wanted, double kept) {
    int samples =
        (int)
            Math.min(
                frequencies.period(),
                (wanted.first() + propagation.medium().verticalTime()) / time.step());
    if (samples > 0) {
      try (Volume early =
          synthesise(
              spectra,
              frequencies,
              new Sampling(samples, wanted.first() - samples * time.step(), time.step()))) {
        double lost = Volumes.dot(early, early);
        if (lost > LOST * (lost + kept)) {
          String moved = Math.round(100 * lost / (lost + kept)) + "% of the energy is moved ";
          Listener listener = resources.listener();
          listener.warn(
              delayed
                  ? Remedy.LATER_END.after(moved + "past the last sample and lost", listener)
                  : Remedy.EARLIER_START.after(
                      moved + "before the first sample and lost", listener));
        }
      }
    }
  }

  /**
   * Depth steps advance a wave, so one that is to be delayed goes through them reversed in time.
   */
  private Volume oriented(Volume traces) {
    return delayed ? new Reversed(traces) : traces;
  }

  @Override
  public void close() {
    propagation.medium().close();
  }
}
