package org.sifaka.programs.filter;

import java.util.List;
import org.sifaka.programs.frame.Invocation;
import org.sifaka.programs.frame.Param;
import org.sifaka.programs.frame.Program;
import org.sifaka.programs.frame.TraceSink;
import org.sifaka.programs.job.TwoWaySetup;
import org.sifaka.programs.machine.Machine;

/** sftwoway. */
final class TwoWayFilter implements Program {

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
    return Param.join(TwoWaySetup.PARAMS, Machine.PARAMS);
  }

  @Override
  public void run(Invocation call) {
    TwoWaySetup setup = new TwoWaySetup(call, new Machine(call));
    TraceSink output = setup.open();
    if (!call.isDryRun()) {
      setup.model(output);
    }
  }
}
