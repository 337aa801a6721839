package org.sifaka.engine.internal.operator;

import static org.sifaka.engine.kernel.Kernels.MAX_LANES;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.sifaka.engine.amplitude.Passage;
import org.sifaka.engine.grid.Volume;
import org.sifaka.engine.internal.acquisition.Experiment;
import org.sifaka.engine.internal.imaging.Illumination;
import org.sifaka.engine.internal.imaging.ImageSum;
import org.sifaka.engine.internal.imaging.ImageWindow;
import org.sifaka.engine.internal.imaging.Imaging;
import org.sifaka.engine.internal.imaging.ImagingCondition;
import org.sifaka.engine.internal.imaging.Scattering;
import org.sifaka.engine.internal.imaging.SlopeProducts;
import org.sifaka.engine.internal.sweep.Coarsening;
import org.sifaka.engine.internal.sweep.FrequencyAxis;
import org.sifaka.engine.internal.sweep.Observer;
import org.sifaka.engine.internal.sweep.Pass;
import org.sifaka.engine.internal.sweep.Propagation;
import org.sifaka.engine.internal.sweep.Replay;
import org.sifaka.engine.internal.sweep.SourceTerm;
import org.sifaka.engine.internal.sweep.Sweep;
import org.sifaka.engine.internal.sweep.Sweeps;
import org.sifaka.engine.internal.sweep.Wave;
import org.sifaka.engine.internal.volume.MemoryLimit;
import org.sifaka.engine.run.OrderedSum;
import org.sifaka.engine.run.Resources;
import org.sifaka.engine.run.Workers;
import org.sifaka.engine.wave.Plane;

/**
 * Single scattering. A source s goes down by D, is scattered by the image m, comes up by U, and is
 * recorded by R:
 *
 * <pre>
 * forward   d = R U (m D s)
 * adjoint   m = sum over w of Re((D s) (U' R' d))
 * </pre>
 *
 * The primes are transposes. With gathers, the product of the two waves is each imaging condition's
 * own.
 *
 * @param down how the source travels
 * @param up how the scattered wave travels
 * @param frequencies the frequencies of the spectra
 * @param imaging the products that make up the image
 * @param physical whether both ways lose to transmission and Q; otherwise the adjoint makes those
 *     losses good
 */
public record BornOperator(
    Propagation down,
    Propagation up,
    FrequencyAxis frequencies,
    Imaging imaging,
    boolean physical) {
  /** Queues the modelling of some experiments in a window, which fills their spectra. */
  public void forward(
      Volume image, ImageWindow window, List<Experiment> experiments, Sweeps sweeps) {
    int stretch = stretch(window.plane(), image.planes(), experiments.size(), sweeps.resources());
    eachGroup(
        window,
        experiments,
        (group, coarsening) ->
            sweeps.eachBlock(
                pass(window, group, frequencies, coarsening, 2),
                bytes(window.plane(), group.size()),
                () -> sweep -> forward(image, window, group, stretch, sweep)));
  }

  /** On how many depths at a time the sources' waves are kept: on all, if every thread has room. */
  public static int stretch(Plane plane, int depths, int waves, Resources resources) {
    long whole = waves * Replay.bytes(plane, resources.kernels().lanes(), depths, depths);
    long room =
        resources.storage() instanceof MemoryLimit limit
            ? limit.share() / resources.threads()
            : Runtime.getRuntime().maxMemory() / 4 / resources.threads();
    return whole <= room ? depths : Replay.shortest(depths);
  }

  private void forward(
      Volume image, ImageWindow window, List<Experiment> group, int stretch, Sweep sweep) {
    List<SourceTerm> fired = group.stream().map(one -> one.source().emitting(sweep)).toList();
    Replay sources =
        new Replay(
            sweep,
            () ->
                fired.stream()
                    .map(term -> new Wave[] {sweep.wave(down, wayDown(), term)})
                    .toArray(Wave[][]::new),
            up.levels().rows(),
            stretch);
    Scattering scattering = new Scattering(imaging, image, window, up.levels(), sweep.space());
    Wave[][] waves = new Wave[group.size()][1];
    Observer[] receivers = new Observer[group.size()];
    for (int e = 0; e < waves.length; e++) {
      waves[e][0] = sweep.wave(up, wayUp(), scattering.of(sources, e));
      receivers[e] = group.get(e).receivers().recording(group.get(e).traces(), sweep);
    }
    sources.up((level, e, scattered) -> receivers[e].observe(level, e, scattered), waves);
  }

  /**
   * Queues the migration of some experiments in a window, and their illumination if the image has
   * that.
   */
  public void adjoint(
      ImageWindow window, List<Experiment> experiments, ImageSum image, Sweeps sweeps) {
    boolean correlates = !imaging.indices(ImagingCondition.class).isEmpty(),
        illuminates = !imaging.indices(Illumination.class).isEmpty();
    int ways = correlates && illuminates ? 2 : 1;
    eachGroup(
        window,
        experiments,
        (group, coarsening) -> {
          long bytes = bytes(window.plane(), 2 * group.size());
          if (correlates) {
            sweeps.eachBlock(
                pass(window, group, frequencies, coarsening, ways),
                bytes,
                () -> {
                  ImageSum.Part part = image.next(window, ImagingCondition.class);
                  return sweep -> adjoint(group, part, sweep);
                });
          }
          if (illuminates) {
            sweeps.eachBlock(
                pass(window, group, frequencies.undamped(), coarsening, ways),
                bytes,
                () -> {
                  ImageSum.Part part = image.next(window, Illumination.class);
                  return sweep -> illuminate(group, part, sweep);
                });
          }
        });
  }

  private void adjoint(List<Experiment> group, ImageSum.Part image, Sweep sweep) {
    Wave[][] waves = new Wave[group.size()][2];
    for (int e = 0; e < waves.length; e++) {
      Experiment one = group.get(e);
      Workers.await(one.ready());
      waves[e][0] = sweep.wave(down, wayDown(), one.source().emitting(sweep));
      waves[e][1] = sweep.wave(up, wayUp(), one.receivers().emitting(one.traces(), sweep));
    }
    sweep.down(image.open(sweep.space(), up.levels()), waves);
  }

  private void illuminate(List<Experiment> group, ImageSum.Part image, Sweep sweep) {
    Wave[][] waves = new Wave[group.size()][1];
    for (int e = 0; e < waves.length; e++) {
      waves[e][0] =
          sweep.wave(
              down,
              physical ? Passage.ALONG : Passage.ILLUMINATION,
              group.get(e).source().illuminating(sweep));
    }
    sweep.down(image.open(sweep.space(), up.levels()), waves);
  }

  /**
   * Queues the derivative of {@code <m, adjoint(d)>} with respect to the slowness of each slab,
   * along with that adjoint. With S and Q the two waves that go down by steps T,
   *
   * <pre>
   * A(z) = m Q + T' A(z + dz)      B(z) = m S + T' B(z + dz)
   * derivative = sum over w of Re(S dT'/ds A(z + dz) + Q dT'/ds B(z + dz))
   * </pre>
   *
   * The steps must be those of a {@code Ladder} that leaves its slopes, with no amplitude rule.
   */
  public void derivative(
      Volume image, ImageWindow window, List<Experiment> group, OrderedSum sum, Sweeps sweeps) {
    int stretch = stretch(window.plane(), image.planes(), 2 * group.size(), sweeps.resources());
    sweeps.eachBlock(
        pass(window, group, frequencies, Coarsening.NONE, 2),
        bytes(window.plane(), 2 * group.size()),
        () -> {
          OrderedSum.Share share = SlopeProducts.next(sum, window, image.planeSize());
          return sweep -> derivative(image, window, group, stretch, share, sweep);
        });
  }

  private void derivative(
      Volume image,
      ImageWindow window,
      List<Experiment> group,
      int stretch,
      OrderedSum.Share share,
      Sweep sweep) {
    List<SourceTerm> fired = new ArrayList<>();
    for (Experiment one : group) {
      Workers.await(one.ready());
      fired.add(one.source().emitting(sweep));
      fired.add(one.receivers().emitting(one.traces(), sweep));
    }
    IntFunction<Wave[]> going = w -> new Wave[] {wave(w, sweep, fired.get(w))};
    Replay kept =
        new Replay(
            sweep,
            () -> IntStream.range(0, fired.size()).mapToObj(going).toArray(Wave[][]::new),
            up.levels().rows(),
            stretch);
    Scattering scattering = new Scattering(imaging, image, window, up.levels(), sweep.space());
    Wave[][] adjoints = new Wave[fired.size()][];
    Arrays.setAll(adjoints, w -> new Wave[] {wave(w, sweep, scattering.of(kept, w ^ 1))});
    kept.up(new SlopeProducts(kept, window, share, sweep.space(), up.levels().count()), adjoints);
  }

  /** A source's wave for an even index, and else its receivers'. */
  private Wave wave(int index, Sweep sweep, SourceTerm... terms) {
    return index % 2 == 0 ? sweep.wave(down, wayDown(), terms) : sweep.wave(up, wayUp(), terms);
  }

  private Passage wayDown() {
    return physical ? Passage.ALONG : Passage.SOURCE;
  }

  private Passage wayUp() {
    return physical ? Passage.AGAINST : Passage.RETRACED;
  }

  /** The memory of a thread that continues a given number of waves. */
  public long bytes(Plane plane, int waves) {
    return Propagation.bytes(plane, up.scheme(), waves + 3, MAX_LANES)
        + OrderedSum.bytes(plane.size());
  }

  private void eachGroup(
      ImageWindow window,
      List<Experiment> experiments,
      BiConsumer<List<Experiment>, Coarsening> work) {
    Coarsening grids =
        up.medium().equals(down.medium()) ? window.coarsening(down) : window.coarsening(down, up);
    grids.eachGroup(experiments, Experiment::lastLevel, work);
  }

  /** An experiment is one unit of work, however many ways through the levels it takes. */
  private Pass pass(
      ImageWindow window,
      List<Experiment> group,
      FrequencyAxis axis,
      Coarsening coarsening,
      int ways) {
    boolean odd = down.isTilted();
    for (Experiment one : group) {
      odd |= one.receivers().areSloping();
    }
    return window.pass(axis, coarsening, odd, (double) group.size() / ways);
  }
}
