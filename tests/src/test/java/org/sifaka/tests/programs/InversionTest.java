package org.sifaka.tests.programs;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.sifaka.tests.support.Synthetic.moveout;

import java.io.IOException;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.sifaka.engine.grid.Sampling;
import org.sifaka.fixtures.Traces;
import org.sifaka.tests.support.FlatReflector;
import org.sifaka.tests.support.Shell;

/** Least squares, plane waves, time shifts and velocity analysis, on analytic shots. */
class InversionTest extends MostlyInProcess {
  private static final String SHOTS = "sfshotmig vel=m.rsf fpeak=20 fmax=45 ";

  private void dense(int shots, int offset, double velocity) throws IOException {
    int n = offset / 10 + 1;
    float[][] shot =
        IntStream.range(0, n)
            .mapToObj(r -> FlatReflector.trace(20 * r - offset, 0, 0, false))
            .toArray(float[][]::new);
    shell.put(
        "s.rsf",
        IntStream.range(0, n * shots).mapToObj(t -> shot[t % n]).toArray(float[][]::new),
        "d1=0.004 n2="
            + n
            + " d2=20 o2="
            + -offset
            + " n3="
            + shots
            + " d3="
            + 600.0 / (shots - 1)
            + " o3=400");
    shell.put(
        "m.rsf",
        Traces.of(new Sampling(141, 0, 10), new Sampling(45, 0, 10), (x, z) -> velocity),
        "d1=10 d2=10");
  }

  @Test
  void leastSquaresPredictsTheTracesThatItWasNotShown() throws IOException {
    Random random = new Random(2);
    float[][] whole =
        Traces.of(
            X,
            T,
            (x, t) -> Traces.taper(x - 980, 200, 250) * Traces.ricker(t - 0.25 - 1e-4 * x, 15));
    shell.put(
        "e.rsf",
        Arrays.stream(whole)
            .map(trace -> random.nextInt(10) < 3 ? new float[200] : trace)
            .toArray(float[][]::new),
        DATA_AXES);
    String job = "sfcpffd vel=2000 nz=60 dz=10 niter=15 < e.rsf ";
    float[][] image = quiet(job + "resid=r.rsf"), residuals = read("r.rsf");
    IntStream.range(1, 15).forEach(i -> assertTrue(residuals[0][i] <= residuals[0][i - 1]));
    shell.put("i.rsf", image, MODEL_AXES);
    assertTrue(Traces.misfit(read("e.rsf"), whole) > 0.45);
    assertEquals(
        0,
        Traces.misfit(
            shell.traces("sfcpffd vel=2000 inv=y nt=200 dt=0.004 fmax=50 < i.rsf"), whole),
        0.2);
    assertTrue(Traces.norm(shell.traces(job + "damp=1")) < 0.7 * Traces.norm(image));
  }

  @Test
  void aMutedEventIsNotFitted() throws IOException {
    shell.put("w.rsf", Traces.of(X, T, (x, t) -> t < 0.5 ? 1 : 0), DATA_AXES);
    shell.put(
        "e.rsf",
        Traces.of(
            X, T, (x, t) -> Traces.ricker(t - 0.25 - 1e-4 * x, 20) + Traces.ricker(t - 0.58, 20)),
        DATA_AXES);
    String job = "sfsplitstep vel=v.rsf fmin=0 fmax=45 niter=3 weight=w.rsf < ";
    assertEquals(0, Traces.misfit(shell.traces(job + "e.rsf"), shell.traces(job + "d.rsf")), 1e-3);
    warned("sfcpffd vel=v.rsf adj=n nt=200 dt=0.004 < v.rsf", "fmax=45");
  }

  @Test
  void leastSquaresOfShotsResumesAndRunsOnSparkAndInLittleMemory() throws Exception {
    dense(5, 400, 2000);
    String job = SHOTS + "niter=8 < s.rsf ";
    float[][] image = quiet(job + "resid=r.rsf");
    assertTrue(read("r.rsf")[0][7] < 0.15, "the residual is " + read("r.rsf")[0][7]);
    assertEquals(30, Traces.peak(image[70], 20, 40)[0], 0.2);
    assertArrayEquals(image, shell.traces(job + "memsize=14 threads=1"));
    Process process = shell.start("exec " + job + "checkpoint=ck kernel=portable > /dev/null");
    await(this::hasCheckpoint);
    Shell.kill(process);
    assertEquals(
        0,
        Traces.misfit(
            warned(job + "checkpoint=ck verb=y", "going on from the checkpoint", "iteration 8"),
            image),
        1e-3);
    assertEquals(
        0,
        Traces.misfit(
            shell.traces(job + "niter=2 'master=local[2]'"), shell.traces(job + "niter=2")),
        1e-4);
  }

  @Test
  void planeWavesGiveTheShotsImageAtItsStrength() throws IOException {
    dense(61, 400, 2000);
    float[][] shots = Traces.window(shell.traces(SHOTS + "< s.rsf"), 45, 95, 10, 45);
    assertEquals(
        0,
        Traces.misfit(Traces.window(quiet(SHOTS + "planes=21 < s.rsf"), 45, 95, 10, 45), shots),
        0.05);
    warned(SHOTS + "planes=3 < s.rsf", "too few");
  }

  @Test
  void aTimeLagIsTheImageOfDelayedData() throws IOException {
    dense(3, 400, 2000);
    shell.ok(SHOTS + "tcig=lags.rsf cigx=700 ntau=4 dtau=0.005 < s.rsf");
    // A vertical two-way delay of 2 tau moves the reflector down by v tau.
    for (int lag = -4; lag <= 4; lag += 4) {
      assertEquals(
          300 + 2000 * 0.005 * lag, 10 * Traces.peak(read("lags.rsf")[4 + lag], 20, 40)[0], 4);
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.92, 1.07})
  void moveoutMeasuresTheVelocityAndMendsIt(double ratio) throws IOException {
    // The spread reaches well past amax=, since an event bends up near the widest angle recorded.
    dense(31, 800, 2000 * ratio);
    shell.ok(SHOTS + "adcig=a.rsf cigx=660,740 amax=30 < s.rsf");
    shell.ok(
        "sfrmo vel=m.rsf update=u.rsf scan=scan.rsf < a.rsf > r.rsf && sftopng picks=r.rsf <"
            + " scan.rsf > scan.png && sftopng < a.rsf > a.png");
    assertEquals(ratio, read("r.rsf")[0][(int) (30 * ratio)], 0.025);
    assertEquals(2000, read("u.rsf")[70][15], 50);
  }

  /**
   * Writes a.rsf: gathers 100 m apart of an event at 400 m, each curved as some ratio of velocities
   * curves it.
   */
  private void curved(double... ratios) throws IOException {
    shell.put(
        "a.rsf",
        Traces.of(
            new Sampling(31 * ratios.length, 0, 1),
            Z,
            (t, z) ->
                Traces.ricker(z - moveout(400, ratios[(int) t / 31], 2 * (t % 31) - 30), 1 / 60.0)),
        "d1=10 n2=31 d2=2 o2=-30 d3=100 o3=600 n3=" + ratios.length);
  }

  @Test
  void anUpdateThatWouldDivergeKeepsTheVelocityAndNamesTheOtherWay() throws IOException {
    curved(1, 1, 1.03, 1.06, 1.03, 1, 1);
    warned("sfrmo vel=v.rsf update=u.rsf < a.rsf", "sfwemva");
    assertArrayEquals(VELOCITY, read("u.rsf"));
    curved(1.03, 1.035, 1.04, 1.045, 1.05, 1.055, 1.06);
    quiet("sfrmo vel=v.rsf update=u.rsf < a.rsf");
    assertEquals(1 / 1.045, read("u.rsf")[40][15] / VELOCITY[40][15], 0.015);
  }

  @Test
  void gathersOfNoiseLeaveTheVelocityAsItIs() throws IOException {
    shell.put("a.rsf", Traces.noise(62, 60, 1), "d1=10 n2=31 d2=2 o2=-30 n3=2 d3=200 o3=800");
    warned("sfrmo vel=v.rsf update=u.rsf < a.rsf", "no coherent event");
    assertArrayEquals(VELOCITY, read("u.rsf"));
  }
}
