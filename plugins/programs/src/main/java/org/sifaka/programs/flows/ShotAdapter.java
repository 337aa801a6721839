package org.sifaka.programs.flows;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntUnaryOperator;
import org.sifaka.engine.grid.Volume;
import org.sifaka.engine.internal.acquisition.Imaging;
import org.sifaka.engine.internal.job.GivenWavefields;
import org.sifaka.engine.spectrum.Spectra;
import org.sifaka.programs.frame.Arguments;
import org.sifaka.programs.frame.Failure;
import org.sifaka.programs.frame.Invocation;
import org.sifaka.programs.frame.Param;
import org.sifaka.programs.frame.Program;
import org.sifaka.rsf.Axis;
import org.sifaka.rsf.RsfInput;
import org.sifaka.rsf.RsfOutput;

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
    return new ZeroOffsetAdapter().comments();
  }

  @Override
  public List<Param> params() {
    return Param.join(
        List.of(OneWayRun.SLO, OneWayRun.SLS, migrates ? RWF : REF, TWOWAY),
        migrates ? LagGathers.PARAMS : List.of(),
        OneWayRun.PARAMS);
  }

  @Override
  public void run(Invocation call) throws IOException {
    Arguments arguments = call.arguments();
    String unsupported =
        arguments.flag(TWOWAY) ? "twoway=y" : migrates ? LagGathers.unsupported(arguments) : "";
    if (!unsupported.isEmpty()) {
      Original.run(call, unsupported, false);
      return;
    }
    OneWayRun run = new OneWayRun(call);
    Axis hertz = Slices.complex(run.input).axis(3);
    if (!OneWayRun.supports(hertz)) {
      Original.run(call, "a negative frequency", true);
      return;
    }
    List<Axis> axes =
        new ArrayList<>(
            List.of(
                OneWayRun.labelled(run.input.axis(1), "x"),
                OneWayRun.labelled(run.input.axis(2), "y"),
                migrates
                    ? OneWayRun.labelled(run.slowness.axis(3), "z")
                    : OneWayRun.labelled(hertz, "w")));
    axes.addAll(run.input.header().axes().stream().skip(migrates ? Axis.MOST : 3).toList());
    RsfOutput output = call.output(run.header(!migrates, axes));
    LagGathers gathers = migrates ? new LagGathers(run) : null;
    if (call.isDryRun()) {
      return;
    }
    // Migration's row k holds level k + 1. In modelling, level 0 does not reflect.
    IntUnaryOperator rows = level -> migrates || level == 0 ? level - 1 : level;
    OneWayRun.Waves down = run.waves(run.slowness, 1, rows),
        up = arguments.has(OneWayRun.SLS) ? run.waves(call.input(OneWayRun.SLS), 1, rows) : down;
    GivenWavefields job =
        new GivenWavefields(
            down.delayed(),
            migrates ? up.advanced() : up.delayed(),
            run.plane(),
            run.frequencies(hertz));
    long shots = run.input.header().samples() / (hertz.n() * run.x.n() * run.y.n());
    call.console().expect((double) shots);
    if (gathers == null) {
      model(run, job, run.slices(hertz), shots, output);
    } else {
      migrate(run, job, run.slices(hertz), shots, gathers, output);
    }
  }

  private static void model(
      OneWayRun run, GivenWavefields job, Slices slices, long shots, RsfOutput output) {
    RsfInput file = run.call.input(REF);
    run.requireAxes(file, 2);
    run.requireDepths(file);
    Volume reflectivity =
        Slices.readReal(file, run.depths(), slices.taper().length, run.machine.budget());
    for (long shot = 0; shot < shots; shot++) {
      Spectra record = slices.zeros();
      try (Spectra source = slices.read(run.input, true)) {
        job.model(source, reflectivity, record, run.machine.resources());
      }
      slices.write(List.of(record), true, true, output);
    }
  }

  private static void migrate(
      OneWayRun run,
      GivenWavefields job,
      Slices slices,
      long shots,
      LagGathers gathers,
      RsfOutput output) {
    RsfInput recorded = Slices.complex(run.call.input(RWF));
    run.requireAxes(recorded, 3);
    if (recorded.header().samples() != run.input.header().samples()) {
      throw new Failure(
          recorded.name()
              + " must have a record for each of the "
              + shots
              + " sources of "
              + run.input.name());
    }
    Imaging imaging = gathers.imaging();
    Volume sum = imaging.blank(run.machine.budget());
    int together = (int) Math.max(1, Math.min(4, 3000 / job.plane().size()));
    for (long done = 0; done < shots; done += together) {
      List<Spectra> sources = new ArrayList<>(), records = new ArrayList<>();
      while (sources.size() < Math.min(together, shots - done)) {
        sources.add(slices.read(run.input, true));
        records.add(slices.read(recorded, false));
      }
      job.migrate(sources, records, imaging, sum, run.machine.resources());
      sources.forEach(Spectra::close);
      records.forEach(Spectra::close);
    }
    OneWayRun.write(sum, slices.taper().length, output);
    gathers.write(sum);
  }
}
