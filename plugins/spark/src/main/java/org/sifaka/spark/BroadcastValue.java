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
import java.util.function.UnaryOperator;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.sifaka.engine.grid.Volume;
import org.sifaka.engine.internal.volume.StandIn;
import org.sifaka.engine.shot.Spread;

/**
 * An object on its way to the executors, as blocks of bytes. Spark never sees the object itself, so
 * neither its choice of serializer nor its limit of 2 GB on one value matters.
 *
 * @param blocks the serialised object
 * @param bytes their total length
 * @param volumes its large volumes, which go apart from it
 */
record BroadcastValue(List<Broadcast<byte[]>> blocks, long bytes, List<BroadcastVolume> volumes)
    implements Serializable {
  private static final int BLOCK = 1 << 22;

  /** Smaller volumes, in floats, go with their object. */
  private static final int LEAST_TILED = 1 << 16;

  static BroadcastValue of(Serializable value, JavaSparkContext context) {
    return of(value, 0, UnaryOperator.identity(), context);
  }

  /**
   * The same for an object with volumes on a lateral grid.
   *
   * @param pitch the positions along x in their planes, or 0 if they are to go whole
   * @param standIns replaces any other of its parts
   */
  static BroadcastValue of(
      Serializable value, int pitch, UnaryOperator<Object> standIns, JavaSparkContext context) {
    List<BroadcastVolume> volumes = new ArrayList<>();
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
    try (ObjectOutputStream out =
        new ObjectOutputStream(block) {
          {
            enableReplaceObject(true);
          }

          @Override
          protected Object replaceObject(Object part) {
            if (part instanceof Spread spread) {
              return PackedSpread.of(spread);
            }
            Volume volume =
                part instanceof StandIn other
                    ? other.volume()
                    : part instanceof Volume own ? own : null;
            if (pitch == 0
                || volume == null
                || (long) volume.planes() * volume.planeSize() < LEAST_TILED) {
              return standIns.apply(part);
            }
            volumes.add(new BroadcastVolume(volume, pitch, context));
            return volumes.get(volumes.size() - 1);
          }
        }) {
      out.writeObject(value);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return new BroadcastValue(blocks, total[0], volumes);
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
    volumes.stream().flatMap(BroadcastVolume::broadcasts).forEach(Broadcast::destroy);
  }

  /** What tasks need of it, which is not the list of its tiles. */
  private Object writeReplace() {
    return new BroadcastValue(blocks, bytes, List.of());
  }
}
