package org.sifaka.programs.filter;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;
import java.util.stream.IntStream;
import org.sifaka.engine.grid.Grid;
import org.sifaka.engine.grid.Model;
import org.sifaka.engine.grid.Range;
import org.sifaka.engine.grid.Sampling;
import org.sifaka.engine.grid.Storage;
import org.sifaka.engine.grid.Volume;
import org.sifaka.engine.kernel.WarmUp;
import org.sifaka.engine.run.Resources;
import org.sifaka.engine.run.Workers;
import org.sifaka.engine.shot.Position;
import org.sifaka.engine.shot.Spread;
import org.sifaka.engine.spectrum.Wavelet;
import org.sifaka.engine.twoway.TwoWay;
import org.sifaka.programs.frame.Arguments;
import org.sifaka.programs.frame.Failure;
import org.sifaka.programs.frame.Invocation;
import org.sifaka.programs.frame.Param;
import org.sifaka.programs.frame.Program;
import org.sifaka.programs.input.AxisParams;
import org.sifaka.programs.input.ModelFile;
import org.sifaka.programs.input.Scales;
import org.sifaka.programs.input.Sink;
import org.sifaka.programs.input.Source;
import org.sifaka.programs.input.Unit;
import org.sifaka.programs.machine.Fingerprint;
import org.sifaka.programs.machine.Machine;
import org.sifaka.programs.survey.Acquisition;
import org.sifaka.rsf.Axis;
import org.sifaka.rsf.RsfOutput;

/** sftwoway. */
final class TwoWayFilter implements Program {
  private static final Param REFL =
      Param.file(
          "refl",
          "reflectors on the velocity's grid that all explode at time zero, instead of point"
              + " sources");
  private static final Param ZO =
      Param.flag("zo", "y", "with refl=, halve the velocity to make zero-offset data");
  private static final Param APERTURE =
      Param.number(
          "aperture",
          "",
          "model only this far past each shot's source and receivers; the whole model by default");

  @Override
  public String name() {
    return "sftwoway";
  }

  @Override
  public String description() {
    return "Two-way acoustic finite differences in 2-D";
  }

  @Override
  public String synopsis() {
    return "nt=500 dt=0.004 fpeak=15 ns=1 s0=3000 < vel.rsf > shots.rsf";
  }

  @Override
  public String comments() {
    return """
    The input is the velocity (z, x), whose grid the differences use: eighth order in space,
    with absorbing borders on all sides. The time step is a stable and accurate part of dt=.
    Shots are (t, offset, source x). Without nh=, and with refl=, every x is a receiver.
    """;
  }

  @Override
  public List<Param> params() {
    return Param.join(
        List.of(AxisParams.TIME.n(), AxisParams.TIME.d(), REFL, ZO),
        Acquisition.PARAMS,
        Acquisition.AXES,
        List.of(APERTURE),
        Machine.PARAMS);
  }

  @Override
  public void run(Invocation call) {
    Arguments arguments = call.arguments();
    Machine machine = new Machine(call);
    Fingerprint none = new Fingerprint(false);
    Source input = new Source(call.input(), Source.Content.VELOCITY, none);
    ModelFile velocity = new ModelFile(input, call.console());
    Axis time = AxisParams.TIME.readTime(arguments, velocity),
        z = input.vertical(),
        x = input.lateral(0);
    if (velocity.has(2) || !velocity.has(0) || !velocity.has(1) || x.d() < 0) {
      throw new Failure(input.name() + " must be a 2-D velocity model (z, x), with x ascending");
    }
    List<Axis> axes =
        new ArrayList<>(
            List.of(
                time,
                arguments.has(Acquisition.OFFSET_X.n()) && !arguments.has(REFL)
                    ? Acquisition.OFFSET_X.read(arguments, "Offset", Unit.of(x))
                    : x));
    if (!arguments.has(REFL)) {
      axes.add(Acquisition.SOURCE_X.read(arguments, "Shot", Unit.of(x)));
    }
    RsfOutput output = call.output(call.header(input.header()).axes(axes));
    if (call.isDryRun()) {
      return;
    }
    Scales scales = velocity.settle(time, List.of(), false, machine.budget(), call.console());
    Model model = velocity.model(scales, scales.velocity(), machine.budget());
    machine.plan(TwoWay.bytes(model.grid()) + Float.BYTES * time.n() * axes.get(1).n(), 0);
    double gz = arguments.number(Acquisition.GZ, 0) * scales.ofModel(z);
    if (arguments.has(REFL)) {
      TwoWay waves =
          new TwoWay(
              arguments.flag(ZO) ? model.times(0.5) : model,
              model.grid(),
              Source.sampling(time, 1),
              machine.resources());
      WarmUp.await();
      Sink.traces(
          Volume.of(waves.explode(reflectors(call, input), line(model.grid().x(), 0, gz))), output);
    } else {
      double sz = arguments.number(Acquisition.SZ, 0) * scales.ofModel(z);
      Sampling receivers = Source.sampling(axes.get(1), scales.ofModel(x));
      boolean moving = arguments.has(Acquisition.OFFSET_X.n());
      Shots shots =
          new Shots(Source.sampling(axes.get(2), scales.ofModel(x)), sz, receivers, gz, moving);
      double aperture = arguments.number(APERTURE, Double.POSITIVE_INFINITY) * scales.ofModel(x);
      shoot(call, machine.resources(), model, time, shots, aperture, output);
    }
  }

  /** Where shots are fired and recorded. Receivers that move are at offsets from the source. */
  private record Shots(Sampling sources, double sz, Sampling receivers, double gz, boolean moving) {
    Spread spread(int shot) {
      double x = sources.at(shot);
      return new Spread(new Position(x, 0, sz), line(receivers, moving ? x : 0, gz));
    }
  }

  private static float[][] reflectors(Invocation call, Source velocity) {
    Source file = new Source(call.input(REFL), Source.Content.IMAGE, new Fingerprint(false));
    if (!file.beyond(1).isEmpty()
        || !isSame(file.vertical(), velocity.vertical())
        || !isSame(file.lateral(0), velocity.lateral(0))) {
      throw call.arguments().refuse(REFL, "must have the velocity's axes");
    }
    int traces = (int) file.lateral(0).n();
    return file.readPlanes(traces, Storage.MEMORY).readColumns(0, traces);
  }

  private static boolean isSame(Axis a, Axis b) {
    return a.n() == b.n()
        && Math.abs(a.o() - b.o()) + Math.abs(a.at(a.n()) - b.at(b.n())) < 0.01 * Math.abs(a.d());
  }

  private static List<Position> line(Sampling x, double shift, double depth) {
    return IntStream.range(0, x.n())
        .mapToObj(i -> new Position(shift + x.at(i), 0, depth))
        .toList();
  }

  /** Shots run side by side, and are written in order. */
  private static void shoot(
      Invocation call,
      Resources resources,
      Model model,
      Axis timeAxis,
      Shots shots,
      double aperture,
      RsfOutput output) {
    Wavelet wavelet = Acquisition.wavelet(call, timeAxis, new Fingerprint(false));
    Sampling time = Source.sampling(timeAxis, 1);
    call.console().expect(shots.sources.n());
    try (Workers workers = resources.workers(TwoWay.bytes(model.grid()))) {
      Future<?> previous = CompletableFuture.completedFuture(null);
      for (int s = 0; s < shots.sources.n(); s++) {
        Spread spread = shots.spread(s);
        Future<?> before = previous;
        previous =
            workers.start(
                () -> {
                  float[][] traces =
                      new TwoWay(model, window(model.grid(), spread, aperture), time, resources)
                          .shot(spread, wavelet);
                  Workers.await(before);
                  Sink.traces(Volume.of(traces), output);
                });
      }
      workers.drain();
    }
  }

  private static Grid window(Grid grid, Spread spread, double aperture) {
    Sampling x = grid.x();
    Range range = spread.extent().x();
    int first =
        (int)
            Math.max(0, Math.min(x.n() - 2, Math.floor(x.index(range.min() - Math.abs(aperture)))));
    int last =
        (int)
            Math.max(
                first + 1,
                Math.min(x.n() - 1, Math.ceil(x.index(range.max() + Math.abs(aperture)))));
    return new Grid(grid.z(), new Sampling(last - first + 1, x.at(first), x.step()));
  }
}
