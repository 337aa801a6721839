package org.sifaka.programs.filter;

import java.util.List;
import org.sifaka.programs.frame.Invocation;
import org.sifaka.programs.frame.Param;
import org.sifaka.programs.frame.Program;
import org.sifaka.programs.geometry.ShotParams;
import org.sifaka.programs.input.AnisotropyInput;
import org.sifaka.programs.input.AxisParams;
import org.sifaka.programs.machine.Machine;

/** sftwoway. */
final class TwoWayFilter implements Program {
  static final Param REFL =
      Param.file(
          "refl",
          "reflectors on the velocity's grid that all explode at time zero, instead of point"
              + " sources");
  static final Param ZO =
      Param.flag("zo", "y", "with refl=, halve the velocity to make zero-offset data");
  static final Param APERTURE =
      Param.number(
          "aperture",
          "",
          "model only this far past each shot's source and receivers; the whole model by default");

  @Override
  public String name() {
    return "sftwoway";
  }

  @Override
  public String description() {
    return "Two-way acoustic modelling in 2-D and 3-D, and of pure qP waves in 2-D";
  }

  @Override
  public String synopsis() {
    return "nt=500 dt=0.004 fpeak=15 ns=1 s0=3000 < vel.rsf > shots.rsf";
  }

  @Override
  public String comments() {
    return """
    The input is the velocity (z, x) or (z, x, y), whose grid the wavefield uses, with absorbing
    borders on all sides. The time step is a stable and accurate part of dt=. Shots are
    (t, offset, source x), or in 3-D (t, offset x, offset y, source x, source y). Without nh=,
    and with refl=, every position is a receiver.
    """;
  }

  @Override
  public List<Param> params() {
    return Param.join(
        List.of(AxisParams.TIME.n(), AxisParams.TIME.d(), REFL, ZO),
        AnisotropyInput.PARAMS,
        ShotParams.PARAMS,
        ShotParams.AXES,
        ShotParams.CUBE_AXES,
        List.of(APERTURE),
        Machine.PARAMS);
  }

  @Override
  public void run(Invocation call) {
    new TwoWayRun(call).run();
  }
}
