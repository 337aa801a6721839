package org.sifaka.programs.job;

import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sifaka.engine.grid.Volume;
import org.sifaka.engine.internal.imaging.Illumination;
import org.sifaka.engine.internal.imaging.Imaging;
import org.sifaka.engine.internal.job.Preconditioners;
import org.sifaka.engine.internal.job.ShotJob;
import org.sifaka.engine.internal.marine.NormalSum;
import org.sifaka.engine.internal.marine.ShotFit;
import org.sifaka.engine.internal.marine.WeightedShot;
import org.sifaka.engine.internal.run.Piece;
import org.sifaka.engine.internal.run.Pieces;
import org.sifaka.engine.internal.run.Plan;
import org.sifaka.engine.internal.run.Runner;
import org.sifaka.engine.internal.solver.NormalResidual;
import org.sifaka.engine.internal.solver.Residual;
import org.sifaka.engine.shot.Shot;
import org.sifaka.engine.shot.Spread;
import org.sifaka.programs.geometry.StoredShot;
import org.sifaka.programs.input.TraceFile;
import org.sifaka.programs.machine.Machine;

/** The data and the weights of least squares, which every iteration goes through again. */
final class FittedShots implements AutoCloseable {
  private final JobInput input;
  private final ShotRuns runs;
  private final List<Spread> spreads;
  private final @Nullable TraceFile weightFile;
  private final boolean cluster;

  /** Each is null if workers can read its file in each pass. */
  private final @Nullable Volume data, weights;

  /** Reads them, unless the data is given. It closes that with itself. */
  FittedShots(
      JobInput input,
      ShotRuns runs,
      List<Spread> spreads,
      @Nullable Volume given,
      @Nullable TraceFile weightFile) {
    this.input = input;
    this.runs = runs;
    this.spreads = spreads;
    this.weightFile = weightFile;
    cluster = input.arguments.has(Machine.MASTER);
    data = given == null ? held(input.file) : given;
    weights = weightFile == null ? null : held(weightFile);
  }

  private @Nullable Volume held(TraceFile file) {
    if (!cluster || StoredShot.stamp(file) == 0) {
      return runs.reader(file).readAll(input.machine.storage());
    }
    if (file.namesCheckpoints()) {
      runs.reader(file).forEachRemaining(unused -> {});
    }
    return null;
  }

  private Iterator<Shot> again(TraceFile file, @Nullable Volume held) {
    return held == null ? runs.stored(file) : ShotJob.shots(spreads, held);
  }

  /** Up to {@code most} of the shots, evenly spaced, with their weights. */
  Plan<Piece> plan(int most) {
    Iterator<Piece> all =
        WeightedShot.of(
            again(input.file, data), weightFile == null ? null : again(weightFile, weights));
    int count = Math.min(most, spreads.size());
    return new Plan<>(Pieces.evenly(all, spreads.size(), count), count);
  }

  /** The scales that even out a job's gradient. */
  Volume scales(ShotJob job) {
    return Preconditioners.ofShots(
        job.migrate(
            new Imaging(job.grid(), List.of(new Illumination())),
            runs.noted(again(input.file, data)),
            spreads.size(),
            input.machine.runner()));
  }

  /** The residual of a fit. On a cluster none of it is kept but its gradient. */
  Residual residual(ShotFit fit) {
    Runner runner = input.machine.runner();
    if (!cluster) {
      return fit.held(spreads, Objects.requireNonNull(data), weights, runner);
    }
    Function<@Nullable Volume, Volume> sum =
        direction -> runner.sum(new NormalSum(fit, direction), plan(spreads.size()));
    return new NormalResidual(sum.apply(null), sum::apply, input.machine.storage());
  }

  /** The same of the last fit, which if it has no multiples needs the data no more. */
  Residual lastResidual(ShotFit fit) {
    Residual residual = residual(fit);
    if (!cluster && fit.echoes() == null) {
      Objects.requireNonNull(data).close();
    }
    return residual;
  }

  @Override
  public void close() {
    Stream.of(data, weights).filter(Objects::nonNull).forEach(Volume::close);
  }
}
