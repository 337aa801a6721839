package org.sifaka.programs.input;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Objects;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import org.sifaka.engine.grid.Sampling;
import org.sifaka.engine.grid.Storage;
import org.sifaka.engine.run.Listener;
import org.sifaka.programs.frame.Failure;
import org.sifaka.programs.frame.Headers;
import org.sifaka.programs.frame.Unit;
import org.sifaka.programs.map.BentLine;
import org.sifaka.programs.map.Georeference;
import org.sifaka.programs.map.MapFrame;
import org.sifaka.programs.map.Steps;
import org.sifaka.rsf.Axis;
import org.sifaka.rsf.Header;
import org.sifaka.rsf.Numbers;
import org.sifaka.rsf.OutputHeader;

/**
 * Brings a model from its own frame into a job's: by new axes where the two are parallel, and
 * otherwise by interpolation.
 */
public final class Reframing {
  /** Frames are parallel if no column of the model is out by more than this share of a step. */
  private static final double PARALLEL = 0.05;

  private final TraceFile file;
  private final Georeference job;
  private final @Nullable Georeference own;
  private final boolean cube;

  /** The model's axes, in the job's unit of the map. */
  private final Sampling[] axes = new Sampling[2];

  /** The unit of its lateral axes, and what turns that into the map's. */
  private final String unit;

  private final double scale;

  private boolean turned;

  /** With no frame of its own, the model's axes are line numbers less 1. */
  public Reframing(TraceFile file, @Nullable Georeference own, Georeference job) {
    this.file = file;
    this.job = job;
    this.own = own == null ? null : own.in(job.unit());
    cube = file.lateral(1).n() > 1;
    unit =
        own == null
            ? job.unit()
            : Unit.firstLength(file.lateral(0), file.lateral(1), file.vertical());
    scale = Unit.ratio(unit, job.unit());
    for (int i = 0; i < 2; i++) {
      axes[i] =
          TraceFile.sampling(
              file.lateral(i),
              own == null
                  ? 1
                  : Unit.first(
                      Unit.metres(Unit.of(file.lateral(i))) / Unit.metres(job.unit()), scale));
    }
  }

  /** The model's coordinates of a point of the job. */
  private double[] toOwn(double x, double y) {
    if (own == null) {
      double[] numbers = Objects.requireNonNull(job.lines()).toMap(x, y);
      return new double[] {numbers[0] - 1, numbers[1] - 1};
    }
    double[] at = job.frame().toMap(x, y);
    return own.frame().fromMap(at[0], at[1]);
  }

  private static boolean isStraight(@Nullable Georeference reference) {
    return reference == null
        || !(reference.frame() instanceof BentLine line)
        || line.ifStraight() != null;
  }

  /**
   * The model in the job's frame.
   *
   * @param line whether the job is 2-D, so that a 3-D model gives its section
   * @param wanted the x and y that are needed, or none for all that the model covers
   */
  public TraceFile moved(boolean line, List<Sampling> wanted, Storage storage, Listener listener) {
    Regridded.Traces traces = file.inAnyOrder(storage);
    List<Sampling> parallel =
        isStraight(own) && isStraight(job) && !(line && cube) ? parallel(line) : List.of();
    if (!parallel.isEmpty()) {
      checkBeside(parallel.get(0), line, listener);
      return store(parallel, traces, Regridded::only);
    }
    turned = true;
    List<Sampling> grid = wanted.isEmpty() ? covered(line) : wanted;
    Sampling x = grid.get(0), y = line ? Sampling.POINT : grid.get(1);
    checkBeside(x, line, listener);
    checkCover(x, y, line || !wanted.isEmpty(), listener);
    return store(
        line ? List.of(x) : grid,
        traces,
        node -> {
          double[] at = toOwn(x.at(node % x.n()), y.at(node / x.n()));
          double i = place(0, at), j = place(1, at);
          IntFunction<List<Regridded.Tap>> row =
              number ->
                  Regridded.between(
                      Regridded.only(number * axes[0].n() + (int) i),
                      Regridded.only(number * axes[0].n() + (int) Math.ceil(i)),
                      i % 1);
          return Regridded.between(row.apply((int) j), row.apply((int) Math.ceil(j)), j % 1);
        });
  }

  /** Whether its directions are no longer what they were, once it has been moved. */
  public boolean isTurned() {
    return turned;
  }

  /** Whether the model reaches a point of the job. */
  public boolean covers(double x, double y) {
    double[] at = toOwn(x, y);
    return Math.abs(axes[0].index(at[0]) - place(0, at)) <= 0.51
        && (!cube || Math.abs(axes[1].index(at[1]) - place(1, at)) <= 0.51);
  }

  private double place(int axis, double[] at) {
    return Math.max(0, Math.min(axes[axis].n() - 1, axes[axis].index(at[axis])));
  }

  private TraceFile store(
      List<Sampling> grid, Regridded.Traces traces, IntFunction<List<Regridded.Tap>> taps) {
    Axis down = file.vertical();
    boolean descending = Labels.isReversed(down);
    List<Axis> all = new ArrayList<>(List.of(down));
    for (Sampling axis : grid) {
      all.add(
          new Axis(
              axis.n(),
              axis.first() / scale,
              axis.step() / scale,
              all.size() == 1 ? "Distance" : "Distance y",
              unit));
    }
    Header header =
        Headers.of(
            Georeference.noteIn(new OutputHeader("sifaka").from(file.header()).axes(all), job),
            file.name());
    return file.of(
        new Regridded(
            header,
            file.name(),
            (trace, samples) -> {
              traces.read(trace, samples);
              if (descending) {
                TraceFile.reverse(samples);
              }
            },
            taps,
            file.content(),
            new SampleCheck.Nulls(Float.NaN)));
  }

  /** The model's own columns on the job's axes, or nothing if they do not run along those. */
  private List<Sampling> parallel(boolean line) {
    double[] origin = toOwn(0, 0);
    // Line numbers and lengths differ in size, so the steps are measured far out.
    double far = 1e3;
    double[][] along = {toOwn(far, 0), toOwn(0, far)};
    double[][] rate = {
      {(along[0][0] - origin[0]) / far, (along[1][0] - origin[0]) / far},
      {(along[0][1] - origin[1]) / far, (along[1][1] - origin[1]) / far}
    };
    double[] first =
        cube
            ? new MapFrame(origin[0], origin[1], rate[0][0], rate[1][0], rate[0][1], rate[1][1])
                .fromMap(axes[0].first(), axes[1].first())
            : new double[] {(axes[0].first() - origin[0]) / rate[0][0]};
    List<Sampling> found = new ArrayList<>();
    for (int i = 0; i < first.length; i++) {
      int other = cube ? 1 - i : 0;
      double stray = Math.abs(rate[i][1 - i] * axes[other].range().length() / rate[other][other]);
      if (!(Math.abs(rate[i][i]) > (own == null ? 0 : 0.9))
          || !Double.isFinite(first[i])
          || (!line && !(stray < PARALLEL * axes[i].spacing()))) {
        return List.of();
      }
      turned |= rate[i][i] < 0;
      found.add(Steps.tidy(axes[i].n(), first[i], axes[i].step() / rate[i][i]));
    }
    return found;
  }

  /** The job's axes that span the model, or its whole line. */
  private List<Sampling> covered(boolean line) {
    double step = cube ? Math.min(axes[0].spacing(), axes[1].spacing()) : axes[0].spacing();
    if (job.frame() instanceof BentLine path) {
      return List.of(new Sampling((int) Math.ceil(2 * path.length() / step) + 1, 0, step / 2));
    }
    DoubleSummaryStatistics[] box = {new DoubleSummaryStatistics(), new DoubleSummaryStatistics()};
    for (int corner = 0; corner < 4; corner++) {
      double[]
          onMap =
              Objects.requireNonNull(own)
                  .frame()
                  .toMap(
                      axes[0].at((corner & 1) * (axes[0].n() - 1)),
                      axes[1].at((corner >> 1) * (axes[1].n() - 1))),
          at = job.frame().fromMap(onMap[0], onMap[1]);
      box[0].accept(at[0]);
      box[1].accept(at[1]);
    }
    return Arrays.stream(box, 0, line ? 1 : 2)
        .map(
            range ->
                Steps.tidy(
                    (int) Math.ceil((range.getMax() - range.getMin()) / step - 0.01) + 1,
                    range.getMin(),
                    step))
        .toList();
  }

  private void checkBeside(Sampling x, boolean line, Listener listener) {
    double off = Math.max(Math.abs(toOwn(x.min(), 0)[1]), Math.abs(toOwn(x.max(), 0)[1]));
    if (line
        && !cube
        && own != null
        && off > Math.max(2 * axes[0].spacing(), 0.02 * axes[0].range().length())) {
      listener.warn(
          "the line of "
              + file.name()
              + " lies up to "
              + Numbers.format(off, 4)
              + " beside that of the job, and is projected onto it");
    }
  }

  private void checkCover(Sampling x, Sampling y, boolean needed, Listener listener) {
    long outside = 0, all = (long) x.n() * y.n();
    for (int node = 0; node < all; node++) {
      outside += covers(x.at(node % x.n()), y.at(node / x.n())) ? 0 : 1;
    }
    if (outside == all) {
      throw new Failure(
          file.name()
              + " lies elsewhere on the map than the data; check scalco and tunit=, and if the"
              + " model is on axes of its own, "
              + (file.isMapped() ? "give it as RSF and " : "")
              + "tie them to the map with xaxis=");
    }
    if (outside > 0 && needed) {
      listener.warn(
          file.name()
              + " misses "
              + Math.max(1, 100 * outside / all)
              + "% of the data's positions; its edges are extended");
    }
  }
}
