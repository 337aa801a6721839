package org.sifaka.api;

import java.util.function.IntFunction;
import org.sifaka.engine.grid.Storage;
import org.sifaka.engine.grid.Volume;
import org.sifaka.engine.internal.volume.VolumeWindow;
import org.sifaka.engine.internal.volume.Volumes;

/**
 * Several independent sections in one volume: their traces one after another, and their images side
 * by side.
 */
final class Sections {
  private Sections() {}

  /** A view of one section's traces, which closing leaves alone. */
  static Volume traces(Volume all, int section, int count) {
    return new VolumeWindow(all, section * (all.planes() / count), all.planes() / count);
  }

  /** The same of its image. */
  static Volume image(Volume all, int section, int count) {
    return new VolumeWindow(
        all, 0, all.planes(), section * (all.planeSize() / count), all.planeSize() / count);
  }

  static Volume ofTraces(int count, IntFunction<Volume> each, Storage storage) {
    Volume first = each.apply(0);
    if (count == 1) {
      return first;
    }
    Volume all = storage.volume(Math.multiplyExact(count, first.planes()), first.planeSize());
    for (int section = 0; section < count; section++) {
      move(section == 0 ? first : each.apply(section), traces(all, section, count));
    }
    return all;
  }

  static Volume ofImages(int count, IntFunction<Volume> each, Storage storage) {
    Volume first = each.apply(0);
    if (count == 1) {
      return first;
    }
    Volume all = storage.volume(first.planes(), Math.multiplyExact(count, first.planeSize()));
    for (int section = 0; section < count; section++) {
      move(section == 0 ? first : each.apply(section), image(all, section, count));
    }
    return all;
  }

  private static void move(Volume from, Volume to) {
    try (from) {
      Volumes.copy(from, 0, to, 0, from.planes());
    }
  }
}
