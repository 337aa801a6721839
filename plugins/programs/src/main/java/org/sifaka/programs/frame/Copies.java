package org.sifaka.programs.frame;

import java.util.function.Consumer;
import org.sifaka.rsf.internal.segy.TraceStore;

/** Samples that are passed on as they are. */
public final class Copies {
  private Copies() {}

  /** Hands on what is left of a file, in pieces of any length. */
  public static void rest(TraceStore input, Consumer<float[]> output) {
    for (float[] values = new float[1 << 14]; input.remaining() > 0; ) {
      values = input.remaining() < values.length ? new float[(int) input.remaining()] : values;
      input.read(values);
      output.accept(values);
    }
  }
}
