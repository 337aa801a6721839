package org.sifaka.engine.internal.acquisition;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.sifaka.engine.grid.internal.Rock;
import org.sifaka.engine.grid.internal.Thomsen;

/**
 * Places on one level whose rock is so alike that one filter in wavenumber serves them all.
 *
 * @param rock the rock that the filter is made for
 * @param members the places' indices
 */
record RockGroup(Rock rock, List<Integer> members) {
  /**
   * Groups some rocks, in a way that does not depend on their order.
   *
   * @param tolerance the most by which the logarithms of slowness differ within a group
   * @param byKind whether rocks of different anisotropy are kept apart
   */
  static List<RockGroup> of(List<Rock> rocks, double tolerance, boolean byKind) {
    float least = Float.MAX_VALUE;
    for (Rock rock : rocks) {
      least = Math.min(least, rock.slowness());
    }
    IdentityHashMap<Thomsen, Integer> kinds = new IdentityHashMap<>();
    Map<Long, List<Integer>> members = new TreeMap<>();
    for (int i = 0; i < rocks.size(); i++) {
      Rock rock = rocks.get(i);
      kinds.putIfAbsent(rock.kind(), kinds.size());
      long key =
          (long) (Math.log(rock.slowness() / least) / tolerance) << 32
              | (byKind ? kinds.getOrDefault(rock.kind(), 0) : 0);
      members.putIfAbsent(key, new ArrayList<>());
      Objects.requireNonNull(members.get(key)).add(i);
    }
    List<RockGroup> groups = new ArrayList<>();
    for (List<Integer> group : members.values()) {
      double mean = 0;
      List<Thomsen> own = new ArrayList<>();
      for (int i : group) {
        mean += rocks.get(i).slowness();
        own.add(rocks.get(i).kind());
      }
      Thomsen kind = Thomsen.median(own);
      groups.add(new RockGroup(new Rock((float) (mean / group.size()), kind), group));
    }
    return groups;
  }
}
