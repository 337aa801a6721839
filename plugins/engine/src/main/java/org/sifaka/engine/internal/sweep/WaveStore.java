package org.sifaka.engine.internal.sweep;

import java.util.ArrayList;
import java.util.List;
import org.sifaka.engine.grid.Storage;
import org.sifaka.engine.grid.Volume;
import org.sifaka.engine.wave.Plane;
import org.sifaka.engine.wave.Wavefield;
import org.sifaka.engine.wave.Workspace;

/** A wave's pressure on many levels, kept from one sweep for a later one. For one thread. */
final class WaveStore {
  private final Volume kept;

  WaveStore(Volume kept) {
    this.kept = kept;
  }

  /** The floats of a wave on any grid of a plane. */
  static int planeSize(Plane plane, int lanes) {
    return Math.multiplyExact(2 * lanes, Coarsening.mostCells(plane));
  }

  /**
   * Keeps a wave's pressure on the present level, without its padding, in one of the store's
   * places.
   */
  void keep(int place, Wave wave) {
    Workspace space = wave.operators().space();
    Wavefield pressure = wave.pressure();
    int length = space.plane.nx() * space.row;
    float[] samples = pressure.samples();
    for (int iy = 0; iy < space.plane.ny(); iy++) {
      kept.write(place, iy * length, samples, pressure.at(0, iy), length);
    }
    wave.release(pressure);
  }

  /** Sets a wavefield to what was kept, which must have been on the same grid. */
  void recall(int place, Workspace space, Wavefield pressure) {
    int length = space.plane.nx() * space.row;
    pressure.clear();
    for (int iy = 0; iy < space.plane.ny(); iy++) {
      kept.read(place, iy * length, pressure.samples(), pressure.at(0, iy), length);
    }
  }

  /** Keeps a wavefield with its padding, from which a wave can go on. */
  void keepPadded(int place, Workspace space, Wavefield field) {
    for (int line = 0, length = space.px * space.row; line < space.py; line++) {
      kept.write(
          place, line * length, field.samples(), field.at(-space.left, line - space.front), length);
    }
  }

  /** The reverse of that, on the same grid. */
  void recallPadded(int place, Workspace space, Wavefield field) {
    field.clear();
    for (int line = 0, length = space.px * space.row; line < space.py; line++) {
      kept.read(
          place, line * length, field.samples(), field.at(-space.left, line - space.front), length);
    }
  }

  /** One thread's volumes, which serve block after block. */
  static final class Pool implements AutoCloseable {
    private final Storage storage;
    private final List<Volume> volumes = new ArrayList<>();
    private int taken;

    Pool(Storage storage) {
      this.storage = storage;
    }

    /** Makes every store free again. */
    void reset() {
      taken = 0;
    }

    WaveStore take(int places, int size) {
      if (taken < volumes.size()
          && (volumes.get(taken).planes() < places || volumes.get(taken).planeSize() < size)) {
        while (volumes.size() > taken) {
          volumes.remove(taken).close();
        }
      }
      if (taken == volumes.size()) {
        volumes.add(storage.volume(places, size));
      }
      return new WaveStore(volumes.get(taken++));
    }

    @Override
    public void close() {
      volumes.forEach(Volume::close);
      volumes.clear();
    }
  }
}
