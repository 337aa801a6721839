package org.sifaka.tests.programs;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.sifaka.tests.support.Synthetic.column;

import java.io.IOException;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.Random;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.sifaka.engine.grid.Sampling;
import org.sifaka.fixtures.Traces;
import org.sifaka.tests.support.FlatReflector;
import org.sifaka.tests.support.Segy;

/** Shots as they are really recorded. Each layout must give the clean image, or name the cause. */
class SurveyTest extends MostlyInProcess {
  private static final String GRID = "d1=10 d2=10 unit1=m unit2=m ",
      SHOT_AXES = "d1=0.004 n2=31 d2=20 o2=-300 n3=3 d3=100 o3=500",
      MIGRATE = "sfshotmig vel=m.rsf fpeak=20 ",
      LINE = MIGRATE + "tfile=h.rsf < t.rsf ";
  private static final Sampling OFFSETS = new Sampling(31, -300, 20);
  private static float[][] clean;

  private interface Keys {
    void add(Segy line, int shot, double sx, double gx);
  }

  private static float[] trace(double offset) {
    return FlatReflector.trace(offset, 0, 0, false);
  }

  private static float[][] regular(int shots, Sampling offsets) {
    return IntStream.range(0, shots * offsets.n())
        .mapToObj(t -> trace(offsets.at(t % offsets.n())))
        .toArray(float[][]::new);
  }

  private static Segy line(Keys keys) {
    Segy line = new Segy();
    for (int t = 0; t < 3 * OFFSETS.n(); t++) {
      int shot = t / OFFSETS.n();
      keys.add(line, shot + 1, 500 + 100 * shot, 500 + 100 * shot + OFFSETS.at(t % OFFSETS.n()));
    }
    return line;
  }

  private void model(Sampling x, Sampling z, DoubleBinaryOperator velocity, String keys)
      throws IOException {
    shell.put(
        "m.rsf",
        Traces.of(x, z, velocity),
        GRID + "d1=" + z.step() + " o1=" + z.first() + " d2=" + x.step() + " " + keys);
  }

  @BeforeEach
  void migrateTheCleanShots() throws IOException {
    model(new Sampling(121, 0, 10), new Sampling(41, 0, 10), (x, z) -> 2000, "");
    shell.put("s.rsf", regular(3, OFFSETS), SHOT_AXES);
    clean = clean == null ? shell.traces(MIGRATE + "< s.rsf") : clean;
  }

  @Test
  void theCleanImageHasItsReflectorInPlace() {
    assertEquals(30, Traces.peak(clean[60], 20, 39)[0], 0.1);
    assertTrue(clean[60][30] > 0);
  }

  @Test
  void everyQuirkAtOnceGivesTheCleanImage() throws IOException {
    double east = Math.cos(Math.toRadians(215)), north = Math.sin(Math.toRadians(215));
    Random jitter = new Random(1);
    line((line, shot, sx, gx) -> {
          int delay = 50 * shot;
          line.add(
              FlatReflector.trace(gx - sx, 0, delay / 1e3, false),
              "fldr",
              shot,
              "delrt",
              delay,
              "sx",
              512345 + east * sx + 0.03 * jitter.nextGaussian(),
              "sy",
              6.2e6 + north * sx,
              "gx",
              512345 + east * gx,
              "gy",
              6.2e6 + north * gx);
          if (gx == sx) {
            line.add(Traces.noise(1, 160, shot)[0], "fldr", shot, "trid", 3 + shot);
          }
        })
        .shuffled()
        .write(folder);
    refused(LINE, "xaxis=", "35 degrees");
    String frame = "xaxis=512345,6200000," + (512345 + 1e4 * east) + "," + (6.2e6 + 1e4 * north);
    assertEquals(0, Traces.misfit(quiet(LINE + frame), clean), 0.01);
    String report =
        shell
            .ok("sifaka survey vel=m.rsf fpeak=20 tfile=h.rsf png=map.png < t.rsf " + frame)
            .text();
    assertTrue(
        report.contains("3, with 31 traces each; not sorted")
            && report.contains("93 live, 0 dead, 3 skipped"),
        report);
    assertTrue(Files.size(folder.resolve("map.png")) > 2000);
    // Modelling with those headers is the transpose, start times included.
    float[][] image = Traces.noise(121, 41, 1), data = read("t.rsf");
    shell.put("i.rsf", image, GRID);
    String first = shell.header("cat t.rsf").getString("o1", "");
    float[][] modelled =
        shell.traces(
            "sfshotmod vel=m.rsf fpeak=20 tfile=h.rsf nt=160 dt=0.004 ot="
                + first
                + " < i.rsf "
                + frame);
    double migrated = Traces.dot(shell.traces(LINE + frame), image);
    assertEquals(migrated, Traces.dot(modelled, data), 1e-4 * Math.abs(migrated));
  }

  @ParameterizedTest
  @ValueSource(strings = {"sx", "gx", "cdpx"})
  void onePositionAndTheOffsetAreEnough(String key) throws IOException {
    line((line, shot, sx, gx) ->
            line.add(
                trace(gx - sx),
                "offset",
                gx - sx,
                key,
                key.equals("sx") ? sx : key.equals("gx") ? gx : (sx + gx) / 2))
        .write(folder);
    assertEquals(0, Traces.misfit(quiet(LINE), clean), 1e-4);
  }

  @Test
  void whatCannotBeHonouredIsNamed() throws IOException {
    line((line, shot, sx, gx) ->
            line.add(
                trace(gx - sx),
                "sx",
                sx,
                "gx",
                sx + (gx - sx) * Math.cos(0.2),
                "sy",
                900,
                "gy",
                900 + Math.abs(gx - sx) * Math.sin(0.2),
                "sstat",
                4,
                "counit",
                3))
        .write(folder);
    assertEquals(
        0,
        Traces.misfit(
            warned(LINE + "s0=5", "off the line", "sstat", "counit=3", "s0= has no effect"), clean),
        1e-4);
    line((line, shot, sx, gx) -> line.add(trace(gx - sx), "fldr", shot, "sx", sx)).write(folder);
    refused(LINE, "receivers");
    line((line, shot, sx, gx) -> line.add(trace(gx - sx), "sx", sx, "gx", gx, "scalco", 1))
        .write(folder);
    refused(LINE, "scalco=1");
    line((line, shot, sx, gx) -> line.add(trace(gx - sx), "sx", sx, "gx", gx, "dt", 2000 * shot))
        .write(folder);
    refused(LINE, "dt=");
  }

  @Test
  void labelsSayWhatRegularAxesAre() throws IOException {
    shell.put(
        "a.rsf",
        regular(3, OFFSETS),
        "d1=0.004 n2=31 d2=10 o2=-150 label2=Half-Offset n3=3 d3=100 o3=500");
    assertEquals(0, Traces.misfit(quiet(MIGRATE + "< a.rsf"), clean), 1e-5);
    shell.put(
        "a.rsf",
        IntStream.range(0, 93).mapToObj(t -> trace(OFFSETS.at(t / 3))).toArray(float[][]::new),
        "d1=0.004 n2=3 d2=100 o2=500 label2=Shot n3=31 d3=20 o3=-300 label3=Offset");
    assertEquals(0, Traces.misfit(quiet(MIGRATE + "< a.rsf"), clean), 1e-5);
    Sampling offsets = new Sampling(8, 0, 40);
    Segy sorted = new Segy();
    for (int t = 0; t < 88; t++) {
      double midpoint = 500 + 20 * (t / 8), offset = offsets.at(t % 8);
      sorted.add(trace(offset), "sx", midpoint - offset / 2, "gx", midpoint + offset / 2);
    }
    sorted.write(folder);
    shell.put(
        "a.rsf",
        regular(11, offsets),
        "d1=0.004 n2=8 d2=40 label2=Offset n3=11 d3=20 o3=500 label3=Midpoint");
    assertEquals(0, Traces.misfit(quiet(MIGRATE + "< a.rsf"), shell.traces(LINE)), 1e-5);
  }

  @Test
  void aCoarseModelOrImageDoesNotCoarsenTheWavefield() throws IOException {
    model(new Sampling(13, 0, 100), new Sampling(5, 0, 100), (x, z) -> 2000, "");
    float[][] sampled =
        Traces.of(
            new Sampling(13, 0, 10), new Sampling(21, 0, 2), (x, z) -> clean[(int) x][(int) z]);
    assertEquals(0, Traces.misfit(quiet(MIGRATE + "dz=20 < s.rsf"), sampled), 0.02);
  }

  @Test
  void theEndOfTheRecordDoesNotComeBackAtTheTop() throws IOException {
    double height = Math.abs(Traces.peak(trace(0), 0, 159)[1]);
    shell.put(
        "a.rsf",
        Traces.of(
            new Sampling(93, 0, 1),
            FlatReflector.TIME,
            (r, t) -> height * Traces.ricker(t - 0.6, 20)),
        SHOT_AXES);
    double ghost =
        Arrays.stream(shell.traces(MIGRATE + "< a.rsf"))
            .mapToDouble(column -> Math.abs(Traces.peak(column, 0, 15)[1]))
            .max()
            .orElseThrow();
    assertTrue(ghost < 0.02 * clean[60][30], "ghost of " + ghost / clean[60][30]);
  }

  @Test
  void aLandModelMayBeInElevationWithAirAboveTheGround() throws IOException {
    DoubleUnaryOperator ground = x -> Math.rint(30 + 25 * Math.sin(x / 150));
    line((line, shot, sx, gx) ->
            line.add(
                FlatReflector.trace(
                    gx - sx, (ground.applyAsDouble(sx) + ground.applyAsDouble(gx)) / 2, 0, false),
                "sx",
                sx,
                "gx",
                gx,
                "selev",
                ground.applyAsDouble(sx),
                "gelev",
                ground.applyAsDouble(gx)))
        .write(folder);
    model(
        new Sampling(121, 0, 10),
        new Sampling(49, -400, 10),
        (x, height) -> height > ground.applyAsDouble(x) ? (x < 600 ? 340 : 0) : 2000,
        "label1=Elevation");
    assertEquals(-300, -400 + 10 * Traces.peak(quiet(LINE)[60], 2, 20)[0], 2);
  }

  @Test
  void aReflectionCoefficientDoesNotDependOnHowASpreadIsTurned() throws IOException {
    shell.put(
        "m.rsf",
        Traces.of(new Sampling(71 * 71, 0, 1), new Sampling(33, 0, 10), (i, z) -> 2000),
        "d1=10 n2=71 d2=25 o2=-875 n3=71 d3=25 o3=-875");
    double[] found = new double[2];
    for (int turn = 0; turn < 2; turn++) {
      Segy patch = new Segy();
      double cos = Math.cos(0.6 * turn), sin = Math.sin(0.6 * turn);
      for (int r = 0; r < 49 * 41; r++) {
        double a = 25 * (r % 49 - 24), b = 30 * (r / 49 - 20);
        // A round taper keeps the diffractions of the spread's edge out of the measurement.
        float[] trace = FlatReflector.trace(Math.hypot(a, b), 0, 0, true);
        for (int i = 0; i < trace.length; i++) {
          trace[i] *= (float) Traces.taper(Math.hypot(a, b), 300, 300);
        }
        patch.add(trace, "gx", a * cos - b * sin, "gy", a * sin + b * cos);
      }
      patch.write(folder);
      found[turn] = shell.traces(LINE + "fmax=40 ic=decon")[35 * 71 + 35][30];
    }
    // The spread holds little more than a Fresnel zone, which leaves the coefficient a sixth low.
    assertEquals(FlatReflector.COEFFICIENT * 5 / 6, found[0], 0.008, "a pin of that figure");
    assertEquals(found[0], found[1], 0.004);
  }

  @Test
  void waveletsAndFrequenciesCarryTheirUnits() throws IOException {
    shell.put(
        "w.rsf",
        Traces.of(
            new Sampling(61, -0.12, 0.004), Sampling.POINT, (t, unused) -> Traces.ricker(t, 20)),
        "d2=4 o2=-120 unit2=ms");
    assertEquals(0, Traces.misfit(quiet("sfshotmig vel=m.rsf wav=w.rsf < s.rsf"), clean), 0.01);
    assertEquals(0, Traces.misfit(quiet("sfshotmig vel=m.rsf fpeak=0.02kHz < s.rsf"), clean), 1e-5);
    shell.put(
        "w.rsf",
        column(new Sampling(61, -0.12, 0.004), t -> Traces.ricker(t, 20)),
        "d1=4e-6 o1=-1.2e-4 unit1=s");
    refused("sfshotmig vel=m.rsf wav=w.rsf < s.rsf", "time axis", "Nyquist");
  }

  @Test
  void convertedWavesArriveAtTheirAnalyticTimes() throws IOException {
    shell.put(
        "r.rsf",
        Traces.of(new Sampling(121, 0, 10), new Sampling(41, 0, 10), (x, z) -> z == 300 ? 0.1 : 0),
        GRID);
    String waves = " vel=2000 vs=1100 fpeak=15 ";
    shell.ok(
        "sfshotmod"
            + waves
            + "inv=y nt=200 dt=0.004 nh=41 dh=20 h0=-400 ns=1 s0=600 < r.rsf > ps.rsf");
    float[][] shot = read("ps.rsf");
    for (int r = 20; r <= 35; r += 5) {
      double offset = 20 * (r - 20),
          fermat =
              IntStream.rangeClosed(0, 400)
                  .mapToDouble(x -> Math.hypot(x, 300) / 2000 + Math.hypot(offset - x, 300) / 1100)
                  .min()
                  .orElseThrow();
      // A line source's wavelet is half integrated, which leaves its energy centred on the arrival.
      int from = (int) (fermat / 0.004) - 20;
      assertEquals(
          fermat,
          0.004 * (from + Traces.centroid(Arrays.copyOfRange(shot[r], from, from + 41))),
          0.002,
          "offset " + offset);
    }
    assertEquals(
        30,
        Traces.peak(
            shell.traces("sfshotmig" + waves + "nz=41 dz=10 nx=121 dx=10 < ps.rsf")[65], 20, 39)[0],
        0.3);
  }
}
