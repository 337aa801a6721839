package org.sifaka.programs.job;

import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sifaka.engine.grid.Earth;
import org.sifaka.engine.grid.Grid;
import org.sifaka.engine.grid.Model;
import org.sifaka.engine.grid.Range;
import org.sifaka.engine.grid.Sampling;
import org.sifaka.engine.grid.Storage;
import org.sifaka.engine.grid.Volume;
import org.sifaka.engine.internal.acquisition.Mute;
import org.sifaka.engine.internal.marine.MirroredEarth;
import org.sifaka.engine.kernel.internal.Precompiler;
import org.sifaka.engine.run.Listener;
import org.sifaka.engine.run.Resources;
import org.sifaka.engine.run.Workers;
import org.sifaka.engine.shot.Position;
import org.sifaka.engine.shot.Shot;
import org.sifaka.engine.shot.Spread;
import org.sifaka.engine.spectrum.Wavelet;
import org.sifaka.engine.twoway.TwoWay;
import org.sifaka.programs.frame.Arguments;
import org.sifaka.programs.frame.Failure;
import org.sifaka.programs.frame.Invocation;
import org.sifaka.programs.frame.Param;
import org.sifaka.programs.frame.TraceSink;
import org.sifaka.programs.frame.Unit;
import org.sifaka.programs.geometry.Geometry;
import org.sifaka.programs.geometry.Layout;
import org.sifaka.programs.geometry.RegularLayout;
import org.sifaka.programs.geometry.Results;
import org.sifaka.programs.geometry.SegyLayout;
import org.sifaka.programs.geometry.ShotParams;
import org.sifaka.programs.geometry.Ties;
import org.sifaka.programs.input.AnisotropyInput;
import org.sifaka.programs.input.AxisParams;
import org.sifaka.programs.input.DataExtent;
import org.sifaka.programs.input.Datum;
import org.sifaka.programs.input.DepthModels;
import org.sifaka.programs.input.Ground;
import org.sifaka.programs.input.ModelFile;
import org.sifaka.programs.input.Scales;
import org.sifaka.programs.input.SegyInput;
import org.sifaka.programs.input.TimeBase;
import org.sifaka.programs.input.TraceFile;
import org.sifaka.programs.input.TraceWriter;
import org.sifaka.programs.input.VelocityInput;
import org.sifaka.programs.machine.Machine;
import org.sifaka.programs.map.Georeference;
import org.sifaka.rsf.Axis;
import org.sifaka.rsf.OutputHeader;

/** Two-way modelling, from its files to the engine's {@link TwoWay} and its traces. */
public final class TwoWaySetup {
  private static final Param REFL =
      Param.file(
          "refl",
          "reflectors on the velocity's grid that all explode at time zero, instead of point"
              + " sources");

  private static final Param ZO =
      Param.flag("zo", "y", "with refl=, halve the velocity to make zero-offset data");

  private static final Param REFLECT =
      Param.flag(
          "reflect",
          "y",
          "with n, the rock has a constant impedance, so that its contrasts make next to no"
              + " multiples; this is usual with refl=");
  private static final Param APERTURE =
      Param.number(
          "aperture",
          "",
          "model only this far past each shot's source and receivers; the whole model by default");

  /** Its parameters. */
  public static final List<Param> PARAMS =
      Param.join(
          List.of(AxisParams.TIME.n(), AxisParams.TIME.d(), REFL, ZO, REFLECT),
          AnisotropyInput.PARAMS,
          ShotParams.PARAMS,
          RecordingParams.PARAMS,
          ShotParams.AXES,
          ShotParams.CUBE_AXES,
          List.of(APERTURE, Results.SEGY, Ties.XAXIS),
          SegyInput.PARAMS);

  private final Invocation call;
  private final Arguments arguments;
  private final Machine machine;
  private final TraceFile input;
  private final VelocityInput velocity;
  private final Axis time;
  private final List<Axis> lateral;
  private final boolean free, reflects;

  /** Checks the parameters against the headers. */
  public TwoWaySetup(Invocation call, Machine machine) {
    this.call = call;
    arguments = call.arguments();
    this.machine = machine;
    input = TraceFile.input(call, TraceFile.Content.VELOCITY);
    velocity = new VelocityInput(new ModelFile(input), null, call.console());
    time = AxisParams.TIME.readTime(arguments, velocity);
    if (!velocity.has(0)
        || !velocity.has(1)
        || input.lateral(0).d() < 0
        || input.lateral(1).d() < 0) {
      throw new Failure(
          input.name() + " must be a velocity model (z, x) or (z, x, y), with x and y ascending");
    }
    lateral = arguments.has(REFL) ? modelAxes("") : shotAxes();
    reflects = arguments.flag(REFLECT);
    free = RecordingParams.isFree(arguments);
    if (free && !arguments.has(REFL)) {
      RecordingParams.requireSubmerged(
          arguments, "source", arguments.number(ShotParams.SZ, 0), "give sz=");
    }
    if (free) {
      RecordingParams.requireSubmerged(
          arguments, "receiver", arguments.number(ShotParams.GZ, 0), "give gz=");
    }
    if (arguments.has(REFL) && arguments.has(RecordingParams.MUTE)) {
      throw arguments.refuse(RecordingParams.MUTE, "is for shots, and cannot go with refl=");
    }
  }

  /** Opens the output. */
  public TraceSink open() {
    double scale = Unit.ratio(Unit.of(input.vertical()), Unit.of(input.lateral(0)));
    OutputHeader header =
        Georeference.noteIn(
            call.header(input.header()),
            input.reference() == null ? Ties.given(arguments, mapUnit()) : null);
    return Results.main(
        call,
        Datum.ZERO
            .noteIn(header, input.header())
            .axes(Stream.concat(Stream.of(time), lateral.stream()).toList()),
        new SegyLayout(
            false,
            arguments.has(REFL) ? Double.NaN : scale * arguments.number(ShotParams.SZ, 0),
            scale * arguments.number(ShotParams.GZ, 0),
            null));
  }

  private String mapUnit() {
    return SegyInput.unit(arguments, "", Unit.ofLength(input.lateral(0)));
  }

  /** Reads the models, and writes the traces. */
  public void model(TraceSink output) {
    AnisotropyInput anisotropy = new AnisotropyInput(call);
    new Ties(
            call,
            Stream.concat(Stream.of(velocity.file()), anisotropy.files().stream()).toList(),
            anisotropy.isTilted(),
            mapUnit(),
            machine.budget())
        .ofRegular(input);
    Scales scales = velocity.settle(time, List.of(), false, machine.budget());
    Model model = velocity.asGiven(machine.budget());
    Earth
        given =
            new Earth(
                model,
                null,
                anisotropy.read(
                    new DepthModels(
                        velocity,
                        scales,
                        DataExtent.of(model.grid(), Ground.flat(0), "", call.console()),
                        model.grid().z(),
                        null,
                        machine.budget()))),
        earth = free ? MirroredEarth.of(given) : given;
    Grid grid = earth.velocity().grid();
    long bytes =
        TwoWay.bytes(grid) * ((earth.anisotropy() == null ? 1 : 4) + (reflects ? 0 : 1))
            + Float.BYTES
                * time.n()
                * lateral.get(0).n()
                * (velocity.has(2) ? lateral.get(1).n() : 1);
    machine.plan(bytes, 0);
    double depthUnit = scales.ofModel(input.vertical()),
        gz = arguments.number(ShotParams.GZ, 0) * depthUnit;
    if (arguments.has(REFL)) {
      TwoWay waves = waves(arguments.flag(ZO) ? earth.halved() : earth, grid, machine.resources());
      List<Position> receivers =
          IntStream.range(0, grid.traces())
              .mapToObj(
                  i ->
                      new Position(
                          grid.x().at(i % grid.x().n()), grid.y().at(i / grid.x().n()), gz))
              .toList();
      Precompiler.await();
      float[][] reflectors = free ? MirroredEarth.reflectors(reflectors(), grid.z()) : reflectors();
      TraceWriter.traces(record(receivers, at -> waves.explode(reflectors, at)), output);
    } else {
      double unit = scales.ofModel(input.lateral(0));
      Layout layout =
          new RegularLayout(
              lateral,
              new Scales(unit, unit, 1),
              arguments.number(ShotParams.SZ, 0) * depthUnit,
              gz,
              Listener.DEAF);
      shoot(
          earth,
          scales,
          new Geometry(layout, 1, machine.budget()),
          arguments.number(APERTURE, Double.POSITIVE_INFINITY) * unit,
          bytes,
          output);
    }
  }

  /** The model's lateral axes, with another label if one is given. */
  private List<Axis> modelAxes(String label) {
    return IntStream.range(0, velocity.has(2) ? 2 : 1)
        .mapToObj(input::lateral)
        .map(
            axis ->
                label.isEmpty()
                    ? axis
                    : new Axis(axis.n(), axis.o(), axis.d(), label, Unit.of(axis)))
        .toList();
  }

  private List<Axis> shotAxes() {
    String unit = Unit.of(input.lateral(0));
    return arguments.has(ShotParams.OFFSET_X.n())
        ? ShotParams.axes(arguments, velocity.has(2), unit)
        : Stream.concat(
                modelAxes("Receiver").stream(),
                ShotParams.sourceAxes(arguments, velocity.has(2), unit).stream())
            .toList();
  }

  private float[][] reflectors() {
    TraceFile file = TraceFile.of(call, REFL, TraceFile.Content.IMAGE);
    if (!file.beyond(2).isEmpty()
        || !isSame(file.vertical(), input.vertical())
        || !isSame(file.lateral(0), input.lateral(0))
        || !isSame(file.lateral(1), input.lateral(1))) {
      throw arguments.refuse(REFL, "must have the velocity's axes");
    }
    int traces = (int) (file.lateral(0).n() * file.lateral(1).n());
    return file.readPlanes(traces, Storage.MEMORY).readColumns(0, traces);
  }

  private static boolean isSame(Axis a, Axis b) {
    return a.n() == b.n()
        && (a.n() == 1
            || Math.abs(a.o() - b.o()) + Math.abs(a.at(a.n()) - b.at(b.n()))
                < 0.01 * Math.abs(a.d()));
  }

  /** Shots run side by side, and are written in order. */
  private void shoot(
      Earth earth, Scales scales, Geometry shots, double aperture, long bytes, TraceSink output) {
    Wavelet wavelet = ShotParams.wavelet(call, time, TimeBase.of(time, velocity.unit()));
    List<Mute> mutes = RecordingParams.mute(arguments, velocity, scales, wavelet, free);
    Sampling times = TraceFile.sampling(time, 1);
    Resources resources = machine.resources();
    call.warnOfUnused();
    call.console().expect(shots.size());
    try (Workers workers = resources.workers(bytes)) {
      Future<?> previous = CompletableFuture.completedFuture(null);
      for (Spread spread : shots) {
        Future<?> before = previous;
        Grid model = earth.velocity().grid(),
            window =
                new Grid(
                    model.z(),
                    window(model.x(), spread.extent().x(), aperture),
                    window(model.y(), spread.extent().y(), aperture));
        previous =
            workers.start(
                () -> {
                  TwoWay waves = waves(earth, window, resources);
                  Volume traces =
                      record(
                          spread.receivers(),
                          at -> waves.shot(new Spread(spread.source(), at), wavelet));
                  for (Mute mute : mutes) {
                    mute.apply(new Shot(spread, traces), times, velocity.has(2));
                  }
                  Workers.await(before);
                  TraceWriter.traces(traces, output);
                });
      }
      workers.drain();
    }
  }

  private TwoWay waves(Earth earth, Grid grid, Resources resources) {
    TwoWay waves = TwoWay.in(earth, grid, TraceFile.sampling(time, 1), resources);
    return reflects ? waves : waves.withoutReflections();
  }

  private Volume record(List<Position> receivers, Function<List<Position>, float[][]> modelling) {
    return Volume.of(
        free ? MirroredEarth.record(receivers, modelling) : modelling.apply(receivers));
  }

  private static Sampling window(Sampling axis, Range range, double aperture) {
    int first =
        (int)
            Math.max(
                0,
                Math.min(axis.n() - 2, Math.floor(axis.index(range.min() - Math.abs(aperture)))));
    int last =
        (int)
            Math.max(
                first + 1,
                Math.min(axis.n() - 1, Math.ceil(axis.index(range.max() + Math.abs(aperture)))));
    return axis.n() == 1 ? axis : new Sampling(last - first + 1, axis.at(first), axis.step());
  }
}
