package org.sifaka.programs.filter;

import java.io.IOException;
import java.util.List;
import org.sifaka.programs.frame.Invocation;
import org.sifaka.programs.frame.Param;
import org.sifaka.programs.frame.Program;
import org.sifaka.programs.input.AxisParams;
import org.sifaka.programs.input.EarthInput;
import org.sifaka.programs.machine.Machine;
import org.sifaka.programs.machine.Stacking;
import org.sifaka.programs.survey.HeaderLayout;
import org.sifaka.programs.survey.ShotParams;

/** sfshotmig and sfshotmod: one pair of operators, with adj= the other way by default. */
record ShotFilter(boolean migratesByDefault) implements Program {
  static final Param APERTURE =
      Param.number(
          "aperture",
          "",
          "how far past its source and receivers a shot is imaged, at least; by default a third of"
              + " the depth, or more for a short spread");
  static final AxisParams X =
      AxisParams.of("nx", "dx", "ox", "the image's x axis; by default the velocity's");
  static final AxisParams Y =
      AxisParams.of("ny", "dy", "oy", "the image's y axis; by default the velocity's");
  static final List<Param> IMAGE_AXES = Param.join(X.params(), Y.params());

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
        HeaderLayout.PARAMS,
        List.of(APERTURE),
        WaveParams.ofAnyMethod(),
        ShotOutputs.PARAMS,
        GatherOutputs.PARAMS,
        ShotRun.PLANE_WAVES,
        Inversion.PARAMS,
        AxisParams.DEPTH.params(),
        IMAGE_AXES,
        List.of(
            migratesByDefault ? WaveParams.ADJ : WaveParams.ADJ.withFallback("n"), WaveParams.INV),
        AxisParams.TIME.params(),
        ShotParams.AXES,
        ShotParams.CUBE_AXES,
        Machine.PARAMS,
        Stacking.PARAMS);
  }

  @Override
  public void run(Invocation call) throws IOException {
    new ShotRun(call).run();
  }
}
