package org.sifaka.rsf.internal.segy;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.sifaka.rsf.Axis;
import org.sifaka.rsf.DataFormat;
import org.sifaka.rsf.Header;

/**
 * The samples of a file in any format, as regular axes. They are read in order, from any place if
 * the file can seek.
 */
public interface TraceStore extends AutoCloseable {
  /** The file's name, for messages. */
  String name();

  /** Its axes and history. Traces that are placed by their own headers are only counted. */
  Header header();

  /** The number of values after the present place. */
  long remaining();

  /** Fills an array with the next values. */
  void read(float[] target);

  /** The same in double precision. */
  default void read(double[] target) {
    float[] single = new float[target.length];
    read(single);
    Arrays.setAll(target, i -> single[i]);
  }

  /** Whether it can go to any value. */
  boolean canSeek();

  /** Goes to a value, counted from 0. */
  void seek(long value);

  /**
   * The headers that came with its traces, as a column of {@link SegyKey#COLUMNS} keys for each; or
   * null.
   */
  default @Nullable TraceStore traceHeaders() {
    return null;
  }

  /** Where some traces of its first axis lie, or null if no other process could read them. */
  default @Nullable Ranges ranges(int[] traces) {
    return null;
  }

  /** What looks wrong without being an error. Ask once it has been read. */
  default List<String> warnings() {
    return List.of();
  }

  /** Axis 1 to 9. */
  default Axis axis(int number) {
    return header().axis(number);
  }

  /** The kind of its samples. */
  default DataFormat format() {
    return DataFormat.NATIVE_FLOAT;
  }

  @Override
  default void close() {}
}
