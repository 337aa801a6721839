package org.sifaka.tests.bench;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sifaka.engine.amplitude.AmplitudeRule;
import org.sifaka.engine.amplitude.AmplitudeVelocity;
import org.sifaka.engine.grid.Earth;
import org.sifaka.engine.grid.Grid;
import org.sifaka.engine.grid.Model;
import org.sifaka.engine.grid.Sampling;
import org.sifaka.engine.internal.job.ShotJob;
import org.sifaka.engine.internal.job.ShotSettings;
import org.sifaka.engine.internal.job.StackJob;
import org.sifaka.engine.internal.sweep.Scheme;
import org.sifaka.engine.run.Listener;
import org.sifaka.engine.shot.Position;
import org.sifaka.engine.shot.Spread;
import org.sifaka.engine.shot.Window;
import org.sifaka.engine.spectrum.Band;
import org.sifaka.engine.spectrum.BandLimits;
import org.sifaka.engine.spectrum.Wavelet;
import org.sifaka.engine.wave.Plane;
import org.sifaka.fixtures.Jobs;
import org.sifaka.fixtures.Traces;
import org.sifaka.programs.input.TraceFile;
import org.sifaka.rsf.RsfInput;
import org.sifaka.tests.support.Shell;

/** Production jobs, each beside its {@link KernelLimit}. */
final class LimitRaces {
  private static final Scheme FFD =
      new Scheme(Jobs.method("cpffd"), AmplitudeRule.NONE, AmplitudeVelocity.LOCAL, false);

  private final Shell shell;
  private final Race race;
  private final KernelLimit limit = new KernelLimit();

  LimitRaces(Shell shell) {
    this.shell = shell;
    race = new Race(shell);
  }

  /** The salt section and the Marmousi shots. */
  void sections(Path data) {
    Path salt = data.resolve("salt"), marmousi = data.resolve("marmousi");
    stack(
        "vel=" + salt + "/vel.rsf < " + salt + "/zo.rsf",
        model(salt),
        new Sampling(626, 0, 0.008),
        40,
        5);
    List<Spread> spreads =
        IntStream.range(0, 60)
            .mapToObj(s -> spread(3000 + 100 * s, 0, new Sampling(96, -2575, 25), Sampling.POINT))
            .toList();
    shots(
        "vel=" + marmousi + "/vel.rsf < " + marmousi + "/shots.rsf",
        model(marmousi),
        spreads,
        new Sampling(726, 0, 0.004),
        20,
        new BandLimits(3, 50));
  }

  /** A stack, and patches of receivers, over a salt dome. */
  void domes() throws IOException {
    Model large = dome(256, 200);
    Sampling time = new Sampling(250, 0, 0.008);
    shell.put("d.rsf", Traces.noise(256 * 256, time.n(), 1), "d1=0.008 n2=256 d2=20 n3=256 d3=20");
    stack("vel=v.rsf < d.rsf", large, time, 25, 1);

    Model small = dome(128, 100);
    Sampling offsets = new Sampling(51, -500, 20);
    shell.put(
        "d.rsf",
        Traces.noise(9 * 51 * 51, time.n(), 1),
        "d1=0.004 n2=51 d2=20 o2=-500 n3=51 d3=20 o3=-500 n4=3 d4=400 o4=880 n5=3 d5=400 o5=880");
    List<Spread> spreads =
        IntStream.range(0, 9)
            .mapToObj(s -> spread(880 + 400 * (s % 3), 880 + 400 * (s / 3), offsets, offsets))
            .toList();
    shots(
        "vel=v.rsf < d.rsf",
        small,
        spreads,
        new Sampling(250, 0, 0.004),
        20,
        new BandLimits(0, 45));
  }

  /** One shot of six cables, over 900 m of water and rock that varies on every level. */
  void streamers() throws IOException {
    Grid grid =
        new Grid(new Sampling(200, 0, 15), new Sampling(260, 0, 25), new Sampling(120, 0, 25));
    Model model =
        put(
            grid,
            (i, z) -> {
              double x = 25 * (i % 260),
                  y = 25 * Math.floor(i / 260),
                  floor = 900 + 60 * Math.sin(x / 1100) + 40 * Math.cos(y / 800);
              return z < floor
                  ? 1500
                  : 1750 + 0.6 * (z - floor) + 150 * Math.sin(x / 900) * Math.cos(y / 700);
            });
    Sampling time = new Sampling(500, 0, 0.008);
    shell.put(
        "d.rsf",
        Traces.noise(600, time.n(), 1),
        "d1=0.008 n2=100 d2=25 o2=-2575 n3=6 d3=100 o3=-250 n4=1 o4=4200 n5=1 o5=1500");
    Spread spread = spread(4200, 1500, new Sampling(100, -2575, 25), new Sampling(6, -250, 100));
    shots(
        "vel=v.rsf < d.rsf",
        model,
        List.of(spread),
        time,
        11,
        new BandLimits(0, 28),
        " exact=y",
        " oz=780 nz=148",
        " adcig=a.rsf cigx=3000,3500 cigy=1500,1500");
  }

  private static Model model(Path set) {
    RsfInput file = RsfInput.open(set.resolve("vel.rsf"));
    Grid grid = new Grid(TraceFile.sampling(file.axis(1), 1), TraceFile.sampling(file.axis(2), 1));
    return new Model(grid, Shell.read(file));
  }

  private Model dome(int n, int depths) throws IOException {
    Sampling x = new Sampling(n, 0, 20);
    return put(
        new Grid(new Sampling(depths, 0, 10), x, x),
        (i, z) -> {
          double r = 20 * Math.hypot(i % n - n / 2.0, Math.floor(i / n) - n / 2.0);
          return Math.hypot(r / (5 * n), z / (2.5 * depths) - 2.4) < 1 ? 4500 : 1800 + 0.6 * z;
        });
  }

  /** Writes v.rsf, from the velocity at a trace's number and a depth. */
  private Model put(Grid grid, DoubleBinaryOperator velocity) throws IOException {
    float[][] columns = Traces.of(new Sampling(grid.traces(), 0, 1), grid.z(), velocity);
    shell.put(
        "v.rsf",
        columns,
        "d1=%s n2=%s d2=%s n3=%s d3=%s"
            .formatted(
                grid.z().step(), grid.x().n(), grid.x().step(), grid.y().n(), grid.y().step()));
    return new Model(grid, columns);
  }

  private static Spread spread(double x, double y, Sampling inline, Sampling crossline) {
    return new Spread(
        new Position(x, y, 0),
        IntStream.range(0, inline.n() * crossline.n())
            .mapToObj(
                r ->
                    new Position(
                        x + inline.at(r % inline.n()), y + crossline.at(r / inline.n()), 0))
            .toList());
  }

  private void stack(String files, Model model, Sampling time, double fmax, int rounds) {
    Grid grid = model.grid();
    try (StackJob job = StackJob.of(FFD, new Earth(model), grid, time, 0, null, Jobs.RESOURCES)) {
      int frequencies = job.in(Band.between(0, fmax), false, Listener.DEAF).frequencies().count();
      report(
          limit.seconds(job.medium(), new Plane(grid.x(), grid.y()), 0, 0, frequencies, 1),
          rounds,
          "sfcpffd fmin=0 fmax=" + fmax + " " + files);
    }
  }

  /** The job is also timed with each of some further words. */
  private void shots(
      String files,
      Model model,
      List<Spread> spreads,
      Sampling time,
      double fpeak,
      BandLimits band,
      String... variants) {
    double least = 0;
    try (ShotJob job =
        ShotJob.of(
            FFD,
            List.of(new Earth(model)),
            model.grid(),
            new ShotSettings(time, Wavelet.ricker(fpeak), band, Double.NaN, 0, null, null),
            Jobs.RESOURCES)) {
      for (Spread spread : spreads) {
        Window window = job.window(spread);
        least +=
            limit.seconds(
                job.down(),
                job.under(window).plane(),
                window.x().first(),
                window.y().first(),
                job.frequencies().count(),
                2);
      }
    }
    String command =
        "sfshotmig fpeak=%s fmin=%s fmax=%s %s".formatted(fpeak, band.fmin(), band.fmax(), files);
    report(
        least,
        1,
        Stream.concat(Stream.of(""), Stream.of(variants))
            .map(words -> command + words)
            .toArray(String[]::new));
  }

  private void report(double least, int rounds, String... commands) {
    double[] taken = race.ratios(rounds, commands);
    System.out.printf(
        Locale.ROOT, "on the full grid its transforms and solves would take %.2f s:", least);
    for (double seconds : taken) {
      System.out.printf(Locale.ROOT, " %.0f%%", 100 * least / seconds);
    }
    System.out.println(" of those times");
  }
}
