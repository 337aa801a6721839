package org.sifaka.programs.session;

import java.io.ByteArrayOutputStream;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.sifaka.programs.frame.Console;

/** Runs one request at a time, and listens meanwhile for a stop or for the end of its caller. */
public final class Session {
  /** A heap that has grown past this is given back between jobs, for the caller's own arrays. */
  private static final long KEPT_BYTES = 512 << 20;

  private Session() {}

  /** Serves until standard input ends. */
  public static void serve() throws IOException {
    Frames frames = new Frames(System.in, new FileOutputStream(FileDescriptor.out));
    // Nothing else may write among the frames.
    System.setOut(System.err);
    Request request = null;
    Thread job = null;
    for (Frames.Frame frame; (frame = frames.read()) != null; ) {
      if (frame.tag == 'W') {
        request = new Request(frames, frame.fields());
      } else if (frame.tag == 'C' && job != null) {
        job.interrupt();
      } else if (frame.tag == 'G' && request != null) {
        job = start(request, frames);
        request = null;
      } else if (request != null) {
        request.add(frame);
      }
    }
  }

  private static Thread start(Request request, Frames frames) {
    Thread job =
        new Thread(
            () -> {
              frames.write('Z', List.of(run(request, frames)));
              if (Runtime.getRuntime().totalMemory() > KEPT_BYTES) {
                System.gc();
              }
            });
    job.start();
    return job;
  }

  /** The line of its error, or nothing. */
  private static String run(Request request, Frames frames) {
    Console console = Console.writingTo(request.program(), frames.stream('L'));
    try {
      request.run(console);
      return "";
    } catch (IOException | RuntimeException | Error fault) {
      ByteArrayOutputStream line = new ByteArrayOutputStream();
      Console.writingTo(request.program(), line).fail(fault);
      return line.toString(StandardCharsets.UTF_8).strip();
    }
  }
}
