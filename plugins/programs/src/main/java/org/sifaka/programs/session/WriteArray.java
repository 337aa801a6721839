package org.sifaka.programs.session;

import java.util.List;
import java.util.function.Function;
import org.sifaka.programs.filter.SegyExport;
import org.sifaka.programs.frame.Arguments;
import org.sifaka.programs.frame.Copies;
import org.sifaka.programs.frame.Installation;
import org.sifaka.programs.frame.Invocation;
import org.sifaka.programs.frame.Param;
import org.sifaka.programs.frame.Program;
import org.sifaka.programs.frame.Unit;
import org.sifaka.programs.geometry.Results;
import org.sifaka.programs.input.Labels;
import org.sifaka.programs.input.SegyInput;
import org.sifaka.rsf.Axis;
import org.sifaka.rsf.OutputHeader;
import org.sifaka.rsf.RsfOutput;
import org.sifaka.rsf.internal.segy.SegyKey;
import org.sifaka.rsf.internal.segy.SegyOutput;
import org.sifaka.rsf.internal.segy.Stores;
import org.sifaka.rsf.internal.segy.TraceStore;

/** The module's write: an array as RSF, or as SEG-Y if its file is named so. */
final class WriteArray implements Program {
  private static final Param FILE =
      Param.file("file", "an output; without it, the packed file goes back to the caller");

  @Override
  public String name() {
    return "write";
  }

  @Override
  public String description() {
    return "Write an array to a file";
  }

  @Override
  public String synopsis() {
    return "";
  }

  @Override
  public String comments() {
    return "";
  }

  @Override
  public List<Param> params() {
    return Param.join(List.of(FILE), new SegyExport().params());
  }

  @Override
  public void run(Invocation call) {
    Arguments arguments = call.arguments();
    TraceStore input = SegyInput.stored(call, null), keys = input.traceHeaders();
    if (arguments.has(FILE) && Results.isSegy(arguments.text(FILE))) {
      Function<SegyOutput.Plan, SegyOutput> file =
          plan -> SegyOutput.create(call.claim(FILE), plan);
      if (keys == null) {
        SegyExport.write(call, input, file);
      } else {
        writeTraces(call, input, keys, file);
      }
      return;
    }
    if (keys != null) {
      call.console()
          .warn(
              "RSF has no place for trace headers, so they are left out; a name that ends in .sgy"
                  + " keeps them");
    }
    OutputHeader header = ReadArray.header(call, input);
    RsfOutput output = arguments.has(FILE) ? call.output(FILE, header) : call.output(header);
    Copies.rest(input, output::write);
  }

  /** Traces keep the keys that place them. In time, delrt alone says when each starts. */
  private static void writeTraces(
      Invocation call,
      TraceStore input,
      TraceStore keys,
      Function<SegyOutput.Plan, SegyOutput> file) {
    Axis own = input.axis(1);
    boolean depth = Labels.isDepth(own), radar = own.unit().equals("ns");
    double scale = depth || radar ? 1 : 1e3 * Unit.first(Unit.seconds(own.unit()), 1),
        first = SegyKey.DELRT.of(scaled(keys, 0));
    SegyOutput.Plan plan =
        new SegyOutput.Plan(
            depth
                ? SegyOutput.Domain.DEPTH
                : radar ? SegyOutput.Domain.NANOSECONDS : SegyOutput.Domain.MILLISECONDS,
            new Axis(own.n(), depth ? own.o() - first : 0, scale * own.d()),
            keys.header().getName(Stores.LENGTH_UNIT),
            input.header().samples() / own.n(),
            List.of("WRITTEN BY THE PYTHON MODULE OF SIFAKA " + Installation.version()),
            trace -> scaled(keys, trace));
    SegyOutput output = call.own(file.apply(Results.checked(plan, call.console())));
    for (float[] trace = new float[(int) own.n()]; input.remaining() > 0; ) {
      input.read(trace);
      output.write(trace);
    }
    output.finish();
  }

  private static double[] scaled(TraceStore keys, long trace) {
    double[] column = new double[SegyKey.COLUMNS];
    keys.seek(trace * column.length);
    keys.read(column);
    return SegyKey.scaled(column);
  }
}
