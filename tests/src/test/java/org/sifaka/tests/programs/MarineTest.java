package org.sifaka.tests.programs;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.sifaka.tests.support.Synthetic.column;
import static org.sifaka.tests.support.Synthetic.scaled;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.sifaka.engine.grid.Sampling;
import org.sifaka.fixtures.Traces;
import org.sifaka.tests.support.Segy;

/** Ghosts, mutes and late wavelets. */
class MarineTest extends AtSea {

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
