package org.sifaka.tests.bench;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.sifaka.engine.grid.Sampling;
import org.sifaka.fixtures.Evidence;
import org.sifaka.fixtures.Traces;
import org.sifaka.rsf.RsfInput;
import org.sifaka.tests.support.Shell;

/** What anisotropy, least squares, plane waves and the adapters cost. */
final class FeatureRaces {
  private final Shell shell;
  private final Race race;
  private final Path data;

  FeatureRaces(Shell shell, Path data) {
    this.shell = shell;
    this.data = data;
    race = new Race(shell);
  }

  private String stack(String set) {
    return "sfcpffd vel=" + data.resolve(set + "/vel.rsf") + " < " + data.resolve(set + "/zo.rsf");
  }

  private String shots() {
    return "sfshotmig fpeak=20 fmin=3 fmax=50 vel="
        + data.resolve("marmousi/vel.rsf")
        + " < "
        + data.resolve("marmousi/shots.rsf");
  }

  /** Epsilon, delta and tilt all vary from cell to cell. */
  void anisotropy() throws IOException {
    Sampling x = new Sampling(161, 0, 100), z = new Sampling(41, 0, 100);
    shell.put(
        "e.rsf",
        Traces.of(x, z, (at, depth) -> 0.08 + 3e-5 * depth + 0.04 * Math.sin(at / 1500)),
        "d1=100 d2=100");
    shell.put(
        "d.rsf",
        Traces.of(x, z, (at, depth) -> 0.03 + 1e-5 * depth + 0.02 * Math.sin(at / 1500)),
        "d1=100 d2=100");
    shell.put(
        "t.rsf",
        Traces.of(x, z, (at, depth) -> 30 * Math.sin(at / 2000 + depth / 3000)),
        "d1=100 d2=100");
    for (String job : List.of(stack("salt"), shots())) {
      race.ratios(
          job.startsWith("sfcpffd") ? 7 : 3,
          job,
          job + " epsilon=e.rsf delta=d.rsf",
          job + " epsilon=e.rsf delta=d.rsf tilt=t.rsf");
    }
  }

  private void denseLine(int shots, int offset) throws IOException {
    shell.put(
        "v.rsf",
        Traces.of(
            new Sampling(701, 0, 10),
            new Sampling(100, 0, 10),
            (x, z) -> 2000 + 0.4 * z + 100 * Math.sin(x / 700)),
        "d1=10 d2=10");
    shell.put(
        "r.rsf",
        Traces.of(
            new Sampling(701, 0, 10),
            new Sampling(100, 0, 10),
            (x, z) ->
                Traces.ricker(z - 400 - 60 * Math.sin(x / 400), 1 / 80.0)
                    + Traces.ricker(z - 650 - 0.03 * x, 1 / 80.0)),
        "d1=10 d2=10");
    shell.ok(
        "sfshotmod vel=v.rsf fpeak=15 nt=400 dt=0.004 ns="
            + shots
            + " s0=1000 ds="
            + 5000.0 / shots
            + " nh="
            + (offset / 10 + 1)
            + " h0="
            + -offset
            + " dh=20 < r.rsf > s.rsf");
  }

  void inversion() {
    race.ratios(3, stack("salt"), stack("salt") + " niter=10");
    System.out.printf(
        Locale.ROOT,
        "the salt section scores %.3f after five iterations%n",
        Traces.correlation(
            shell.traces(stack("salt") + " niter=5"),
            Shell.read(RsfInput.open(data.resolve("salt/truth.rsf")))));
  }

  /** Runs of one iteration and of four give the cost of one, with multiples and without. */
  void marine() {
    String job =
        "sfshotmig fmax=37 sz=7 gz=15 surface=free vel=%1$s/vel.rsf wav=%1$s/wav.rsf < %1$s/shots.rsf "
            .formatted(data.resolve("marine"));
    double[] seconds =
        race.ratios(
            5,
            job + "niter=1",
            job + "niter=4",
            job + "niter=1 multiples=y",
            job + "niter=4 multiples=y");
    System.out.printf(
        Locale.ROOT,
        "an iteration with multiples costs %.2f of one without%n",
        (seconds[3] - seconds[2]) / (seconds[1] - seconds[0]));
    race.ratios(3, job.replace("surface=free", ""), job);
  }

  /** Warm calls from Python beside the process. */
  void python() {
    System.out.print(
        shell
            .with("PYTHONPATH", Evidence.ROOT.resolve("plugins/scons").toString())
            .ok(
                "/usr/bin/python3 '"
                    + Evidence.ROOT
                    + "/tests/python/warm_calls.py' '"
                    + data.resolve("salt")
                    + "'")
            .text());
  }

  void planes() throws IOException {
    // Fewer than 38 plane waves draw the warning on this line.
    for (int offset : new int[] {800, 2000}) {
      denseLine(600, offset);
      String job = "sfshotmig vel=v.rsf fpeak=15 < s.rsf";
      race.ratios(3, job, job + " planes=38", job + " planes=21");
      float[][] shots = shell.traces(job);
      for (int planes : new int[] {38, 21}) {
        System.out.printf(
            Locale.ROOT,
            "offsets to %d: %d plane waves are %.3f from the shots%n",
            offset,
            planes,
            Traces.misfit(shell.traces(job + " planes=" + planes), shots));
      }
    }
  }

  /**
   * The drop-in srmig3 on sixteen shots, or on one shot of 24 frequencies with 80 lags at every x.
   */
  void flows(boolean lags) throws IOException {
    if (!shell.has("sfsrmig3")) {
      System.out.println("skipped, since sfsrmig3 is neither on PATH nor in RSFROOT");
      return;
    }
    shell.put(
        "slo.rsf",
        Traces.of(
            new Sampling(200, 0, 10),
            new Sampling(512, 0, 10),
            (z, x) -> 1 / (2000 + 0.5 * z + 300 * Math.sin(x / 700))),
        "d1=10 n2=1 n3=200 d3=10");
    shell.put(
        "n.rsf",
        Traces.noise(lags ? 24 : 96 * 16, 512, 1),
        "d1=10 n2=1 d3=0.5 o3=2 " + (lags ? "n3=24" : "n3=96 n4=16"));
    shell.ok("sfrtoc < n.rsf > w.rsf");
    String words =
        "srmig3 nrmax=4 dtmax=0.00005 tmx=16 slo=slo.rsf rwf=w.rsf"
            + (lags ? " itype=x nhx=40 hsym=y cig=lags.rsf" : "")
            + " < w.rsf";
    race.against("sf" + words, lags ? 3 : 1, "sifaka " + words);
  }

  /** What sifaka survey forecasts, over what the job then takes. */
  void forecast() throws IOException {
    denseLine(100, 800);
    shell.put(
        "c.rsf",
        Traces.of(
            new Sampling(120 * 120, 0, 1),
            new Sampling(60, 0, 20),
            (i, z) -> 2000 + 0.4 * z + 100 * Math.sin(i % 120 / 20) * Math.cos(i / 2000)),
        "d1=20 n2=120 d2=25 n3=120 d3=25");
    shell.put(
        "t.rsf",
        Traces.noise(400 * 4, 200, 1),
        "d1=0.008 n2=20 d2=25 o2=-250 n3=20 d3=25 o3=-250 n4=4 d4=100 o4=1300 o5=1500");
    for (String job :
        List.of(
            "vel=v.rsf fpeak=15 < s.rsf",
            "vel=v.rsf fpeak=15 niter=2 < s.rsf",
            "vel=v.rsf fpeak=15 planes=38 < s.rsf",
            "vel=c.rsf fpeak=8 < t.rsf",
            "vel=c.rsf fpeak=8 niter=1 < t.rsf")) {
      shell
          .ok("sifaka survey " + job)
          .text()
          .lines()
          .filter(line -> line.matches("\\s*(memory|run time):.*"))
          .forEach(System.out::println);
      race.ratios(1, "sfshotmig " + job);
    }
  }

  /**
   * The cost of sfwemva on the folded layers. Runs of one band with two and with five evaluations
   * give the cost of one.
   */
  void tomography() throws IOException {
    String job =
        " fpeak=12 vel="
            + data.resolve("tomography/folds/start.rsf")
            + " < "
            + data.resolve("tomography/folds/shots.rsf");
    race.ratios(2, "sfshotmig" + job, "sfwemva" + job);
    double[] seconds =
        race.ratios(
            2,
            "sfshotmig fmin=3 fmax=19.2" + job,
            "sfwemva niter=2" + job,
            "sfwemva niter=5" + job);
    System.out.printf(
        Locale.ROOT,
        "an evaluation of the last band costs %.1f migrations of that band%n",
        (seconds[2] - seconds[1]) / 3 / seconds[0]);
    for (int count : new int[] {60, 600}) {
      shell.put(
          "n.rsf",
          Traces.noise(101 * count, 226, 1),
          "d1=0.008 n2=101 d2=15 o2=-750 o3=800 n3=" + count + " d3=" + 2100.0 / count);
      System.out.println(count + " shots:");
      race.ratios(1, "sfwemva niter=2 fmax=8" + job.replaceAll("<.*", "< n.rsf"));
    }
  }
}
