package org.sifaka.engine.internal.volume;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.zip.CRC32;
import java.util.zip.CRC32C;
import org.sifaka.engine.grid.Storage;
import org.sifaka.engine.grid.Volume;

/** Arithmetic on volumes of one shape, a plane at a time, so that they may be in scratch files. */
public final class Volumes {
  private Volumes() {}

  /** The memory of a volume's samples. */
  public static long bytes(Volume volume) {
    return (long) Float.BYTES * volume.planes() * volume.planeSize();
  }

  /** The sum of the products of their samples. */
  public static double dot(Volume a, Volume b) {
    float[] x = new float[a.planeSize()], y = x.clone();
    double sum = 0;
    for (int p = 0; p < a.planes(); p++) {
      a.read(p, 0, x, 0, x.length);
      b.read(p, 0, y, 0, y.length);
      sum += dot(x, y);
    }
    return sum;
  }

  private static double dot(float[] x, float[] y) {
    double sum = 0;
    for (int i = 0; i < x.length; i++) {
      sum += (double) x[i] * y[i];
    }
    return sum;
  }

  /** A 64-bit checksum of the samples. */
  public static long check(Volume volume) {
    float[] plane = new float[volume.planeSize()];
    ByteBuffer bytes =
        ByteBuffer.allocate(Float.BYTES * plane.length).order(ByteOrder.LITTLE_ENDIAN);
    CRC32 high = new CRC32();
    CRC32C low = new CRC32C();
    for (int p = 0; p < volume.planes(); p++) {
      volume.read(p, 0, plane, 0, plane.length);
      bytes.asFloatBuffer().put(plane);
      high.update(bytes.array());
      low.update(bytes.array());
    }
    return high.getValue() << 32 | low.getValue();
  }

  /** The greatest sample, and at least zero. */
  public static double greatest(Volume volume) {
    float[] plane = new float[volume.planeSize()];
    float most = 0;
    for (int p = 0; p < volume.planes(); p++) {
      volume.read(p, 0, plane, 0, plane.length);
      most = greatest(plane, plane.length, most);
    }
    return most;
  }

  /** The greatest of the first {@code count} values, or {@code least} if that is more. */
  public static float greatest(float[] values, int count, float least) {
    float most = least;
    for (int i = 0; i < count; i++) {
      most = values[i] > most ? values[i] : most;
    }
    return most;
  }

  /** {@code target = keep target + factor other}. */
  public static void combine(Volume target, double keep, Volume other, double factor) {
    float[] x = new float[target.planeSize()], y = x.clone();
    for (int p = 0; p < target.planes(); p++) {
      target.read(p, 0, x, 0, x.length);
      other.read(p, 0, y, 0, y.length);
      for (int i = 0; i < x.length; i++) {
        x[i] = (float) (keep * x[i] + factor * y[i]);
      }
      target.write(p, 0, x, 0, x.length);
    }
  }

  /** Multiplies sample by sample. Weights with one sample a plane hold for the whole plane. */
  public static void multiply(Volume target, Volume weights) {
    float[] x = new float[target.planeSize()], w = x.clone();
    for (int p = 0; p < target.planes(); p++) {
      target.read(p, 0, x, 0, x.length);
      weights.read(p, 0, w, 0, weights.planeSize());
      Arrays.fill(w, weights.planeSize(), w.length, w[0]);
      for (int i = 0; i < x.length; i++) {
        x[i] *= w[i];
      }
      target.write(p, 0, x, 0, x.length);
    }
  }

  /** A sample for each plane, which is 1 unless the plane is all zeros. */
  public static Volume live(Volume data, Storage storage) {
    Volume live = storage.volume(data.planes(), 1);
    float[] trace = new float[data.planeSize()];
    for (int t = 0; t < data.planes(); t++) {
      data.read(t, 0, trace, 0, trace.length);
      int i = 0;
      while (i < trace.length && trace[i] == 0) {
        i++;
      }
      live.write(t, 0, new float[] {i < trace.length ? 1f : 0f}, 0, 1);
    }
    return live;
  }

  /** Copies a given number of planes from one place to another. */
  public static void copy(Volume source, int from, Volume target, int to, int count) {
    float[] plane = new float[source.planeSize()];
    for (int p = 0; p < count; p++) {
      source.read(from + p, 0, plane, 0, plane.length);
      target.write(to + p, 0, plane, 0, plane.length);
    }
  }

  /** A copy of a whole volume. */
  public static Volume copy(Volume source, Storage storage) {
    Volume target = storage.volume(source.planes(), source.planeSize());
    copy(source, 0, target, 0, source.planes());
    return target;
  }
}
