package org.sifaka.engine.wave;

/** Work on a wavefield in space, one line at a time. See {@link Wavefield#eachLine}. */
public interface LineAction {
  /** Works on a line, whose complex rows start at an index, padding first. */
  void on(float[] rows, int at, int line);
}
