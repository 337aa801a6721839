package org.sifaka.tests.programs;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.sifaka.tests.support.Synthetic.column;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.sifaka.engine.grid.Sampling;
import org.sifaka.fixtures.Traces;

/** sfshotmig and sfshotmod, on shots of noise over the small model. */
class ShotsTest extends MostlyInProcess {
  private static final String MIGRATE = "sfshotmig vel=v.rsf fpeak=15 ";

  /** Headers of the regular shots in some order, with coordinates in cm. */
  private void irregular(float[][] traces, List<Integer> order, Set<Integer> dead)
      throws IOException {
    float[][] headers = new float[order.size()][91];
    for (int i = 0; i < headers.length; i++) {
      int t = order.get(i);
      headers[i][7] = dead.contains(t) ? 2 : 1;
      headers[i][20] = -100;
      headers[i][21] = 66_000 + 15_000 * (t / 24);
      headers[i][23] = headers[i][21] - 14_000 + 1250 * (t % 24);
    }
    shell.put("h.rsf", headers, "");
    float[] junk = new float[150];
    Arrays.fill(junk, Float.NaN);
    shell.put(
        "i.rsf",
        order.stream().map(t -> dead.contains(t) ? junk : traces[t]).toArray(float[][]::new),
        "d1=0.004");
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void irregularCopiesWithDeadTracesGiveTheSameImage(boolean shuffled) throws IOException {
    float[][] traces = shots(4);
    List<Integer> order = new ArrayList<>(IntStream.range(0, 96).boxed().toList());
    if (shuffled) {
      Collections.shuffle(order, new Random(1));
    }
    irregular(traces, order, Set.of(5, 95));
    traces[5] = traces[95] = new float[150];
    shell.put("s.rsf", traces, "d1=0.004 n2=24 d2=12.5 o2=-140 n3=4 d3=150 o3=660");
    assertEquals(
        0,
        Traces.misfit(
            shell.traces("cat i.rsf | " + MIGRATE + "tfile=h.rsf"),
            shell.traces(MIGRATE + "< s.rsf")),
        1e-5);
    String model = "sfshotmod vel=v.rsf fpeak=15 nt=150 dt=0.004 < v.rsf ";
    float[][] regular = shell.traces(model + "nh=24 dh=12.5 h0=-140 ns=4 ds=150 s0=660");
    regular[5] = regular[95] = new float[150];
    assertEquals(
        0,
        Traces.misfit(
            shell.traces(model + "tfile=h.rsf"),
            order.stream().map(t -> regular[t]).toArray(float[][]::new)),
        1e-5);
  }

  @Test
  void imagesAddOverShotsAndOtherOutputsLeaveThemAlone() throws IOException {
    float[][] traces = shots(4), whole = shell.traces(MIGRATE + "< s.rsf");
    assertEquals(
        0,
        Traces.misfit(shell.traces(MIGRATE + "images=each.rsf illum=light.rsf < s.rsf"), whole),
        1e-5);
    assertEquals(
        0,
        Traces.misfit(
            shell.traces(MIGRATE + "cig=h.rsf adcig=a.rsf cigx=900,1000 nlag=4 < s.rsf"), whole),
        1e-5);
    float[][] each = read("each.rsf");
    assertEquals(
        0,
        Traces.misfit(
            Traces.of(
                new Sampling(96, 0, 1),
                new Sampling(60, 0, 1),
                (x, z) ->
                    IntStream.range(0, 4).mapToDouble(s -> each[96 * s + (int) x][(int) z]).sum()),
            whole),
        1e-5);
    shell.put(
        "one.rsf", Traces.window(traces, 48, 72, 0, 150), "d1=0.004 d2=12.5 o2=-140 n3=1 o3=960");
    assertEquals(
        0,
        Traces.misfit(shell.traces(MIGRATE + "< one.rsf"), Traces.window(each, 192, 288, 0, 60)),
        1e-5);
    assertEquals(
        0,
        Traces.misfit(
            Traces.window(read("h.rsf"), 13, 14, 0, 60), Traces.window(whole, 50, 51, 0, 60)),
        1e-5);
    assertTrue(Arrays.stream(read("light.rsf")).allMatch(trace -> trace[30] > 0));
  }

  @Test
  void aWaveletFileEqualsItsRicker() throws IOException {
    shots(2);
    shell.put(
        "w.rsf",
        column(new Sampling(61, -0.12, 0.004), t -> Traces.ricker(t, 15)),
        "d1=0.004 o1=-0.12");
    assertEquals(
        0,
        Traces.misfit(
            shell.traces("sfshotmig vel=v.rsf wav=w.rsf fmax=45 < s.rsf"),
            shell.traces(MIGRATE + "fmax=45 < s.rsf")),
        1e-3);
    refused("sfshotmig vel=v.rsf < s.rsf", "fpeak=", "wav=");
  }

  /**
   * In 12 MB, the sources are kept on a few depths at a time. The layers at the top give them
   * coarse grids.
   */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "inv=y amp=ctl q=50 sz=130",
        "method=sspspi epsilon=0.1 tilt=15 amp=wkbj",
        "ny"
      })
  void modellingHasTheSameBitsHoweverFewDepthsAreKept(String words) throws IOException {
    boolean cube = words.equals("ny");
    int nx = cube ? 24 : 420, traces = cube ? 24 * 20 : nx;
    String axes = "d1=5 d2=6 n2=" + nx + (cube ? " n3=20 d3=7" : "");
    shell.put(
        "m.rsf",
        Traces.of(
            new Sampling(traces, 0, 1),
            new Sampling(cube ? 40 : 110, 0, 5),
            (x, z) -> 1800 + (z > (cube ? 100 : 350) ? 300 * Math.sin(x / 9) : z)),
        axes);
    shell.put("r.rsf", Traces.noise(traces, cube ? 40 : 110, 1), axes);
    String job =
        "sfshotmod vel=m.rsf fpeak=12 fmax=20 nt=60 dt=0.008 nh=9 dh=10 h0=-40 ns=2 ds=20 s0=60"
            + " threads=1 aperture=5000 "
            + (cube ? "nhy=2 dhy=10 nsy=1 sy0=60" : words);
    assertArrayEquals(shell.traces(job + " < r.rsf"), shell.traces(job + " memsize=12 < r.rsf"));
  }
}
