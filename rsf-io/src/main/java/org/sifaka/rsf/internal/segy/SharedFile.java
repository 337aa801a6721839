package org.sifaka.rsf.internal.segy;

import java.io.IOException;
import java.io.Serializable;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * A file of samples as another process would find it, on storage that both can see.
 *
 * @param path its real path
 * @param size its bytes
 * @param modified the second at which it was last written, which every client of a server sees
 *     alike
 * @param stamp a number that changes whenever the file does, or is replaced
 * @param format how it stores a sample
 * @param bigEndian the order of a sample's bytes
 */
record SharedFile(
    String path, long size, long modified, long stamp, SampleFormat format, boolean bigEndian)
    implements Serializable {
  /** Null for a file that has no name any more. */
  static @Nullable SharedFile of(@Nullable Path file, SampleFormat format, ByteOrder order) {
    try {
      if (file == null) {
        return null;
      }
      Path real = file.toRealPath();
      Map<String, Object> about =
          Files.readAttributes(real, "unix:size,ino,ctime,lastModifiedTime");
      long stamp = 1;
      for (char c : new TreeMap<>(about).toString().toCharArray()) {
        stamp = stamp * 0x9E3779B97F4A7C15L + c;
      }
      return new SharedFile(
          real.toString(),
          Files.size(real),
          second(real),
          stamp,
          format,
          order.equals(ByteOrder.BIG_ENDIAN));
    } catch (IOException | UnsupportedOperationException nameless) {
      return null;
    }
  }

  private static long second(Path file) throws IOException {
    return Files.getLastModifiedTime(file).toMillis() / 1000;
  }

  /** Whether this process sees it as it was. */
  boolean isHere() {
    try {
      Path file = Path.of(path);
      return Files.isReadable(file) && Files.size(file) == size && second(file) == modified;
    } catch (IOException absent) {
      return false;
    }
  }

  ByteOrder order() {
    return bigEndian ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
  }
}
