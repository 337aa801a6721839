package org.sifaka.programs.machine;

import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.EOFException;
import java.io.FileOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Arrays;
import java.util.zip.CRC32C;
import java.util.zip.CheckedInputStream;
import java.util.zip.CheckedOutputStream;
import org.sifaka.engine.grid.Volume;
import org.sifaka.programs.frame.Failure;
import org.sifaka.rsf.RsfException;

/**
 * The sum of a job's first pieces, in one file that is replaced atomically.
 *
 * <p>Format 1, big-endian: the 16 bytes "sifaka-checkpt\n\0"; the version (int); the fingerprint
 * once those pieces had been read (long); their number (long); planes and plane size (ints); the
 * floats; and the CRC-32C of all that (int).
 */
final class Checkpoint {
  static final int VERSION = 1;

  private static final byte[] MAGIC = "sifaka-checkpt\n\0".getBytes(StandardCharsets.US_ASCII);

  /** How far a job had come. */
  record State(long fingerprint, long pieces) {}

  private final Path file;

  /** The checkpoint of one section of a job. */
  Checkpoint(Path folder, long section) throws IOException {
    if (Files.exists(folder) && !Files.isDirectory(folder)) {
      throw new Failure("checkpoint=" + folder + " is not a folder");
    }
    Files.createDirectories(folder);
    file = folder.resolve("sum-" + section + ".checkpoint");
  }

  /** Reads it into a blank sum. With no file yet, no pieces are done. */
  State load(Volume sum) throws IOException {
    if (!Files.exists(file)) {
      return new State(0, 0);
    }
    CRC32C crc = new CRC32C();
    try (DataInputStream in =
        new DataInputStream(
            new CheckedInputStream(new BufferedInputStream(Files.newInputStream(file)), crc))) {
      if (!Arrays.equals(in.readNBytes(MAGIC.length), MAGIC)) {
        throw refuse("is not a Sifaka checkpoint");
      }
      int version = in.readInt();
      if (version != VERSION) {
        throw refuse("has format " + version + ", and this release reads format " + VERSION);
      }
      State state = new State(in.readLong(), in.readLong());
      if (in.readInt() != sum.planes() || in.readInt() != sum.planeSize()) {
        throw foreign();
      }
      float[] plane = new float[sum.planeSize()];
      ByteBuffer bytes = ByteBuffer.allocate(Float.BYTES * plane.length);
      for (int p = 0; p < sum.planes(); p++) {
        in.readFully(bytes.array());
        bytes.asFloatBuffer().get(plane);
        sum.write(p, 0, plane, 0, plane.length);
      }
      if ((int) crc.getValue() != in.readInt()) {
        throw refuse("is damaged");
      }
      return state;
    } catch (EOFException e) {
      throw refuse("is cut short");
    }
  }

  Failure foreign() {
    return refuse("belongs to another job: its inputs or parameters differ");
  }

  private Failure refuse(String fault) {
    return new Failure(
        "the checkpoint "
            + file
            + " "
            + fault
            + "; it is left as it is, so remove it or name another folder");
  }

  void save(State state, Volume sum) throws IOException {
    // One fixed name, so that what a killed run left half written is overwritten by the next.
    Path part = file.resolveSibling(file.getFileName() + ".part");
    CRC32C crc = new CRC32C();
    try (FileOutputStream stream = new FileOutputStream(part.toFile())) {
      DataOutputStream out =
          new DataOutputStream(new CheckedOutputStream(new BufferedOutputStream(stream), crc));
      out.write(MAGIC);
      out.writeInt(VERSION);
      out.writeLong(state.fingerprint());
      out.writeLong(state.pieces());
      out.writeInt(sum.planes());
      out.writeInt(sum.planeSize());
      float[] plane = new float[sum.planeSize()];
      ByteBuffer bytes = ByteBuffer.allocate(Float.BYTES * plane.length);
      for (int p = 0; p < sum.planes(); p++) {
        sum.read(p, 0, plane, 0, plane.length);
        bytes.asFloatBuffer().put(plane);
        out.write(bytes.array());
      }
      out.writeInt((int) crc.getValue());
      out.flush();
      stream.getFD().sync();
    } catch (IOException e) {
      Files.deleteIfExists(part);
      throw new RsfException("cannot write the checkpoint " + file, e);
    }
    Files.move(part, file, StandardCopyOption.ATOMIC_MOVE);
  }
}
