package org.sifaka.tests.programs;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.sifaka.engine.grid.Sampling;
import org.sifaka.fixtures.Traces;
import org.sifaka.rsf.Axis;
import org.sifaka.rsf.RsfInput;
import org.sifaka.tests.support.FlatReflector;
import org.sifaka.tests.support.Segy;

/** Ghosts, surface multiples and mutes, against the method of images in water of 2000 m/s. */
class MarineTest extends InProcess {
  private static final double FLOOR = 200, R = 0.3, SZ = 6;
  private static final Sampling RECORD = FlatReflector.TIME,
      DEPTHS = new Sampling(48, 0, 10),
      LINE = new Sampling(101, 0, 15);
  private static final String GRID = "d1=10 unit1=m d2=15 unit2=m",
      WAVES = " vel=v.rsf fpeak=20 fmax=45 method=phaseshift",
      FREE = WAVES + " surface=free sz=6 gz=11",
      FIT = "sfshotmig" + FREE + " niter=5 ";

  /** The floor's reflection with so many orders of multiples, and with all their ghosts or none. */
  private static float[] trace(double offset, double gz, int multiples, boolean ghosts) {
    float[][] sum = new float[1][RECORD.n()];
    for (int order = 0; order <= multiples; order++) {
      for (int ghost = 0; ghost < (ghosts ? 4 : 1); ghost++) {
        int a = 1 - 2 * (ghost % 2), b = 1 - 2 * (ghost / 2);
        double path = Math.hypot(offset, 2 * FLOOR * (order + 1) - a * SZ - b * gz);
        sum = Traces.sum(sum, arrival(path, 0, a * b * R * Math.pow(-R, order)));
      }
    }
    return sum[0];
  }

  private static float[][] arrival(double path, double delay, double strength) {
    double spreading = Math.sqrt(2000 / (8 * Math.PI * path));
    return new float[][] {FlatReflector.arrival(delay + path / 2000, strength * spreading, false)};
  }

  /** Writes s.rsf: five shots whose offsets run from some to 500 m. */
  private float[][] shots(int near, int multiples, boolean ghosts) {
    float[][]
        shot =
            IntStream.rangeClosed(near / 20, 25)
                .mapToObj(r -> trace(20 * r, 11, multiples, ghosts))
                .toArray(float[][]::new),
        all =
            IntStream.range(0, 5 * shot.length)
                .mapToObj(t -> shot[t % shot.length].clone())
                .toArray(float[][]::new);
    programs.put("s.rsf", all, axes(near));
    return all;
  }

  private static String axes(int near) {
    return TIME
        + " n2="
        + (26 - near / 20)
        + " d2=20 o2="
        + near
        + " label2=Offset n3=5 d3=80 o3="
        + (near < 0 ? 590 : 470);
  }

  /** Writes t.rsf and h.rsf: one shot on a cable that sinks from 8 m to 38 m. */
  private float[][] slanted(boolean ghosts) throws IOException {
    Segy shot = new Segy();
    float[][] traces = new float[31][];
    for (int r = 0; r < traces.length; r++) {
      traces[r] = trace(20 * r - 300, 8 + r, 0, ghosts);
      shot.add(traces[r], "sx", 750, "gx", 450 + 20 * r, "sdepth", SZ, "gelev", -8 - r);
    }
    shot.write(folder);
    return traces;
  }

  @BeforeEach
  void writeTheWaterAndItsFloor() {
    programs
        .put("v.rsf", Traces.of(LINE, DEPTHS, (x, z) -> 2000), GRID)
        .put("m.rsf", Traces.of(LINE, DEPTHS, (x, z) -> z == FLOOR ? R : 0), GRID);
  }

  /** The false floor over the true one, in the middle of an image. */
  private static double falseFloor(float[][] image) {
    float[] middle = image[image.length / 2];
    return Math.abs(Traces.peak(middle, 37, 43)[1] / Traces.peak(middle, 17, 23)[1]);
  }

  @Test
  void modellingGivesEachReceiverOfASlantedCableItsOwnGhost() throws IOException {
    float[][] right = slanted(true);
    assertEquals(
        0,
        Traces.misfit(
            programs.quiet(
                "sfshotmod vel=v.rsf fpeak=20 surface=free inv=y nt=160 dt=0.004 tfile=h.rsf"
                    + " tunit=m < m.rsf"),
            right),
        0.06);
  }

  @Test
  void migrationTakesTheGhostsOutOfASlantedCableInShapeAndStrength() throws IOException {
    String job = "sfshotmig" + WAVES + " ic=decon tfile=h.rsf tunit=m ";
    slanted(false);
    float[][] clean = Traces.window(programs.quiet(job + "< t.rsf"), 45, 56, 12, 30);
    slanted(true);
    float[][] image = Traces.window(programs.quiet(job + "surface=free < t.rsf"), 45, 56, 12, 30);
    assertEquals(1, Traces.correlation(image, clean), 0.02);
    assertEquals(1, Traces.norm(image) / Traces.norm(clean), 0.15);
  }

  /** The image of a station lies in rock whose tilt is the other way. */
  @Test
  void theGhostsOfDeepStationsInTiltedRockAreThoseOfTheirImages() {
    Sampling both = new Sampling(61, -130, 10);
    programs
        .put(
            "tilt.rsf",
            Traces.of(LINE, new Sampling(1201, -130, 0.5), (x, z) -> z < 0 ? -30 : 30),
            "d1=0.5 o1=-130 d2=15")
        .put("n.rsf", Traces.of(LINE, both, (x, z) -> z == 300 ? R : 0), GRID + " o1=-130");
    String job =
        "sfshotmod vel=2000 method=phaseshift epsilon=0.2 delta=0.2 fpeak=15 inv=y nt=160 dt=0.004"
            + " nh=21 dh=20 h0=-200 ns=1 s0=750 aperture=900 sz=10 ";
    float[][] right = new float[21][160];
    for (int ghost = 0; ghost < 4; ghost++) {
      int a = 1 - 2 * (ghost % 2), b = 1 - 2 * (ghost / 2);
      float[][] one =
          programs.run(job + "tilt=tilt.rsf sz=" + 10 * a + " gz=" + 120 * b + " < n.rsf").traces();
      right = Traces.sum(right, scaled(one, a * b));
    }
    assertEquals(
        0,
        Traces.misfit(programs.run(job + "tilt=30 gz=120 surface=free < n.rsf").traces(), right),
        0.03);
  }

  private static float[][] scaled(float[][] traces, double factor) {
    return Traces.of(
        new Sampling(traces.length, 0, 1),
        new Sampling(traces[0].length, 0, 1),
        (t, i) -> factor * traces[(int) t][(int) i]);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 3, -20})
  void theTwoWaySurfaceSendsBackTheDirectWaveReversedWhereverTheModelStarts(double top) {
    programs.put(
        "v.rsf",
        Traces.of(new Sampling(81, 0, 8), new Sampling(40, top, 8), (x, z) -> z < -8 ? 340 : 2000),
        "d1=8 d2=8 o1=" + top);
    float[][] right =
        IntStream.range(0, 5)
            .mapToObj(
                r ->
                    Traces.sum(
                        arrival(Math.hypot(100 + 20 * r, 170), 0.03, 1),
                        arrival(Math.hypot(100 + 20 * r, 230), 0.03, -1))[0])
            .toArray(float[][]::new);
    assertEquals(
        0,
        Traces.misfit(
            programs
                .run(
                    "sftwoway surface=free fpeak=20 delay=0.03 nt=160 dt=0.004 nh=5 dh=20 h0=100"
                        + " ns=1 s0=200 sz=30 gz=200 < v.rsf")
                .traces(),
            right),
        0.03);
  }

  @Test
  void explodingReflectorsHaveTheirGhostToo() {
    programs.put("r.rsf", Traces.of(LINE, DEPTHS, (x, z) -> Traces.ricker(z - 300, 0.01)), GRID);
    float[] trace =
        programs.run("sftwoway surface=free refl=r.rsf zo=n gz=100 nt=70 dt=0.004 < v.rsf")
            .traces()[50];
    assertEquals(
        0,
        Traces.misfit(
            new float[][] {trace},
            column(
                new Sampling(70, 0, 0.004),
                t -> Traces.ricker(t - 0.1, 20) - Traces.ricker(t - 0.2, 20))),
        0.02);
  }

  @ParameterizedTest
  @ValueSource(ints = {-500, 80})
  void multiplesLeaveNoFalseFloor(int near) {
    shots(near, 2, true);
    double before = falseFloor(programs.quiet(FIT + "< s.rsf"));
    float[][] image = programs.quiet(FIT + "multiples=y < s.rsf");
    assertTrue(
        before > 0.15 && falseFloor(image) < before / 3, falseFloor(image) + " from " + before);
    assertEquals(FLOOR, place(image[50], 0, 10), 3);
    assertTrue(height(image[50]) > 0);
  }

  @Test
  void theWaveletIsFoundWithItsSignDelayAndStrengthOnDataInMilliseconds() {
    programs.put("s.rsf", scaled(shots(-500, 2, true), -1e4), axes(-500) + " d1=4 o1=24 unit1=ms");
    programs.warned(FIT + "niter=2 multiples=y < s.rsf", "which wavout= finds");
    assertEquals(
        0, falseFloor(programs.quiet(FIT + "fpeak=18 multiples=y wavout=w.rsf < s.rsf")), 0.08);
    try (RsfInput file = RsfInput.open(folder.resolve("w.rsf"))) {
      Axis time = file.axis(1);
      float[][]
          right =
              column(
                  new Sampling((int) time.n(), time.o() / 1000, time.d() / 1000),
                  t -> -1e4 * Traces.ricker(t - 0.024, 20)),
          found = programs.read("w.rsf");
      assertEquals(1, Traces.correlation(found, right), 0.05);
      assertEquals(1, Traces.norm(found) / Traces.norm(right), 0.25);
    }
  }

  /** Writes d.rsf: some shots with a direct wave of some speed. */
  private void addDirectWave(float[][] data, double speed) {
    programs.put(
        "d.rsf",
        Traces.sum(
            data,
            Traces.of(
                new Sampling(data.length, 0, 1),
                RECORD,
                (r, t) -> 0.05 * Traces.ricker(t - Math.abs(20 * (r % 51) - 500) / speed, 20))),
        axes(-500));
  }

  @Test
  void aMuteRemovesTheDirectWaveFromEveryKindOfJob() {
    addDirectWave(shots(-500, 0, false), 4000);
    for (String job :
        List.of(
            "sfshotmig" + WAVES,
            "sfshotmig planes=5" + WAVES,
            "sfshotmig niter=2" + WAVES,
            "sfredatum zo=n z=50" + WAVES)) {
      float[][] right = programs.run(job + " < s.rsf").traces();
      assertTrue(Traces.misfit(programs.run(job + " < d.rsf").traces(), right) > 0.2, job);
      assertEquals(
          0, Traces.misfit(programs.run(job + " mute=4000 < d.rsf").traces(), right), 0.03, job);
    }
    String shot = "sftwoway fpeak=15 nt=100 dt=0.004 nh=5 dh=50 h0=200 ns=1 s0=500 sz=100 gz=100";
    // At 400 m the direct wave peaks at 0.2 s, and its wavelet has passed by 0.25 s.
    float[] whole = programs.run(shot + " < v.rsf").traces()[4],
        muted = programs.run(shot + " mute=2000 < v.rsf").traces()[4];
    assertArrayEquals(new float[63], Arrays.copyOf(muted, 63));
    assertArrayEquals(Arrays.copyOfRange(whole, 75, 100), Arrays.copyOfRange(muted, 75, 100));
  }

  @Test
  void aDelayPutsTheImageOfALateWaveletBack() {
    float[][] data = shots(-500, 0, false),
        right = programs.quiet("sfshotmig" + WAVES + " < s.rsf");
    programs.put("s.rsf", data, axes(-500) + " o1=0.06");
    assertEquals(
        0, Traces.misfit(programs.quiet("sfshotmig delay=0.06" + WAVES + " < s.rsf"), right), 0.02);
  }

  /** A node at 190 m hears the guns' waves again once the surface has sent them down. */
  @Test
  void aNodesDowngoingWaveIsMigratedFromItsMirrorImage() {
    programs.put(
        "s.rsf",
        IntStream.rangeClosed(-25, 25)
            .mapToObj(r -> arrival(Math.hypot(20 * r, 600 + 190 - SZ), 0, -R)[0])
            .toArray(float[][]::new),
        TIME + " d2=20 o2=-500 o3=750");
    programs.put(
        "w.rsf",
        column(new Sampling(51, -0.1, 0.004), t -> -Traces.ricker(t, 20)),
        "d1=0.004 o1=-0.1");
    float[] image =
        programs.quiet("sfshotmig vel=v.rsf wav=w.rsf sz=-190 gz=6 oz=0 ic=decon < s.rsf")[50];
    assertEquals(300, place(image, 0, 10), 2);
    assertEquals(R, height(image), 0.03);
  }

  @Test
  void itWarnsWhereMultiplesAreKnownToFail() {
    String job = FIT + "niter=1 multiples=y ";
    shots(200, 1, true);
    programs.warned(job + "< s.rsf", "too shallow for a nearest offset of 200");
    programs
        .put("sea.rsf", Traces.of(LINE, DEPTHS, (x, z) -> z < 200 ? 2000 : 2400), GRID)
        .put("deep.rsf", Traces.of(LINE, DEPTHS, (x, z) -> z < 330 ? 2000 : 2400), GRID);
    assertTrue(
        programs
            .run(job.replace("sfshotmig", "sifaka survey") + "vel=sea.rsf < s.rsf")
            .said()
            .contains("too shallow"));
    float[][] data = shots(-500, 1, true);
    programs.warned(job + "vel=deep.rsf < s.rsf", "a strong reflection is muted");
    programs.warned("sfshotmig" + FREE + " sz=0.006 < s.rsf", "their ghosts cancel");
    addDirectWave(data, 2000);
    programs.warned(job + "< d.rsf", "the direct wave is in the data");
    assertFalse(programs.run(job + "mute=2000 < d.rsf").said().contains("direct"));
    IntStream.range(0, data.length)
        .filter(r -> r % 51 % 10 != 5)
        .forEach(r -> Arrays.fill(data[r], 0));
    programs.put("d.rsf", data, axes(-500)).warned(job + "< d.rsf", "the receivers lie about");
    programs.put("d.rsf", Arrays.copyOfRange(data, 0, 51), TIME + " d2=20 o2=-500 o3=0 o4=0 o5=0");
    programs.warned(
        job + "vel=2000 fmax=12 nz=9 dz=30 nx=9 dx=50 ny=5 dy=50 < d.rsf", "too narrow");
  }

  @Test
  void aWaveletIsNotMadeUpWhereNothingTellsIt() {
    String job = FIT + "niter=1 multiples=y ";
    float[][] data = shots(-500, 1, true);
    for (String cut : List.of("oz=250 nz=20", "nz=15", "ox=700 nx=8")) {
      programs.refused(job + cut + " wavout=w.rsf < s.rsf", "holds the sea floor");
    }
    assertFalse(programs.run(job + "nz=15 < s.rsf").said().contains("wavelet"));
    programs
        .put("d.rsf", Traces.window(data, 0, data.length, 0, 85), axes(-500))
        .refused(job + "wavout=w.rsf < d.rsf", "the record ends");
    shots(-500, 0, true);
    programs.refused(job + "wavout=w.rsf < s.rsf", "has had it removed");
  }

  @Test
  void theBubblesOfAWaveletDoNotLengthenItsMute() {
    shots(-500, 0, false);
    programs.put(
        "w.rsf",
        column(
            new Sampling(120, -0.08, 0.004),
            t -> Traces.ricker(t, 20) + 0.1 * Traces.ricker(t - 0.3, 20)),
        "d1=0.004 o1=-0.08");
    String job = "sfshotmig vel=v.rsf wav=w.rsf fmax=45 method=phaseshift ";
    assertEquals(
        0,
        Traces.misfit(
            programs.run(job + "mute=4000 < s.rsf").traces(),
            programs.run(job + "< s.rsf").traces()),
        0.01);
  }

  @Test
  void aDeadTraceMayLieAtTheSurface() throws IOException {
    Segy shot = new Segy();
    IntStream.range(0, 21)
        .forEach(
            r ->
                shot.add(
                    trace(20 * r - 200, 11, 1, true),
                    "sx",
                    750,
                    "gx",
                    550 + 20 * r,
                    "sdepth",
                    SZ,
                    "gelev",
                    r == 3 ? 0 : -11,
                    "trid",
                    r == 3 ? 2 : 1));
    shot.write(folder);
    for (String fit : List.of("", " niter=2 multiples=y")) {
      assertEquals(
          FLOOR,
          place(
              programs.run("sfshotmig" + WAVES + fit + " surface=free tfile=h.rsf tunit=m < t.rsf")
                  .traces()[50],
              0,
              10),
          3);
    }
  }

  @Test
  void whatCannotBeIsRefusedByName() {
    shots(-500, 0, true);
    String plain = "sfshotmig" + WAVES;
    for (String[] row :
        new String[][] {
          {" surface=free gz=8", "every source below depth 0"},
          {" surface=free sz=8 gz=-8", "every receiver below depth 0"},
          {" surface=free sz=8 gz=8 vs=1000", "vs="},
          {" multiples=y niter=2", "needs surface=free"},
          {" multiples=y surface=free", "niter="},
          {" multiples=y niter=2 adj=y", "adj="},
          {" wavout=w.rsf", "needs multiples=y"},
          {" mute=2", "about 2000"},
          {" delay=50", "longer than the record"}
        }) {
      programs.refused(plain + row[0] + " < s.rsf", row[1]);
    }
    programs.refused("sfshotmig vel=v.rsf wav=s.rsf delay=0.1 < s.rsf", "goes with fpeak=");
    programs.refused(
        "sftwoway surface=free fpeak=15 nt=9 dt=0.004 ns=1 s0=500 sz=5 < v.rsf", "every receiver");
    programs.refused("sfredatum z=50 mute=2000" + WAVES + " < s.rsf", "zo=n");
    programs.refused("sfwemva multiples=y vel=v.rsf fpeak=15 < s.rsf", "multiples=");
    programs.run("sfredatum zo=n z=50 vel=2000 < s.rsf > e.rsf");
    programs.refused("sfshotmig" + FREE + " < e.rsf", "sfredatum");
  }
}
