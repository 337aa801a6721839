package org.sifaka.tests.programs;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.sifaka.tests.support.Synthetic.column;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.zip.CRC32C;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.sifaka.engine.grid.Sampling;
import org.sifaka.engine.grid.Volume;
import org.sifaka.engine.internal.volume.Volumes;
import org.sifaka.fixtures.Traces;
import org.sifaka.tests.support.Shell;
import org.sifaka.tests.support.Tape;

/** sfwemva on straight-ray reflections from flat beds in rock of 2000 m/s. */
class VelocityAnalysisTest extends InProcess {
  private static final Sampling DEPTHS = new Sampling(31, 0, 25),
      LINE = new Sampling(41, 0, 50),
      RECORD = new Sampling(90, 0, 0.012);
  private static final String AXES = "d1=25 unit1=m d2=50 unit2=m unit=m/s",
      SHOTS = "d1=0.012 unit1=s n2=31 d2=40 o2=-600 n3=8 d3=115 o3=600 unit2=m unit3=m";
  private static final String JOB = "sfwemva vel=v.rsf fpeak=13 niter=14 ",
      BRIEF = "sfwemva vel=v.rsf fpeak=6 niter=3 ";

  /**
   * The reflections at an offset, for stations some way below depth 0, in rock whose lateral speed
   * is some times the vertical.
   */
  private static double reflections(
      double offset, double below, double stretch, DoubleUnaryOperator wavelet, double t) {
    double sum = 0;
    for (double depth : new double[] {260, 430, 620}) {
      double path = Math.hypot(2 * depth - below, offset / stretch);
      sum += (depth == 430 ? -1 : 1) * wavelet.applyAsDouble(t - path / 2000) / Math.sqrt(path);
    }
    return sum;
  }

  private static float[][] shots(double stretch, DoubleUnaryOperator wavelet) {
    return Traces.of(
        new Sampling(31 * 8, 0, 1),
        RECORD,
        (r, t) -> reflections(40 * (r % 31) - 600, 0, stretch, wavelet, t));
  }

  private void start(DoubleBinaryOperator velocity) {
    programs.put("v.rsf", Traces.of(LINE, DEPTHS, velocity), AXES);
  }

  @BeforeEach
  void writeTheShotsAndASlowModel() {
    start((x, z) -> 1840);
    programs.put("s.rsf", shots(1, t -> Traces.ricker(t, 13)), SHOTS);
  }

  /** The average velocity of a column, straight down to the second bed. */
  private static double average(float[] column) {
    return 17 / IntStream.range(0, 17).mapToDouble(row -> 1 / column[row]).sum();
  }

  @ParameterizedTest
  @ValueSource(doubles = {1840, 2160})
  void itFindsTheVelocityFromEitherSide(double wrong) {
    start((x, z) -> wrong);
    assertEquals(2000, average(programs.quiet(JOB + "resid=r.rsf < s.rsf")[20]), 20);
    float[] misfits = programs.read("r.rsf")[0];
    assertTrue(misfits.length == 14 && misfits[13] < 0.1 * misfits[0], Arrays.toString(misfits));
  }

  @Test
  void aLateWaveletOfAnotherPhaseAndMutedNoiseDoNotMisleadIt() {
    DoubleUnaryOperator wavelet = t -> Traces.ricker(t - 0.1, 13) - Traces.ricker(t - 0.125, 13);
    float[][] data = shots(1, wavelet), noise = Traces.noise(data.length, RECORD.n(), 1);
    float[][] weights =
        Traces.of(new Sampling(data.length, 0, 1), RECORD, (r, t) -> r % 7 == 0 ? 0 : 1);
    IntStream.range(0, data.length).filter(r -> r % 7 == 0).forEach(r -> data[r] = noise[r]);
    programs
        .put("s.rsf", data, SHOTS)
        .put("w.rsf", weights, SHOTS)
        .put("wav.rsf", column(new Sampling(30, -0.06, 0.012), wavelet), "d1=0.012 o1=-0.06");
    assertEquals(
        2000,
        average(programs.quiet("sfwemva vel=v.rsf wav=wav.rsf weight=w.rsf niter=14 < s.rsf")[20]),
        20);
  }

  @Test
  void itFindsTheVelocityUnderGhostsAndALateDirectWave() {
    DoubleUnaryOperator late = t -> Traces.ricker(t - 0.05, 13);
    programs.put(
        "s.rsf",
        Traces.of(
            new Sampling(31 * 8, 0, 1),
            RECORD,
            (r, t) -> {
              double h = 40 * (r % 31) - 600;
              return reflections(h, 40, 1, late, t)
                  - reflections(h, 20, 1, late, t)
                  - reflections(h, -20, 1, late, t)
                  + reflections(h, -40, 1, late, t)
                  + late.applyAsDouble(t - Math.abs(h) / 4000);
            }),
        SHOTS);
    assertEquals(
        2000,
        average(programs.quiet(JOB + "surface=free sz=10 gz=30 delay=0.05 mute=4000 < s.rsf")[20]),
        20);
  }

  /**
   * With epsilon = delta the wavefronts are ellipses, and the moveout is that of the lateral speed.
   */
  @Test
  void inAnisotropicRockItFindsTheVerticalVelocity() {
    programs.put("s.rsf", shots(Math.sqrt(1.3), t -> Traces.ricker(t, 13)), SHOTS);
    assertEquals(
        2000, average(programs.quiet(JOB + "epsilon=0.15 delta=0.15 q=500 < s.rsf")[20]), 20);
  }

  @Test
  void itReadsSegyFromSlopingGroundAndLeavesTheAir() {
    DoubleUnaryOperator ground = x -> Math.rint(40 + 30 * Math.sin(x / 300));
    Tape tape = new Tape(12_000);
    for (int r = 0; r < 31 * 8; r++) {
      double sx = 600 + 115 * (r / 31),
          gx = sx + 40 * (r % 31) - 600,
          below = ground.applyAsDouble(sx) + ground.applyAsDouble(gx);
      tape.add(
          column(RECORD, t -> reflections(gx - sx, below, 1, time -> Traces.ricker(time, 13), t))[
              0],
          "sx",
          sx,
          "gx",
          gx,
          "selev",
          -ground.applyAsDouble(sx),
          "gelev",
          -ground.applyAsDouble(gx));
    }
    tape.shuffled().write(folder.resolve("s.sgy"));
    start((x, z) -> z < ground.applyAsDouble(x) ? 0 : 1840);
    float[] column = programs.run(JOB + "segy=o.sgy < s.sgy").traces()[20];
    assertEquals(List.of(0f, 0f), List.of(column[0], column[1]));
    Arrays.fill(column, 0, 2, 2000);
    assertEquals(2000, average(column), 25);
  }

  @Test
  void inThreeDimensionsItFindsAVelocityOfDepthAlone() {
    programs.put(
        "s.rsf",
        Traces.of(
            new Sampling(21 * 7 * 6, 0, 1),
            RECORD,
            (r, t) ->
                reflections(
                    Math.hypot(65 * (r % 21 - 10), 60 * (Math.floor(r / 21) % 7 - 3)),
                    0,
                    1,
                    time -> Traces.ricker(time, 13),
                    t)),
        "d1=0.012 n2=21 d2=65 o2=-650 n3=7 d3=60 o3=-180 n4=6 d4=100 o4=0 o5=0");
    programs.put("v.rsf", column(DEPTHS, z -> 1860), "d1=25");
    float[][] found = programs.quiet("sfwemva vel=v.rsf fpeak=13 niter=8 < s.rsf");
    assertEquals(1, found.length);
    assertEquals(2000, average(found[0]), 30);
  }

  @Test
  void waterAndFixedCellsStayAndBoundsHold() {
    start((x, z) -> z < 60 ? 1500 : 1840);
    programs.put("f.rsf", Traces.of(LINE, DEPTHS, (x, z) -> x > 1400 ? 1 : 0), "d1=25 d2=50");
    float[][] found = programs.run(BRIEF + "fixed=f.rsf vmin=1500 vmax=1850 < s.rsf").traces(),
        given = programs.read("v.rsf");
    assertArrayEquals(given[30], found[30]);
    assertArrayEquals(Arrays.copyOf(given[20], 3), Arrays.copyOf(found[20], 3));
    assertEquals(1850, Volumes.greatest(Volume.of(found)), 1e-3);
    assertTrue(programs.run(BRIEF + "fixwater=n < s.rsf").traces()[20][0] > 1500);
  }

  @Test
  void threadsMemoryAndACheckpointChangeNoBit() throws IOException {
    float[][] found = programs.quiet(BRIEF + "threads=1 checkpoint=ck < s.rsf");
    assertArrayEquals(found, programs.quiet(BRIEF + "threads=3 memsize=7 < s.rsf"));
    // As a kill after two evaluations would have left it.
    Path file = folder.resolve("ck").resolve(folder.resolve("ck").toFile().list()[0]);
    ByteBuffer bytes = ByteBuffer.wrap(Files.readAllBytes(file)).putLong(28, 2);
    CRC32C crc = new CRC32C();
    crc.update(bytes.array(), 0, bytes.limit() - 4);
    Files.write(file, bytes.putInt(bytes.limit() - 4, (int) crc.getValue()).array());
    assertArrayEquals(
        found,
        programs.warned(
            BRIEF + "checkpoint=ck verb=y < s.rsf", "holds 2 evaluations", "the misfit is"));
    start((x, z) -> 1850);
    assertArrayEquals(
        programs.quiet(BRIEF + "< s.rsf"), programs.quiet(BRIEF + "checkpoint=ck < s.rsf"));
  }

  @Test
  void theResultKeepsItsPlaceOnTheMapAndCanBeUsedAgain() throws IOException {
    Tape tape = new Tape(12_000);
    float[][] traces = programs.read("s.rsf");
    for (int r = 0; r < traces.length; r++) {
      double sx = 600 + 115 * (r / 31), gx = sx + 40 * (r % 31) - 600;
      tape.add(
          traces[r],
          "sx",
          5e5 + 0.8 * sx,
          "sy",
          6e6 + 0.6 * sx,
          "gx",
          5e5 + 0.8 * gx,
          "gy",
          6e6 + 0.6 * gx);
    }
    tape.write(folder.resolve("s.sgy"));
    float[][] found =
        programs.run(BRIEF + "xaxis=500000,6000000,500800,6000600 segy=o.sgy < s.sgy").traces();
    assertEquals(0, Traces.misfit(found, programs.quiet(BRIEF + "< s.rsf")), 1e-3);
    assertEquals(6e6 + 0.6 * 500, Tape.read(folder.resolve("o.sgy")).key(10, "cdpy"), 0.02);
    assertEquals(found.length, programs.run(BRIEF + "vel=o.sgy < s.sgy").traces().length);
  }

  @Test
  void sparkFindsTheSameVelocity() {
    float[][] here = programs.quiet(BRIEF + "< s.rsf"),
        there = new Shell(folder).traces(BRIEF + "'master=local[2]' < s.rsf");
    assertEquals(0, Traces.misfit(there, here), 1e-4);
  }

  @Test
  void itSaysWhenItCannotHelp() {
    programs
        .put("n.rsf", Traces.noise(31 * 8, RECORD.n(), 1), SHOTS)
        .put("z.rsf", new float[31 * 8][RECORD.n()], SHOTS);
    programs.warned(BRIEF + "< n.rsf", "misfit");
    programs.refused(BRIEF + "< z.rsf", "all zeros");
    programs.put(
        "one.rsf", Arrays.copyOf(programs.read("s.rsf"), 62), SHOTS.replace("n3=8", "n3=2"));
    programs.warned(BRIEF + "< one.rsf", "fold");
    programs.put("near.rsf", programs.read("s.rsf"), SHOTS.replace("d2=40 o2=-600", "d2=6 o2=-90"));
    programs.warned(BRIEF + "< near.rsf", "offsets");
    programs.refused(BRIEF + "water=1500 fixwater=n < s.rsf", "water=");
    start((x, z) -> 1500);
    programs.warned(BRIEF + "< s.rsf", "speed of water");
    start((x, z) -> 2000);
    assertArrayEquals(
        programs.read("v.rsf"),
        programs.warned("sfwemva vel=v.rsf fpeak=13 niter=2 < s.rsf", "did not fall"));
    programs.refused(BRIEF + "vs=1000 < s.rsf", "vs=");
    programs.refused(BRIEF + "fixed=1 < s.rsf", "free to change");
    programs.refused(BRIEF + "vmax=2.5 < s.rsf", "vmax=", "unit");
    programs.refused("sfwemva vel=1900 fpeak=13 < s.rsf", "no axis of depth");
  }
}
