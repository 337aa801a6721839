package org.sifaka.programs.filter;

import org.sifaka.engine.grid.Sampling;
import org.sifaka.programs.frame.Arguments;
import org.sifaka.programs.frame.Invocation;
import org.sifaka.programs.input.AxisParams;
import org.sifaka.programs.input.EarthInput;
import org.sifaka.programs.input.Scales;
import org.sifaka.programs.input.Source;
import org.sifaka.programs.machine.Machine;
import org.sifaka.programs.machine.Stacking;
import org.sifaka.rsf.Axis;

/** One run of a migration, or of its modelling: what is known once the headers have been read. */
abstract class WaveRun {
  final Invocation call;
  final Arguments arguments;
  final WaveParams.Direction direction;
  final boolean migrates;
  final Machine machine;
  final Stacking stacking;
  final EarthInput earth;
  final Source input;

  /** The data's time axis, whether it is read or modelled. */
  final Axis time;

  WaveRun(Invocation call) {
    this.call = call;
    arguments = call.arguments();
    direction = WaveParams.direction(arguments);
    migrates = direction == WaveParams.Direction.MIGRATE;
    machine = new Machine(call);
    stacking = new Stacking(call, machine);
    earth = new EarthInput(call, stacking.fingerprint());
    input =
        new Source(
            call.input(),
            migrates ? Source.Content.DATA : Source.Content.IMAGE,
            stacking.fingerprint());
    time = migrates ? input.vertical() : AxisParams.TIME.readTime(arguments, earth.velocity());
    if (!migrates) {
      stacking.refuseFor("modelling");
    }
  }

  /** That axis in the engine's unit and order. */
  final Sampling times() {
    return Source.sampling(time, Scales.ofTime(time)).ascending();
  }
}
