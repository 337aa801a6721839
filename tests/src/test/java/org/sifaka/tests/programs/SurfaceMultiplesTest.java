package org.sifaka.tests.programs;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.sifaka.tests.support.Synthetic.column;
import static org.sifaka.tests.support.Synthetic.scaled;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.sifaka.engine.grid.Sampling;
import org.sifaka.fixtures.Traces;
import org.sifaka.rsf.Axis;
import org.sifaka.rsf.RsfInput;

/** multiples=y and wavout=. */
class SurfaceMultiplesTest extends AtSea {
  /** The ratio of the false floor's amplitude to the true one's, in the middle of an image. */
  private static double falseFloor(float[][] image) {
    float[] middle = image[image.length / 2];
    return Math.abs(Traces.peak(middle, 37, 43)[1] / Traces.peak(middle, 17, 23)[1]);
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

  /** One shot's multiples bounce beyond the floor that it images, so they fit no wavelet. */
  @Test
  void tooFewShotsAreNotTrustedWithTheWavelet() {
    String job = FIT + "niter=2 multiples=y ";
    float[][] data = shots(-500, 2, true);
    programs.put("d.rsf", Arrays.copyOfRange(data, 0, 51), axes(-500) + " n3=1 o3=750");
    programs.quiet(job + "< d.rsf");
    programs.warned(job + "wavout=w.rsf < d.rsf", "too few shots light the sea floor");
    programs.put("d.rsf", data, axes(-500) + " d3=20");
    programs.warned(job + "wavout=w.rsf < d.rsf", "span the water's depth");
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
}
