package org.sifaka.engine.internal.imaging;

import java.util.ArrayList;
import java.util.List;
import org.sifaka.engine.grid.Levels;
import org.sifaka.engine.grid.Volume;
import org.sifaka.engine.internal.sweep.Observer;
import org.sifaka.engine.internal.sweep.Wave;
import org.sifaka.engine.run.OrderedSum;
import org.sifaka.engine.wave.Workspace;

/** Adds the products of many sweeps to one volume, in the order of their tasks. */
public final class ImageSum {
  private final Imaging imaging;

  /** Each product has an order of its own, since one may hold its levels back. */
  private final List<OrderedSum> sums = new ArrayList<>();

  /** A sum into a volume that has the shape of {@link Imaging#blank}. */
  public ImageSum(Imaging imaging, Volume total) {
    this.imaging = imaging;
    for (int p = 0; p < imaging.products().size(); p++) {
      sums.add(new OrderedSum(total));
    }
  }

  /** The next place in the order, for the products of some kind in a window. */
  public Part next(ImageWindow window, Class<? extends ImageProduct> kind) {
    Part part = new Part(window);
    for (int p : imaging.indices(kind)) {
      int[] runs = imaging.runs(p, window);
      part.products.add(imaging.products().get(p));
      part.shares.add(sums.get(p).next(Imaging.sliceLength(runs), runs));
    }
    return part;
  }

  /**
   * One task's part of the sum. It observes experiments that are a source, then its receivers if
   * any.
   */
  public static final class Part implements Observer {
    private final ImageWindow window;
    private final List<ImageProduct> products = new ArrayList<>();
    private final List<OrderedSum.Share> shares = new ArrayList<>();
    private final List<ImageProduct.Correlator> all = new ArrayList<>();
    private int[] rows = {};

    private Part(ImageWindow window) {
      this.window = window;
    }

    /** Takes its memory, before a sweep goes down some levels. */
    public Part open(Workspace full, Levels levels) {
      rows = levels.rows();
      for (int p = 0; p < products.size(); p++) {
        OrderedSum.Share share = shares.get(p);
        share.open();
        all.add(products.get(p).correlator(full, window, level -> share.slice(rows[level])));
      }
      return this;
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

    @Override
    public void end() {
      for (int p = 0; p < all.size(); p++) {
        all.get(p).finish();
        shares.get(p).finish();
      }
    }
  }
}
