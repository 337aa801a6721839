package org.sifaka.programs.job;

import java.io.IOException;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.sifaka.engine.grid.Volume;
import org.sifaka.engine.internal.imaging.Illumination;
import org.sifaka.engine.internal.imaging.Imaging;
import org.sifaka.engine.internal.job.PlaneWaveEncoder;
import org.sifaka.engine.internal.job.ShotJob;
import org.sifaka.engine.internal.job.ShotSum;
import org.sifaka.engine.internal.marine.ShotFit;
import org.sifaka.engine.internal.operator.BornOperator;
import org.sifaka.engine.internal.run.Runner;
import org.sifaka.engine.internal.sweep.Replay;
import org.sifaka.engine.internal.sweep.Scheme;
import org.sifaka.engine.internal.volume.VolumeWindow;
import org.sifaka.engine.shot.Shot;
import org.sifaka.engine.shot.Spread;
import org.sifaka.engine.shot.Window;
import org.sifaka.engine.solver.LinearOperator;
import org.sifaka.engine.wave.Plane;
import org.sifaka.programs.frame.Arguments;
import org.sifaka.programs.frame.Failure;
import org.sifaka.programs.frame.Invocation;
import org.sifaka.programs.frame.Param;
import org.sifaka.programs.frame.TraceSink;
import org.sifaka.programs.geometry.Geometry;
import org.sifaka.programs.geometry.Part;
import org.sifaka.programs.geometry.Results;
import org.sifaka.programs.geometry.SegyLayout;
import org.sifaka.programs.geometry.ShotWriter;
import org.sifaka.programs.input.Datum;
import org.sifaka.programs.input.Scales;
import org.sifaka.programs.input.TraceWriter;
import org.sifaka.programs.machine.Machine;
import org.sifaka.rsf.Header;
import org.sifaka.rsf.Numbers;
import org.sifaka.rsf.OutputHeader;

/**
 * A prestack job, from its files to a {@link ShotJob} and its image. Only headers are read until
 * {@link #load}, and no traces until after it.
 */
public final class ShotSetup {
  private static final Param PLANES =
      Param.integer(
          "planes", "", "migrate so many plane waves for each line of shots, instead of the shots");

  private static final Param PMAX =
      Param.number(
          "pmax",
          "",
          "the greatest ray parameter of the plane waves, in the data's unit of time over the"
              + " image's of x; by default that of 64 degrees near the top of the model");

  /** The parameters of what is made: imaging conditions, gathers, plane waves and least squares. */
  public static final List<Param> PARAMS =
      Param.join(
          ShotOutputs.PARAMS,
          GatherOutputs.PARAMS,
          List.of(PLANES, PMAX, Part.PART),
          Inversion.PARAMS,
          Multiples.PARAMS);

  private final JobInput input;
  private final Invocation call;
  private final Arguments arguments;
  private final Scheme scheme;
  private final Part part;
  private final ShotInput shots;
  private final ShotOutputs outputs;
  private final @Nullable Inversion inversion;
  private final @Nullable Multiples multiples;

  /** The largest padded window of any shot, once the job has been loaded. */
  private @Nullable Plane widest;

  /** Checks the parameters against the headers. */
  public ShotSetup(JobInput input, Scheme scheme) {
    this.input = input;
    this.scheme = scheme;
    call = input.call;
    arguments = call.arguments();
    // The main output is opened last, once the frame is known.
    arguments.excuse(List.of(Results.SEGY));
    inversion = input.iterates() ? new Inversion(input) : null;
    multiples = Multiples.of(input, inversion);
    shots = new ShotInput(input);
    outputs = new ShotOutputs(input, shots);
    if (arguments.has(PLANES)
        && (!input.migrates
            || inversion != null
            || arguments.has(PhysicsParams.ADJ)
            || outputs.wantsEachImage())) {
      throw arguments.refuse(
          PLANES, "is for plain migration, and cannot go with modelling, adj=, niter= or images=");
    }
    part = Part.of(arguments);
    if (part.count() > 1
        && (!input.migrates || inversion != null || arguments.has(PLANES) || !outputs.areSums())) {
      throw arguments.refuse(
          Part.PART,
          "is for images that add up, and cannot go with modelling, niter=, planes=, images= or"
              + " ic=decon; for the last, add up illum= too and divide by it");
    }
    if (inversion != null) {
      inversion.open(List.of());
    }
  }

  /** Its input. */
  public ShotInput shots() {
    return shots;
  }

  /** The header of the result. */
  public OutputHeader header() {
    Header parent = input.file.header();
    return input.migrates
        ? shots.header().axes(shots.imageAxes())
        : Datum.ZERO.noteIn(shots.header(), parent).axes(shots.modelledAxes());
  }

  /** Opens the main output. It records the job's frame once the job has been loaded. */
  public TraceSink open() {
    return Results.main(
        call, header(), input.migrates ? SegyLayout.IN_DEPTH : shots.modelledLayout());
  }

  /**
   * Reads the models and the geometry, opens the further outputs, and gives every warning and
   * refusal that needs no trace.
   */
  public Loaded load() {
    return new Loaded();
  }

  /** The job, ready for its first sweep. */
  public final class Loaded {
    public final ShotInput.Placed placed;
    public final ShotJob job;

    /** The memory that a thread needs for the widest shot. */
    public final long threadBytes;

    /** What blends the shots into plane waves, if that is asked for. */
    public final @Nullable PlaneWaveEncoder encoder;

    private final Geometry geometry;

    /** The shots of its part. */
    public final List<Spread> own;

    private final Imaging imaging;
    private final ShotRuns runs;
    private final @Nullable ShotInversion fitting;

    private Loaded() {
      placed = shots.place();
      geometry = placed.geometry();
      ShotJob plain =
          call.own(
              ShotJob.of(
                  scheme,
                  placed.earths(),
                  placed.grid(),
                  placed.settings(),
                  input.machine.resources()));
      input.earth.release();
      job =
          (inversion != null || arguments.has(PhysicsParams.ADJ) ? carried(plain) : plain)
              .with(placed.recording())
              .with(inversion != null || input.direction == PhysicsParams.Direction.MODEL);
      runs = new ShotRuns(input, job, placed, part);
      own = runs.own;
      fitting =
          inversion == null ? null : new ShotInversion(input, inversion, multiples, job, placed);
      threadBytes =
          threadBytes(fitting == null ? new ShotFit(job, null, null) : fitting.fit, geometry);
      if (inversion != null || !input.migrates) {
        input.machine.budget().planStores(threadBytes, storeBytes(true));
      }
      input.machine.plan(threadBytes, 0);
      call.console()
          .tell(
              geometry.size()
                  + " shots, "
                  + job.frequencies().count()
                  + " frequencies up to "
                  + input.timeBase.show(job.frequencies().band().end()));
      imaging = outputs.open(job, placed);
      encoder = arguments.has(PLANES) ? planeWaves(job, placed) : null;
      call.console()
          .expect(
              encoder != null
                  ? encoder.count()
                  : own.size() * (inversion == null ? 1 : passes() + 0.5));
      call.warnOfUnused();
    }

    /**
     * The memory in which a thread keeps the widest shot's source for modelling: the least that
     * will do, or what it will take.
     */
    public long storeBytes(boolean least) {
      int depths = job.grid().z().n(), lanes = input.machine.resources().kernels().lanes();
      return widest == null || (inversion == null && input.migrates)
          ? 0
          : Replay.bytes(
              widest,
              lanes,
              depths,
              least
                  ? Replay.shortest(depths)
                  : BornOperator.stretch(widest, depths, 1, input.machine.resources()));
    }

    /** The images and the copies of the data that it holds at once, in bytes. */
    public double volumeBytes() {
      double data = (double) geometry.layout().count() * placed.time().axis().n(),
          image = (double) job.grid().z().n() * imaging.start(imaging.products().size());
      return Float.BYTES
          * (inversion == null
              ? image
              : 7 * image
                  + (arguments.has(Machine.MASTER)
                      ? 2 * image
                      : (multiples == null ? 3 : 4) * data));
    }

    /** The work on each shot or plane wave, in plain migrations. */
    public double passes() {
      return inversion != null
          ? inversion.passes() + 0.5 + (multiples == null ? 0 : multiples.passes())
          : imaging.indices(Illumination.class).isEmpty() ? 1 : 1.5;
    }

    /** All the traces, one shot after another. */
    public Volume read() {
      return runs.reader(input.file).readAll(input.machine.storage());
    }

    /**
     * The image, by migration or least squares, of the traces as they are read. Any other products
     * are written.
     */
    public Volume image() throws IOException {
      return image(null);
    }

    /** The same of traces that have been read. Least squares closes them. */
    public Volume image(@Nullable Volume data) throws IOException {
      return runs.judged(fitting != null ? fitting.image(runs, data) : migrate(data));
    }

    private Volume migrate(@Nullable Volume data) throws IOException {
      Volume sum =
          encoder != null
              ? input
                  .checkpoints
                  .keptBy(input.machine.runner(), geometry)
                  .sum(new ShotSum(job, imaging), encoder.of(runs.shots(data)))
              : outputs.wantsEachImage()
                  ? oneByOne(runs.shots(data), input.machine.runner())
                  : runs.migrate(imaging, data);
      outputs.write(sum, imaging);
      return call.own(sum).planeSize() == job.grid().traces()
          ? sum
          : new VolumeWindow(sum, 0, sum.planes(), 0, job.grid().traces());
    }

    private Volume oneByOne(Iterator<Shot> data, Runner runner) {
      Volume total = imaging.blank(input.machine.storage());
      while (data.hasNext()) {
        try (Volume sum = job.migrate(imaging, List.of(data.next()).iterator(), 1, runner)) {
          total.add(sum);
          outputs.writeOneShot(sum, imaging);
        }
      }
      return total;
    }

    /** Physical modelling, in as much of the wavelet's band as the image can carry. */
    public LinearOperator modelling() {
      return (inversion != null ? job : carried(job).with(true))
          .on(Imaging.image(job.grid()), own, input.machine.runner());
    }

    /** Models the shots from the input's image, and writes them. */
    public void model(TraceSink output) {
      try (ShotWriter writer =
          new ShotWriter(geometry, placed.time(), input.machine.storage(), output)) {
        job.model(
            imaging,
            input.file.readPlanes(job.grid().traces(), input.machine.storage()),
            geometry,
            input.machine.runner(),
            writer::write);
        writer.finish();
      }
    }
  }

  /** Writes an image. */
  public void write(Volume image, TraceSink output) {
    TraceWriter.planes(image, 0, image.planeSize(), shots.imageAxes().get(0), output);
  }

  private ShotJob carried(ShotJob job) {
    double nyquist = input.timeBase.nyquist();
    return job.in(
        input.carried(
            job.frequencies().band(),
            job.highestFrequency(),
            () -> Math.min(nyquist, job.wavelet().band(JobInput.MISSED, nyquist).high())));
  }

  /** The memory of a thread for the widest shot. It also reports shots that miss the image. */
  private long threadBytes(ShotFit fit, Geometry geometry) {
    ShotJob job = fit.job();
    long most = 1;
    int missed = 0;
    for (Spread spread : geometry) {
      Window window = job.window(spread);
      missed += window == null ? 1 : 0;
      Plane plane = window == null ? null : job.under(window).plane();
      widest = plane != null && (widest == null || plane.size() > widest.size()) ? plane : widest;
      most = Math.max(most, window == null ? 0 : fit.threadBytes(window, spread));
    }
    if (missed == geometry.size() && input.migrates) {
      throw new Failure(
          "every shot misses the image and its velocity model; check the origins and the units"
              + geometry.layout().advice());
    }
    if (missed > 0) {
      call.console()
          .warn(
              missed
                  + " of "
                  + geometry.size()
                  + " shots lie too far outside the image to reach it");
    }
    return most;
  }

  private PlaneWaveEncoder planeWaves(ShotJob job, ShotInput.Placed placed) {
    int count = arguments.integer(PLANES, 1, 100_000);
    double unit = placed.unit(),
        greatest =
            arguments.has(PMAX)
                ? input.time(PMAX, unit * PlaneWaveEncoder.usualP(job.down(), placed.geometry()))
                    / unit
                : Double.NaN;
    PlaneWaveEncoder encoder =
        new PlaneWaveEncoder(job, placed.geometry(), count, greatest, input.machine.resources());
    if (count < encoder.needed()) {
      call.console()
          .warn(
              "planes="
                  + count
                  + " is too few for this line and band, so shots will mix; give planes="
                  + encoder.needed()
                  + ", or lower pmax= from "
                  + Numbers.format(encoder.greatestP() * unit / Scales.ofTime(input.time), 3));
    }
    return encoder;
  }
}
