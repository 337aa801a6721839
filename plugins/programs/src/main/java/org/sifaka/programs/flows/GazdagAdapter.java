package org.sifaka.programs.flows;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.sifaka.engine.grid.Levels;
import org.sifaka.engine.grid.Storage;
import org.sifaka.engine.grid.Volume;
import org.sifaka.engine.internal.job.TransformedJob;
import org.sifaka.engine.internal.sweep.Sweeps;
import org.sifaka.engine.run.Listener;
import org.sifaka.engine.run.Resources;
import org.sifaka.engine.run.Workers;
import org.sifaka.engine.spectrum.Frequencies;
import org.sifaka.programs.frame.Arguments;
import org.sifaka.programs.frame.Failure;
import org.sifaka.programs.frame.Invocation;
import org.sifaka.programs.frame.Param;
import org.sifaka.programs.frame.Program;
import org.sifaka.programs.input.TraceWriter;
import org.sifaka.programs.machine.Machine;
import org.sifaka.rsf.Axis;
import org.sifaka.rsf.DataFormat;
import org.sifaka.rsf.Numbers;
import org.sifaka.rsf.RsfOutput;
import org.sifaka.rsf.internal.segy.TraceStore;

/** sifaka gazdag. */
public final class GazdagAdapter implements Program {
  private static final Param VELOCITY =
      Param.file(
          "velocity", "the velocity, one trace on the image's axis of vertical time or depth");
  private static final Param VEL =
      Param.number("vel", "", "a constant velocity, where there is no velocity=");
  private static final Param DEPTH =
      Param.flag("depth", "n", "the image is in depth, and not in vertical two-way time");
  private static final Param INV = Param.flag("inv", "n", "model from an image");
  private static final Param NZ =
      Param.integer("nz", "", "with vel=, the image's samples; in time, the input's by default");
  private static final Param DZ = Param.number("dz", "", "their step");
  private static final Param NT =
      Param.integer("nt", "", "the modelled samples; in time, the input's by default");
  private static final Param DT = Param.number("dt", "", "their step");
  private static final Param PAD =
      Param.integer(
          "pad", "", "the even length of the transform in time; by default the next that is fast");
  private static final Param RULE =
      Param.text("rule", "simple, the default; any other is handed to the original");
  private static final List<Param> ANISOTROPY =
      List.of(
          Param.file("velz", "for the original's rule=anisotropic"),
          Param.file("eta", "for the original's rule=anisotropic"),
          Param.number("vz", "", "for the original's rule=anisotropic"),
          Param.number("n", "", "for the original's rule=anisotropic"));

  @Override
  public String name() {
    return "sifaka gazdag";
  }

  @Override
  public String description() {
    return "Madagascar's sfgazdag: phase-shift migration and modelling of cosine-transformed data";
  }

  @Override
  public String synopsis() {
    return "velocity=vel.rsf < cosines.rsf > image.rsf";
  }

  @Override
  public String comments() {
    return """
    It takes the original's files and parameters, and gives its axes and scale. Traces are
    real (t, kx, ky), as sfcosft leaves them, and velocities are halved. A job that it does
    not do is handed to the original, with a notice.
    """;
  }

  @Override
  public List<Param> params() {
    return Param.join(
        List.of(VELOCITY, VEL, DEPTH, INV, NZ, DZ, NT, DT, PAD, FlowInput.EPS, RULE),
        ANISOTROPY,
        Machine.PARAMS);
  }

  @Override
  public void run(Invocation call) throws IOException {
    Arguments arguments = call.arguments();
    // Recipes give every job the same words, and the original leaves these unused too.
    arguments.excuse(Param.join(List.of(VEL, NZ, DZ, NT, DT), ANISOTROPY));
    if (arguments.has(RULE) && !arguments.text(RULE).startsWith("s")) {
      MadagascarProgram.run(call, "rule=" + arguments.text(RULE), null);
      return;
    }
    Machine machine = new Machine(call);
    TraceStore input = FlowInput.open(call, null),
        velocity = arguments.has(VELOCITY) ? FlowInput.open(call, VELOCITY) : null;
    boolean models = arguments.flag(INV);
    Axis given = input.axis(1),
        made =
            models
                ? axis(arguments, NT, DT, given)
                : velocity == null ? axis(arguments, NZ, DZ, given) : velocity.axis(1),
        time = models ? made : given,
        z = models ? given : made;
    if (time.n() > Frequencies.MOST || z.n() > Levels.MOST) {
      throw new Failure(
          "the job has over the limit of "
              + Frequencies.MOST
              + " times or "
              + Levels.MOST
              + " depths");
    }
    int period =
        arguments.has(PAD)
            ? arguments.integer(PAD, 1, 2 * Frequencies.MOST)
            : 2 * fast((int) (time.n() + 1) / 2);
    if (period % 2 == 1) {
      throw arguments.refuse(PAD, "must be even");
    }
    String unsupported = unsupported(arguments, input, time, z, period);
    if (!unsupported.isEmpty()) {
      MadagascarProgram.run(call, unsupported, input);
      return;
    }
    List<Axis> axes =
        new ArrayList<>(
            IntStream.rangeClosed(1, input.header().has("n3") ? 3 : 2)
                .mapToObj(input::axis)
                .toList());
    axes.set(0, new Axis(made.n(), 0, made.d(), given.label(), given.unit()));

    RsfOutput output = call.output(call.header().from(input.header()).axes(axes));
    if (!call.isDryRun()) {
      work(
          job(arguments, velocity, z, time, period),
          input,
          models ? (int) time.n() : 0,
          machine,
          output);
    }
  }

  private static String unsupported(
      Arguments arguments, TraceStore input, Axis time, Axis z, int period) {
    return input.header().rank() > 3
        ? "a fourth axis"
        : period < Math.max(4, time.n())
            ? "a pad= that is shorter than the traces"
            : time.d() <= 0 || z.d() <= 0 || arguments.number(FlowInput.EPS) < 0
                ? "a negative step or eps="
                : "";
  }

  /** In depth nothing can stand in for the two parameters. */
  private static Axis axis(Arguments arguments, Param n, Param d, Axis input) {
    boolean depth = arguments.flag(DEPTH);
    return new Axis(
        depth || arguments.has(n) ? arguments.count(n) : input.n(),
        0,
        depth || arguments.has(d) ? arguments.number(d) : input.d());
  }

  /** The shortest length of {@code least} or more that has only the factors 2, 3 and 5. */
  private static int fast(int least) {
    for (int n = least; ; n++) {
      int rest = n;
      for (int factor : new int[] {2, 3, 5}) {
        while (rest % factor == 0) {
          rest /= factor;
        }
      }
      if (rest == 1) {
        return n;
      }
    }
  }

  /** A step in vertical time is one in depth that is as much longer as the rock is fast. */
  private static TransformedJob job(
      Arguments arguments, @Nullable TraceStore file, Axis z, Axis time, int period) {
    float[] speeds = new float[(int) z.n()], slowness = speeds.clone(), lengths = speeds.clone();
    if (file == null) {
      Arrays.fill(speeds, (float) arguments.positive(VEL));
    } else if (file.remaining() < speeds.length) {
      throw new Failure(
          file.name()
              + " has "
              + file.remaining()
              + " samples, and the image has "
              + speeds.length);
    } else {
      file.read(speeds);
    }
    for (int i = 0; i < speeds.length; i++) {
      if (!(speeds[i] >= 1e-30 && speeds[i] < 1e30)) {
        throw new Failure(
            "the velocity is "
                + Numbers.format(speeds[i], 6)
                + " at i1="
                + i
                + " (from 0); it must be positive and finite");
      }
      slowness[i] = 2 / speeds[i];
      lengths[i] = (float) (arguments.flag(DEPTH) ? z.d() : z.d() / slowness[i]);
    }
    return TransformedJob.of(period, time.d(), arguments.number(FlowInput.EPS), slowness, lengths);
  }

  /**
   * Models traces of {@code modelled} samples, or migrates if that is 0. Each thread takes a few
   * traces at a time, and they are written in order.
   */
  private static void work(
      TransformedJob job, TraceStore input, int modelled, Machine machine, RsfOutput output) {
    if (input.format().type() == DataFormat.Type.COMPLEX) {
      throw new Failure(input.name() + " is complex, and the real traces of sfcosft are needed");
    }
    Axis kx = input.axis(2), ky = input.axis(3);
    double dy = input.header().has("d3") ? ky.d() : kx.d();
    Resources all = machine.resources(),
        one = new Resources(all.kernels(), 1, Storage.MEMORY, Listener.DEAF);
    try (Workers workers =
        all.workers(
            4L * Float.BYTES * TransformedJob.TRACES * (job.period() + job.slowness().length))) {
      Future<?> previous = CompletableFuture.completedFuture(null);
      for (long first = 0, count = kx.n() * ky.n(); first < count; first += TransformedJob.TRACES) {
        float[][] traces =
            new float[(int) Math.min(TransformedJob.TRACES, count - first)]
                [(int) input.axis(1).n()];
        float[] squares = new float[traces.length];
        for (int t = 0; t < traces.length; t++) {
          long line = (first + t) / kx.n();
          Slices.finite(input, traces[t]);
          squares[t] =
              (float)
                  Math.pow(
                      2 * Math.PI * Math.hypot(kx.at((first + t) % kx.n()), ky.o() + dy * line), 2);
        }
        Future<?> before = previous;
        previous =
            workers.start(
                () -> {
                  try (Sweeps sweeps = new Sweeps(one)) {
                    float[][] results =
                        modelled > 0
                            ? job.model(traces, squares, modelled, sweeps)
                            : job.migrate(traces, squares, sweeps);
                    Workers.await(before);
                    TraceWriter.traces(Volume.of(results), output::write);
                    all.listener().advance((double) traces.length / (kx.n() * ky.n()));
                  }
                });
      }
      workers.drain();
    }
  }
}
