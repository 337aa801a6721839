package org.sifaka.rsf.internal.segy;

import java.io.IOException;
import java.io.Serializable;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntConsumer;
import org.sifaka.rsf.RsfException;

/**
 * Where some traces' samples lie in their files, so that any process which sees those can read
 * them.
 */
public final class Ranges implements Serializable {
  private static final long serialVersionUID = 1;

  private final ArrayList<SharedFile> files;
  private final int[] fileOf, lengths;
  private final long[] offsets;

  Ranges(List<SharedFile> files, int traces) {
    this.files = new ArrayList<>(files);
    fileOf = new int[traces];
    lengths = new int[traces];
    offsets = new long[traces];
  }

  void set(int trace, int file, long offset, int samples) {
    fileOf[trace] = file;
    offsets[trace] = offset;
    lengths[trace] = samples;
  }

  /** A number that changes whenever any of the store's files does. */
  public long stamp() {
    return files.stream()
            .mapToLong(SharedFile::stamp)
            .reduce(0, (a, b) -> a * 0xC2B2AE3D27D4EB4FL + b)
        | 1;
  }

  /** Whether this process sees the files of these traces. */
  public boolean areHere() {
    return Arrays.stream(fileOf).distinct().allMatch(file -> files.get(file).isHere());
  }

  /** Reads each trace into one array in turn, and hands on its index. A short one ends in zeros. */
  public void read(float[] samples, IntConsumer each) {
    for (int trace = 0; trace < offsets.length; ) {
      SharedFile file = files.get(fileOf[trace]);
      if (!file.isHere()) {
        throw new RsfException(file.path() + " has changed or gone since the job began");
      }
      try (Bytes bytes = new Bytes(Path.of(file.path()))) {
        for (int first = trace; trace < offsets.length && fileOf[trace] == fileOf[first]; trace++) {
          file.format()
              .read(
                  bytes.at(offsets[trace], lengths[trace] * file.format().bytes, file.order()),
                  samples,
                  0,
                  lengths[trace]);
          Arrays.fill(samples, lengths[trace], samples.length, 0);
          each.accept(trace);
        }
      } catch (IOException e) {
        throw new RsfException("cannot read " + file.path(), e);
      }
    }
  }
}
