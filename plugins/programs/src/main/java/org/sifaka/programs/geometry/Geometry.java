package org.sifaka.programs.geometry;

import java.util.AbstractList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.sifaka.engine.grid.Extent;
import org.sifaka.engine.grid.Range;
import org.sifaka.engine.grid.Volume;
import org.sifaka.engine.shot.Position;
import org.sifaka.engine.shot.Spread;
import org.sifaka.programs.machine.Budget;
import org.sifaka.programs.map.Trace;

/**
 * A survey's traces grouped into shots, in the order in which they are worked. Traces whose sources
 * lie together are one shot, wherever they are in the file. Only a few numbers for each shot stay
 * on the heap.
 */
@SuppressWarnings("EnumOrdinal") // ordinals index arrays, and never leave the process
public final class Geometry extends AbstractList<Spread> {
  /**
   * Sources this many wavelengths apart are one, and so are a field record's that are a few times
   * further.
   */
  private static final double TOGETHER = 0.02, SAME_RECORD = 0.15;

  private static final int PLANE = 1 << 16;

  private static final class Group {
    final Position anchor;
    double dx, dy, dz;
    int first, last, count, placed, start;
    boolean live, dead;

    Group(Position anchor, int first) {
      this.anchor = anchor;
      this.first = first;
    }

    Position source() {
      return new Position(
          anchor.x() + dx / count, anchor.y() + dy / count, anchor.z() + dz / count);
    }
  }

  private final Layout layout;
  private final double together;
  private final List<Group> shots = new ArrayList<>();
  private final int[] tally = new int[Trace.State.values().length];

  /** For unsorted traces, each shot's places in the file one after another, as pairs of floats. */
  private @Nullable Volume order;

  private @Nullable Extent extent;

  /** Groups a layout. The shortest wavelength says how close sources must be to count as one. */
  public Geometry(Layout layout, double wavelength, Budget budget) {
    this.layout = layout;
    together = TOGETHER * wavelength;
    int each = layout instanceof RegularLayout regular ? regular.tracesPerShot() : 0;
    for (int first = 0; each > 0 && first < layout.count(); first += each) {
      Group shot = new Group(layout.trace(first).source(), first);
      shot.count = each;
      shot.last = first + each - 1;
      shots.add(shot);
      tally[0] += each;
    }
    if (each == 0) {
      group(wavelength, budget);
    }
  }

  private void group(double wavelength, Budget budget) {
    Grouper grouper = new Grouper(wavelength);
    for (int t = 0; t < layout.count(); t++) {
      Trace trace = layout.trace(t);
      tally[trace.state().ordinal()]++;
      if (trace.state() != Trace.State.SKIPPED) {
        Group group = grouper.groups.get(grouper.find(trace, t));
        group.dx += trace.source().x() - group.anchor.x();
        group.dy += trace.source().y() - group.anchor.y();
        group.dz += trace.source().z() - group.anchor.z();
        group.count++;
        group.last = t;
        group.live |= trace.state() == Trace.State.LIVE;
        group.dead |= trace.state() == Trace.State.DEAD;
      }
    }
    boolean sorted = true;
    for (int g = 0, start = 0; g < grouper.groups.size(); start += grouper.groups.get(g++).count) {
      Group group = grouper.groups.get(g);
      sorted &= g == 0 || group.first > grouper.groups.get(g - 1).last;
      group.start = start;
      if (group.live) {
        shots.add(group);
      }
    }
    if (!sorted) {
      order = sort(grouper.groups, new Grouper(wavelength), budget);
      shots.sort(
          Comparator.<Group>comparingDouble(g -> g.source().y())
              .thenComparingDouble(g -> g.source().x()));
    }
  }

  private Volume sort(List<Group> groups, Grouper again, Budget budget) {
    Volume places =
        budget.table((layout.count() - 1) / PLANE + 1, 2 * Math.min(PLANE, layout.count()));
    for (int t = 0; t < layout.count(); t++) {
      Trace trace = layout.trace(t);
      if (trace.state() != Trace.State.SKIPPED) {
        Group group = groups.get(again.find(trace, t));
        int at = group.start + group.placed++, high = t / PLANE;
        places.write(
            at / PLANE, 2 * (at % PLANE), new float[] {(float) high, (float) (t % PLANE)}, 0, 2);
      }
    }
    return places;
  }

  /** Finds each trace's shot among those whose first sources lie in the squares round it. */
  private static final class Grouper {
    final List<Group> groups = new ArrayList<>();
    private final Map<Long, List<Integer>> squares = new HashMap<>();
    private final double wavelength;
    private int last = -1;
    private int lastRecord;

    Grouper(double wavelength) {
      this.wavelength = wavelength;
    }

    int find(Trace trace, int index) {
      Position source = trace.source();
      boolean sameRecord = trace.record() != 0 && trace.record() == lastRecord;
      lastRecord = trace.record();
      if (last >= 0 && isNear(last, source, sameRecord ? SAME_RECORD : TOGETHER)) {
        return last;
      }
      long ix = Math.round(source.x() / (TOGETHER * wavelength)),
          iy = Math.round(source.y() / (TOGETHER * wavelength));
      for (int around = 0; around < 9; around++) {
        for (int found :
            squares.getOrDefault(key(ix + around % 3 - 1, iy + around / 3 - 1), List.of())) {
          if (isNear(found, source, TOGETHER)) {
            last = found;
            return last;
          }
        }
      }
      last = groups.size();
      groups.add(new Group(source, index));
      squares.computeIfAbsent(key(ix, iy), unused -> new ArrayList<>(1)).add(last);
      return last;
    }

    private static long key(long ix, long iy) {
      return ix * 0x9E3779B97F4A7C15L + iy;
    }

    private boolean isNear(int group, Position source, double wavelengths) {
      Position anchor = groups.get(group).anchor;
      return Math.max(
              Math.abs(source.x() - anchor.x()),
              Math.max(Math.abs(source.y() - anchor.y()), Math.abs(source.z() - anchor.z())))
          <= wavelengths * wavelength;
    }
  }

  /** The traces in the file's order. */
  public Layout layout() {
    return layout;
  }

  /** How many traces are in some state. */
  public int count(Trace.State state) {
    return tally[state.ordinal()];
  }

  /** The number of shots. */
  @Override
  public int size() {
    return shots.size();
  }

  /** The traces that a shot has in the file. */
  public int traces(int shot) {
    return shots.get(shot).count;
  }

  /** Where a shot is fired and recorded. */
  @Override
  public Spread get(int shot) {
    List<Position> receivers = new ArrayList<>();
    for (int place : places(shot)) {
      receivers.add(layout.trace(place).receiver());
    }
    return new Spread(shots.get(shot).source(), receivers);
  }

  /** The place in the file of each of a shot's traces. */
  int[] places(int shot) {
    Group group = shots.get(shot);
    int[] places = new int[group.count];
    float[] pair = new float[2];
    for (int r = 0, t = group.first; r < places.length; t++) {
      if (order != null) {
        order.read((group.start + r) / PLANE, 2 * ((group.start + r) % PLANE), pair, 0, 2);
        places[r++] = ((int) pair[0]) * PLANE + (int) pair[1];
      } else if (group.last - group.first < group.count
          || layout.trace(t).state() != Trace.State.SKIPPED) {
        places[r++] = t;
      }
    }
    return group.dead ? withoutReplaced(places) : places;
  }

  /**
   * A dead trace only keeps a place in the spread, so it is left out where a live one has that
   * place.
   */
  private int[] withoutReplaced(int[] places) {
    Set<List<Long>> taken = new HashSet<>();
    for (int place : places) {
      Trace trace = layout.trace(place);
      if (trace.state() == Trace.State.LIVE) {
        taken.add(rounded(trace.receiver()));
      }
    }
    return Arrays.stream(places)
        .filter(
            place ->
                layout.trace(place).state() == Trace.State.LIVE
                    || !taken.contains(rounded(layout.trace(place).receiver())))
        .toArray();
  }

  private List<Long> rounded(Position at) {
    return List.of(Math.round(at.x() / together), Math.round(at.y() / together));
  }

  /** Whether each shot's traces come after those of the shot before, so that a pipe will do. */
  public boolean isSorted() {
    return order == null;
  }

  /** The box that all the sources and receivers lie in. */
  public Extent extent() {
    if (extent == null) {
      Extent all = get(0).extent();
      for (int shot = 1; shot < size(); shot++) {
        all = all.with(get(shot).extent());
      }
      extent = all;
    }
    return extent;
  }

  /**
   * The range of the sources' depths, and then that of the receivers'. Dead traces count only if
   * there are no others.
   */
  public Range[] depths() {
    Range sources = null, receivers = null;
    boolean anyLive = count(Trace.State.LIVE) > 0;
    for (int shot = 0; shot < size(); shot++) {
      Spread spread = get(shot);
      int[] places = places(shot);
      for (int r = 0; r < places.length; r++) {
        if (!anyLive || layout().trace(places[r]).state() == Trace.State.LIVE) {
          Range source = Range.at(spread.source().z()),
              receiver = Range.at(spread.receivers().get(r).z());
          sources = sources == null ? source : sources.with(source);
          receivers = receivers == null ? receiver : receivers.with(receiver);
        }
      }
    }
    return new Range[] {Objects.requireNonNull(sources), Objects.requireNonNull(receivers)};
  }
}
