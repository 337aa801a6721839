package org.sifaka.engine.internal.tomography;

import java.util.AbstractList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.sifaka.engine.grid.Range;
import org.sifaka.engine.grid.Volume;
import org.sifaka.engine.shot.Shot;
import org.sifaka.engine.shot.Spread;

/**
 * The shots that are fired within the model, each with only those of its receivers that have any
 * weight. They are made as they are asked for.
 */
final class UsedSpreads extends AbstractList<Spread> {
  private final List<Spread> all;
  private final Setting setting;
  private final int[] used;

  UsedSpreads(List<Spread> all, Setting setting) {
    this.all = all;
    this.setting = setting;
    used =
        IntStream.range(0, all.size())
            .filter(shot -> receivers(all.get(shot)).length > 0)
            .toArray();
    if (used.length == 0) {
      throw new IllegalArgumentException(
          "no shot has its source and a receiver within the velocity model; check the origins and"
              + " the units");
    }
  }

  private int[] receivers(Spread spread) {
    boolean inside =
        holds(setting.area().x(), spread.source().x())
            && (!setting.isCube() || holds(setting.area().y(), spread.source().y()));
    return IntStream.range(0, spread.receivers().size())
        .filter(r -> inside && setting.taper(spread, r) > 0)
        .toArray();
  }

  private static boolean holds(Range range, double at) {
    return at >= range.min() && at <= range.max();
  }

  private static Spread only(Spread spread, int[] receivers) {
    return new Spread(
        spread.source(), Arrays.stream(receivers).mapToObj(spread.receivers()::get).toList());
  }

  @Override
  public Spread get(int index) {
    Spread spread = all.get(used[index]);
    return only(spread, receivers(spread));
  }

  @Override
  public int size() {
    return used.length;
  }

  /**
   * The mean number of shots that have a midpoint in a cell half a wavelength wide, of the cells in
   * which any has.
   */
  double fold() {
    Set<List<Long>> cells = new HashSet<>();
    double sum = 0, cell = setting.wavelength() / 2;
    for (Spread spread : this) {
      Set<List<Long>> own =
          spread.receivers().stream()
              .map(
                  at ->
                      List.of(
                          Math.round((at.x() + spread.source().x()) / (2 * cell)),
                          Math.round((at.y() + spread.source().y()) / (2 * cell))))
              .collect(Collectors.toSet());
      sum += own.size();
      cells.addAll(own);
    }
    return sum / cells.size();
  }

  /** Hands on what is used of all the shots, which it reads to their end. */
  void forEachOf(Iterator<Shot> shots, Consumer<Shot> reader) {
    shots.forEachRemaining(
        shot -> {
          int[] receivers = receivers(shot.spread());
          float[][] traces = new float[receivers.length][shot.traces().planeSize()];
          for (int r = 0; r < traces.length; r++) {
            shot.traces().read(receivers[r], 0, traces[r], 0, traces[r].length);
          }
          if (receivers.length > 0) {
            reader.accept(new Shot(only(shot.spread(), receivers), Volume.of(traces)));
          }
        });
  }
}
