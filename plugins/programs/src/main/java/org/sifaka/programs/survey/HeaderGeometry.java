package org.sifaka.programs.survey;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.sifaka.engine.grid.Storage;
import org.sifaka.engine.grid.Volume;
import org.sifaka.engine.shot.Position;
import org.sifaka.engine.shot.Spread;
import org.sifaka.programs.frame.Failure;
import org.sifaka.programs.machine.Fingerprint;
import org.sifaka.rsf.RsfInput;

/**
 * Shots from the trace headers that sfsegyread writes. Traces with one source position are one
 * shot, wherever they are in the file. The receivers are kept in a volume, so that they can go to
 * scratch; what stays on the heap is a few numbers for each run of consecutive traces.
 */
public final class HeaderGeometry implements Geometry {
  /** The places of SEG-Y's keys in a header. */
  private static final int TRID = 7,
      GELEV = 12,
      SELEV = 13,
      SDEPTH = 14,
      SCALEL = 19,
      SCALCO = 20,
      SX = 21,
      SY = 22,
      GX = 23,
      GY = 24,
      COUNIT = 25;

  private static final int TRACES_A_PLANE = 4096;

  /** For each trace: offset in x and y, depth, and 1 if it is dead. */
  private static final int FLOATS = 4;

  private static final class Group {
    final Position source;
    final List<int[]> runs = new ArrayList<>();
    boolean live;

    Group(Position source) {
      this.source = source;
    }
  }

  private final Volume receivers;
  private final List<Group> groups = new ArrayList<>();
  private final int count;
  private final boolean sorted;

  /**
   * Reads the headers.
   *
   * @param unit what turns their lengths into the engine's
   * @param sourceZ the sources' depth, or NaN to take it from the headers
   * @param receiverZ the same for the receivers
   */
  public HeaderGeometry(
      RsfInput file,
      double unit,
      double sourceZ,
      double receiverZ,
      Storage storage,
      Fingerprint fingerprint) {
    long keys = file.axis(1).n();
    if (keys <= GY || keys > 1000 || file.remaining() / keys > Integer.MAX_VALUE) {
      throw new Failure(
          file.name()
              + " is not a trace-header file: it has n1="
              + keys
              + ", and sfsegyread's tfile= has a column of 91 keys for each trace");
    }
    count = (int) (file.remaining() / keys);
    receivers = storage.volume((count - 1) / TRACES_A_PLANE + 1, FLOATS * TRACES_A_PLANE);
    Map<List<Double>, Group> bySource = new LinkedHashMap<>();
    double[] header = new double[(int) keys];
    for (int trace = 0; trace < count; trace++) {
      file.read(header);
      check(header, trace, file.name());
      double lateral = unit * scalar(header[SCALCO]), vertical = unit * scalar(header[SCALEL]);
      double sz = Double.isNaN(sourceZ) ? vertical * (header[SDEPTH] - header[SELEV]) : sourceZ;
      double gz = Double.isNaN(receiverZ) ? -vertical * header[GELEV] : receiverZ;
      boolean dead = header[TRID] == 2 || header[TRID] == 3;
      float[] receiver = {
        (float) (lateral * (header[GX] - header[SX])),
        (float) (lateral * (header[GY] - header[SY])),
        (float) gz,
        dead ? 1 : 0
      };
      receivers.write(
          trace / TRACES_A_PLANE, FLOATS * (trace % TRACES_A_PLANE), receiver, 0, FLOATS);
      fingerprint.add(receiver);
      // A dead trace keeps its place in the spread, unless its coordinates were never filled in.
      if (!dead || header[GX] != 0 || header[GY] != 0) {
        Position source = new Position(lateral * header[SX], lateral * header[SY], sz);
        List<Double> key =
            List.of(
                Math.rint(1e4 * source.x() / unit) + 0.0,
                Math.rint(1e4 * source.y() / unit) + 0.0,
                Math.rint(1e4 * sz / unit) + 0.0);
        join(bySource.computeIfAbsent(key, unused -> new Group(source)), trace, dead);
        fingerprint.add(new float[] {(float) source.x(), (float) source.y(), (float) sz});
      }
    }
    bySource.values().stream().filter(group -> group.live).forEach(groups::add);
    if (groups.isEmpty()) {
      throw new Failure(file.name() + " marks every trace as dead");
    }
    sorted =
        IntStream.range(1, groups.size())
            .allMatch(g -> last(groups.get(g - 1))[1] <= groups.get(g).runs.get(0)[0]);
    if (!sorted) {
      groups.sort(
          Comparator.<Group>comparingDouble(g -> g.source.y())
              .thenComparingDouble(g -> g.source.x()));
    }
  }

  private static void check(double[] header, int trace, String name) {
    for (int key = 0; key <= GY; key++) {
      if (!Double.isFinite(header[key])) {
        throw new Failure(
            name + ": key " + key + " of trace " + trace + " (from 0) is not a finite number");
      }
    }
    if (header.length > COUNIT && header[COUNIT] >= 2 && header[COUNIT] <= 4) {
      throw new Failure(
          name
              + ": trace "
              + trace
              + " has counit="
              + (int) header[COUNIT]
              + ", which means degrees or arc seconds; project the coordinates first");
    }
  }

  /** SEG-Y's scalars multiply if positive and divide if negative. */
  private static double scalar(double value) {
    return value > 0 ? value : value < 0 ? -1 / value : 1;
  }

  private static int[] last(Group group) {
    return group.runs.get(group.runs.size() - 1);
  }

  private static void join(Group group, int trace, boolean dead) {
    if (group.runs.isEmpty() || last(group)[1] != trace) {
      group.runs.add(new int[] {trace, trace});
    }
    last(group)[1]++;
    group.live |= !dead;
  }

  private float[] receiver(int trace) {
    float[] receiver = new float[FLOATS];
    receivers.read(trace / TRACES_A_PLANE, FLOATS * (trace % TRACES_A_PLANE), receiver, 0, FLOATS);
    return receiver;
  }

  @Override
  public int shots() {
    return groups.size();
  }

  @Override
  public Spread spread(int shot) {
    Position source = groups.get(shot).source;
    List<Position> positions = new ArrayList<>();
    for (int trace : traces(shot)) {
      float[] receiver = receiver(trace);
      positions.add(new Position(source.x() + receiver[0], source.y() + receiver[1], receiver[2]));
    }
    return new Spread(source, positions);
  }

  @Override
  public int[] traces(int shot) {
    return groups.get(shot).runs.stream()
        .flatMapToInt(run -> IntStream.range(run[0], run[1]))
        .toArray();
  }

  @Override
  public int traceCount() {
    return count;
  }

  @Override
  public boolean isDead(int trace) {
    return receiver(trace)[3] != 0;
  }

  @Override
  public boolean isSorted() {
    return sorted;
  }
}
