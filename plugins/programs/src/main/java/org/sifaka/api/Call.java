package org.sifaka.api;

import java.io.OutputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import org.sifaka.engine.internal.message.Remedy;
import org.sifaka.engine.internal.sweep.Scheme;
import org.sifaka.engine.job.Physics;
import org.sifaka.programs.filter.Catalogue;
import org.sifaka.programs.frame.Failure;
import org.sifaka.programs.frame.Invocation;
import org.sifaka.programs.frame.Program;
import org.sifaka.programs.frame.Streams;
import org.sifaka.programs.job.JobInput;
import org.sifaka.programs.job.PhysicsParams;
import org.sifaka.programs.machine.Machine;
import org.sifaka.rsf.DataPath;
import org.sifaka.rsf.OutputHeader;
import org.sifaka.rsf.Parameters;
import org.sifaka.rsf.RsfOutput;
import org.sifaka.rsf.internal.segy.SegyOptions;
import org.sifaka.rsf.internal.segy.TraceStore;

/** A run of a program in the caller's JVM, whose standard input is a file. */
final class Call {
  /**
   * What vel= says when the velocity is given apart from the words, so that its name is never
   * parsed.
   */
  static final String VELOCITY = "<velocity>";

  private Call() {}

  /** Reads files by name, and writes the main output to one packed file. */
  static Streams streams(String input, String velocity, String output) {
    return new Streams() {
      @Override
      public TraceStore input(SegyOptions options) {
        return Streams.PROCESS.open(input, options);
      }

      @Override
      public Path path(String name) {
        return DataPath.path(name.equals(VELOCITY) ? velocity : name);
      }

      @Override
      public RsfOutput output(OutputHeader header, Parameters parameters) {
        return RsfOutput.packed(DataPath.path(output), header);
      }

      @Override
      public OutputStream bytes() {
        throw new Failure("this program does not write RSF; run it as a process");
      }
    };
  }

  static Program program(String name) {
    Program program = Catalogue.NAMES.contains(name) ? Catalogue.find(name) : null;
    if (program == null) {
      throw new Failure(
          "there is no program '" + name + "'; there are " + String.join(", ", Catalogue.NAMES));
    }
    return program;
  }

  /** What is made of a run that stays open. If that fails, the run is closed. */
  static <T> T setUp(Invocation call, Function<Invocation, T> maker) {
    try {
      return maker.apply(call);
    } catch (RuntimeException fault) {
      call.close();
      throw fault instanceof Remedy.Refusal refusal
          ? new IllegalArgumentException(refusal.in(call.console()), refusal)
          : fault;
    }
  }

  /** The input of a migration. Modelling is asked for with a method, not with a word. */
  static JobInput migration(Invocation call, Machine machine) {
    if (PhysicsParams.direction(call.arguments()) != PhysicsParams.Direction.MIGRATE) {
      throw new Failure("inv=y and adj=n take an image; use modelling(), or Filters.run");
    }
    return new JobInput(call, machine);
  }

  /** A caller's physics, with the run's exact=. */
  static Scheme scheme(Physics physics, Invocation call) {
    return new Scheme(
        physics.method(),
        physics.rule(),
        physics.velocity(),
        call.arguments().flag(PhysicsParams.EXACT));
  }

  /** Refuses a second migration of a run that reads or writes further files as it migrates. */
  static void refuseSecond(Invocation call) {
    for (String key :
        List.of(
            "weight",
            "resid",
            "wavout",
            "illum",
            "images",
            "cig",
            "adcig",
            "tcig",
            "planes",
            "checkpoint")) {
      if (call.arguments().given().has(key)) {
        throw new IllegalStateException(
            "a job with " + key + "= can be migrated only once; open it again");
      }
    }
  }

  static void requireOpen(boolean closed) {
    if (closed) {
      throw new IllegalStateException("the job has been closed");
    }
  }
}
