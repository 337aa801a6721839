package org.sifaka.engine.grid;

import java.io.Serializable;

/**
 * Floats in planes of one size, in memory or wherever a {@link Storage} keeps them. Models and
 * images have a plane for each depth, x fastest; data has a plane for each trace. Threads may use
 * different parts at once.
 */
public interface Volume extends Serializable, AutoCloseable {
  /** The number of planes. */
  int planes();

  /** The floats in a plane. */
  int planeSize();

  /** Copies part of a plane out. */
  void read(int plane, int from, float[] target, int at, int count);

  /** Copies into part of a plane. */
  void write(int plane, int from, float[] source, int at, int count);

  /** Adds to part of a plane. */
  void add(int plane, int from, float[] source, int at, int count);

  /** Gives the space back. */
  @Override
  default void close() {}

  /** Adds a volume of the same shape. */
  default void add(Volume other) {
    float[] plane = new float[planeSize()];
    for (int p = 0; p < planes(); p++) {
      other.read(p, 0, plane, 0, plane.length);
      add(p, 0, plane, 0, plane.length);
    }
  }

  /** Some planes, copied to the heap. */
  default Volume copy(int first, int count) {
    float[][] planes = new float[count][planeSize()];
    for (int p = 0; p < count; p++) {
      read(first + p, 0, planes[p], 0, planeSize());
    }
    return of(planes);
  }

  /** Reads across the planes: {@code columns[c][p]} is sample {@code first + c} of plane p. */
  default float[][] readColumns(int first, int count) {
    float[][] columns = new float[count][planes()];
    float[] row = new float[count];
    for (int p = 0; p < planes(); p++) {
      read(p, first, row, 0, count);
      for (int c = 0; c < count; c++) {
        columns[c][p] = row[c];
      }
    }
    return columns;
  }

  /** The reverse of {@link #readColumns}. */
  default void writeColumns(int first, float[][] columns) {
    float[] row = new float[columns.length];
    for (int p = 0; p < planes(); p++) {
      for (int c = 0; c < row.length; c++) {
        row[c] = columns[c][p];
      }
      write(p, first, row, 0, row.length);
    }
  }

  /** A view of arrays of one length, each a plane. */
  static Volume of(float[][] planes) {
    return new MemoryVolume(planes);
  }

  /** A model or image from its traces, {@code traces[position][depth]}. */
  static Volume ofColumns(float[][] traces) {
    Volume volume = of(new float[traces[0].length][traces.length]);
    volume.writeColumns(0, traces);
    return volume;
  }
}
