package org.sifaka.programs.geometry;

import java.nio.file.Path;
import java.util.Locale;
import org.sifaka.engine.run.Listener;
import org.sifaka.programs.frame.Headers;
import org.sifaka.programs.frame.Invocation;
import org.sifaka.programs.frame.Param;
import org.sifaka.programs.frame.TraceSink;
import org.sifaka.programs.input.Labels;
import org.sifaka.programs.input.TraceFile;
import org.sifaka.rsf.Header;
import org.sifaka.rsf.Numbers;
import org.sifaka.rsf.OutputHeader;
import org.sifaka.rsf.RsfOutput;
import org.sifaka.rsf.internal.segy.SegyOutput;

/** Opens the outputs that hold traces. Any of them can be SEG-Y. */
public final class Results {
  /** The main result as SEG-Y too. */
  public static final Param SEGY =
      Param.file(
          "segy",
          "an output: the result as SEG-Y too, in IEEE floats, with cdpx, cdpy, iline and xline; a"
              + " further output whose name ends in .sgy or .segy is SEG-Y instead of RSF");

  private Results() {}

  /** Standard output, and the file of segy=. */
  public static TraceSink main(Invocation call, OutputHeader header, SegyLayout layout) {
    RsfOutput rsf = call.output(header);
    if (!call.arguments().has(SEGY)) {
      return rsf::write;
    }
    TraceSink segy = segy(call, SEGY, header, layout);
    return trace -> {
      rsf.write(trace);
      segy.write(trace);
    };
  }

  /** The file that a parameter names, whose first axis is depth. */
  public static TraceSink named(Invocation call, Param file, OutputHeader header) {
    return isSegy(call.arguments().text(file))
        ? segy(call, file, header, SegyLayout.IN_DEPTH)
        : call.output(file, header)::write;
  }

  /** Whether an output's name asks for SEG-Y. */
  public static boolean isSegy(String name) {
    return name.toLowerCase(Locale.ROOT).matches("(?s).*\\.se?gy");
  }

  private static TraceSink segy(
      Invocation call, Param file, OutputHeader header, SegyLayout layout) {
    Path path = call.claim(file);
    if (call.isDryRun()) {
      return unused -> {};
    }
    Header axes = Headers.of(header, path.toString());
    SegyOutput output =
        call.own(SegyOutput.create(path, checked(layout.plan(axes, call.name()), call.console())));
    call.atFinish(output::finish);
    return ascending(axes, output);
  }

  /** Warns of a plan whose step only a reader of revision 2 will get right. */
  public static SegyOutput.Plan checked(SegyOutput.Plan plan, Listener listener) {
    double interval = 1e3 * plan.vertical().d();
    if (interval > Short.MAX_VALUE || Math.abs(Math.rint(interval) - interval) > 0.005 * interval) {
      listener.warn(
          "the step of "
              + Numbers.format(plan.vertical().d(), 6)
              + " does not fit SEG-Y's interval, so it is in the wider key of revision 2, which"
              + " many programs do not read; for those give a step of whole thousandths up to"
              + " 32.767");
    }
    return plan;
  }

  /**
   * SEG-Y has no negative step, so traces along a falling axis, or one of elevation, are reversed.
   */
  public static TraceSink ascending(Header axes, SegyOutput output) {
    if (Labels.asDepth(axes.axis(1)).d() > 0) {
      return output::write;
    }
    return trace -> {
      float[] reversed = trace.clone();
      TraceFile.reverse(reversed);
      output.write(reversed);
    };
  }
}
