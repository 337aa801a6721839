package org.sifaka.engine.wave.internal;

/** What reads two wavefields in space, a line at a time. They may be the same one. */
public interface LineReader {
  /** Reads a line, whose complex rows start at the same index of both arrays, padding first. */
  void read(float[] first, float[] second, int at, int line);
}
