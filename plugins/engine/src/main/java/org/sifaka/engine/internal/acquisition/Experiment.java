package org.sifaka.engine.internal.acquisition;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;
import org.sifaka.engine.spectrum.Spectra;

/**
 * A source and what was recorded of it: a shot, a blend of shots, or a pair of given wavefields.
 *
 * @param source what fires it
 * @param receivers where it is recorded
 * @param traces the receivers' spectra, which migration reads and modelling fills
 * @param ready done once the spectra are there
 */
public record Experiment(Source source, Stations receivers, Spectra traces, Future<?> ready) {
  /** One whose spectra are there already. */
  public Experiment(Source source, Stations receivers, Spectra traces) {
    this(source, receivers, traces, CompletableFuture.completedFuture(null));
  }

  /** One whose two wavefields are given on the whole of the first level. */
  public static Experiment given(Spectra source, Spectra traces) {
    return new Experiment(new Source.Given(Surface.TOP, source), Surface.TOP, traces);
  }

  /** The same fired by another source. */
  public Experiment firedBy(Source other) {
    return new Experiment(other, receivers, traces, ready);
  }

  /** The deepest level of its source and its receivers. */
  public int lastLevel() {
    return Math.max(source.lastLevel(), receivers.lastLevel());
  }
}
