package org.sifaka.programs.filter;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sifaka.engine.grid.Extent;
import org.sifaka.engine.grid.Grid;
import org.sifaka.engine.grid.Range;
import org.sifaka.engine.grid.Sampling;
import org.sifaka.engine.internal.sweep.Scheme;
import org.sifaka.programs.frame.Unit;
import org.sifaka.programs.geometry.HeaderLayout;
import org.sifaka.programs.input.Lateral;
import org.sifaka.programs.job.JobInput;
import org.sifaka.programs.job.StackSetup;
import org.sifaka.programs.machine.Budget;
import org.sifaka.programs.map.Georeference;
import org.sifaka.programs.map.MapFrame;
import org.sifaka.programs.map.Trace;
import org.sifaka.programs.plot.Figure;
import org.sifaka.rsf.Axis;
import org.sifaka.rsf.Numbers;

/** What sifaka survey says of a stack. */
final class StackReport {
  private final JobInput input;
  private final StackSetup setup;
  private final Lateral lateral;
  private final @Nullable HeaderLayout headers;

  /** The job's lengths in one unit of the stack's x. */
  private final double unit;

  /** Does all of the job's set-up. */
  StackReport(JobInput input, Scheme scheme) {
    this.input = input;
    setup = new StackSetup(input, scheme);
    setup.load();
    lateral = setup.stack().lateral();
    headers = setup.stack().headers();
    unit = setup.stack().settle().ofInput(lateral.axes().get(0));
  }

  private Stream<Trace> traces() {
    return headers == null ? Stream.of() : headers.traces();
  }

  private long count(Trace.State state) {
    return traces().filter(trace -> trace.state() == state).count();
  }

  void describe(Map<String, String> lines) {
    Grid grid = setup.job().grid();
    boolean cube = grid.y().n() > 1;
    Georeference reference = setup.stack().reference();
    lines.put(
        "stack",
        (cube ? "3-D, " : "2-D, ")
            + grid.x().n()
            + (cube ? " by " + grid.y().n() : "")
            + " positions, "
            + Numbers.format(grid.x().spacing() / unit, 6)
            + (cube ? " by " + Numbers.format(grid.y().spacing() / unit, 6) : "")
            + " apart"
            + (setup.sections() > 1 ? ", in " + setup.sections() + " sections" : ""));
    if (headers != null) {
      lines.put("traces", SurveyReport.tally(this::count));
    }
    if (reference != null && reference.lines() != null) {
      lines.put("lines", lines(reference.lines(), cube));
    }
    lines.put(
        "frame",
        headers != null
            ? headers.frame()
            : "regular axes"
                + (reference == null
                    ? ", in the model's coordinates"
                    : "; " + reference.frame().describe()));
    Sampling times = setup.stack().gridTimes();
    lines.put(
        "time",
        SurveyReport.show(times.range(), 1) + ", in steps of " + Numbers.format(times.step(), 6));
    lines.put(
        "image",
        SurveyReport.show(Extent.of(grid), unit, cube)
            + SurveyReport.lengths(lateral.axes().get(0)));
    lines.put(
        "memory",
        "about "
            + Budget.size(
                (double) Float.BYTES * grid.traces() * (2.0 * grid.z().n() + 2.5 * times.n()))
            + " for the data, the model and the image, of "
            + Budget.size((double) input.machine.budget().bytes())
            + " allowed");
  }

  private String lines(MapFrame numbers, boolean cube) {
    Axis x = lateral.axes().get(0), y = lateral.y();
    double[] first = numbers.toMap(x.o(), y.o()),
        last = numbers.toMap(x.at(x.n() - 1), y.at(y.n() - 1));
    IntFunction<String> range =
        i ->
            Math.round(Math.min(first[i], last[i]))
                + " to "
                + Math.round(Math.max(first[i], last[i]));
    return cube
        ? "inlines " + range.apply(1) + ", crosslines " + range.apply(0)
        : "CDPs " + range.apply(0);
  }

  /** The live traces in the image's outline: a map in 3-D, and in 2-D a section. */
  byte[] draw() throws IOException {
    Extent image = Extent.of(setup.job().grid());
    boolean cube = lateral.y().n() > 1;
    Range second = cube ? image.y() : image.z();
    Random thinning = new Random(1);
    double share = (double) SurveyReport.MOST_POINTS / (headers == null ? 1 : headers.count());
    List<double[]> points =
        traces()
            .filter(trace -> trace.state() == Trace.State.LIVE && thinning.nextDouble() < share)
            .map(Trace::receiver)
            .map(at -> new double[] {at.x(), cube ? at.y() : at.z()})
            .toList();
    String name = Unit.ofLength(lateral.axes().get(0));
    return new Figure("Traces in the image", "", 1000, cube ? 800 : 560)
        .survey(
            List.of(),
            points,
            new double[] {image.x().min() / unit, second.min() / unit},
            new double[] {image.x().max() / unit, second.max() / unit},
            new Axis(1, 0, 1, "x", name),
            new Axis(1, 0, 1, cube ? "y" : "Depth", name),
            !cube);
  }
}
