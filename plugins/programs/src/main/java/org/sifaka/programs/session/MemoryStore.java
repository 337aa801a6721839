package org.sifaka.programs.session;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.sifaka.programs.frame.Failure;
import org.sifaka.rsf.DataFormat;
import org.sifaka.rsf.Header;
import org.sifaka.rsf.internal.segy.TraceStore;

/** Samples that have been sent, as floats or doubles in chunks of one size. */
final class MemoryStore implements TraceStore {
  private final String name;
  private final Header header;
  private final List<byte[]> chunks;
  private final @Nullable Supplier<TraceStore> keys;
  private final DataFormat format;
  private final int size;
  private long place;

  /** With the trace headers that they came with, if any. */
  MemoryStore(
      String name, Header header, List<byte[]> chunks, @Nullable Supplier<TraceStore> keys) {
    this.name = name;
    this.header = header;
    this.chunks = chunks;
    this.keys = keys;
    format = DataFormat.of(header);
    size = format.esize() / format.type().parts();
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  public Header header() {
    return header;
  }

  @Override
  public DataFormat format() {
    return format;
  }

  @Override
  public long remaining() {
    return header.samples() * format.type().parts() - place;
  }

  /** As many of the next values as are in one chunk, and at most a given number. */
  private ByteBuffer next(int most) {
    if (most > remaining()) {
      throw new Failure(name + " has too few samples");
    }
    int from = (int) (place * size % Frames.CHUNK),
        count = Math.min(most, (Frames.CHUNK - from) / size);
    ByteBuffer bytes =
        ByteBuffer.wrap(chunks.get((int) (place * size / Frames.CHUNK)), from, count * size)
            .order(ByteOrder.nativeOrder());
    place += count;
    return bytes;
  }

  @Override
  public void read(float[] target) {
    for (int done = 0; done < target.length; ) {
      ByteBuffer bytes = next(target.length - done);
      if (size == Float.BYTES) {
        bytes.asFloatBuffer().get(target, done, bytes.remaining() / size);
        done += bytes.remaining() / size;
      }
      while (size != Float.BYTES && bytes.hasRemaining()) {
        target[done++] = (float) bytes.getDouble();
      }
    }
  }

  @Override
  public void read(double[] target) {
    for (int done = 0; done < target.length; ) {
      for (ByteBuffer bytes = next(target.length - done); bytes.hasRemaining(); ) {
        target[done++] = size == Float.BYTES ? bytes.getFloat() : bytes.getDouble();
      }
    }
  }

  @Override
  public boolean canSeek() {
    return true;
  }

  @Override
  public void seek(long value) {
    place = value;
  }

  @Override
  public @Nullable TraceStore traceHeaders() {
    return keys == null ? null : keys.get();
  }
}
