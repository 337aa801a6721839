package org.sifaka.programs.flows;

import static org.sifaka.engine.kernel.Kernels.MAX_LANES;

import java.io.IOException;
import java.util.List;
import java.util.stream.Stream;
import org.sifaka.engine.amplitude.Passage;
import org.sifaka.engine.grid.Volume;
import org.sifaka.engine.internal.operator.Continuation;
import org.sifaka.engine.internal.operator.ZeroOffsetOperator;
import org.sifaka.engine.internal.sweep.Sweeps;
import org.sifaka.engine.run.OrderedSum;
import org.sifaka.engine.spectrum.Spectra;
import org.sifaka.programs.frame.Arguments;
import org.sifaka.programs.frame.Failure;
import org.sifaka.programs.frame.Invocation;
import org.sifaka.programs.frame.Param;
import org.sifaka.programs.frame.Program;
import org.sifaka.programs.input.AxisParams;
import org.sifaka.rsf.Axis;
import org.sifaka.rsf.RsfOutput;

/**
 * sifaka zomig3, which is also sifaka zomig under its older name.
 *
 * @param original zomig3 or zomig
 */
public record ZeroOffsetAdapter(String original) implements Program {
  private static final Param MODE =
      Param.text(
          "mode",
          "m migrates or models, d moves the datum, and w writes the wavefield at every depth; m by"
              + " default");
  private static final Param INV =
      Param.flag("inv", "n", "model from an image, or move the datum upward");
  private static final Param CAUSAL =
      Param.flag("causal", "n", "with mode=d or w, delay going down and advance going up");
  private static final Param TWOWAY =
      Param.flag("twoway", "y", "double the slowness, for two-way times");
  private static final AxisParams HERTZ =
      AxisParams.of("nw", "dw", "ow", "the modelled frequencies, in Hz");

  @Override
  public String name() {
    return "sifaka " + original;
  }

  @Override
  public String description() {
    return "Madagascar's sf"
        + original
        + ": zero-offset migration, modelling and datuming of frequency"
        + " slices";
  }

  @Override
  public String synopsis() {
    return "slo=slowness.rsf nrmax=4 tmx=16 < slices.rsf > image.rsf";
  }

  @Override
  public String comments() {
    return """
    It takes the original's files and parameters, and gives its axes, scale and image. Slices are
    complex (x, y, frequency, shot), and images real (x, y, z). A job that it does not do is handed
    to the original, with a notice.
    """;
  }

  @Override
  public List<Param> params() {
    return Param.join(
        List.of(FlowInput.SLO, MODE, INV, CAUSAL, TWOWAY), HERTZ.params(), FlowInput.PARAMS);
  }

  @Override
  public void run(Invocation call) throws IOException {
    Arguments arguments = call.arguments();
    // Recipes give every job the same words, and the original leaves these unused too.
    arguments.excuse(Param.join(HERTZ.params(), List.of(CAUSAL)));
    String mode = arguments.has(MODE) ? arguments.text(MODE) : "m";
    boolean inverse = arguments.flag(INV), models = mode.startsWith("m") && inverse;
    if (!mode.matches("[mdw].*")) {
      throw arguments.refuse(MODE, "must be m, d or w");
    }
    if (mode.startsWith("w") && inverse) {
      MadagascarProgram.run(call, "mode=w with inv=y", null);
      return;
    }
    FlowInput flow = new FlowInput(call);
    Axis hertz =
        models
            ? new Axis(
                arguments.count(HERTZ.n()),
                arguments.number(HERTZ.o(), 0),
                arguments.number(HERTZ.d()),
                "w",
                "1/s")
            : FlowInput.labelled(Slices.complex(flow.input).axis(3), "w");
    String unsupported =
        !FlowInput.supports(hertz)
            ? "a negative frequency"
            : mode.startsWith("m") && flow.input.header().rank() > 3
                ? "mode=m with a fourth axis"
                : models && !(flow.hasDepths(flow.input) && flow.input.axis(3).d() > 0)
                    ? "an image with another n3 than slo=, or a falling one"
                    : "";
    if (!unsupported.isEmpty()) {
      MadagascarProgram.run(call, unsupported, flow.input);
      return;
    }
    Axis x = FlowInput.labelled(flow.input.axis(1), "mx"),
        y = FlowInput.labelled(flow.input.axis(2), "my"),
        z = FlowInput.labelled(flow.slowness.axis(3), "z");
    long shots = models ? 1 : flow.input.header().samples() / (x.n() * y.n() * hertz.n());
    List<Axis> axes =
        mode.startsWith("w")
            ? List.of(x, y, z, hertz)
            : !mode.startsWith("d")
                ? List.of(x, y, models ? hertz : z)
                : Stream.concat(
                        Stream.of(x, y, hertz, FlowInput.labelled(flow.input.axis(4), "e")),
                        flow.input.header().axes().stream().skip(4))
                    .toList();
    RsfOutput output = call.output(flow.header(models || !mode.startsWith("m"), axes));
    if (call.isDryRun()) {
      return;
    }
    int last = flow.depths() - 1;
    FlowInput.Propagations waves =
        flow.waves(
            flow.slowness,
            arguments.flag(TWOWAY) ? 2 : 1,
            // The original models on the depths of its image.
            models ? flow.input.axis(3) : z,
            level -> !mode.startsWith("d") ? level : level == last ? 0 : -1);
    if (mode.startsWith("m")) {
      image(flow, waves, hertz, models, output);
    } else {
      datum(flow, waves, hertz, mode.startsWith("w") ? 1 : shots, mode.startsWith("w"), output);
    }
  }

  private static void image(
      FlowInput flow, FlowInput.Propagations waves, Axis hertz, boolean models, RsfOutput output) {
    Slices slices = flow.slices(hertz);
    int size = slices.taper().length;
    ZeroOffsetOperator operator =
        new ZeroOffsetOperator(
            models ? waves.delayed() : waves.advanced(),
            models ? Passage.AGAINST : Passage.RETRACED,
            flow.plane(),
            flow.frequencies(hertz));
    int chunks = operator.frequencies().blocks(MAX_LANES);
    try (Sweeps sweeps = new Sweeps(flow.machine.resources())) {
      if (models) {

        Spectra data = slices.zeros();
        operator.forward(
            Slices.readReal(flow.input, flow.depths(), size, flow.machine.budget()),
            data,
            0,
            chunks,
            sweeps);
        sweeps.drain();
        slices.write(List.of(data), true, true, output);
      } else {
        Volume image = flow.machine.budget().volume(flow.depths(), size);
        operator.adjoint(slices.read(flow.input, false), 0, chunks, new OrderedSum(image), sweeps);
        sweeps.drain();
        FlowInput.write(image, size, output);
      }
    }
  }

  /** Moves each shot to the other end of the depths, or keeps it at every depth. */
  private static void datum(
      FlowInput flow,
      FlowInput.Propagations waves,
      Axis hertz,
      long shots,
      boolean everyDepth,
      RsfOutput output) {
    boolean up = flow.call.arguments().flag(INV);
    Slices slices = flow.slices(hertz);
    boolean delayed = up != flow.call.arguments().flag(CAUSAL);
    if (up && !delayed && flow.hasRule()) {
      throw new Failure(
          "amp= cannot go with inv=y causal=y; sfredatum wave=down does that with amplitudes");
    }
    Continuation job =
        new Continuation(
            delayed ? waves.delayed() : waves.advanced(),
            up ? Passage.AGAINST : delayed ? Passage.ALONG : Passage.RETRACED,
            flow.plane(),
            flow.frequencies(hertz));
    flow.call.console().expect((double) shots);
    for (long shot = 0; shot < shots; shot++) {
      List<Spectra> results =
          Stream.generate(slices::zeros).limit(everyDepth ? flow.depths() : 1).toList();
      try (Spectra given = slices.read(flow.input, delayed)) {
        if (up) {
          job.adjoint(given, results.get(0), flow.machine.resources());
        } else {
          job.forward(given, results, flow.machine.resources());
        }
      }
      slices.write(results, delayed, !everyDepth, output);
    }
    Slices.drain(flow.input);
  }
}
