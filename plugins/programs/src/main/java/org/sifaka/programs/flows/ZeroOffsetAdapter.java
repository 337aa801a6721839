package org.sifaka.programs.flows;

import java.io.IOException;
import java.util.List;
import java.util.stream.Stream;
import org.sifaka.engine.amplitude.Passage;
import org.sifaka.engine.grid.Volume;
import org.sifaka.engine.internal.job.Continuation;
import org.sifaka.engine.internal.job.GivenWavefields;
import org.sifaka.engine.spectrum.Spectra;
import org.sifaka.programs.frame.Arguments;
import org.sifaka.programs.frame.Failure;
import org.sifaka.programs.frame.Invocation;
import org.sifaka.programs.frame.Param;
import org.sifaka.programs.frame.Program;
import org.sifaka.programs.input.AxisParams;
import org.sifaka.rsf.Axis;
import org.sifaka.rsf.RsfOutput;

/** sifaka zomig3. */
public final class ZeroOffsetAdapter implements Program {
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
    return "sifaka zomig3";
  }

  @Override
  public String description() {
    return "Madagascar's sfzomig3: zero-offset migration, modelling and datuming of frequency"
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
        List.of(OneWayRun.SLO, MODE, INV, CAUSAL, TWOWAY), HERTZ.params(), OneWayRun.PARAMS);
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
      Original.run(call, "mode=w with inv=y", false);
      return;
    }
    OneWayRun run = new OneWayRun(call);
    Axis hertz =
        models
            ? new Axis(
                arguments.count(HERTZ.n()),
                arguments.number(HERTZ.o(), 0),
                arguments.number(HERTZ.d()),
                "w",
                "1/s")
            : OneWayRun.labelled(Slices.complex(run.input).axis(3), "w");
    if (!OneWayRun.supports(hertz) || (mode.startsWith("m") && run.input.header().rank() > 3)) {
      Original.run(
          call,
          OneWayRun.supports(hertz) ? "mode=m with a fourth axis" : "a negative frequency",
          true);
      return;
    }
    Axis x = OneWayRun.labelled(run.input.axis(1), "mx"),
        y = OneWayRun.labelled(run.input.axis(2), "my"),
        z = OneWayRun.labelled(run.slowness.axis(3), "z");
    long shots = models ? 1 : run.input.header().samples() / (x.n() * y.n() * hertz.n());
    List<Axis> axes =
        mode.startsWith("w")
            ? List.of(x, y, z, hertz)
            : !mode.startsWith("d")
                ? List.of(x, y, models ? hertz : z)
                : Stream.concat(
                        Stream.of(x, y, hertz, OneWayRun.labelled(run.input.axis(4), "e")),
                        run.input.header().axes().stream().skip(4))
                    .toList();
    RsfOutput output = call.output(run.header(models || !mode.startsWith("m"), axes));
    if (call.isDryRun()) {
      return;
    }
    int last = run.depths() - 1;
    OneWayRun.Waves waves =
        run.waves(
            run.slowness,
            arguments.flag(TWOWAY) ? 2 : 1,
            level -> !mode.startsWith("d") ? level : level == last ? 0 : -1);
    if (mode.startsWith("m")) {
      image(run, waves, hertz, models, output);
    } else {
      datum(run, waves, hertz, mode.startsWith("w") ? 0 : shots, inverse, output);
    }
  }

  private static void image(
      OneWayRun run, OneWayRun.Waves waves, Axis hertz, boolean models, RsfOutput output) {
    Slices slices = run.slices(hertz);
    int size = slices.taper().length;
    if (models) {
      run.requireDepths(run.input);
      Spectra data = slices.zeros();
      new Continuation(waves.delayed(), Passage.AGAINST, run.plane(), run.frequencies(hertz))
          .explode(
              Slices.readReal(run.input, run.depths(), size, run.machine.budget()),
              data,
              run.machine.resources());
      slices.write(List.of(data), true, true, output);
    } else {
      Volume image = run.machine.budget().volume(run.depths(), size);
      new GivenWavefields(waves.advanced(), waves.advanced(), run.plane(), run.frequencies(hertz))
          .migrate(slices.read(run.input, false), image, run.machine.resources());
      OneWayRun.write(image, size, output);
    }
  }

  /**
   * Moves so many shots to the other end of the depths, or with none the first one to every depth.
   */
  private static void datum(
      OneWayRun run, OneWayRun.Waves waves, Axis hertz, long shots, boolean up, RsfOutput output) {
    Slices slices = run.slices(hertz);
    boolean delayed = up != run.call.arguments().flag(CAUSAL);
    if (up && !delayed && run.hasRule()) {
      throw new Failure(
          "amp= cannot go with inv=y causal=y; sfredatum wave=down does that with amplitudes");
    }
    Continuation job =
        new Continuation(
            delayed ? waves.delayed() : waves.advanced(),
            up ? Passage.AGAINST : delayed ? Passage.ALONG : Passage.RETRACED,
            run.plane(),
            run.frequencies(hertz));
    run.call.console().expect((double) Math.max(1, shots));
    for (long shot = 0; shot < Math.max(1, shots); shot++) {
      List<Spectra> results =
          Stream.generate(slices::zeros).limit(shots == 0 ? run.depths() : 1).toList();
      try (Spectra given = slices.read(run.input, delayed)) {
        if (up) {
          job.transpose(given, results.get(0), run.machine.resources());
        } else {
          job.forward(given, results, run.machine.resources());
        }
      }
      slices.write(results, delayed, shots > 0, output);
    }
    Slices.drain(run.input);
  }
}
