package org.sifaka.tests.programs;

import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.sifaka.engine.grid.Sampling;
import org.sifaka.fixtures.Traces;
import org.sifaka.tests.support.FlatReflector;

/** Marine shots by the method of images, over a flat floor in water of 2000 m/s. */
abstract class AtSea extends InProcess {
  static final double FLOOR = 200, R = 0.3, SZ = 6;
  static final Sampling RECORD = FlatReflector.TIME,
      DEPTHS = new Sampling(48, 0, 10),
      LINE = new Sampling(101, 0, 15);
  static final String GRID = "d1=10 unit1=m d2=15 unit2=m",
      WAVES = " vel=v.rsf fpeak=20 fmax=45 method=phaseshift",
      FREE = WAVES + " surface=free sz=6 gz=11",
      FIT = "sfshotmig" + FREE + " niter=5 ";

  /** The floor's reflection with so many orders of multiples, and with all their ghosts or none. */
  static float[] trace(double offset, double gz, int multiples, boolean ghosts) {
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

  static float[][] arrival(double path, double delay, double strength) {
    double spreading = Math.sqrt(2000 / (8 * Math.PI * path));
    return new float[][] {FlatReflector.arrival(delay + path / 2000, strength * spreading, false)};
  }

  /** Writes s.rsf: five shots whose offsets run from {@code near} to 500 m. */
  float[][] shots(int near, int multiples, boolean ghosts) {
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

  static String axes(int near) {
    return TIME
        + " n2="
        + (26 - near / 20)
        + " d2=20 o2="
        + near
        + " label2=Offset n3=5 d3=80 o3="
        + (near < 0 ? 590 : 470);
  }

  @BeforeEach
  void writeTheWaterAndItsFloor() {
    programs
        .put("v.rsf", Traces.of(LINE, DEPTHS, (x, z) -> 2000), GRID)
        .put("m.rsf", Traces.of(LINE, DEPTHS, (x, z) -> z == FLOOR ? R : 0), GRID);
  }

  /** Writes d.rsf: some shots with a direct wave of some speed. */
  void addDirectWave(float[][] data, double speed) {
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
}
