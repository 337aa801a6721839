package org.sifaka.programs.filter;

import java.io.IOException;
import java.util.List;
import org.sifaka.engine.grid.Volume;
import org.sifaka.programs.checkpoint.Checkpoints;
import org.sifaka.programs.frame.Invocation;
import org.sifaka.programs.frame.Param;
import org.sifaka.programs.frame.Program;
import org.sifaka.programs.frame.TraceSink;
import org.sifaka.programs.geometry.HeaderLayout;
import org.sifaka.programs.geometry.ShotParams;
import org.sifaka.programs.input.AxisParams;
import org.sifaka.programs.input.EarthInput;
import org.sifaka.programs.job.JobInput;
import org.sifaka.programs.job.PhysicsParams;
import org.sifaka.programs.job.RecordingParams;
import org.sifaka.programs.job.ShotSetup;
import org.sifaka.programs.machine.Machine;

/** sfshotmig and sfshotmod: one pair of operators, with adj= the other way by default. */
public record ShotFilter(boolean migratesByDefault) implements Program {

  @Override
  public String name() {
    return migratesByDefault ? "sfshotmig" : "sfshotmod";
  }

  @Override
  public String description() {
    return migratesByDefault
        ? "Shot-profile migration"
        : "Born modelling of shots, the transpose of sfshotmig";
  }

  @Override
  public String synopsis() {
    return migratesByDefault
        ? "vel=vel.rsf fpeak=20 < shots.rsf > image.rsf"
        : "vel=vel.rsf fpeak=20 nt=500 dt=0.004 nh=96 dh=25 h0=0 ns=1 s0=3000 < image.rsf >"
            + " shots.rsf";
  }

  @Override
  public String comments() {
    return """
    Shots are (t, offset, source x), or in 3-D (t, offset x, offset y, source x, source y),
    or traces in any order with tfile=. Axes labelled as half-offset, receiver or midpoint
    are read as such. The image has the velocity's grid, and a velocity increase is a
    positive, zero-phase event. With ic=xcorr the image is additive over shots.
    Modelling takes an image, and needs nt= and dt=, and either tfile= or the shots' axes.
    """;
  }

  @Override
  public List<Param> params() {
    return Param.join(
        EarthInput.VELOCITY,
        List.of(EarthInput.VS),
        ShotParams.PARAMS,
        RecordingParams.PARAMS,
        HeaderLayout.PARAMS,
        List.of(ShotParams.APERTURE),
        PhysicsParams.ofAnyMethod(),
        ShotSetup.PARAMS,
        AxisParams.DEPTH.params(),
        ShotParams.IMAGE_AXES,
        List.of(
            migratesByDefault ? PhysicsParams.ADJ : PhysicsParams.ADJ.withFallback("n"),
            PhysicsParams.INV),
        AxisParams.TIME.params(),
        ShotParams.AXES,
        ShotParams.CUBE_AXES,
        Machine.PARAMS,
        Checkpoints.PARAMS);
  }

  @Override
  public void run(Invocation call) throws IOException {
    JobInput input = new JobInput(call, new Machine(call));
    ShotSetup setup = new ShotSetup(input, PhysicsParams.scheme(call));
    ShotSetup.Loaded shots = call.isDryRun() ? null : setup.load();
    TraceSink output = setup.open();
    if (shots == null) {
      return;
    }
    if (input.migrates) {
      try (Volume image = shots.image()) {
        setup.write(image, output);
      }
    } else {
      shots.model(output);
    }
  }
}
