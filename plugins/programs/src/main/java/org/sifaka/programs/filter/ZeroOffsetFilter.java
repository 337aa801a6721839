package org.sifaka.programs.filter;

import java.io.IOException;
import java.util.List;
import org.sifaka.engine.grid.Volume;
import org.sifaka.engine.internal.sweep.Scheme;
import org.sifaka.programs.checkpoint.Checkpoints;
import org.sifaka.programs.frame.Invocation;
import org.sifaka.programs.frame.Param;
import org.sifaka.programs.frame.Program;
import org.sifaka.programs.frame.TraceSink;
import org.sifaka.programs.geometry.HeaderLayout;
import org.sifaka.programs.input.AxisParams;
import org.sifaka.programs.input.Datum;
import org.sifaka.programs.input.EarthInput;
import org.sifaka.programs.input.Lateral;
import org.sifaka.programs.input.TopographyInput;
import org.sifaka.programs.job.Inversion;
import org.sifaka.programs.job.JobInput;
import org.sifaka.programs.job.PhysicsParams;
import org.sifaka.programs.job.StackSetup;
import org.sifaka.programs.machine.Machine;
import org.sifaka.programs.method.MethodName;

/** The zero-offset migrations, which differ only in their depth step and their default amp=. */
public record ZeroOffsetFilter(MethodName method) implements Program {

  @Override
  public String name() {
    return "sf" + Param.word(method);
  }

  @Override
  public String description() {
    return method.description;
  }

  @Override
  public String synopsis() {
    return "vel=vel.rsf < stack.rsf > image.rsf";
  }

  @Override
  public String comments() {
    return """
    The input is zero-offset data (t, x) or (t, x, y) in two-way time, and the output its
    image (z, x) or (z, x, y). The velocity is halved and resampled by coordinates.
    With tfile= the traces are placed by their headers, and with topo= they lie on uneven ground.
    With inv=y or adj=n the input is an image, the output is data, and nt= and dt= are needed.
    """;
  }

  @Override
  public List<Param> params() {
    return Param.join(
        EarthInput.VELOCITY,
        PhysicsParams.of(method),
        AxisParams.DEPTH.params(),
        List.of(Datum.DEPTH, TopographyInput.TOPO, Lateral.SECTIONS),
        HeaderLayout.PARAMS,
        List.of(PhysicsParams.ADJ, PhysicsParams.INV),
        AxisParams.TIME.params(),
        Inversion.PARAMS,
        Machine.PARAMS,
        Checkpoints.PARAMS);
  }

  @Override
  public void run(Invocation call) throws IOException {
    Scheme scheme = PhysicsParams.scheme(call.arguments(), method);
    JobInput input = new JobInput(call, new Machine(call));
    StackSetup stack = new StackSetup(input, scheme);
    TraceSink output = stack.open();
    if (call.isDryRun()) {
      return;
    }
    stack.load();
    for (long section = 0; section < stack.sections(); section++) {
      if (input.migrates) {
        try (Volume image = stack.image()) {
          stack.write(image, output);
        }
      } else {
        stack.model(output);
      }
    }
  }
}
