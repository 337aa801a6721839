package org.sifaka.api;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.sifaka.engine.grid.Storage;
import org.sifaka.engine.grid.Volume;
import org.sifaka.engine.internal.sweep.Scheme;
import org.sifaka.engine.internal.volume.Volumes;
import org.sifaka.engine.job.Physics;
import org.sifaka.engine.run.Resources;
import org.sifaka.engine.solver.LinearOperator;
import org.sifaka.programs.frame.Console;
import org.sifaka.programs.frame.Invocation;
import org.sifaka.programs.job.PhysicsParams;
import org.sifaka.programs.job.ShotSetup;
import org.sifaka.programs.machine.Machine;
import org.sifaka.rsf.DataPath;
import org.sifaka.rsf.Parameters;
import org.sifaka.rsf.RsfOutput;

/**
 * Shots and their earth, in RSF files and ready to migrate. It is set up by sfshotmig's own code,
 * so it gives that program's image.
 */
public final class ShotMigration implements AutoCloseable {
  private final Invocation call;
  private final ShotSetup setup;
  private final ShotSetup.Loaded shots;
  private final Storage storage;
  private @Nullable Volume data;
  private boolean migrated;
  private boolean closed;

  private ShotMigration(Invocation call, Machine machine, Function<Invocation, Scheme> scheme) {
    this.call = call;
    storage = machine.storage();
    setup = new ShotSetup(Call.migration(call, machine), scheme.apply(call));
    shots = setup.load();
  }

  /**
   * Reads all that {@code sfshotmig words < shots} would, except the traces. Warnings go to
   * standard error.
   *
   * @param words its parameters, each as key=value
   */
  public static ShotMigration of(String shots, String... words) {
    return Call.setUp(
        invocation(shots, words, new Console("sfshotmig")),
        call -> new ShotMigration(call, new Machine(call), PhysicsParams::scheme));
  }

  /** The same with a depth step, an amplitude rule and resources that are not given in words. */
  public static ShotMigration open(
      String shots, Physics physics, Resources resources, String... words) {
    return Call.setUp(
        invocation(shots, words, Console.telling(resources.listener())),
        call ->
            new ShotMigration(
                call, new Machine(call, resources), run -> Call.scheme(physics, run)));
  }

  private static Invocation invocation(String shots, String[] words, Console console) {
    return new Invocation(
        Call.program("sfshotmig"), new Parameters(words), Call.streams(shots, "", ""), console);
  }

  /**
   * The traces, a plane each, one shot after another. Unless this is asked for before {@link
   * #migrate}, they are never held whole, and cannot be had afterwards.
   */
  public Volume data() {
    Call.requireOpen(closed);
    if (data == null && migrated) {
      throw new IllegalStateException("the traces were not kept; ask for data() before migrate()");
    }
    data = data == null ? call.own(shots.read()) : data;
    return Sections.traces(data, 0, 1);
  }

  /**
   * The image, by least squares if niter= is given. Files such as those of illum= and adcig= are
   * written too.
   */
  public Volume migrate() {
    Call.requireOpen(closed);
    if (migrated) {
      Call.refuseSecond(call);
      data();
    }
    migrated = true;
    try (Volume image = data == null ? shots.image() : shots.image(Sections.traces(data, 0, 1))) {
      call.finish();
      return Volumes.copy(image, storage);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /**
   * Modelling of {@link #data} with physical amplitudes, in as much of the wavelet's band as the
   * image can carry.
   */
  public LinearOperator modelling() {
    Call.requireOpen(closed);
    return shots.modelling();
  }

  /** Writes an image as one packed RSF file. */
  public void write(Volume image, String file) {
    try (RsfOutput output = RsfOutput.packed(DataPath.path(file), setup.header())) {
      setup.write(image, output::write);
      output.finish();
    }
  }

  @Override
  public void close() {
    closed = true;
    call.close();
  }
}
