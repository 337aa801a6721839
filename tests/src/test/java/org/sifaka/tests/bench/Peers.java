package org.sifaka.tests.bench;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.ObjIntConsumer;
import org.sifaka.rsf.RsfInput;
import org.sifaka.tests.support.Shell;

/**
 * The reference data as Seismic Unix takes it: traces with SEG-Y headers, and velocity with x
 * fastest.
 */
record Peers(Path folder) {
  void zeroOffset(Path set) throws IOException {
    velocity(set, 0);
    traces("zo.su", Shell.read(RsfInput.open(set.resolve("zo.rsf"))), 8000, (header, t) -> {});
  }

  /** sumigpreffd puts the model's first column at the first trace's smaller coordinate, 425 m. */
  void shots(Path set) throws IOException {
    velocity(set, 34);
    traces(
        "shots.su",
        Shell.read(RsfInput.open(set.resolve("shots.rsf"))),
        4000,
        (header, t) -> {
          int source = 3000 + 100 * (t / 96), offset = -2575 + 25 * (t % 96);
          header.putInt(36, offset).putInt(72, source).putInt(80, source + offset);
        });
  }

  private void velocity(Path set, int firstColumn) throws IOException {
    float[][] columns = Shell.read(RsfInput.open(set.resolve("vel.rsf")));
    ByteBuffer bytes =
        ByteBuffer.allocate(Float.BYTES * (columns.length - firstColumn) * columns[0].length)
            .order(ByteOrder.nativeOrder());
    for (int z = 0; z < columns[0].length; z++) {
      for (int x = firstColumn; x < columns.length; x++) {
        bytes.putFloat(columns[x][z]);
      }
    }
    Files.write(folder.resolve("vel.bin"), bytes.array());
  }

  private void traces(
      String name, float[][] traces, int microseconds, ObjIntConsumer<ByteBuffer> keys)
      throws IOException {
    try (OutputStream file =
        new BufferedOutputStream(Files.newOutputStream(folder.resolve(name)))) {
      for (int t = 0; t < traces.length; t++) {
        ByteBuffer bytes =
            ByteBuffer.allocate(240 + Float.BYTES * traces[t].length)
                .order(ByteOrder.nativeOrder());
        keys.accept(
            bytes.putShort(114, (short) traces[t].length).putShort(116, (short) microseconds), t);
        bytes.position(240).asFloatBuffer().put(traces[t]);
        file.write(bytes.array());
      }
    }
  }
}
