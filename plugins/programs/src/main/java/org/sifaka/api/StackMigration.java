package org.sifaka.api;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sifaka.engine.grid.Storage;
import org.sifaka.engine.grid.Volume;
import org.sifaka.engine.internal.sweep.Scheme;
import org.sifaka.engine.job.Physics;
import org.sifaka.engine.run.Resources;
import org.sifaka.engine.solver.LinearOperator;
import org.sifaka.programs.filter.ZeroOffsetFilter;
import org.sifaka.programs.frame.Console;
import org.sifaka.programs.frame.Failure;
import org.sifaka.programs.frame.Invocation;
import org.sifaka.programs.job.PhysicsParams;
import org.sifaka.programs.job.StackSetup;
import org.sifaka.programs.machine.Machine;
import org.sifaka.rsf.DataPath;
import org.sifaka.rsf.Parameters;
import org.sifaka.rsf.RsfOutput;

/**
 * A zero-offset stack and its earth, read from RSF files and ready to migrate. It is set up by the
 * programs' own code, so it gives their image.
 */
public final class StackMigration implements AutoCloseable {
  private final Invocation call;
  private final StackSetup setup;
  private final Storage storage;
  private final Volume data;
  private final int sections;
  private boolean migrated;
  private boolean closed;

  private StackMigration(Invocation call, Machine machine, Scheme scheme) {
    this.call = call;
    storage = machine.storage();
    setup = new StackSetup(Call.migration(call, machine), scheme);
    setup.load();
    sections = Math.toIntExact(setup.sections());
    data = call.own(Sections.ofTraces(sections, section -> setup.read(), storage));
  }

  /**
   * Reads what {@code program words < stack} would. Warnings go to standard error.
   *
   * @param program a zero-offset program, such as sfcpffd
   * @param words its parameters, each as key=value
   */
  public static StackMigration of(String program, String stack, String... words) {
    if (!(Call.program(program) instanceof ZeroOffsetFilter filter)) {
      throw new Failure(program + " is not a zero-offset migration");
    }
    return Call.setUp(
        new Invocation(
            filter, new Parameters(words), Call.streams(stack, "", ""), new Console(program)),
        call ->
            new StackMigration(
                call, new Machine(call), PhysicsParams.scheme(call.arguments(), filter.method())));
  }

  /** Reads both files, for the fastest kernels and every core. Warnings go to standard error. */
  public static StackMigration open(String stack, String velocity, Physics physics) {
    Resources all = Resources.all();
    return open(
        stack,
        velocity,
        physics,
        new Resources(all.kernels(), all.threads(), all.storage(), new Console("sifaka")));
  }

  /** The same with other resources. */
  public static StackMigration open(
      String stack, String velocity, Physics physics, Resources resources) {
    return open(stack, velocity, physics, resources, new String[0]);
  }

  /**
   * The same with any of sfcpffd's parameters that the physics and the resources do not give, such
   * as topo=, q= and exact=.
   */
  public static StackMigration open(
      String stack, String velocity, Physics physics, Resources resources, String... words) {
    Parameters given =
        new Parameters(
            Stream.concat(Stream.of(words), Stream.of("vel=" + Call.VELOCITY))
                .toArray(String[]::new));
    return Call.setUp(
        new Invocation(
            Call.program("sfcpffd"),
            given,
            Call.streams(stack, velocity, ""),
            Console.telling(resources.listener())),
        call -> new StackMigration(call, new Machine(call, resources), Call.scheme(physics, call)));
  }

  /** The stack on its grid, with a plane for each trace. Sections follow one another. */
  public Volume data() {
    // What is on the heap outlives the job.
    Call.requireOpen(closed && !storage.equals(Storage.MEMORY));
    return Sections.traces(data, 0, 1);
  }

  /** Its image, by least squares if niter= is given. A plane has the sections one after another. */
  public Volume migrate() {
    Call.requireOpen(closed);
    if (migrated) {
      Call.refuseSecond(call);
    }
    migrated = true;
    Volume image =
        Sections.ofImages(
            sections,
            section -> {
              try {
                return setup.image(Sections.traces(data, section, sections));
              } catch (IOException e) {
                throw new UncheckedIOException(e);
              }
            },
            storage);
    call.finish();
    return image;
  }

  /** Modelling with physical amplitudes, in as much of the stack's band as the image can carry. */
  public LinearOperator modelling() {
    Call.requireOpen(closed);
    List<LinearOperator> each =
        IntStream.range(0, sections)
            .mapToObj(section -> setup.modelling(Sections.traces(data, section, sections)))
            .toList();
    return new LinearOperator() {
      @Override
      public Volume forward(Volume image) {
        return Sections.ofTraces(
            sections,
            section -> each.get(section).forward(Sections.image(image, section, sections)),
            storage);
      }

      @Override
      public Volume adjoint(Volume traces) {
        return Sections.ofImages(
            sections,
            section -> each.get(section).adjoint(Sections.traces(traces, section, sections)),
            storage);
      }
    };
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
