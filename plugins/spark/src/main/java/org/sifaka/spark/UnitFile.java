package org.sifaka.spark;

import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.IntFunction;
import java.util.zip.CRC32C;
import java.util.zip.CheckedInputStream;
import java.util.zip.CheckedOutputStream;
import org.jspecify.annotations.Nullable;
import org.sifaka.engine.grid.Volume;
import org.sifaka.engine.internal.volume.Tiling;
import org.sifaka.rsf.DataPath;
import org.sifaka.rsf.internal.Draft;

/**
 * A finished unit on shared storage, which is committed by a rename: the tiles that it reached, its
 * report, and a CRC-32C that covers its name too. One that cannot be read is worked again, so no
 * later release need read it.
 */
final class UnitFile {
  private static final int FORMAT = 1, END = -1;

  private UnitFile() {}

  private static CRC32C named(WorkUnit unit) {
    CRC32C crc = new CRC32C();
    crc.update(String.valueOf(Path.of(unit.file()).getFileName()).getBytes(StandardCharsets.UTF_8));
    return crc;
  }

  /** Does nothing where the job's folder is not shared. */
  static void write(
      WorkUnit unit, IntFunction<@Nullable Volume> tiles, int count, WorkUnit.Report report)
      throws IOException {
    Path file = Path.of(unit.file());
    if (unit.file().isEmpty() || !Files.isDirectory(file.resolveSibling("."))) {
      return;
    }
    CRC32C crc = named(unit);
    try (Draft draft = new Draft(file, DataPath.host())) {
      DataOutputStream out =
          new DataOutputStream(
              new CheckedOutputStream(new BufferedOutputStream(draft.stream(), 1 << 16), crc));
      out.writeInt(FORMAT);
      for (int tile = 0; tile < count; tile++) {
        Volume part = tiles.apply(tile);
        if (part != null) {
          out.writeInt(tile);
          float[] plane = new float[part.planeSize()];
          ByteBuffer bytes = ByteBuffer.allocate(Float.BYTES * plane.length);
          for (int p = 0; p < part.planes(); p++) {
            part.read(p, 0, plane, 0, plane.length);
            bytes.asFloatBuffer().put(plane);
            out.write(bytes.array());
          }
        }
      }
      out.writeInt(END);
      out.writeLong(report.check());
      out.writeUTF(String.join("\n", report.warnings()));
      out.writeInt((int) crc.getValue());
      out.flush();
      draft.commit();
    }
  }

  /**
   * Reads one into a blank sum. Gives null if it is not there or not whole, and the sum is then
   * spoiled.
   */
  static WorkUnit.@Nullable Report read(WorkUnit unit, Volume sum, Tiling tiling) {
    CRC32C crc = named(unit);
    try (DataInputStream in =
        new DataInputStream(
            new CheckedInputStream(
                new BufferedInputStream(Files.newInputStream(Path.of(unit.file()))), crc))) {
      int format = in.readInt();
      float[] plane = new float[tiling.tileSize()];
      ByteBuffer bytes = ByteBuffer.allocate(Float.BYTES * plane.length);
      for (int tile; (tile = in.readInt()) >= 0 && tile < tiling.count(); ) {
        for (int p = 0; p < sum.planes(); p++) {
          in.readFully(bytes.array());
          bytes.asFloatBuffer().get(plane);
          tiling.tile(sum, tile).write(p, 0, plane, 0, plane.length);
        }
      }
      WorkUnit.Report report =
          new WorkUnit.Report(unit.first(), in.readLong(), in.readUTF().lines().toList());
      return format == FORMAT && (int) crc.getValue() == in.readInt() ? report : null;
    } catch (IOException unreadable) {
      return null;
    }
  }
}
