package org.sifaka.programs.filter;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.sifaka.engine.grid.Sampling;
import org.sifaka.engine.grid.Storage;
import org.sifaka.engine.velocity.internal.Moveout;
import org.sifaka.programs.frame.Arguments;
import org.sifaka.programs.frame.Failure;
import org.sifaka.programs.frame.Invocation;
import org.sifaka.programs.frame.Param;
import org.sifaka.programs.frame.Program;
import org.sifaka.programs.frame.TraceSink;
import org.sifaka.programs.geometry.Results;
import org.sifaka.programs.geometry.SegyLayout;
import org.sifaka.programs.input.Labels;
import org.sifaka.programs.input.SegyInput;
import org.sifaka.programs.input.TraceFile;
import org.sifaka.programs.input.TraceWriter;
import org.sifaka.rsf.Axis;
import org.sifaka.rsf.Numbers;

/** sfrmo. */
final class MoveoutFilter implements Program {
  private static final Param RMIN =
      Param.number(
          "rmin", "0.7", "the least ratio of migration velocity to true velocity that is scanned");
  private static final Param RMAX =
      Param.number("rmax", "1.3", "the greatest ratio that is scanned");
  private static final Param NR = Param.integer("nr", "121", "the number of ratios");
  private static final Param SCAN =
      Param.file("scan", "an output: the semblance (z, ratio, position)");
  private static final Param DATUM =
      Param.number("datum", "0", "the depth of the sources and receivers");

  @Override
  public String name() {
    return "sfrmo";
  }

  @Override
  public String description() {
    return "Residual moveout of angle gathers, and a better velocity from it";
  }

  @Override
  public String synopsis() {
    return "vel=vel.rsf update=better.rsf < adcig.rsf > ratios.rsf";
  }

  @Override
  public String comments() {
    return """
    The input is angle gathers (z, angle, position), as sfshotmig's adcig= writes them. The
    output is (z, position): the migration velocity over the true one, on average down to
    that depth. The update is vertical, so it holds for gentle dips and mild lateral change.
    Where it would not flatten the gathers, it keeps the velocity, and warns to use sfwemva.
    """;
  }

  @Override
  public List<Param> params() {
    return Param.join(
        List.of(RMIN, RMAX, NR, SCAN, DATUM),
        VelocityUpdate.PARAMS,
        List.of(Results.SEGY),
        SegyInput.PARAMS);
  }

  @Override
  public void run(Invocation call) {
    Arguments arguments = call.arguments();
    TraceFile input = TraceFile.input(call, TraceFile.Content.IMAGE);
    Axis depth = input.vertical(), angle = input.lateral(0), position = input.lateral(1);
    Sampling angles = TraceFile.sampling(angle, 1),
        z = TraceFile.sampling(Labels.asDepth(depth), 1).ascending();
    if (!input.beyond(2).isEmpty()
        || angle.n() < 3
        || angles.min() <= -90
        || angles.max() >= 90
        || Labels.says(angle, Set.of("offset", "lag", "distance"))) {
      throw new Failure(
          input.name()
              + " must be angle gathers (z, angle in degrees, position) with at least three angles,"
              + " as adcig= writes them");
    }

    checkDatum(call, input, z);
    int count = arguments.integer(NR, 5, 10_000);
    if (arguments.positive(RMAX) <= arguments.positive(RMIN)) {
      throw arguments.refuse(RMAX, "must be above rmin=");
    }
    Axis ratio =
        new Axis(
            count,
            arguments.number(RMIN),
            (arguments.number(RMAX) - arguments.number(RMIN)) / (count - 1),
            "Velocity ratio",
            "");
    TraceSink output =
        Results.main(
            call,
            call.header(input.header())
                .axes(List.of(depth, position))
                .put("label", "Velocity ratio"),
            SegyLayout.IN_DEPTH);
    TraceSink scan =
        arguments.has(SCAN)
            ? Results.named(
                call,
                SCAN,
                call.header(input.header())
                    .axes(List.of(depth, ratio, position))
                    .put("label", "Semblance"))
            : null;
    VelocityUpdate update =
        arguments.has(VelocityUpdate.UPDATE)
            ? new VelocityUpdate(call, input, arguments.number(DATUM))
            : null;
    if (call.isDryRun()) {
      return;
    }
    List<List<Moveout.Pick>> picks = new ArrayList<>();
    for (int g = 0; g < position.n(); g++) {
      float[][] gather = input.readPlanes(angles.n(), Storage.MEMORY).readColumns(0, angles.n());
      Moveout moveout =
          new Moveout(
              gather,
              new Sampling(z.n(), z.first() - arguments.number(DATUM), z.step()),
              angles,
              TraceFile.sampling(ratio, 1));
      picks.add(moveout.picks());
      TraceWriter.trace(moveout.ratios(), Labels.isReversed(depth), output);
      for (int r = 0; scan != null && r < count; r++) {
        TraceWriter.trace(moveout.semblance()[r], Labels.isReversed(depth), scan);
      }
    }

    reportEmpty(picks, call);
    if (update != null) {
      update.write(picks, Math.max(-angles.min(), angles.max()), call.console());
    }
  }

  private static void checkDatum(Invocation call, TraceFile input, Sampling z) {
    Arguments arguments = call.arguments();
    double surface = input.header().getDouble("gatherdatum", 0);
    if (!arguments.has(DATUM) && Math.abs(surface) > 2 * z.step()) {
      call.console()
          .warn(
              "the sources and receivers of "
                  + input.name()
                  + " start at depth "
                  + Numbers.format(surface, 6)
                  + ", and are taken to be at 0; give datum=");
    }
  }

  private static void reportEmpty(List<List<Moveout.Pick>> picks, Invocation call) {
    long empty = picks.stream().filter(List::isEmpty).count();
    if (empty > 0) {
      call.console()
          .warn(
              empty
                  + " of "
                  + picks.size()
                  + " gathers have no coherent event between rmin= and rmax=, so the velocity there"
                  + " is left as it is");
    }
  }
}
