package org.sifaka.tests.programs;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.sifaka.tests.support.Synthetic.column;

import java.io.IOException;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sifaka.engine.grid.Sampling;
import org.sifaka.fixtures.Traces;
import org.sifaka.rsf.Header;
import org.sifaka.tests.support.Programs;
import org.sifaka.tests.support.Segy;

/** Stacks placed by labels or headers, with models of slowness, time, ground, Q and anisotropy. */
class StackTest extends MostlyInProcess {
  private static final String STACK = "sfcpffd vel=v.rsf tfile=h.rsf < t.rsf ";

  @Test
  void stacksArePlacedByTheirLabelsOrTheirHeaders() throws IOException {
    shell.put(
        "e.rsf", DATA, "d1=0.004 n2=1 d2=25 label2=Offset n3=96 d3=10 o3=500 label3=Midpoint");
    assertArrayEquals(image(), quiet("sfcpffd vel=v.rsf < e.rsf"));
    Segy stack = new Segy();
    for (int t = 0; t < X.n(); t++) {
      stack.add(DATA[t], "cdpx", 4e5 + 0.6 * X.at(t), "cdpy", 6.2e6 - 0.8 * X.at(t));
    }
    stack.shuffled().write(folder);
    refused(STACK, "xaxis=");
    assertEquals(
        0, Traces.misfit(quiet(STACK + "xaxis=400000,6200000,400006,6199992"), image()), 1e-4);
    warned("sfcpffd vel=2000 < t.rsf", "spacing", "tfile=");
  }

  @Test
  void aTurnedCubeIsPlacedOnTheModelsGrid() throws IOException {
    float[][] cube = Traces.noise(12 * 9, 50, 1);
    Segy stack = new Segy();
    for (int t = 0; t < cube.length; t++) {
      double x = 10 * (t % 12), y = 15 * (t / 12);
      stack.add(cube[t], "cdpx", 1000 + 0.8 * x - 0.6 * y, "cdpy", 2000 + 0.6 * x + 0.8 * y);
    }
    stack.write(folder);
    shell.put("e.rsf", cube, "d1=0.004 n2=12 d2=10 n3=9 d3=15");
    shell.put(
        "m.rsf",
        Traces.of(new Sampling(4, 0, 1), new Sampling(20, 0, 10), (t, z) -> 2000 + 50 * t),
        "d1=10 n2=2 d2=110 n3=2 d3=120");
    refused("sfcpffd vel=m.rsf tfile=h.rsf < t.rsf", "xaxis=1000,2000,");
    assertEquals(
        0,
        Traces.misfit(
            quiet("sfcpffd vel=m.rsf tfile=h.rsf xaxis=1000,2000,1008,2006 < t.rsf"),
            shell.traces("sfcpffd vel=m.rsf < e.rsf")),
        1e-4);
    assertEquals(
        0,
        Traces.misfit(
            quiet("sfcpffd vel=2000 tfile=h.rsf < t.rsf"),
            shell.traces("sfcpffd vel=2000 < e.rsf")),
        1e-4);
  }

  @ParameterizedTest
  @CsvSource({"s/m,1", "s/km,1000", "us/ft,304800"})
  void slownessIsNotAVelocity(String unit, double factor) throws IOException {
    shell.put(
        "u.rsf",
        Traces.of(
            new Sampling(96, 0, 1),
            new Sampling(60, 0, 1),
            (i, j) -> factor / VELOCITY[(int) i][(int) j]),
        MODEL_AXES + " unit1=m unit2=m unit=" + unit);
    assertEquals(0, Traces.misfit(quiet("sfcpffd vel=u.rsf < d.rsf"), image()), 1e-4);
  }

  /** In v = 1800 + 1.2 z, the interval velocity at two-way time t is 1800 exp(0.6 t). */
  @Test
  void velocitiesOnATimeAxisAreConverted() throws IOException {
    Sampling times = new Sampling(51, 0, 0.02);
    shell.put("u.rsf", column(Z, z -> 1800 + 1.2 * z), "d1=10");
    float[][] expected = shell.traces("sfcpffd vel=u.rsf < d.rsf");
    String job = "sfcpffd vel=u.rsf nz=60 dz=10 < d.rsf ";
    shell.put("u.rsf", column(times, t -> 1800 * Math.exp(0.6 * t)), "d1=20 unit1=ms");
    refused(job, "veltype=");
    assertEquals(0, Traces.misfit(quiet(job + "veltype=interval"), expected), 0.02);
    float[][] rms =
        column(times, t -> t == 0 ? 1800 : 1800 * Math.sqrt(Math.expm1(1.2 * t) / (1.2 * t)));
    shell.put("u.rsf", rms, "d1=0.02 unit1=s");
    assertEquals(0, Traces.misfit(quiet(job + "veltype=rms"), expected), 0.02);
    rms[0][30] = 1500;
    shell.put("u.rsf", rms, "d1=0.02 unit1=s");
    refused(job + "veltype=rms", "Dix", "i1=30");
  }

  @Test
  void aDiffractionUnderAHillFocusesWhereItIs() throws IOException {
    DoubleUnaryOperator ground = x -> -60 + 55 * Math.sin(x / 170);
    shell.put("topo.rsf", column(X, x -> -ground.applyAsDouble(x)), "d1=10 o1=500 label=Elevation");
    shell.put(
        "e.rsf",
        Traces.of(
            X,
            T,
            (x, t) ->
                Traces.ricker(t - Math.hypot(x - 1000, 250 - ground.applyAsDouble(x)) / 1000, 20)),
        DATA_AXES);
    String job = "sfcpffd vel=2000 topo=topo.rsf fmax=45 oz=-120 nz=60 dz=10 ";
    float[][] image = quiet(job + "< e.rsf");
    assertEquals(
        50,
        IntStream.range(0, 96)
            .boxed()
            .max(Comparator.comparingDouble(ix -> Traces.norm(new float[][] {image[ix]})))
            .orElseThrow());
    assertEquals(250, -120 + 10 * Traces.centroid(image[50]), 4);
    assertEquals(0, image[50][2], "the air is empty");
    float[][] model = Traces.noise(96, 60, 1);
    shell.put("i.rsf", model, MODEL_AXES + " o1=-120");
    job += "nt=200 dt=0.004 adj=";
    float[][] modelled = shell.traces(job + "n < i.rsf");
    assertEquals(
        Traces.dot(shell.traces(job + "y < e.rsf"), model),
        Traces.dot(modelled, read("e.rsf")),
        1e-6 * Traces.norm(modelled) * Traces.norm(read("e.rsf")));
  }

  @Test
  void numbersCarryTheirUnitsWhereLabelsCannotSettleThem() throws IOException {
    shell.put("e.rsf", DATA, "d1=0.01 unit1=us d2=0.5 o2=6200012.345 unit2=mm");
    refused("sfcpffd vel=1480 < e.rsf", "vel=1480m/s");
    Header header = shell.header("sfcpffd vel=1480m/s < e.rsf");
    assertEquals(List.of(0.0074, 6200012.345), List.of(header.axis(1).d(), header.axis(2).o()));
    assertArrayEquals(
        quiet("sfcpffd vel=1.48 fmax=9 < e.rsf"), quiet("sfcpffd vel=1.48 fmax=9MHz < e.rsf"));
    warned("sfcpffd vel=1.48 fmax=9e6 < e.rsf", "50 MHz");
  }

  @Test
  void redatumingWarnsOfWhatLeavesItsTimeAxis() throws IOException {
    warned("sfredatum vel=2000 z=400 < d.rsf", "before the first sample", "ot=");
    float[][] moved = quiet("sfredatum vel=2000 z=400 ot=-0.3 nt=150 < d.rsf");
    assertEquals(
        0.35 - 0.4 * Math.sqrt(1 - 0.01), -0.3 + 0.004 * Traces.centroid(moved[50]), 0.002);
  }

  @Test
  void qMayBeAFile() throws IOException {
    shell.put(
        "q.rsf",
        Traces.of(new Sampling(2, 0, 2000), new Sampling(2, 0, 600), (x, z) -> 40),
        "d1=600 d2=2000");
    float[][] compensated = quiet(JOB + " q=q.rsf");
    assertEquals(0, Traces.misfit(compensated, shell.traces(JOB + " q=40")), 1e-5);
    assertTrue(Traces.norm(compensated) > 1.3 * Traces.norm(image()));
    shell.put("q.rsf", Traces.of(X, Z, (x, z) -> x < 1000 ? 40 : 1e6), MODEL_AXES);
    float[][] half = quiet(JOB + " q=q.rsf");
    assertEquals(
        0,
        Traces.misfit(
            Traces.window(half, 15, 30, 0, 60), Traces.window(compensated, 15, 30, 0, 60)),
        0.03);
    assertEquals(
        0,
        Traces.misfit(Traces.window(half, 70, 85, 0, 60), Traces.window(image(), 70, 85, 0, 60)),
        0.03);
  }

  @Test
  void anisotropyThatIsNotPhysicalIsRefusedWithItsPosition() throws IOException {
    shell.put("e.rsf", Traces.of(X, Z, (x, z) -> x == 570 && z == 90 ? 12 : 0.1), MODEL_AXES);
    refused(JOB + " epsilon=e.rsf", "e.rsf", "i1=9 i2=7", "percentage");
    refused(JOB + " delta=-0.6", "1 + 2 delta");
    refused("sfffdpi vel=v.rsf epsilon=0.1 < d.rsf", "sfcpffd");
    refused(JOB + " epsilon=0.4 delta=-0.1 tilt=22 amp=wkbj", "amp=", "tilted");
    shell.put("e.rsf", Traces.of(X, Z, (x, z) -> 0.5), MODEL_AXES);
    warned(JOB + " epsilon=0.1 tilt=e.rsf", "radians");
    assertTrue(shell.traces("sfffddip epsilon=0.2 delta=0.1 tilt=30 p=0.5")[0][2] > 55);
  }

  @Test
  void aFigureInElevationIsTheSameWhicheverWayItsFileRuns() throws IOException {
    DoubleBinaryOperator speed = (x, elevation) -> 3000 - 2 * elevation;
    shell.put("up.rsf", Traces.of(X, Z, speed), "d1=10 label1=Elevation");
    shell.put(
        "down.rsf",
        Traces.of(X, new Sampling(Z.n(), Z.max(), -10), speed),
        "d1=-10 o1=590 label1=Elevation");
    assertArrayEquals(
        shell.ok("sftopng title=v < up.rsf").out(), shell.ok("sftopng title=v < down.rsf").out());
  }

  @Test
  void trueAmplitudesInRoughRockFavourNeitherAxis() {
    int n = 20;
    float[][] data = Traces.noise(n * n, 30, 1),
        blocks = Traces.noise(25, 6, 2),
        rock = new float[n * n][6];
    for (int t = 0; t < rock.length; t++) {
      for (int i = 0; i < 6; i++) {
        rock[t][i] = blocks[t % n / 4 + 5 * (t / n / 4)][i] > 0.5 ? 4000 : 2000;
      }
    }
    UnaryOperator<float[][]> swapped =
        traces ->
            IntStream.range(0, n * n)
                .mapToObj(t -> traces[t % n * n + t / n])
                .toArray(float[][]::new);
    String axes = " n2=20 d2=20 n3=20 d3=20", job = "sftasspspi vel=a.rsf fmax=30 < b.rsf";
    Programs programs = new Programs(folder);
    float[][] plain =
        programs
            .put("a.rsf", rock, "d1=15" + axes)
            .put("b.rsf", data, "d1=0.008" + axes)
            .run(job)
            .traces();
    programs
        .put("a.rsf", swapped.apply(rock), "d1=15" + axes)
        .put("b.rsf", swapped.apply(data), "d1=0.008" + axes);
    assertEquals(0, Traces.misfit(swapped.apply(programs.run(job).traces()), plain), 1e-3);
  }
}
