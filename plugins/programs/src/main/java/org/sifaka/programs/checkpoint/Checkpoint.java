package org.sifaka.programs.checkpoint;

import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.zip.CRC32C;
import java.util.zip.CheckedInputStream;
import java.util.zip.CheckedOutputStream;
import org.jspecify.annotations.Nullable;
import org.sifaka.engine.grid.Volume;
import org.sifaka.programs.frame.Failure;
import org.sifaka.rsf.DataPath;
import org.sifaka.rsf.RsfException;
import org.sifaka.rsf.internal.Draft;

/**
 * The sum of a job's first pieces, in one file that is replaced atomically.
 *
 * <p>It is big-endian: the 16 bytes "sifaka-checkpt\n\0"; the format (int); the fingerprint once
 * those pieces had been read (long); their number (long); planes and plane size (ints); the floats;
 * and the CRC-32C of all that (int). In format 1 the file is sum-SECTION.checkpoint and holds a
 * {@code Fingerprint}. From format 2 on it is named for its job, and holds an {@link Identity}.
 * Format 3 differs only in its number, which says that {@link Superseded} does not apply to its
 * sums; for shots, its fingerprint is the checksum of their traces.
 */
final class Checkpoint {
  static final int VERSION = 3;

  private static final byte[] MAGIC = "sifaka-checkpt\n\0".getBytes(StandardCharsets.US_ASCII);

  /** The bytes before the floats. */
  private static final int HEAD = 44;

  /** How far a job had come. */
  record State(long fingerprint, long pieces) {}

  private final Path file;
  private final int format;

  private Checkpoint(Path folder, String name, int format) throws IOException {
    if (Files.exists(folder) && !Files.isDirectory(folder)) {
      throw new Failure("checkpoint=" + folder + " is not a folder");
    }
    Files.createDirectories(folder);
    file = folder.resolve(name + ".checkpoint");
    this.format = format;
  }

  /** The checkpoint of a job. Jobs that differ have different files, so they can share a folder. */
  static Checkpoint of(Path folder, long identity) throws IOException {
    return new Checkpoint(folder, "job-" + HexFormat.of().toHexDigits(identity), VERSION);
  }

  /** Where a job goes on whose first file holds sums that are superseded. */
  static Checkpoint afresh(Path folder, long identity) throws IOException {
    return new Checkpoint(
        folder, "job-" + HexFormat.of().toHexDigits(identity) + "-" + VERSION, VERSION);
  }

  /**
   * A checkpoint of format 2 in a folder with at least {@code planes} planes of {@code planeSize}
   * floats, where 0 stands for any size; else null.
   */
  static @Nullable Path anyOfFormatTwo(Path folder, int planes, int planeSize) throws IOException {
    try (DirectoryStream<Path> files = Files.newDirectoryStream(folder, "job-*.checkpoint")) {
      for (Path file : files) {
        ByteBuffer head = head(file);
        if (head.getInt(MAGIC.length) == 2
            && head.getInt(HEAD - 8) >= planes
            && (planeSize == 0 || head.getInt(HEAD - 4) == planeSize)) {
          return file;
        }
      }
    }
    return null;
  }

  /** Zeros stand for what a file lacks. Whoever loads it will say what is wrong. */
  private static ByteBuffer head(Path file) {
    try (InputStream in = Files.newInputStream(file)) {
      return ByteBuffer.wrap(Arrays.copyOf(in.readNBytes(HEAD), HEAD));
    } catch (IOException unreadable) {
      return ByteBuffer.allocate(HEAD);
    }
  }

  boolean isOfFormatTwo() {
    return head(file).getInt(MAGIC.length) == 2;
  }

  Path file() {
    return file;
  }

  /** The format 1 checkpoint of a section, which is read and never written. */
  static Checkpoint formatOne(Path folder, long section) throws IOException {
    return new Checkpoint(folder, "sum-" + section, 1);
  }

  boolean exists() {
    return Files.exists(file);
  }

  /** Fails before the work if there is no room to save a sum beside the checkpoint before it. */
  void checkRoom(Volume sum) {
    try (Draft draft = new Draft(file, DataPath.host())) {
      draft.checkRoom((exists() ? 1L : 2L) * Float.BYTES * sum.planes() * sum.planeSize());
    } catch (IOException e) {
      throw new RsfException("cannot write the checkpoint " + file, e);
    }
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
      if (version != format && !(format == VERSION && version == 2)) {
        throw refuse(
            "has format "
                + version
                + ", and this release reads format "
                + format
                + " under that name");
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

  Failure refuse(String fault) {
    return new Failure(
        "the checkpoint "
            + file
            + " "
            + fault
            + "; it is left as it is, so remove it or name another folder");
  }

  void save(State state, Volume sum) {
    CRC32C crc = new CRC32C();
    try (Draft draft = new Draft(file, DataPath.host())) {
      DataOutputStream out =
          new DataOutputStream(
              new CheckedOutputStream(new BufferedOutputStream(draft.stream(), 1 << 16), crc));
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
      draft.commit();
    } catch (IOException e) {
      throw new RsfException("cannot write the checkpoint " + file, e);
    }
  }
}
