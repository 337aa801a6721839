package org.sifaka.tests.support;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;
import org.sifaka.engine.amplitude.AmplitudeRule;
import org.sifaka.engine.grid.Earth;
import org.sifaka.engine.grid.Grid;
import org.sifaka.engine.grid.Model;
import org.sifaka.engine.grid.Sampling;
import org.sifaka.engine.grid.Volume;
import org.sifaka.engine.job.Physics;
import org.sifaka.engine.job.Redatuming;
import org.sifaka.engine.job.ZeroOffset;
import org.sifaka.engine.pade.Preset;
import org.sifaka.engine.run.Resources;
import org.sifaka.engine.shot.Position;
import org.sifaka.engine.shot.Shot;
import org.sifaka.engine.shot.Spread;
import org.sifaka.engine.spectrum.BandLimits;
import org.sifaka.engine.step.Ffd;
import org.sifaka.engine.step.Ffdpi;
import org.sifaka.engine.step.Method;
import org.sifaka.engine.step.PhaseShift;
import org.sifaka.engine.step.Pspi;
import org.sifaka.engine.step.SplitStep;

/** Short ways to run the engine. */
public final class Jobs {
  public static final Resources RESOURCES = Resources.all();

  private Jobs() {}

  public static Method method(String name) {
    return switch (name) {
      case "phaseshift" -> new PhaseShift();
      case "splitstep" -> new SplitStep();
      case "sspspi" -> new Pspi(20, true);
      case "pspi" -> new Pspi(20, false);
      case "cpffd" -> new Ffd(Preset.PASSIVE.pade());
      case "cpffd at p=0.5" -> new Ffd(Preset.PASSIVE.pade(), 0.5);
      case "fdmig" -> new Ffd(Preset.PASSIVE.pade(), 0);
      case "ffdpi" -> new Ffdpi(4);
      default -> new Ffd(Preset.valueOf(name.toUpperCase(Locale.ROOT)).pade());
    };
  }

  public static Physics physics(String method, AmplitudeRule rule) {
    return new Physics(method(method), rule);
  }

  /** A velocity v(x, z) on a grid. */
  public static Model model(Grid grid, DoubleBinaryOperator velocity) {
    return new Model(grid, Traces.of(grid.x(), grid.z(), velocity));
  }

  public static float[][] migrate(
      Physics physics, Earth earth, Grid grid, Sampling time, float[][] data) {
    try (ZeroOffset job = new ZeroOffset(physics, earth, grid, time, 0, RESOURCES)) {
      return Traces.columns(job.migrate(Volume.of(data)));
    }
  }

  /** A wavefield moved from one depth to another. */
  public static float[][] redatum(
      Physics physics,
      Earth earth,
      Sampling x,
      Sampling time,
      double from,
      double to,
      boolean downgoing,
      float[][] data) {
    List<float[][]> result = new ArrayList<>();
    Grid grid = new Grid(new Sampling(1, to, Math.copySign(5, to - from)), x);
    try (Redatuming job = new Redatuming(physics, earth, grid, time, from, downgoing, RESOURCES)) {
      job.run(
          Volume.of(data),
          new BandLimits(0, 0.5 / time.step()),
          traces -> result.add(Traces.planes(traces)));
    }
    return result.get(0);
  }

  public static List<Position> line(Sampling x, double depth) {
    return IntStream.range(0, x.n()).mapToObj(i -> new Position(x.at(i), 0, depth)).toList();
  }

  /** A receiver on each lateral position of a grid, at depth 0. */
  public static List<Position> surface(Grid grid) {
    int nx = grid.x().n();
    return IntStream.range(0, grid.traces())
        .mapToObj(i -> new Position(grid.x().at(i % nx), grid.y().at(i / nx), 0))
        .toList();
  }

  /** The same traces as 61 shots 30 m apart, as over a flat earth. */
  public static Iterator<Shot> rollAlong(Volume traces, Sampling offsets) {
    return IntStream.rangeClosed(-30, 30)
        .mapToObj(
            s ->
                new Shot(
                    new Spread(
                        new Position(30 * s, 0, 0),
                        line(
                            new Sampling(offsets.n(), 30 * s + offsets.first(), offsets.step()),
                            0)),
                    traces))
        .iterator();
  }
}
