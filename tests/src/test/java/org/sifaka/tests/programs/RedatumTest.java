package org.sifaka.tests.programs;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.sifaka.tests.support.Synthetic.column;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.sifaka.engine.grid.Sampling;
import org.sifaka.fixtures.Traces;
import org.sifaka.rsf.Header;

/** sfredatum with shots, units and soil, and the programs that follow it. */
class RedatumTest extends InProcess {
  private static final Sampling Z = new Sampling(45, 0, 10),
      SHORT = new Sampling(120, 0, 0.004),
      OFFSETS = new Sampling(41, -200, 10);

  private static float[][] record() {
    return Traces.of(
        OFFSETS, SHORT, (h, t) -> Traces.taper(h, 80, 110) * Traces.ricker(t - 0.3, 20));
  }

  @Test
  void aShotLiesRoundItsSource() {
    programs.put("v.rsf", Traces.of(X, Z, (x, z) -> 1500 + x), MODEL);
    float[][] both = Stream.of(record(), record()).flatMap(Arrays::stream).toArray(float[][]::new);
    programs.put(
        "s.rsf", both, DATA + " n2=41 o2=-200 label2=Offset n3=2 o3=500 d3=600 label3=Source");
    float[][] moved = programs.quiet("sfredatum vel=v.rsf zo=n z=200 < s.rsf");
    assertEquals(0.3 - 200 / 2000.0, place(moved[20], 0, 0.004), 0.002);
    assertEquals(0.3 - 200 / 2600.0, place(moved[61], 0, 0.004), 0.002);
    float[][] level = programs.quiet("sfredatum vel=2000 zo=n z=200 < s.rsf");
    assertArrayEquals(level[20], level[61]);
    programs.warned("sfredatum vel=2000 z=100 < s.rsf", "zo=n");
    programs.put(
        "s.rsf", both, DATA + " n2=41 o2=-200 label2=Offset n3=2 o3=500 d3=600 label3=Midpoint");
    programs.refused("sfredatum vel=v.rsf zo=n z=200 < s.rsf", "offsets", "source x");
  }

  @Test
  void theDatumKeepsItsUnit() {
    putStack(x -> 0.3);
    programs
        .put("km.rsf", column(Z, z -> 2), "d1=0.01 unit1=km unit=km/s")
        .put("m.rsf", column(Z, z -> 2000), "d1=10 unit1=m");
    programs.run("sfredatum vel=km.rsf z=0.1 < d.rsf > e.rsf");
    assertEquals(300, place(programs.quiet("sfcpffd vel=m.rsf < e.rsf")[80], 0, 10), 1);
    assertEquals(
        0.1, place(programs.quiet("sfredatum vel=m.rsf z=200 < e.rsf")[80], 0, 0.004), 0.001);
  }

  @Test
  void soilIsTheSameOnTheWayUp() {
    putStack(x -> 0.6);
    programs.put("v.rsf", column(Z, z -> z < 25 ? 320 : 2000), "d1=10 unit1=m");
    programs.run("sfredatum vel=v.rsf z=100 < d.rsf > e.rsf");
    assertEquals(
        0.6, place(programs.quiet("sfredatum vel=v.rsf z=0 < e.rsf")[80], 0, 0.004), 0.002);
  }

  @Test
  void aDowngoingWaveIsDelayed() {
    putStack(x -> 0.3);
    assertEquals(
        0.35,
        place(programs.quiet("sfredatum vel=2000 zo=n wave=down z=100 < d.rsf")[80], 0, 0.004),
        0.001);
  }

  @Test
  void sourcesThatMayNotLieAtZeroAreReported() {
    putShot(0);
    programs.run("sfredatum vel=2000 zo=n datum=50 z=100 < s.rsf > e.rsf");
    String job = "sfshotmig vel=2000 fpeak=20 nx=161 dx=10 nz=20 dz=10 ";
    programs.warned(job + "< e.rsf", "sz=", "50");
    programs.quiet(job + "sz=50 adcig=a.rsf cigx=800 < e.rsf");
    programs.warned("sfrmo < a.rsf", "datum=", "50");
  }

  @Test
  void aLineOfShotsKeepsItsPlaceAndAnotherOrderIsRefused() {
    programs.put(
        "s.rsf",
        Traces.noise(32, 40, 1),
        DATA
            + " n2=4 label2=Offset n3=4 d3=10 label3=\"Offset y\" n4=2 d4=50 o4=100 o5=200"
            + " label5=Source");
    Header moved = programs.run("sfredatum vel=2000 zo=n z=20 < s.rsf").header();
    assertEquals(List.of(100.0, 200.0), List.of(moved.axis(4).o(), moved.axis(5).o()));
    programs.put(
        "s.rsf", Traces.noise(32, 40, 1), DATA + " n2=4 label2=Source n3=8 d3=10 label3=Offset");
    programs.refused("sfredatum vel=2000 zo=n z=20 < s.rsf", "sources before", "sftransp");
  }
}
