package org.sifaka.engine.internal.acquisition;

import java.util.ArrayList;
import java.util.List;
import org.sifaka.engine.grid.Levels;
import org.sifaka.engine.grid.Volume;
import org.sifaka.engine.internal.sweep.Observer;
import org.sifaka.engine.internal.sweep.Sweep;
import org.sifaka.engine.internal.sweep.Wave;
import org.sifaka.engine.run.OrderedSum;

/** Adds what imaging conditions make in many sweeps to one volume, in the order of their tasks. */
public final class ImageSum {
  private final Imaging imaging;

  /** Each condition has an order of its own, since one may hold its levels back. */
  private final List<OrderedSum> sums = new ArrayList<>();

  /** A sum into a volume that has the shape of {@link Imaging#blank}. */
  public ImageSum(Imaging imaging, Volume total) {
    this.imaging = imaging;
    for (int c = 0; c < imaging.conditions().size(); c++) {
      sums.add(new OrderedSum(total));
    }
  }

  /** The next place in the order, for the illumination in a window, or for all else there. */
  public Part next(ImageWindow window, boolean illumination) {
    Part part = new Part(window);
    for (int c = 0; c < sums.size(); c++) {
      ImagingCondition condition = imaging.conditions().get(c);
      if (condition.isIllumination() == illumination) {
        int[] runs = condition.runs(window);
        int length = 0, start = imaging.start(c);
        for (int r = 0; r < runs.length; r += 3) {
          runs[r + 1] += start;
          length += runs[r + 2];
        }
        part.conditions.add(condition);
        part.shares.add(sums.get(c).next(Math.max(1, length), runs));
      }
    }
    return part;
  }

  /** One task's part of the sum. */
  public static final class Part implements Observer {
    private final ImageWindow window;
    private final List<ImagingCondition> conditions = new ArrayList<>();
    private final List<OrderedSum.Share> shares = new ArrayList<>();
    private final List<ImagingCondition.Correlator> all = new ArrayList<>();
    private int[] rows = {};

    private Part(ImageWindow window) {
      this.window = window;
    }

    /**
     * Takes experiments down, and adds their products. Each is a source, then its receivers if any.
     */
    public void sweep(Sweep sweep, Levels levels, Wave[][] experiments) {
      rows = levels.rows();

      for (int c = 0; c < conditions.size(); c++) {
        OrderedSum.Share share = shares.get(c);
        share.open();
        all.add(conditions.get(c).start(sweep.space(), window, level -> share.slice(rows[level])));
      }
      sweep.down(this, experiments);
      for (int c = 0; c < all.size(); c++) {
        all.get(c).finish();
        shares.get(c).finish();
      }
    }

    @Override
    public void observe(int level, int experiment, Wave[] waves) {
      Wave first = waves[0], last = waves[waves.length - 1];
      if (rows[level] >= 0 && first.hasStarted() && last.hasStarted()) {
        for (int c = 0; c < all.size(); c++) {
          all.get(c).add(first, last);
        }
      }
    }

    @Override
    public void leave(int level) {
      for (int c = 0; rows[level] >= 0 && c < all.size(); c++) {
        all.get(c).leave(level);
      }
    }
  }
}
