package org.sifaka.engine.internal.acquisition;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.sifaka.engine.grid.Grid;
import org.sifaka.engine.grid.Levels;
import org.sifaka.engine.grid.Storage;
import org.sifaka.engine.grid.Volume;
import org.sifaka.engine.internal.sweep.Observer;
import org.sifaka.engine.internal.sweep.Sweep;
import org.sifaka.engine.internal.sweep.Wave;
import org.sifaka.engine.run.OrderedSum;
import org.sifaka.engine.wave.Wavefield;

/**
 * The imaging conditions of a migration, and where each one's traces lie in a plane of its sum.
 *
 * @param grid the image's grid
 * @param conditions in the order of their traces
 */
public record Imaging(Grid grid, List<ImagingCondition> conditions) implements Serializable {
  /** The image alone. */
  public static Imaging image(Grid grid) {
    return new Imaging(grid, List.of(new ZeroLag(false)));
  }

  /** Where a condition's traces start. One past the last gives the size of a plane. */
  public int start(int condition) {
    int start = 0;
    for (int c = 0; c < condition; c++) {
      start = Math.addExact(start, conditions.get(c).traces(grid));
    }
    return start;
  }

  /** A sum of nothing. */
  public Volume blank(Storage storage) {
    return storage.volume(grid.z().n(), start(conditions.size()));
  }

  /**
   * Divides everything else in a finished sum by the illumination, which turns the correlation into
   * an estimate of the reflection coefficient.
   *
   * @param stabiliser the share of a depth's strongest illumination that is added to its divisors
   */
  public void deconvolve(Volume sum, double stabiliser) {
    int light =
        start(
            IntStream.range(0, conditions.size())
                .filter(c -> conditions.get(c).isIllumination())
                .findFirst()
                .orElseThrow(
                    () -> new IllegalStateException("deconvolution needs the illumination")));
    float[] plane = new float[sum.planeSize()];
    for (int row = 0; row < sum.planes(); row++) {
      sum.read(row, 0, plane, 0, plane.length);
      double floor = Float.MIN_NORMAL;
      for (int i = 0; i < grid.traces(); i++) {
        floor = Math.max(floor, stabiliser * plane[light + i]);
      }
      for (int c = 0; c < conditions.size(); c++) {
        ImagingCondition condition = conditions.get(c);
        for (int i = 0, at = start(c);
            !condition.isIllumination() && i < condition.traces(grid);
            i++) {
          plane[at + i] = (float) (plane[at + i] / (plane[light + condition.position(i)] + floor));
        }
      }
      sum.write(row, 0, plane, 0, plane.length);
    }
  }

  /** The conditions of one sweep in a window, with their place in the order of a sum. */
  public Part next(OrderedSum sum, ImageWindow window, boolean illumination) {
    Part part = new Part(window);
    int[] all = {};
    for (int c = 0; c < conditions.size(); c++) {
      if (conditions.get(c).isIllumination() == illumination) {
        int[] runs = conditions.get(c).runs(window);
        int at = all.length, base = part.length;
        part.conditions.add(conditions.get(c));
        part.places.add(base);
        all = Arrays.copyOf(all, at + runs.length);
        for (int r = 0; r < runs.length; r += 3) {
          all[at + r] = base + runs[r];
          all[at + r + 1] = start(c) + runs[r + 1];
          all[at + r + 2] = runs[r + 2];
          part.length += runs[r + 2];
        }
      }
    }

    part.share = sum.next(Math.max(1, part.length), all);
    return part;
  }

  /** One task's part of the sum. */
  public static final class Part {
    private final ImageWindow window;
    private final List<ImagingCondition> conditions = new ArrayList<>();
    private final List<Integer> places = new ArrayList<>();
    private int length;
    private OrderedSum.@Nullable Share share;

    private Part(ImageWindow window) {
      this.window = window;
    }

    /**
     * Takes experiments down, and adds their products. Each is a source, then its receivers if any.
     */
    public void sweep(Sweep sweep, Levels levels, Wave[][] experiments) {
      OrderedSum.Share mine = Objects.requireNonNull(share);
      List<ImagingCondition.Correlator> correlators = new ArrayList<>();
      for (ImagingCondition condition : conditions) {
        correlators.add(condition.start(sweep.space(), window));
      }
      mine.open();
      sweep.down(
          new Observer() {
            @Override
            public void observe(int level, int experiment, Wave[] waves) {
              Wave last = waves[waves.length - 1];
              if (levels.rows()[level] >= 0 && waves[0].hasStarted() && last.hasStarted()) {
                Wavefield source = waves[0].pressure(),
                    receivers = waves.length == 1 ? source : last.pressure();
                for (ImagingCondition.Correlator correlator : correlators) {
                  correlator.add(source, receivers);
                }
                waves[0].release(source);
                if (waves.length > 1) {
                  last.release(receivers);
                }
              }
            }

            @Override
            public void leave(int level) {
              if (levels.rows()[level] >= 0) {
                float[] slice = mine.slice(levels.rows()[level]);
                for (int c = 0; c < correlators.size(); c++) {
                  correlators.get(c).moveTo(slice, places.get(c));
                }
              }
            }
          },
          experiments);
      mine.finish();
    }
  }
}
