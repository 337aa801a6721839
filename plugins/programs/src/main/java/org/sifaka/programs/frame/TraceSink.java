package org.sifaka.programs.frame;

/** Where the traces of a result go, one whole trace at a time. */
public interface TraceSink {
  /** Takes the next trace. */
  void write(float[] trace);
}
