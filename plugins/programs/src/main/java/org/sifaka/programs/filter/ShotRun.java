package org.sifaka.programs.filter;

import java.io.IOException;
import java.util.Iterator;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.sifaka.engine.grid.Grid;
import org.sifaka.engine.grid.Volume;
import org.sifaka.engine.internal.job.PlaneWaveEncoder;
import org.sifaka.engine.internal.job.PlaneWaveMigration;
import org.sifaka.engine.internal.job.Preconditioners;
import org.sifaka.engine.internal.job.ShotMigration;
import org.sifaka.engine.internal.job.ShotOperator;
import org.sifaka.engine.shot.Batch;
import org.sifaka.engine.shot.Shot;
import org.sifaka.engine.shot.Survey;
import org.sifaka.engine.spectrum.Frequencies;
import org.sifaka.programs.frame.Invocation;
import org.sifaka.programs.frame.Param;
import org.sifaka.programs.input.Datum;
import org.sifaka.programs.input.Scales;
import org.sifaka.programs.input.TraceFile;
import org.sifaka.programs.input.TraceWriter;
import org.sifaka.programs.survey.ShotReader;
import org.sifaka.programs.survey.ShotWriter;
import org.sifaka.rsf.Numbers;
import org.sifaka.rsf.OutputHeader;
import org.sifaka.rsf.RsfOutput;

/** One prestack job: migration shot by shot or of plane waves, least squares, or modelling. */
final class ShotRun extends ShotSetup {
  private static final Param PLANES =
      Param.integer(
          "planes", "", "migrate so many plane waves for each line of shots, instead of the shots");
  private static final Param PMAX =
      Param.number(
          "pmax",
          "",
          "the greatest ray parameter of the plane waves, in the data's unit of time over the"
              + " image's of x; by default that of 64 degrees near the top of the model");
  static final List<Param> PLANE_WAVES = List.of(PLANES, PMAX);

  ShotRun(Invocation call) {
    super(call);
  }

  void run() throws IOException {
    OutputHeader header = call.header(input.header());
    RsfOutput output =
        call.output(
            (migrates ? header : new Datum(0, 0).noteIn(header, input.header()))
                .axes(
                    migrates
                        ? imageAxes()
                        : Stream.concat(Stream.of(time), shotAxes.stream()).toList()));
    ShotOutputs outputs =
        new ShotOutputs(
            call,
            input.header(),
            imageAxes(),
            !migrates ? "modelling" : inversion != null ? "niter=" : "");
    if (arguments.has(PLANES)
        && (!migrates
            || inversion != null
            || arguments.has(WaveParams.ADJ)
            || outputs.wantsEachImage())) {
      throw arguments.refuse(
          PLANES, "is for plain migration, and cannot go with modelling, adj=, niter= or images=");
    }
    if (inversion != null) {
      inversion.open(input, List.of());
    }
    if (call.isDryRun()) {
      return;
    }
    Understood job = understand();
    machine.plan(threadBytes(job), 0);
    stacking.survey(job.geometry());
    Frequencies frequencies = job.born().survey().frequencies();
    call.console().expect(job.geometry().size() * (inversion == null ? 1 : inversion.passes() + 1));
    call.console()
        .tell(
            job.geometry().size()
                + " shots, "
                + frequencies.count()
                + " frequencies up to "
                + clock.show(frequencies.band().end()));
    ShotOperator operator =
        new ShotOperator(job.born(), job.geometry(), stacking.runner(), machine.budget());
    Grid grid = job.born().survey().grid();
    if (inversion != null) {
      call.warnOfUnused();
      Function<TraceFile, Volume> reader = file -> shots(file, job).readAll(machine.budget());
      inversion.solve(
          List.of(job.born(), job.geometry()),
          operator,
          grid,
          reader.apply(input),
          reader,
          data -> Preconditioners.ofShots(operator.illumination(data)),
          image -> TraceWriter.planes(image, 0, grid.traces(), imageAxes().get(0), output));
    } else if (migrates) {
      migrate(job, outputs, output);
    } else {
      call.warnOfUnused();
      try (ShotWriter writer =
          new ShotWriter(job.geometry(), job.time(), machine.budget(), output)) {
        operator.model(input.readPlanes(grid.traces(), machine.budget()), writer::write);
        writer.finish();
      }
    }
  }

  private ShotReader shots(TraceFile file, Understood job) {
    return new ShotReader(file, job.geometry(), job.time(), machine.budget());
  }

  private void migrate(Understood job, ShotOutputs outputs, RsfOutput output) throws IOException {
    Survey survey = job.born().survey();
    ShotMigration migration =
        new ShotMigration(job.born(), outputs.open(survey, this, job.geometry().size()));
    PlaneWaveEncoder encoder = arguments.has(PLANES) ? planeWaves(job) : null;
    if (outputs.wantsEachImage()) {
      stacking.refuseFor("images=", true);
    }
    call.warnOfUnused();
    ShotReader shots = shots(input, job);
    try (Volume sum =
        encoder != null
            ? stacking.sum(new PlaneWaveMigration(migration), encoder.of(shots))
            : outputs.wantsEachImage()
                ? oneByOne(migration, shots, outputs)
                : stacking.sum(migration, Batch.group(shots, survey))) {
      outputs.write(sum, output);
    } finally {
      if (encoder != null) {
        encoder.release();
      }
    }
  }

  private PlaneWaveEncoder planeWaves(Understood job) {
    int planes = arguments.integer(PLANES, 1, 100_000);
    PlaneWaveEncoder encoder =
        new PlaneWaveEncoder(
            job.born(),
            job.geometry(),
            planes,
            arguments.has(PMAX)
                ? time(
                        PMAX,
                        job.unit()
                            * PlaneWaveEncoder.usualP(job.born().survey().medium(), job.geometry()))
                    / job.unit()
                : Double.NaN,
            machine.resources());
    if (planes < encoder.needed()) {
      call.console()
          .warn(
              "planes="
                  + planes
                  + " is too few for this line and band, so shots will mix; give planes="
                  + encoder.needed()
                  + ", or lower pmax= from "
                  + Numbers.format(encoder.greatestP() * job.unit() / Scales.ofTime(time), 3));
    }
    call.console().expect(encoder.count());
    return encoder;
  }

  private Volume oneByOne(ShotMigration migration, Iterator<Shot> shots, ShotOutputs outputs) {
    Volume total = migration.blank(machine.budget());
    while (shots.hasNext()) {
      try (Volume sum =
          stacking
              .runner()
              .sum(
                  migration,
                  Batch.group(List.of(shots.next()).iterator(), migration.born().survey()))) {
        total.add(sum);
        outputs.writeOneShot(sum);
      }
    }
    return total;
  }
}
