package org.sifaka.tests.programs;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.sifaka.tests.support.Synthetic.column;
import static org.sifaka.tests.support.Synthetic.moveout;
import static org.sifaka.tests.support.Synthetic.reversed;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.sifaka.engine.grid.Sampling;
import org.sifaka.fixtures.Traces;
import org.sifaka.tests.support.FlatReflector;
import org.sifaka.tests.support.Segy;

/** Features used together: directions, extents, grids and solvers. */
class TogetherTest extends InProcess {
  private static final Sampling Z = new Sampling(61, 0, 10);

  /** In elliptical rock a diffractor's times are known at any tilt. */
  @ParameterizedTest
  @CsvSource({"tilt=30", "tilt=a.rsf azimuth=b.rsf", "tilt=-30 azimuth=c.rsf"})
  void aTiltLeansTowardGreaterXHoweverItIsWritten(String angles) {
    double sine = Math.sin(Math.PI / 6), cosine = Math.cos(Math.PI / 6);
    float[][] data =
        Traces.of(
            X,
            T,
            (x, t) ->
                Traces.ricker(
                    t
                        - Math.hypot(
                                (800 - x) * sine + 400 * cosine,
                                ((800 - x) * cosine - 400 * sine) / Math.sqrt(1.5))
                            / 1000,
                    20));
    programs
        .put("d.rsf", reversed(data), TIME + " d2=-10 o2=1600")
        .put("a.rsf", column(Z, z -> z % 20 == 0 ? 30 : 150), MODEL)
        .put("b.rsf", column(Z, z -> z % 20 == 0 ? 0 : 180), MODEL)
        .put("c.rsf", column(Z, z -> z % 20 == 0 ? 179 : -179), MODEL);
    float[][] image =
        reversed(
            programs.quiet(
                "sfcpffd vel=2000 nz=61 dz=10 epsilon=.25 delta=.25 " + angles + " < d.rsf"));
    assertEquals(
        80,
        IntStream.range(0, X.n())
            .boxed()
            .max(Comparator.comparingDouble(t -> Math.abs(height(image[t]))))
            .orElseThrow());
    assertEquals(400, 10 * Traces.centroid(image[80]), 5);
  }

  @ParameterizedTest
  @CsvSource({"ox=900 nx=41,90,1", "ox=1300 nx=41 dx=-10,130,-1", "ox=900 nx=21 dx=20,90,2"})
  void aCutImageKeepsTheRockBesideIt(String words, int first, int step) {
    programs.put("v.rsf", Traces.of(X, Z, (x, z) -> 1700 + 0.5 * x), MODEL);
    putShot(0);
    String command = "sfshotmig vel=v.rsf fpeak=20 ";
    float[][] whole = programs.quiet(command + "< s.rsf"),
        part = programs.quiet(command + words + " < s.rsf");
    float[][] expected =
        IntStream.range(0, part.length)
            .mapToObj(t -> whole[first + step * t])
            .toArray(float[][]::new);
    assertEquals(0, Traces.misfit(part, expected), step == 1 ? 1e-5 : 0.02);
  }

  /** A bed 35 m thick with a Q of 5 gives back exp(pi f t*) of a narrow band. */
  @ParameterizedTest
  @ValueSource(doubles = {5, 0.5})
  void aCoarseStepMissesNoRowOfAnyModel(double step) {
    programs.put(
        "d.rsf",
        Traces.of(
            X,
            new Sampling(400, 0, 0.004),
            (x, t) ->
                Math.cos(16 * Math.PI * (t - 0.8)) * Math.exp(-Math.pow((t - 0.8) / 0.25, 2))),
        DATA);
    programs.put(
        "q.rsf",
        column(new Sampling((int) (800 / step), 0, step), z -> z >= 205 && z < 240 ? 5 : 1e6),
        "unit1=m d1=" + step);
    float[][] image = programs.quiet("sfphaseshift vel=2000 q=q.rsf qfreq=8 nz=21 dz=40 < d.rsf");
    assertEquals(Math.exp(Math.PI * 8 * 0.035 / 5), image[80][20], 0.01);
  }

  @Test
  void shotsAverageRowsThatAreFinerThanTheirWaves() {
    putShot(0);
    programs.put(
        "v.rsf",
        column(new Sampling(600, 0, 1), z -> z % 5 == 2 ? 1000 : 8000 / 3.0),
        "d1=1 unit1=m");
    assertEquals(
        300,
        place(
            programs.quiet("sfshotmig vel=v.rsf fpeak=20 nx=161 dx=10 nz=50 dz=10 < s.rsf")[80],
            0,
            10),
        1);
  }

  @Test
  void aSlowBasinGetsItsGridHoweverFastTheRestIs() {
    putShot(0);
    List<float[][]> images = new ArrayList<>();
    for (double far : new double[] {2000, 6000}) {
      programs.put(
          "v.rsf",
          Traces.of(new Sampling(241, 0, 50), Z, (x, z) -> x < 2000 ? 2000 : far),
          "d1=10 d2=50");
      images.add(
          Traces.window(programs.quiet("sfshotmig vel=v.rsf fpeak=20 < s.rsf"), 0, 33, 10, 61));
    }
    assertEquals(0, Traces.misfit(images.get(1), images.get(0)), 0.01);
  }

  /**
   * The image of a plane reflector of 45 degrees is the same from a short record and a long one.
   */
  @Test
  void zerosAfterARecordChangeNothing() {
    List<float[][]> images = new ArrayList<>();
    for (int samples : new int[] {160, 1500}) {
      programs.put(
          "s.rsf",
          IntStream.rangeClosed(-30, 30)
              .mapToObj(
                  r ->
                      Arrays.copyOf(
                          FlatReflector.arrival(Math.hypot(10 * r + 600, 600) / 2000, 1, false),
                          samples))
              .toArray(float[][]::new),
          DATA + " o2=-300 o3=1000");
      images.add(programs.quiet("sfshotmig vel=2000 fpeak=20 nx=161 dx=10 nz=61 dz=10 < s.rsf"));
    }
    assertEquals(0, Traces.misfit(images.get(0), images.get(1)), 0.01);
  }

  @Test
  void leastSquaresKeepsItsBandOrSaysWhyNot() {
    putStack(x -> 0.4);
    programs.put("v.rsf", Traces.of(X, Z, (x, z) -> x < 30 && z == 0 ? 500 : 2000), MODEL);
    assertEquals(1, programs.quiet("sfcpffd vel=v.rsf niter=5 < d.rsf")[100][40], 0.02);
    programs.put("v.rsf", Traces.of(X, Z, (x, z) -> z < 100 ? 800 : 2000), MODEL);
    programs.warned("sfcpffd vel=v.rsf niter=1 < d.rsf", "20 Hz", "fmax=", "dz=");
    putShot(0);
    programs.warned("sfshotmig vel=v.rsf fpeak=20 niter=1 < s.rsf", "20 Hz", "fmax=");
    programs.warned("sfcpffd vel=2000 nz=9 adj=y niter=5 < d.rsf", "niter= is ignored");
    programs.quiet("sfcpffd vel=2000 nz=9 adj=1 niter=5 mod=v.rsf < d.rsf");
  }

  /** With a plane wave for each shot, the codes are exactly orthogonal. */
  @Test
  void planeWavesGiveEachSourceItsOwnRock() {
    Sampling z = new Sampling(41, 0, 10);
    programs
        .put("v.rsf", Traces.of(X, z, (x, depth) -> x < 700 ? 1500 : 3000), MODEL)
        .put("r.rsf", Traces.of(X, z, (x, depth) -> depth == 300 ? 0.2 : 0), MODEL)
        .quiet(
            "sfshotmod vel=v.rsf fpeak=15 inv=y nt=170 dt=.004 nh=41 dh=20 h0=-400 ns=41 ds=20"
                + " s0=400 < r.rsf > s.rsf");
    String command = "sfshotmig vel=v.rsf fpeak=15 aperture=2000 ";
    assertEquals(
        0,
        Traces.misfit(
            Traces.window(programs.quiet(command + "planes=41 < s.rsf"), 40, 65, 20, 41),
            Traces.window(programs.quiet(command + "< s.rsf"), 40, 65, 20, 41)),
        0.005);
  }

  @ParameterizedTest
  @CsvSource({"2.5,1.03", "10,1.03", "10,0.98"})
  void moveoutIsFoundOnAnyGrid(double step, double ratio) {
    Sampling z = new Sampling((int) (800 / step), 0, step);
    programs.put(
        "a.rsf",
        Traces.of(
            new Sampling(27, -26, 2),
            z,
            (angle, depth) -> Traces.ricker((depth - moveout(500, ratio, angle)) / 1000, 20)),
        "d2=2 o2=-26 label2=Angle d1=" + step);
    assertEquals(ratio, programs.quiet("sfrmo < a.rsf")[0][(int) (500 / step)], 0.002);
  }

  @Test
  void timesOnTheCommandLineHaveTheDatasUnit() {
    float[][] shots =
        IntStream.range(0, 9 * 21)
            .mapToObj(t -> FlatReflector.trace(30 * (t % 21) - 300, 0, 0, false))
            .toArray(float[][]::new);
    String axes = " n2=21 d2=30 o2=-300 n3=9 d3=20 o3=700",
        command =
            "sfshotmig vel=2000m/s fpeak=20 nx=161 dx=10 nz=41 dz=10 planes=5 tcig=c.rsf cigx=800"
                + " ntau=2 ";
    programs.put("s.rsf", shots, TIME + axes).put("m.rsf", shots, "d1=4 unit1=ms" + axes);
    programs.quiet(command + "dtau=0.005 pmax=0.0003 < s.rsf");
    float[][] lags = programs.read("c.rsf");
    programs.quiet(command + "dtau=5 pmax=0.3 < m.rsf");
    assertEquals(0, Traces.misfit(programs.read("c.rsf"), lags), 1e-5);
    programs.warned(
        command + "dtau=0.005 pmax=0.0003 < m.rsf", "dtau= is too small", "pmax= is too small");
    assertEquals(0, Traces.misfit(programs.read("c.rsf"), lags), 1e-5);
  }

  @Test
  void aThinFastBedPassesSteepWavesAlongBothAxes() {
    Sampling cells = new Sampling(48 * 48, 0, 1), times = new Sampling(90, 0, 0.008);
    programs.put(
        "v.rsf", column(new Sampling(61, 0, 5), z -> z > 45 && z < 60 ? 4500 : 2000), "d1=5");
    List<float[][]> images = new ArrayList<>();
    for (boolean alongY : new boolean[] {false, true}) {
      programs.put(
          "d.rsf",
          Traces.of(
              cells,
              times,
              (i, t) ->
                  Traces.taper(i % 48 - 23.5, 12, 12)
                      * Traces.taper(Math.floor(i / 48) - 23.5, 12, 12)
                      * Traces.ricker(
                          t - 0.12 - 0.00707 * (alongY ? Math.floor(i / 48) : i % 48), 15)),
          "d1=0.008 n2=48 d2=10 n3=48 d3=10");
      float[][] image = programs.quiet("sfcpffd vel=v.rsf fmax=45 < d.rsf");
      images.add(
          IntStream.range(0, 48)
              .mapToObj(i -> image[alongY ? 48 * i + 24 : 48 * 24 + i])
              .toArray(float[][]::new));
    }
    assertEquals(0, Traces.misfit(images.get(0), images.get(1)), 1e-3);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "sfcpffd vel=2000 nz=30 dz=10",
        "sfshotmig vel=2000 fpeak=20 nx=40 dx=10 nz=30 dz=10"
      })
  void aDeadTraceTakesNothingFromALiveOneAtItsPlace(String job) throws IOException {
    List<float[][]> images = new ArrayList<>();
    for (int copies = 1; copies <= 2; copies++) {
      Segy line = new Segy();
      for (int t = 0; t < 30 * copies; t++) {
        int x = 50 + 10 * (t / copies);
        line.add(
            FlatReflector.trace(x - 200, -100, 0, false),
            "sx",
            200,
            "gx",
            x,
            "cdpx",
            x,
            "trid",
            1 + t % copies);
      }
      line.write(folder);
      images.add(programs.run(job + " tfile=h.rsf < t.rsf").traces());
    }
    assertEquals(0, Traces.misfit(images.get(1), images.get(0)), 1e-5);
  }

  @Test
  void airInBothVelocitiesIsReported() {
    putShot(0);
    Sampling z = new Sampling(30, 0, 10);
    programs
        .put("v.rsf", column(z, depth -> depth < 25 ? 340 : 2000), "d1=10")
        .put("w.rsf", column(z, depth -> depth < 25 ? 340 : 1000), "d1=10");
    programs.warned(
        "sfshotmig vel=v.rsf vs=w.rsf fpeak=8 sz=30 gz=30 nx=81 dx=20 < s.rsf",
        "w.rsf",
        "set it to 0");
  }

  /** The rocks that stand for a level change with the slightest turn, and must leave no edges. */
  @Test
  void aSlightTurnOfTiltedRockChangesACubeSlightly() {
    Sampling cells = new Sampling(22 * 28, 0, 1), z = new Sampling(24, 0, 12);
    String axes = " n2=22 d2=20 n3=28 d3=15";
    DoubleUnaryOperator x = i -> 20 * (i % 22), y = i -> 15 * Math.floor(i / 22);
    programs
        .put(
            "v.rsf",
            Traces.of(
                cells,
                z,
                (i, at) -> 2000 + at / 2 + 0.6 * y.applyAsDouble(i) - 0.4 * x.applyAsDouble(i)),
            "d1=12" + axes)
        .put(
            "t.rsf", Traces.of(cells, z, (i, at) -> 25 + 0.02 * y.applyAsDouble(i)), "d1=12" + axes)
        .put(
            "d.rsf",
            Traces.of(
                cells,
                new Sampling(90, 0, 0.004),
                (i, t) ->
                    Traces.ricker(t - 0.22, 15)
                        * Math.exp(
                            -Math.pow(
                                Math.hypot(x.applyAsDouble(i) - 230, y.applyAsDouble(i) - 180) / 40,
                                2))),
            TIME + axes);
    List<float[][]> images = new ArrayList<>();
    for (double turn : new double[] {-60, -60.3}) {
      programs.put(
          "a.rsf",
          Traces.of(
              cells, z, (i, at) -> turn - 0.15 * y.applyAsDouble(i) - 0.05 * x.applyAsDouble(i)),
          "d1=12" + axes);
      images.add(
          programs.quiet(
              "sfcpffd vel=v.rsf epsilon=.2 delta=.1 tilt=t.rsf azimuth=a.rsf fmax=35 < d.rsf"));
    }
    assertEquals(0, Traces.misfit(images.get(0), images.get(1)), 0.03);
  }
}
