package org.sifaka.programs.input;

import org.sifaka.engine.run.Listener;
import org.sifaka.programs.frame.Unit;
import org.sifaka.rsf.Axis;
import org.sifaka.rsf.Numbers;

/** What a velocity that no wave can have says of a job's units. */
final class Speeds {
  private Speeds() {}

  /** Whether it is that of radar in the ground, on an axis of seconds. */
  private static boolean isRadar(Axis time, double speed, String unit) {
    String[] parts = Unit.speed(unit);
    double perNanosecond =
        speed
            * Unit.first(
                1e-9 * Unit.metres(parts[0]) / Unit.seconds(parts[1]), speed > 1e6 ? 1e-9 : 1);
    return Unit.seconds(Unit.of(time)) >= 1e-3 && perNanosecond > 0.02 && perNanosecond < 0.31;
  }

  /** What else to try where the units do not fit together, from a semicolon on; or nothing. */
  static String advice(Axis time, double speed, String unit, boolean mapped) {
    String step =
        Numbers.format(
            1e6 * Math.abs(time.d()) * Unit.first(Unit.seconds(Unit.of(time)), 1) / 1e3, 6);
    return (isRadar(time, speed, unit)
            ? "; radar SEG-Y has picoseconds where microseconds belong, so for such a file give"
                + " segydt="
                + step
                + "ns, or in RSF set d1="
                + step
                + " unit1=ns"
            : "")
        + (mapped
            ? "; for a model in SEG-Y, "
                + (speed < 20
                    ? "give velunit=km/s if that is its unit, and check"
                    : "check velunit=,")
                + " veldz= and tunit="
            : "");
  }

  /**
   * Warns of a velocity that fits the steps and is still not possible.
   *
   * @param speed a typical value, as it is given in some unit
   * @param metres the same in metres for the engine's unit of time, or NaN if no length has a unit
   */
  static void check(Axis time, double speed, String unit, double metres, Listener listener) {
    boolean seismic = Unit.seconds(Unit.of(time)) >= 1e-3;
    if (seismic && (metres < 20 || metres > 25_000)) {
      listener.warn(
          "the velocity is about "
              + Numbers.format(metres, 3)
              + " m/s, which no rock has; check its unit, which velunit= gives"
              + (metres > 20
                  ? ", and in SEG-Y whether its floats are IEEE, which velformat=5 says"
                  : "")
              + advice(time, speed, unit, false));
    }
  }
}
