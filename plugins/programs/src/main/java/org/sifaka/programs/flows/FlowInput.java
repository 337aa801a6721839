package org.sifaka.programs.flows;

import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.sifaka.engine.amplitude.AmplitudeRule;
import org.sifaka.engine.amplitude.AmplitudeVelocity;
import org.sifaka.engine.grid.Earth;
import org.sifaka.engine.grid.Grid;
import org.sifaka.engine.grid.Levels;
import org.sifaka.engine.grid.Medium;
import org.sifaka.engine.grid.Model;
import org.sifaka.engine.grid.Sampling;
import org.sifaka.engine.grid.Volume;
import org.sifaka.engine.internal.madagascar.PeriodicSides;
import org.sifaka.engine.internal.madagascar.QuantileStep;
import org.sifaka.engine.internal.sweep.FrequencyAxis;
import org.sifaka.engine.internal.sweep.Propagation;
import org.sifaka.engine.internal.sweep.Scheme;
import org.sifaka.engine.internal.sweep.Sweeps;
import org.sifaka.engine.spectrum.Frequencies;
import org.sifaka.engine.wave.Plane;
import org.sifaka.programs.frame.Arguments;
import org.sifaka.programs.frame.Failure;
import org.sifaka.programs.frame.Invocation;
import org.sifaka.programs.frame.Param;
import org.sifaka.programs.input.DataExtent;
import org.sifaka.programs.input.SegyInput;
import org.sifaka.programs.input.TraceFile;
import org.sifaka.programs.input.TraceWriter;
import org.sifaka.programs.job.PhysicsParams;
import org.sifaka.programs.machine.Machine;
import org.sifaka.programs.method.MethodName;
import org.sifaka.rsf.Axis;
import org.sifaka.rsf.DataFormat;
import org.sifaka.rsf.Numbers;
import org.sifaka.rsf.OutputHeader;
import org.sifaka.rsf.RsfOutput;
import org.sifaka.rsf.internal.segy.TraceStore;

/** What zomig3, srmig3 and srmod3 share: their parameters, the slowness, and the depth step. */
final class FlowInput {
  static final Param SLO =
      Param.file("slo", "the slowness (x, y, z), whose third axis gives the depths");
  static final Param SLS =
      Param.file("sls", "the slowness of the recorded waves, if they are converted");
  static final Param METHOD =
      Param.choice(
          "method",
          "",
          MethodName.values(),
          "use one of Sifaka's depth steps, with absorbing sides, instead of the original's");
  static final Param AMP =
      Param.choice(
          "amp",
          "",
          AmplitudeRule.values(),
          "use an amplitude rule of Sifaka's; the method is then cpffd by default");
  private static final Param NRMAX =
      Param.integer("nrmax", "1", "the most reference slownesses on a level");
  private static final Param DTMAX =
      Param.number(
          "dtmax", "0.004", "the least difference between references, as time over one depth step");
  static final Param EPS =
      Param.number("eps", "0.01", "the imaginary part of the frequencies, in frequency steps");
  private static final Param TMX =
      Param.integer("tmx", "0", "the samples tapered at each end of x");
  private static final Param TMY =
      Param.integer("tmy", "0", "the samples tapered at each end of y");
  private static final Param PMX =
      Param.integer("pmx", "0", "the zeros that pad each step's transform along x");
  private static final Param PMY =
      Param.integer("pmy", "0", "the zeros that pad each step's transform along y");
  private static final Param OMPNTH =
      Param.integer("ompnth", "0", "the number of threads; 0 for all");
  private static final List<Param> INERT =
      List.of(
          Param.flag("incore", "y", "changes nothing, as in the original"),
          Param.integer("jw", "1", "changes nothing, as in the original"),
          Param.integer("ompchunk", "1", "changes nothing, as in the original"),
          Param.flag("readwrite", "", "changes nothing, as in the original"));
  static final List<Param> PARAMS =
      Param.join(
          List.of(NRMAX, DTMAX, EPS, TMX, TMY, PMX, PMY, OMPNTH),
          INERT,
          List.of(METHOD, AMP, PhysicsParams.EXACT),
          MethodName.allParams(),
          Machine.PARAMS);

  final Invocation call;
  final Machine machine;
  final TraceStore input;
  final TraceStore slowness;
  final Sampling x;
  final Sampling y;
  private final Arguments arguments;
  private final @Nullable Scheme chosen;
  private final PeriodicSides sides;

  /**
   * The waves of one slowness: as they are carried to be advanced, and as conjugates to be delayed.
   */
  record Propagations(Propagation advanced, Propagation delayed) {}

  FlowInput(Invocation call) {
    this.call = call;
    arguments = call.arguments();
    // The original's own step takes no shortcut, so it is exact in any case.
    arguments.excuse(Param.join(INERT, List.of(PhysicsParams.EXACT)));
    machine = new Machine(call, arguments.integer(OMPNTH, 0, 4096));
    input = open(call, null);
    slowness = open(call, SLO);
    if ((double) input.axis(1).n() * input.axis(2).n() > Plane.MOST / 2
        || slowness.axis(3).n() > Levels.MOST) {
      throw new Failure(
          "the job has over the limit of "
              + Plane.MOST / 2
              + " lateral positions or "
              + Levels.MOST
              + " depths");
    }
    x = TraceFile.sampling(input.axis(1), 1);
    y = TraceFile.sampling(input.axis(2), 1);
    AmplitudeRule rule = arguments.has(AMP) ? arguments.choice(AMP, AmplitudeRule.values()) : null;
    MethodName method =
        arguments.has(METHOD)
            ? arguments.choice(METHOD, MethodName.values())
            : rule == null || rule == AmplitudeRule.NONE ? null : MethodName.CPFFD;
    chosen =
        method == null
            ? null
            : new Scheme(
                method.method(arguments),
                rule == null ? method.rule() : rule,
                AmplitudeVelocity.LOCAL,
                arguments.flag(PhysicsParams.EXACT));
    sides =
        chosen != null
            ? new PeriodicSides(0, 0, 0, 0)
            : new PeriodicSides(size(PMX), size(PMY), size(TMX), size(TMY));
  }

  private int size(Param param) {
    return arguments.integer(param, 0, Plane.MOST);
  }

  /** An axis with the label that the originals give it. */
  static Axis labelled(Axis axis, String label) {
    return new Axis(axis.n(), axis.o(), axis.d(), label, axis.unit());
  }

  /** The header of an output, which keeps the input's keys. */
  OutputHeader header(boolean complex, List<Axis> axes) {
    return call.header()
        .from(input.header())
        .axes(axes)
        .format(
            complex
                ? new DataFormat(DataFormat.Encoding.NATIVE, DataFormat.Type.COMPLEX)
                : DataFormat.NATIVE_FLOAT);
  }

  /** Refuses a second file whose first {@code count} axes are not the input's. */
  void requireAxes(TraceStore other, int count) {
    for (int i = 1; i <= count; i++) {
      Axis a = input.axis(i), b = other.axis(i);
      if (a.n() != b.n()
          || (a.n() > 1
              && Math.abs(a.o() - b.o()) + Math.abs(a.at(a.n()) - b.at(b.n())) > Math.abs(a.d()))) {
        throw new Failure(
            "axis "
                + i
                + " of "
                + other.name()
                + " is "
                + show(b)
                + ", and that of "
                + input.name()
                + " is "
                + show(a)
                + "; they must agree");
      }
    }
  }

  /** Whether a file has one plane for each of the slowness's depths. */
  boolean hasDepths(TraceStore other) {
    return other.axis(3).n() == depths();
  }

  /**
   * Refuses a file that lacks a plane for each of the slowness's depths, and warns if its step is
   * not that of the job, which the originals never look at.
   */
  void requireDepths(TraceStore other, Axis used) {
    Axis its = other.axis(3);
    String fault =
        "the depths of "
            + other.name()
            + " are "
            + show(its)
            + ", and those of the job are "
            + show(used);
    if (!hasDepths(other)) {
      throw new Failure(fault + "; they must agree");
    }
    if (used.n() > 1
        && its.d() != 1
        && Math.abs(its.d() - used.d()) * used.n() > Math.abs(used.d())) {
      call.console().warn(fault + "; the latter are used, as in the original");
    }
  }

  private static String show(Axis axis) {
    return "n=" + axis.n() + " o=" + Numbers.format(axis.o()) + " d=" + Numbers.format(axis.d());
  }

  /** Whether the engine can take an axis of frequencies in Hz. */
  static boolean supports(Axis hertz) {
    return hertz.o() >= 0 && hertz.d() > 0 && hertz.n() <= Frequencies.MOST;
  }

  FrequencyAxis frequencies(Axis hertz) {
    double step = 2 * Math.PI * hertz.d();
    if (arguments.number(EPS) < 0) {
      throw arguments.refuse(EPS, "cannot be negative");
    }
    // Sifaka's own operators divide by the frequency, which must then never be zero.
    return new FrequencyAxis(
        hertz.o() / hertz.d(),
        step,
        (int) hertz.n(),
        step * Math.max(arguments.number(EPS), chosen == null ? 0 : 1e-3));
  }

  Slices slices(Axis hertz) {
    return new Slices((int) hertz.n(), sides.taper(x.n(), y.n()), machine.budget());
  }

  Plane plane() {
    return chosen == null ? sides.plane(x, y) : new Plane(x, y);
  }

  int depths() {
    return (int) slowness.axis(3).n();
  }

  /** Whether an amplitude rule is in use. */
  boolean hasRule() {
    return chosen != null && chosen.rule() != AmplitudeRule.NONE;
  }

  /**
   * Reads a slowness, times a factor, at the nearest samples and as if its rows lay at some depths.
   * The operator gives each level's output row.
   */
  Propagations waves(TraceStore file, float factor, Axis depths, IntUnaryOperator rows) {
    requireDepths(file, depths);
    if (file.format().type() == DataFormat.Type.COMPLEX
        || file.header().rank() > 3
        || !(depths.d() > 0)
        || (double) file.axis(1).n() * file.axis(2).n() > Plane.MOST) {
      throw new Failure(file.name() + " must be a real slowness (x, y, z), with z ascending");
    }
    Sampling z = new Sampling(depths(), 0, depths.d());
    float gap = chosen != null ? 0 : (float) (arguments.positive(DTMAX) / z.step());
    float[][] references = new float[z.n()][];
    int[] columns = nearest(x, file, 1), lines = nearest(y, file, 2);
    int width = (int) file.axis(1).n();
    float[] row = new float[(int) (width * file.axis(2).n())], plane = new float[x.n() * y.n()];
    try (Volume velocity = machine.budget().volume(z.n(), plane.length)) {
      for (int level = 0; level < z.n(); level++) {
        readRow(file, row, factor, level);
        for (int i = 0; i < plane.length; i++) {
          plane[i] = 1 / row[lines[i / x.n()] * width + columns[i % x.n()]];
        }
        velocity.write(level, 0, plane, 0, plane.length);
        references[level] =
            chosen != null
                ? new float[0]
                : QuantileStep.references(row, arguments.count(NRMAX), gap);
      }
      QuantileStep.average(references);
      Scheme advancing =
          chosen != null ? chosen : plain(new QuantileStep(references, gap, sides, false));
      boolean alike =
          chosen != null
              || ((x.n() + sides.padX()) % 2 == 0
                  && (y.n() == 1 || (y.n() + sides.padY()) % 2 == 0));
      Levels levels =
          new Levels(
              IntStream.range(0, z.n()).mapToDouble(z::at).toArray(),
              IntStream.range(0, z.n()).map(rows).toArray());
      Earth earth = new Earth(new Model(new Grid(z, x, y), velocity, 1));
      Sweeps.prepare(advancing, earth, y.n() > 1, false);
      Medium medium = call.own(advancing.medium(earth, levels, x, y, machine.resources()));
      return new Propagations(
          new Propagation(advancing, medium),
          new Propagation(
              alike ? advancing : plain(new QuantileStep(references, gap, sides, true)), medium));
    }
  }

  private static Scheme plain(QuantileStep step) {
    return new Scheme(step, AmplitudeRule.NONE, AmplitudeVelocity.LOCAL, true);
  }

  private static void readRow(TraceStore file, float[] row, float factor, int level) {
    file.read(row);
    for (int i = 0; i < row.length; i++) {
      if (!(row[i] >= Float.MIN_NORMAL && row[i] < 1e30)) {
        throw new Failure(
            file.name()
                + ": the slowness is "
                + Numbers.format(row[i], 6)
                + " at i1="
                + i % file.axis(1).n()
                + " i2="
                + i / file.axis(1).n()
                + " i3="
                + level
                + " (from 0); it must be positive and finite");
      }
      row[i] *= factor;
    }
  }

  private int[] nearest(Sampling wanted, TraceStore file, int number) {
    Sampling given = TraceFile.sampling(file.axis(number), 1);
    if (given.n() > 1
        && wanted.n() > 1
        && (wanted.max() < given.min() || wanted.min() > given.max())) {
      throw new Failure(
          "axis "
              + number
              + " of "
              + file.name()
              + " covers "
              + DataExtent.show(given.range())
              + ", and the input "
              + DataExtent.show(wanted.range())
              + "; check their origins and units");
    }
    return IntStream.range(0, wanted.n())
        .map(
            i ->
                (int)
                    Math.max(
                        0,
                        Math.min(
                            given.n() - 1,
                            Math.floor((wanted.at(i) - given.first()) / given.step() + 0.5))))
        .toArray();
  }

  /** Writes the first {@code size} samples of each plane. */
  static void write(Volume image, int size, RsfOutput output) {
    float[] plane = new float[size];
    for (int p = 0; p < image.planes(); p++) {
      image.read(p, 0, plane, 0, size);
      TraceWriter.trace(plane, false, output::write);
    }
  }

  /**
   * The file of a parameter, or standard input. Madagascar's programs have x first, which SEG-Y
   * cannot.
   */
  static TraceStore open(Invocation call, @Nullable Param file) {
    TraceStore store = SegyInput.stored(call, file);
    if (store.traceHeaders() != null) {
      throw new Failure(
          store.name()
              + " is SEG-Y or SU, and this program takes only the RSF that Madagascar's does;"
              + " sfcpffd and sfshotmig take either");
    }
    return store;
  }
}
