package org.sifaka.programs.filter;

import java.util.List;
import java.util.function.Function;
import org.sifaka.programs.frame.Arguments;
import org.sifaka.programs.frame.Failure;
import org.sifaka.programs.frame.Headers;
import org.sifaka.programs.frame.Invocation;
import org.sifaka.programs.frame.Param;
import org.sifaka.programs.frame.Program;
import org.sifaka.programs.frame.TraceSink;
import org.sifaka.programs.frame.Unit;
import org.sifaka.programs.geometry.Results;
import org.sifaka.programs.geometry.SegyLayout;
import org.sifaka.programs.geometry.ShotParams;
import org.sifaka.programs.geometry.Ties;
import org.sifaka.programs.input.Labels;
import org.sifaka.programs.input.Lateral;
import org.sifaka.programs.input.SegyInput;
import org.sifaka.programs.input.TraceFile;
import org.sifaka.programs.map.Georeference;
import org.sifaka.rsf.Axis;
import org.sifaka.rsf.Header;
import org.sifaka.rsf.internal.segy.SegyOutput;
import org.sifaka.rsf.internal.segy.TraceStore;

/** sifaka segy: an RSF result as SEG-Y, on the map that its header records. */
public final class SegyExport implements Program {
  @Override
  public String name() {
    return "sifaka segy";
  }

  @Override
  public String description() {
    return "Write an image, a model, gathers or regular data as SEG-Y";
  }

  @Override
  public String synopsis() {
    return "< image.rsf > image.sgy";
  }

  @Override
  public String comments() {
    return """
    It writes what segy= would have, for a file that has been worked on since. The header's
    mapframe= puts the traces on the map, unless xaxis= is given.
    """;
  }

  @Override
  public List<Param> params() {
    return List.of(Ties.XAXIS, SegyInput.TUNIT, ShotParams.SZ, ShotParams.GZ);
  }

  @Override
  public void run(Invocation call) {
    write(call, SegyInput.stored(call, null), plan -> SegyOutput.of(call.bytes(), plan));
  }

  /** Writes a file of regular axes to what a function opens. */
  public static void write(
      Invocation call, TraceStore input, Function<SegyOutput.Plan, SegyOutput> open) {
    Arguments arguments = call.arguments();
    Axis first = input.axis(1);
    if (input.traceHeaders() != null
        || input.format().type().parts() > 1
        || first.n() > TraceFile.MOST_SAMPLES
        || first.d() == 0) {
      throw new Failure(
          input.name()
              + " must be RSF with real samples, and with time or depth on its first axis");
    }
    if (input.header().rank() > 1 && Lateral.isCounted(input.axis(2))) {
      call.console()
          .warn(
              "the traces of "
                  + input.name()
                  + " are only counted, so their positions are their numbers; segy= keeps the"
                  + " headers of modelled traces");
    }
    Georeference given =
        Ties.given(arguments, SegyInput.unit(arguments, "", Unit.ofLength(input.axis(2))));
    Header header =
        Headers.of(Georeference.noteIn(call.header().from(input.header()), given), input.name());
    boolean depth = Labels.isDepth(first) || (!Labels.isTime(first) && Math.abs(first.d()) > 0.05);
    SegyLayout layout =
        depth || !(arguments.has(ShotParams.SZ) || arguments.has(ShotParams.GZ))
            ? new SegyLayout(depth, Double.NaN, 0, null)
            : new SegyLayout(
                false,
                arguments.number(ShotParams.SZ, 0),
                arguments.number(ShotParams.GZ, 0),
                null);
    SegyOutput output =
        call.own(open.apply(Results.checked(layout.plan(header, call.name()), call.console())));
    TraceSink traces = Results.ascending(header, output);
    for (float[] trace = new float[(int) first.n()]; input.remaining() > 0; ) {
      input.read(trace);
      traces.write(trace);
    }
    output.finish();
  }
}
