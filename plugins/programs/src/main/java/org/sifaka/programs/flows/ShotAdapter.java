package org.sifaka.programs.flows;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.IntUnaryOperator;
import org.sifaka.engine.grid.Grid;
import org.sifaka.engine.grid.Sampling;
import org.sifaka.engine.grid.Volume;
import org.sifaka.engine.internal.acquisition.Experiment;
import org.sifaka.engine.internal.imaging.ImageSum;
import org.sifaka.engine.internal.imaging.ImageWindow;
import org.sifaka.engine.internal.imaging.Imaging;
import org.sifaka.engine.internal.operator.BornOperator;
import org.sifaka.engine.internal.sweep.Sweeps;
import org.sifaka.engine.spectrum.Spectra;
import org.sifaka.programs.frame.Arguments;
import org.sifaka.programs.frame.Failure;
import org.sifaka.programs.frame.Invocation;
import org.sifaka.programs.frame.Param;
import org.sifaka.programs.frame.Program;
import org.sifaka.rsf.Axis;
import org.sifaka.rsf.RsfOutput;
import org.sifaka.rsf.internal.segy.TraceStore;

/**
 * sifaka srmig3 and sifaka srmod3.
 *
 * @param migrates which of the two
 */
public record ShotAdapter(boolean migrates) implements Program {
  private static final Param RWF =
      Param.file("rwf", "the recorded wavefields, on the axes of the sources");
  private static final Param REF = Param.file("ref", "the reflectivity (x, y, z)");
  private static final Param TWOWAY = Param.flag("twoway", "n", "y is handed to the original");

  @Override
  public String name() {
    return migrates ? "sifaka srmig3" : "sifaka srmod3";
  }

  @Override
  public String description() {
    return migrates
        ? "Madagascar's sfsrmig3: shot-record migration of frequency slices"
        : "Madagascar's sfsrmod3: shot-record modelling of frequency slices";
  }

  @Override
  public String synopsis() {
    return migrates
        ? "slo=slowness.rsf rwf=records.rsf cig=gathers.rsf < sources.rsf > image.rsf"
        : "slo=slowness.rsf ref=reflectivity.rsf < sources.rsf > records.rsf";
  }

  @Override
  public String comments() {
    return new ZeroOffsetAdapter("zomig3").comments();
  }

  @Override
  public List<Param> params() {
    return Param.join(
        List.of(FlowInput.SLO, FlowInput.SLS, migrates ? RWF : REF, TWOWAY),
        migrates ? LagGathers.PARAMS : List.of(),
        FlowInput.PARAMS);
  }

  @Override
  public void run(Invocation call) throws IOException {
    Arguments arguments = call.arguments();
    String unsupported =
        arguments.flag(TWOWAY) ? "twoway=y" : migrates ? LagGathers.unsupported(arguments) : "";
    if (!unsupported.isEmpty()) {
      MadagascarProgram.run(call, unsupported, null);
      return;
    }
    FlowInput flow = new FlowInput(call);
    Axis hertz = Slices.complex(flow.input).axis(3);
    TraceStore reflectivity = migrates ? null : FlowInput.open(call, REF);
    if (!FlowInput.supports(hertz) || (reflectivity != null && !flow.hasDepths(reflectivity))) {
      MadagascarProgram.run(
          call,
          FlowInput.supports(hertz) ? "a ref= with another n3 than slo=" : "a negative frequency",
          flow.input);
      return;
    }
    List<Axis> axes =
        new ArrayList<>(
            List.of(
                FlowInput.labelled(flow.input.axis(1), "x"),
                FlowInput.labelled(flow.input.axis(2), "y"),
                migrates
                    ? FlowInput.labelled(flow.slowness.axis(3), "z")
                    : FlowInput.labelled(hertz, "w")));
    axes.addAll(flow.input.header().axes().stream().skip(migrates ? Axis.MOST : 3).toList());
    RsfOutput output = call.output(flow.header(!migrates, axes));
    LagGathers gathers = migrates ? new LagGathers(flow) : null;
    if (call.isDryRun()) {
      return;
    }
    // Migration's row k holds level k + 1. In modelling, level 0 does not reflect.
    IntUnaryOperator rows = level -> migrates || level == 0 ? level - 1 : level;
    FlowInput.Propagations down = flow.waves(flow.slowness, 1, flow.slowness.axis(3), rows),
        up =
            arguments.has(FlowInput.SLS)
                ? flow.waves(
                    FlowInput.open(flow.call, FlowInput.SLS), 1, flow.slowness.axis(3), rows)
                : down;
    BornOperator born =
        new BornOperator(
            down.delayed(),
            migrates ? up.advanced() : up.delayed(),
            flow.frequencies(hertz),
            gathers == null
                ? Imaging.image(new Grid(new Sampling(flow.depths(), 0, 1), flow.x, flow.y))
                : gathers.imaging(),
            !migrates);
    long shots = flow.input.header().samples() / (hertz.n() * flow.x.n() * flow.y.n());
    call.console().expect((double) shots);
    if (gathers == null) {
      model(flow, Objects.requireNonNull(reflectivity), born, flow.slices(hertz), shots, output);
    } else {
      migrate(flow, born, flow.slices(hertz), shots, gathers, output);
    }
  }

  private static void model(
      FlowInput flow,
      TraceStore file,
      BornOperator born,
      Slices slices,
      long shots,
      RsfOutput output) {

    flow.requireAxes(file, 2);
    flow.requireDepths(file, flow.slowness.axis(3));
    Volume reflectivity =
        Slices.readReal(file, flow.depths(), slices.taper().length, flow.machine.budget());
    ImageWindow window = new ImageWindow(flow.plane(), born.up().medium());
    try (Sweeps sweeps = new Sweeps(flow.machine.resources())) {
      for (long shot = 0; shot < shots; shot++) {
        Spectra record = slices.zeros();
        try (Spectra source = slices.read(flow.input, true)) {
          born.forward(reflectivity, window, List.of(Experiment.given(source, record)), sweeps);
          sweeps.drain();
        }
        slices.write(List.of(record), true, true, output);
      }
    }
  }

  private static void migrate(
      FlowInput flow,
      BornOperator born,
      Slices slices,
      long shots,
      LagGathers gathers,
      RsfOutput output) {
    TraceStore recorded = Slices.complex(FlowInput.open(flow.call, RWF));
    flow.requireAxes(recorded, 3);
    if (recorded.header().samples() != flow.input.header().samples()) {
      throw new Failure(
          recorded.name()
              + " must have a record for each of the "
              + shots
              + " sources of "
              + flow.input.name());
    }
    Volume sum = born.imaging().blank(flow.machine.budget());
    ImageSum image = new ImageSum(born.imaging(), sum);
    ImageWindow window = new ImageWindow(flow.plane(), born.up().medium());
    int together = (int) Math.max(1, Math.min(4, 3000 / window.plane().size()));
    try (Sweeps sweeps = new Sweeps(flow.machine.resources())) {
      for (long done = 0; done < shots; done += together) {
        List<Spectra> held = new ArrayList<>();
        List<Experiment> experiments = new ArrayList<>();
        while (experiments.size() < Math.min(together, shots - done)) {
          Spectra source = slices.read(flow.input, true), record = slices.read(recorded, false);
          held.addAll(List.of(source, record));
          experiments.add(Experiment.given(source, record));
        }
        born.adjoint(window, experiments, image, sweeps);
        sweeps.afterwards(() -> held.forEach(Spectra::close));
      }
      sweeps.drain();
    }
    FlowInput.write(sum, slices.taper().length, output);
    gathers.write(sum);
  }
}
