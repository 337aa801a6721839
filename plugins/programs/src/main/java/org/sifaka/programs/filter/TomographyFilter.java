package org.sifaka.programs.filter;

import java.io.IOException;
import java.util.List;
import org.sifaka.programs.frame.Failure;
import org.sifaka.programs.frame.Invocation;
import org.sifaka.programs.frame.Param;
import org.sifaka.programs.frame.Program;
import org.sifaka.programs.geometry.HeaderLayout;
import org.sifaka.programs.geometry.ShotParams;
import org.sifaka.programs.input.Datum;
import org.sifaka.programs.input.EarthInput;
import org.sifaka.programs.job.JobInput;
import org.sifaka.programs.job.PhysicsParams;
import org.sifaka.programs.job.RecordingParams;
import org.sifaka.programs.job.TomographySetup;
import org.sifaka.programs.machine.Machine;

/** sfwemva. */
final class TomographyFilter implements Program {
  /** What sfshotmig takes and this cannot. */
  private static final List<String> REFUSED =
      List.of(
          "vs", "veltype", "part", "planes", "method", "amp", "ic", "nz", "dz", "oz", "nx", "dx",
          "ox", "ny", "dy", "oy");

  @Override
  public String name() {
    return "sfwemva";
  }

  @Override
  public String description() {
    return "A better velocity from the shots themselves, with no picking";
  }

  @Override
  public String synopsis() {
    return "vel=start.rsf fpeak=12 < shots.rsf > better.rsf";
  }

  @Override
  public String comments() {
    return """
    Shots are read as sfshotmig reads them. They are migrated and modelled again, and the
    velocity is changed until the two agree in phase. vel= must be a file, and the
    output has its grid.
    The bands run from where the data's signal starts to 1.6 times the wavelet's peak
    frequency, unless fmin= or fmax= says otherwise. Anisotropy and Q stay as they are given.
    """;
  }

  @Override
  public List<Param> params() {
    return Param.join(
        EarthInput.VELOCITY.stream()
            .filter(param -> !List.of("veltype", Datum.TIME_ZERO.name()).contains(param.name()))
            .toList(),
        ShotParams.PARAMS,
        RecordingParams.PARAMS,
        TomographySetup.PARAMS,
        HeaderLayout.PARAMS,
        List.of(ShotParams.APERTURE, PhysicsParams.FMIN, PhysicsParams.FMAX),
        EarthInput.ATTENUATION,
        Machine.PARAMS,
        List.of(Invocation.CHECKPOINT, Machine.MASTER));
  }

  @Override
  public void run(Invocation call) throws IOException {
    for (String key : REFUSED) {
      if (call.arguments().given().has(key)) {
        throw new Failure(
            key
                + "= cannot be used here: sfwemva fits P waves of all the shots, with a depth step"
                + " of its own, on the grid of an interval velocity in depth");
      }
    }
    if (call.arguments().given().has("multiples") || call.arguments().given().has("wavout")) {
      throw new Failure("multiples= and wavout= cannot be used here: sfwemva fits primaries alone");
    }
    TomographySetup setup =
        new TomographySetup(new JobInput(call, new Machine(call), PhysicsParams.Direction.MIGRATE));
    if (call.isDryRun()) {
      setup.open();
    } else {
      setup.run();
    }
  }
}
