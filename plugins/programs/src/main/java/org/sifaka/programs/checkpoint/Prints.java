package org.sifaka.programs.checkpoint;

import java.util.ArrayList;
import java.util.List;
import org.sifaka.programs.frame.Fingerprint;

/**
 * The check of a job and of all that has been read for it, after each piece. It names the
 * checkpoints of stacks and plane waves, and those of every job in formats 1 and 2.
 */
final class Prints {
  /** After the last piece. */
  long print, formatOnePrint;

  private final Identity identity;
  private final Fingerprint input;
  private final List<Long> all = new ArrayList<>();

  Prints(Object job, Fingerprint input) {
    identity = new Identity().add(job);
    this.input = input;
  }

  void note(Object piece) {
    print = identity.add(piece).with(input.whole());
    formatOnePrint = input.value();
    all.add(print);
  }

  /** The check as it was after the first {@code pieces} pieces. */
  long after(long pieces) {
    return all.get((int) pieces - 1);
  }
}
