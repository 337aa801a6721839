package org.sifaka.programs.machine;

import java.io.EOFException;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.FloatBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Map;
import java.util.WeakHashMap;
import java.util.concurrent.atomic.AtomicLong;
import org.sifaka.engine.grid.Volume;
import org.sifaka.engine.internal.volume.StandIn;
import org.sifaka.rsf.RsfException;
import org.sifaka.rsf.internal.ScratchFile;

/** A {@link Volume} in a {@link ScratchFile}. */
final class ScratchVolume implements Volume {
  private static final long serialVersionUID = 1;
  private static final int FLOATS = 1 << 14;

  private static final ThreadLocal<Buffers> BUFFERS = ThreadLocal.withInitial(Buffers::new);

  private static final class Buffers {
    final ByteBuffer bytes =
        ByteBuffer.allocateDirect(FLOATS * Float.BYTES).order(ByteOrder.nativeOrder());
    final FloatBuffer floats = bytes.asFloatBuffer();
    final float[] sum = new float[FLOATS];
  }

  private final transient FileChannel file;
  private final transient AtomicLong writes = new AtomicLong();
  private final transient Map<Thread, ReadAhead> ahead =
      Collections.synchronizedMap(new WeakHashMap<>());
  private final String folder;
  private final int planes;
  private final int planeSize;

  ScratchVolume(Path folder, int planes, int planeSize) {
    this.folder = folder.toString();
    this.planes = planes;
    this.planeSize = planeSize;
    try {
      file = ScratchFile.open(folder);
      file.write(ByteBuffer.allocate(1), position(planes, 0));
    } catch (IOException e) {
      throw fault(e);
    }
  }

  private RsfException fault(IOException cause) {
    return new RsfException(
        "cannot use a scratch file in " + folder + " (scratch= picks another folder)", cause);
  }

  private long position(int plane, int from) {
    return Float.BYTES * ((long) plane * planeSize + from);
  }

  @Override
  public int planes() {
    return planes;
  }

  @Override
  public int planeSize() {
    return planeSize;
  }

  @Override
  public void read(int plane, int from, float[] target, int at, int count) {
    ReadAhead mine = ahead.computeIfAbsent(Thread.currentThread(), unused -> new ReadAhead());
    long place = (long) plane * planeSize + from, written = writes.get();
    boolean follows = mine.follows(place, count, written);
    if (follows && mine.find(place, count, written) < 0) {
      int length = (int) Math.min(ReadAhead.FLOATS, (long) planes * planeSize - place);
      readDirectly(plane, from, mine.floats, 0, length);
      mine.filled(place, length);
    }
    int found = mine.find(place, count, written);
    if (found < 0) {
      readDirectly(plane, from, target, at, count);
    } else {
      System.arraycopy(mine.floats, found, target, at, count);
    }
  }

  private void readDirectly(int plane, int from, float[] target, int at, int count) {
    Buffers buffers = BUFFERS.get();
    for (int done = 0; done < count; done += FLOATS) {
      int n = Math.min(FLOATS, count - done);
      transfer(buffers.bytes, position(plane, from + done), n, false);
      buffers.floats.get(0, target, at + done, n);
    }
  }

  @Override
  public void write(int plane, int from, float[] source, int at, int count) {
    Buffers buffers = BUFFERS.get();
    for (int done = 0; done < count; done += FLOATS) {
      int n = Math.min(FLOATS, count - done);
      buffers.floats.put(0, source, at + done, n);
      transfer(buffers.bytes, position(plane, from + done), n, true);
    }
    writes.incrementAndGet();
  }

  private void transfer(ByteBuffer bytes, long position, int floats, boolean write) {
    bytes.clear().limit(floats * Float.BYTES);
    try {
      while (bytes.hasRemaining()) {
        long at = position + bytes.position();
        if ((write ? file.write(bytes, at) : file.read(bytes, at)) < 0) {
          throw new EOFException("it has been cut short");
        }
      }
    } catch (IOException e) {
      throw fault(e);
    }
  }

  @Override
  public void add(int plane, int from, float[] source, int at, int count) {
    float[] sum = BUFFERS.get().sum;
    for (int done = 0; done < count; done += FLOATS) {
      int n = Math.min(FLOATS, count - done);
      readDirectly(plane, from + done, sum, 0, n);
      for (int i = 0; i < n; i++) {
        sum[i] += source[at + done + i];
      }
      write(plane, from + done, sum, 0, n);
    }
  }

  @Override
  public void close() {
    try {
      file.close();
    } catch (IOException e) {
      throw fault(e);
    }
  }

  /** Another machine gets the samples, not the file. */
  private Object writeReplace() {
    return new Streamed(this);
  }

  /** Writes the planes one at a time, so that the sender never holds them all. */
  private static final class Streamed implements StandIn {
    private static final long serialVersionUID = 1;
    private transient Volume volume;

    Streamed(Volume volume) {
      this.volume = volume;
    }

    @Override
    public Volume volume() {
      return volume;
    }

    private void writeObject(ObjectOutputStream out) throws IOException {
      float[] plane = new float[volume.planeSize()];
      out.writeInt(volume.planes());
      for (int p = 0; p < volume.planes(); p++) {
        volume.read(p, 0, plane, 0, plane.length);
        out.writeUnshared(plane);
      }
    }

    private void readObject(ObjectInputStream in) throws IOException, ClassNotFoundException {
      float[][] planes = new float[in.readInt()][];
      for (int p = 0; p < planes.length; p++) {
        planes[p] = (float[]) in.readUnshared();
      }
      volume = Volume.of(planes);
    }

    private Object readResolve() {
      return volume;
    }
  }
}
