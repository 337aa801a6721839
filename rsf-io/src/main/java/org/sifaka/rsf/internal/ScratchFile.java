package org.sifaka.rsf.internal;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Random;

/**
 * Files that lose their name as they are opened, so that the system takes their space back however
 * the process ends.
 */
public final class ScratchFile {
  private ScratchFile() {}

  /** A new one in a folder, for reading and writing. */
  public static FileChannel open(Path folder) throws IOException {
    return FileChannel.open(
        folder.resolve("sifaka-" + Long.toHexString(new Random().nextLong()) + ".scratch"),
        StandardOpenOption.CREATE_NEW,
        StandardOpenOption.READ,
        StandardOpenOption.WRITE,
        StandardOpenOption.DELETE_ON_CLOSE);
  }
}
