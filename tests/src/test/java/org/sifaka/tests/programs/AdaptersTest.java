package org.sifaka.tests.programs;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.sifaka.tests.support.Synthetic.column;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.sifaka.engine.grid.Sampling;
import org.sifaka.fixtures.Evidence;
import org.sifaka.fixtures.Traces;
import org.sifaka.rsf.RsfInput;

/**
 * sifaka zomig3, srmig3 and srmod3, against analytic answers, and against the originals where they
 * are at hand.
 */
class AdaptersTest extends Launched {
  private static final String SLICES = "d1=0.01 n2=1 n3=20 d3=1.5 o3=5 fft_n1=77",
      DEPTHS = "d1=0.01 n2=1 n3=30 d3=0.01";

  private void slices(String name, int nx, DoubleBinaryOperator phase, DoubleUnaryOperator height)
      throws IOException {
    float[][] rows =
        Traces.of(
            new Sampling(20, 5, 1.5),
            new Sampling(2 * nx, 0, 1),
            (f, i) ->
                height.applyAsDouble((int) i / 2)
                    * Math.cos(phase.applyAsDouble(f, (int) i / 2) - (i % 2) * Math.PI / 2));
    shell.put(name, rows, "");
    String text = new String(Files.readAllBytes(folder.resolve(name)), StandardCharsets.ISO_8859_1);
    Files.write(
        folder.resolve(name),
        text.replaceFirst(
                "data_format=native_float",
                "n1=" + nx + " " + SLICES + " data_format=native_complex")
            .getBytes(StandardCharsets.ISO_8859_1));
  }

  private float[] samples(String command) {
    try (RsfInput input = RsfInput.of(new ByteArrayInputStream(shell.ok(command).out()), command)) {
      float[] all = new float[(int) input.remaining()];
      input.read(all);
      return all;
    }
  }

  private void depths(String name, int nx, DoubleBinaryOperator value) throws IOException {
    shell.put(name, Traces.of(new Sampling(30, 0, 1), new Sampling(nx, 0, 1), value), DEPTHS);
  }

  /**
   * A horizontal wave has no diffraction, so with sides that wrap each result is a sum of cosines.
   */
  @ParameterizedTest
  @ValueSource(ints = {64, 70})
  void horizontalWavesHaveTheirAnalyticImages(int nx) throws IOException {
    depths("slo.rsf", nx, (z, x) -> 0.5);
    depths("ref.rsf", nx, (z, x) -> z == 20 ? 1 : 0);
    slices("rec.rsf", nx, (f, x) -> -2 * Math.PI * f * 0.2, x -> 1);
    slices("sou.rsf", nx, (f, x) -> 0, x -> 1);
    float[] image = samples("sifaka zomig3 eps=0 slo=slo.rsf < rec.rsf"),
        shot = samples("sifaka srmig3 eps=0 slo=slo.rsf rwf=rec.rsf < sou.rsf");
    for (int z = 1; z < 30; z++) {
      double lag = 0.01 * (z - 20),
          expected =
              IntStream.range(0, 20)
                  .mapToDouble(w -> Math.cos(2 * Math.PI * (5 + 1.5 * w) * lag))
                  .sum();
      assertEquals(expected, image[z * nx + 3], 0.02);
      assertEquals(expected, shot[(z - 1) * nx + 3], 0.02);
    }
    assertArrayEquals(
        samples("cat rec.rsf"),
        samples("sifaka zomig3 eps=0 inv=y nw=20 dw=1.5 ow=5 slo=slo.rsf < ref.rsf"),
        2e-3f);
    assertArrayEquals(
        samples("cat rec.rsf"),
        samples("sifaka srmod3 eps=0 slo=slo.rsf ref=ref.rsf < sou.rsf"),
        2e-3f);
    assertEquals(
        77, shell.header("sifaka zomig3 slo=slo.rsf --dryrun=y < rec.rsf").getInt("fft_n1", 0));
  }

  @Test
  void ourOwnMethodsAreOptedIntoAndBadInputIsNamed() throws IOException {
    depths("slo.rsf", 70, (z, x) -> 0.5);
    slices("rec.rsf", 70, (f, x) -> -2 * Math.PI * f * 0.2, x -> Traces.taper(x - 35, 15, 20));
    assertEquals(
        20, samples("sifaka zomig3 eps=0 method=cpffd slo=slo.rsf < rec.rsf")[20 * 70 + 35], 0.4);
    refused("sifaka zomig3 slo=slo.rsf < slo.rsf", "real", "complex");
    slices("other.rsf", 64, (f, x) -> 0, x -> 1);
    refused("sifaka srmig3 slo=slo.rsf rwf=other.rsf < rec.rsf", "axis 1", "agree");
    refused(
        "RSFROOT= PATH='"
            + Evidence.ROOT
            + "/bin:/bin' sifaka srmig3 itype=e slo=slo.rsf rwf=rec.rsf < rec.rsf",
        "itype=e",
        "sfsrmig3");
    depths("slo.rsf", 70, (z, x) -> z == 4 && x == 9 ? 0 : 0.5);
    refused("sifaka zomig3 slo=slo.rsf < rec.rsf", "i1=9 i2=0 i3=4");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "zomig3",
        "zomig3 mode=d inv=y",
        "zomig3 mode=w causal=y pmx=10",
        "srmig3 rwf=rec.rsf sls=slo.rsf",
        "srmod3 ref=slo.rsf tmx=9"
      })
  void aLineInRoughRockMatchesTheOriginal(String job) throws IOException {
    needs("sfzomig3");
    // A line whose length is not one of the FFT's wraps through a halo, which nearly horizontal
    // waves outrun.
    for (int nx : new int[] {128, 101}) {
      depths("slo.rsf", nx, (z, x) -> 0.5 - 0.004 * z + (z > 10 && x > 50 ? -0.15 : 0.0005 * x));
      slices(
          "rec.rsf",
          nx,
          (f, x) -> -2 * Math.PI * f * (0.2 + 0.001 * x),
          x -> Traces.taper(x - 45, 10, 25));
      String words = job + " nrmax=5 dtmax=1e-4 slo=slo.rsf < rec.rsf";
      float[][] ours = {samples("sifaka " + words)}, theirs = {samples("sf" + words)};
      assertTrue(Traces.correlation(ours, theirs) > 0.995);
      if (nx == 128 && !job.contains("pmx")) {
        assertEquals(0, Traces.misfit(ours, theirs), 1e-4);
      }
    }
  }

  /**
   * With one wavefield a horizontal wave, every space lag has the image, and a time lag moves it.
   */
  @Test
  void gathersHaveTheirLags() throws IOException {
    depths("slo.rsf", 64, (z, x) -> 0.5);
    slices("rec.rsf", 64, (f, x) -> -2 * Math.PI * f * 0.2, x -> 1);
    slices("sou.rsf", 64, (f, x) -> 0, x -> 1);
    String job = "sifaka srmig3 eps=0 slo=slo.rsf rwf=rec.rsf cig=c.rsf jcx=8 jcy=1 jcz=1 ";
    samples(job + "itype=x nhx=2 nhy=1 nhz=1 hsym=y < sou.rsf");
    float[][] lags = read("c.rsf");
    assertEquals(4 * 30, lags.length);
    for (int lag = 0; lag < 4; lag++) {
      assertEquals(20, lags[30 * lag + 19][4], 0.02);
    }
    samples(job + "itype=t nht=2 oht=0 dht=0.02 < sou.rsf");
    assertEquals(20, read("c.rsf")[19][4], 0.02);
    assertEquals(20, read("c.rsf")[30 + 23][4], 0.02);
  }

  @Test
  void whatTheOriginalsIgnoreChangesNothing() throws IOException {
    depths("slo.rsf", 64, (z, x) -> 0.5);
    depths("twice.rsf", 64, (z, x) -> 1);
    slices("rec.rsf", 64, (f, x) -> -2 * Math.PI * f * 0.2, x -> Traces.taper(x - 30, 5, 20));
    assertArrayEquals(
        samples("sifaka zomig3 slo=slo.rsf < rec.rsf"),
        samples(
            "sifaka zomig3 slo=twice.rsf twoway=n incore=n jw=2 ompchunk=4 ompnth=1 readwrite=y"
                + " tmy=3 pmy=4 exact=y < rec.rsf"));
    refused(
        "RSFROOT= PATH='"
            + Evidence.ROOT
            + "/bin:/bin' sifaka srmig3 itype=h nhh=1 ohh=0 dhh=1 nha=1 oha=0 dha=1 nhb=1 ohb=0"
            + " dhb=1 vpvs=1 slo=slo.rsf rwf=rec.rsf < rec.rsf",
        "itype=h",
        "sfsrmig3");
  }

  /** A flat event has no wavenumber, and one of 10 cycles a km is delayed as its angle says. */
  @Test
  void gazdagGivesEachWavenumberItsOwnPhaseShift() throws IOException {
    shell.put(
        "r.rsf",
        Traces.of(new Sampling(131, 0, 1), new Sampling(50, 0, 1), (k, z) -> z == 30 ? 1 : 0),
        "d1=10 d2=0.0001");
    String job = "sifaka gazdag vel=2000 depth=y eps=0 ";
    float[][] data = quiet(job + "inv=y nt=128 dt=0.004 pad=128 < r.rsf | tee m.rsf");
    for (int trace : new int[] {0, 100, 130}) {
      double k = 2 * Math.PI * 1e-4 * trace;
      float[][] right =
          column(
              new Sampling(128, 0, 0.004),
              t ->
                  IntStream.rangeClosed(0, 64)
                      .mapToDouble(
                          j -> {
                            double w = 2 * Math.PI * j / 0.512, square = w * w / 1e6 - k * k;
                            return (j % 64 == 0 ? 1 : 2)
                                * Math.exp(-300 * Math.sqrt(Math.max(0, -square)))
                                * Math.cos(w * t - 300 * Math.sqrt(Math.max(0, square)));
                          })
                      .sum());
      assertEquals(0, Traces.misfit(new float[][] {data[trace]}, right), 1e-3);
    }
    assertEquals(
        30, Traces.peak(quiet(job + "nz=50 dz=10 rule=simple < m.rsf")[100], 5, 45)[0], 0.1);
    refused("sifaka gazdag depth=y vel=2000 < m.rsf", "nz=");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "vel=2000 nz=70 dz=0.005",
        "velocity=u.rsf depth=y pad=202",
        "velocity=u.rsf inv=y nt=99 eps=0.3",
        "velocity=u.rsf velz=u.rsf eta=u.rsf rule=midpoint vz=1 n=0"
      })
  void gazdagMatchesTheOriginalOrHandsItAPipe(String words) throws IOException {
    needs("sfgazdag");
    shell.put(
        "k.rsf",
        Traces.noise(45 * 4, 90, 1),
        "d1=0.004 n2=45 d2=0.0004 o2=-0.002 n3=4 d3=0.003 o3=0.001");
    shell.put(
        "u.rsf",
        column(new Sampling(90, 0, 1), i -> 1600 + 9 * i),
        "d1=" + (words.contains("depth") ? 6 : 0.004));
    assertEquals(
        0,
        Traces.misfit(
            shell.traces("cat k.rsf | sifaka gazdag " + words),
            shell.traces("sfgazdag " + words + " < k.rsf")),
        1e-3);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "zomig3 inv=y nw=9 dw=1 ow=-4",
        "zomig3 inv=y nw=9 dw=2 ow=4",
        "zomig inv=y nw=9 dw=2 ow=4"
      })
  void anImageFromAPipeIsModelledOnItsOwnDepths(String job) throws IOException {
    needs("sfzomig");
    depths("slo.rsf", 64, (z, x) -> 0.5 + 0.001 * x);
    shell.put("i.rsf", Traces.noise(30, 64, 1), DEPTHS + " d3=0.015");
    assertEquals(
        0,
        Traces.misfit(
            new float[][] {samples("cat i.rsf | sifaka " + job + " slo=slo.rsf")},
            new float[][] {samples("sf" + job + " slo=slo.rsf < i.rsf")}),
        1e-3);
  }
}
