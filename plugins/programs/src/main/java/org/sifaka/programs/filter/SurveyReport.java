package org.sifaka.programs.filter;

import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.function.Function;
import java.util.function.ToLongFunction;
import org.sifaka.engine.grid.Extent;
import org.sifaka.engine.grid.Medium;
import org.sifaka.engine.grid.Range;
import org.sifaka.engine.shot.Position;
import org.sifaka.engine.shot.Spread;
import org.sifaka.engine.spectrum.Frequencies;
import org.sifaka.programs.frame.Console;
import org.sifaka.programs.frame.Invocation;
import org.sifaka.programs.frame.Param;
import org.sifaka.programs.frame.Program;
import org.sifaka.programs.frame.Unit;
import org.sifaka.programs.geometry.Geometry;
import org.sifaka.programs.geometry.Results;
import org.sifaka.programs.geometry.ShotParams;
import org.sifaka.programs.input.DataExtent;
import org.sifaka.programs.input.Datum;
import org.sifaka.programs.input.Lateral;
import org.sifaka.programs.input.TopographyInput;
import org.sifaka.programs.job.Forecast;
import org.sifaka.programs.job.JobInput;
import org.sifaka.programs.job.PhysicsParams;
import org.sifaka.programs.job.ShotInput;
import org.sifaka.programs.job.ShotSetup;
import org.sifaka.programs.machine.Budget;
import org.sifaka.programs.machine.Machine;
import org.sifaka.programs.map.Trace;
import org.sifaka.programs.plot.Figure;
import org.sifaka.rsf.Axis;
import org.sifaka.rsf.DataPath;
import org.sifaka.rsf.Numbers;

/** sifaka survey: what sfshotmig makes of its inputs, without migrating them. */
final class SurveyReport implements Program {
  private static final Param PNG =
      Param.file("png", "an output: the sources and receivers, drawn over the model's outline");

  /** The most points of each kind that are drawn. */
  static final int MOST_POINTS = 20_000;

  @Override
  public String name() {
    return "sifaka survey";
  }

  @Override
  public String description() {
    return "Show what a migration would make of shots or a stack, and migrate nothing";
  }

  @Override
  public String synopsis() {
    return "vel=vel.rsf fpeak=20 tfile=headers.rsf png=survey.png < traces.rsf";
  }

  @Override
  public String comments() {
    return """
    It takes sfshotmig's parameters, reads the models and the trace headers but no samples,
    and gives the warnings and errors that sfshotmig would give about them. Without fpeak= or wav=
        the input is a stack, and the parameters are sfcpffd's.
    """;
  }

  @Override
  public List<Param> params() {
    return Param.join(
        List.of(PNG),
        new ShotFilter(true).params(),
        List.of(Datum.DEPTH, TopographyInput.TOPO, Lateral.SECTIONS));
  }

  @Override
  public void run(Invocation call) throws IOException {
    long start = System.nanoTime();
    call.arguments().excuse(List.of(PNG, Results.SEGY));
    JobInput input = new JobInput(call, new Machine(call));
    Map<String, String> lines = new LinkedHashMap<>();
    Drawing drawing;
    if (ShotParams.hasWavelet(call.arguments())) {
      ShotSetup setup = new ShotSetup(input, PhysicsParams.scheme(call));
      ShotSetup.Loaded loaded = setup.load();
      describeGeometry(loaded.placed, setup.shots().isCube(), lines);
      describeSampling(loaded, input, setup.shots(), lines);
      describeCost(loaded, input.machine, (System.nanoTime() - start) * 1e-9, lines);
      drawing = () -> draw(loaded.placed, setup.shots());
    } else {
      StackReport stack = new StackReport(input, PhysicsParams.scheme(call));
      stack.describe(lines);
      drawing = stack::draw;
    }

    call.discardOutputs();
    StringBuilder text = new StringBuilder();
    lines.forEach(
        (key, value) -> text.append(key + ":" + " ".repeat(11 - key.length()) + value + "\n"));
    call.print(text.toString());
    if (call.arguments().has(PNG)) {
      Files.write(DataPath.path(call.arguments().text(PNG)), drawing.png());
    }
  }

  /** A figure that is drawn only if it is wanted. */
  private interface Drawing {
    byte[] png() throws IOException;
  }

  private static void describeGeometry(
      ShotInput.Placed job, boolean cube, Map<String, String> lines) {
    Geometry shots = job.geometry();
    double unit = job.unit();
    DoubleSummaryStatistics channels = new DoubleSummaryStatistics(),
        offsets = new DoubleSummaryStatistics();
    Extent sources = null, receivers = null;
    for (Spread spread : shots) {
      Extent source = new Spread(spread.source(), List.of()).extent(),
          spreadOut = new Spread(spread.receivers().get(0), spread.receivers()).extent();
      sources = sources == null ? source : sources.with(source);
      receivers = receivers == null ? spreadOut : receivers.with(spreadOut);
      channels.accept(spread.receivers().size());
      spread
          .receivers()
          .forEach(
              at ->
                  offsets.accept(
                      cube
                          ? Math.hypot(at.x() - spread.source().x(), at.y() - spread.source().y())
                          : at.x() - spread.source().x()));
    }
    lines.put(
        "shots",
        shots.size()
            + ", with "
            + show(new Range(channels.getMin(), channels.getMax()), 1)
            + " traces each; "
            + (shots.isSorted()
                ? "sorted"
                : "not sorted, so they will be sought in a file, or put aside from a pipe"));
    lines.put("traces", tally(shots::count));
    lines.put("frame", shots.layout().frame());
    lines.put("sources", show(Objects.requireNonNull(sources), unit, cube));
    lines.put("receivers", show(Objects.requireNonNull(receivers), unit, cube));
    lines.put("spread", "offsets " + show(new Range(offsets.getMin(), offsets.getMax()), unit));
  }

  private static void describeSampling(
      ShotSetup.Loaded loaded, JobInput input, ShotInput setup, Map<String, String> lines) {
    Geometry shots = loaded.placed.geometry();
    Frequencies frequencies = loaded.job.frequencies();
    Medium medium = loaded.job.down();
    double unit = loaded.placed.unit();
    lines.put(
        "time",
        show(frequencies.time().range(), 1)
            + ", in steps of "
            + Numbers.format(frequencies.time().step(), 6)
            + "; traces start at "
            + show(
                new Range(
                    input.times().first() + shots.layout().delays().min(),
                    input.times().first() + shots.layout().delays().max()),
                1));
    lines.put(
        "band",
        input.timeBase.show(frequencies.band().start())
            + " to "
            + input.timeBase.show(frequencies.band().end())
            + ", "
            + frequencies.count()
            + " frequencies");
    lines.put(
        "image",
        show(Extent.of(loaded.job.grid()), unit, setup.isCube())
            + lengths(setup.imageAxes().get(1)));
    lines.put(
        "grid",
        "the wavefield has cells of "
            + Numbers.format(medium.x().spacing() / unit, 4)
            + (setup.isCube() ? " by " + Numbers.format(medium.y().spacing() / unit, 4) : "")
            + ", and "
            + medium.levels().count()
            + " levels");
  }

  private static void describeCost(
      ShotSetup.Loaded loaded, Machine machine, double setUp, Map<String, String> lines) {
    Medium medium = loaded.job.down();
    int threads = machine.threads();
    double volumes =
        loaded.volumeBytes()
            + (double) Float.BYTES * medium.levels().count() * medium.slowness().planeSize();

    lines.put(
        "memory",
        "about "
            + Budget.size(
                volumes
                    + (double) threads * (double) (loaded.threadBytes + loaded.storeBytes(false)))
            + " for "
            + threads
            + " threads, of "
            + Budget.size((double) machine.budget().bytes())
            + " allowed; Java adds about 80 MB");
    lines.put(
        "run time",
        "about " + Console.duration(setUp + Forecast.seconds(loaded, machine)) + " here");
  }

  /** How many traces are in each state, in words. */
  static String tally(ToLongFunction<Trace.State> count) {
    return count.applyAsLong(Trace.State.LIVE)
        + " live, "
        + count.applyAsLong(Trace.State.DEAD)
        + " dead, "
        + count.applyAsLong(Trace.State.SKIPPED)
        + " skipped as auxiliary or unplaced";
  }

  /** The unit of the report's lengths, which is that of the image's x, from a semicolon on. */
  static String lengths(Axis x) {
    return "; lengths are in " + (Unit.ofLength(x).isEmpty() ? "the model's unit" : Unit.of(x));
  }

  static String show(Range range, double unit) {
    String text = DataExtent.show(new Range(range.min() / unit, range.max() / unit));
    return range.length() == 0 ? text.substring(0, text.indexOf(' ')) : text;
  }

  static String show(Extent box, double unit, boolean cube) {
    return "x "
        + show(box.x(), unit)
        + (cube ? ", y " + show(box.y(), unit) : "")
        + ", depth "
        + show(box.z(), unit);
  }

  /** A map in 3-D. In 2-D a section, in which topography shows. */
  private static byte[] draw(ShotInput.Placed job, ShotInput setup) throws IOException {
    boolean cube = setup.isCube();
    Function<Position, double[]> place =
        at -> new double[] {at.x() / job.unit(), (cube ? at.y() : at.z()) / job.unit()};
    List<double[]> sources = new ArrayList<>(), receivers = new ArrayList<>();
    Random thinning = new Random(1);
    double share = (double) MOST_POINTS / job.geometry().layout().count();
    for (Spread spread : job.geometry()) {
      sources.add(place.apply(spread.source()));
      spread.receivers().stream()
          .filter(at -> thinning.nextDouble() < share)
          .map(place)
          .forEach(receivers::add);
    }
    Extent model = Extent.of(job.grid());
    double[] corner = place.apply(new Position(model.x().min(), model.y().min(), model.z().min())),
        opposite = place.apply(new Position(model.x().max(), model.y().max(), model.z().max()));
    String unit = Unit.ofLength(setup.imageAxes().get(1));
    return new Figure("Sources and receivers in the model", "", 1000, cube ? 800 : 560)
        .survey(
            sources,
            receivers,
            corner,
            opposite,
            new Axis(1, 0, 1, "x", unit),
            new Axis(1, 0, 1, cube ? "y" : "Depth", unit),
            !cube);
  }
}
