package org.sifaka.spark;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.SequenceInputStream;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Enumeration;
import java.util.Iterator;
import java.util.List;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;

/**
 * An object on its way to the executors, as blocks of bytes. Spark never sees the object itself, so
 * neither its choice of serializer nor its limit of 2 GB on one value matters.
 *
 * @param blocks the serialised object
 * @param bytes their total length
 */
record BroadcastValue(List<Broadcast<byte[]>> blocks, long bytes) implements Serializable {
  private static final int BLOCK = 1 << 22;

  static BroadcastValue of(Serializable value, JavaSparkContext context) {
    List<Broadcast<byte[]>> blocks = new ArrayList<>();
    long[] total = {0};
    ByteArrayOutputStream block =
        new ByteArrayOutputStream() {
          @Override
          public synchronized void write(byte[] source, int from, int length) {
            super.write(source, from, length);
            if (size() >= BLOCK) {
              close();
            }
          }

          @Override
          public void close() {
            total[0] += size();
            blocks.add(context.broadcast(toByteArray()));
            reset();
          }
        };
    try (ObjectOutputStream out = new ObjectOutputStream(block)) {
      out.writeObject(value);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return new BroadcastValue(blocks, total[0]);
  }

  /** What tells it from every other value of the application. */
  long id() {
    return blocks.get(0).id();
  }

  @SuppressWarnings("JdkObsolete") // SequenceInputStream takes only an Enumeration
  Object open() {
    Iterator<Broadcast<byte[]>> each = blocks.iterator();
    try (ObjectInputStream in =
        new ObjectInputStream(
            new SequenceInputStream(
                new Enumeration<InputStream>() {
                  @Override
                  public boolean hasMoreElements() {
                    return each.hasNext();
                  }

                  @Override
                  public InputStream nextElement() {
                    return new ByteArrayInputStream(each.next().value());
                  }
                }))) {
      return in.readObject();
    } catch (IOException | ClassNotFoundException e) {
      throw new IllegalStateException(e);
    }
  }

  void discard() {
    blocks.forEach(Broadcast::destroy);
  }
}
