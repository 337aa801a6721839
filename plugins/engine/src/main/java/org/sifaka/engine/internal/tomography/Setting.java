package org.sifaka.engine.internal.tomography;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import org.sifaka.engine.grid.Extent;
import org.sifaka.engine.grid.Grid;
import org.sifaka.engine.grid.Model;
import org.sifaka.engine.grid.Range;
import org.sifaka.engine.grid.Sampling;
import org.sifaka.engine.grid.internal.Resampler;
import org.sifaka.engine.internal.acquisition.Taper;
import org.sifaka.engine.shot.Position;
import org.sifaka.engine.shot.Spread;
import org.sifaka.engine.wave.Screen;

/**
 * The scales of a tomography, which follow from the starting model and the wavelet, and the mute
 * that those give.
 *
 * @param peak the wavelet's peak frequency
 * @param typical the median velocity
 * @param slowest the velocity that all but 2% of the model exceeds
 * @param slow the one that all but 10% exceeds, which leaves out a top that has no reflectors
 * @param area the box of the rock that the shots reach
 * @param stations that of the sources and receivers
 * @param farthest the greatest offset along x, and along y
 * @param depths those of the two tables, from the sources and receivers down
 * @param times the vertical two-way time in the mean model
 * @param rms its root-mean-square velocity
 */
record Setting(
    double peak,
    double typical,
    double slowest,
    double slow,
    Extent area,
    Extent stations,
    double[] farthest,
    Sampling depths,
    double[] times,
    double[] rms)
    implements Serializable {
  /** The image goes this much deeper than the model, so that reflectors cannot leave it. */
  static final double DEEPER = 1.25;

  private static final int ROWS = 200, COLUMNS = 24;

  static Setting of(Model velocity, Grid grid, List<Spread> spreads, Extent stations, double peak) {
    double depth = grid.z().max() - stations.z().min(),
        top = (stations.z().min() + stations.z().max()) / 2;
    Extent area =
        new Extent(
            within(stations.x(), depth, grid.x()),
            within(stations.y(), depth, grid.y()),
            new Range(stations.z().min(), grid.z().max()));
    Sampling depths = new Sampling(ROWS, top, (grid.z().max() - top) / (ROWS - 1)),
        x = across(area.x()),
        y = across(area.y());
    Resampler model = new Resampler(velocity, x, y, false);
    float[] plane = new float[x.n() * y.n()], all = new float[ROWS * plane.length];
    double[] times = new double[ROWS], rms = new double[ROWS], farthest = new double[2];
    double speeds = 0, slownesses = 0;
    for (int row = 0; row < ROWS; row++) {
      model.at(depths.at(row), plane);
      System.arraycopy(plane, 0, all, row * plane.length, plane.length);
      speeds += Screen.mean(plane);
      slownesses += 1 / Screen.mean(plane);
      times[row] = 2 * slownesses * depths.step();
      rms[row] = Math.sqrt(speeds / slownesses);
    }
    Arrays.sort(all);
    for (Spread spread : spreads) {
      for (Position at : spread.receivers()) {
        farthest[0] = Math.max(farthest[0], Math.abs(at.x() - spread.source().x()));
        farthest[1] = Math.max(farthest[1], Math.abs(at.y() - spread.source().y()));
      }
    }
    return new Setting(
        peak,
        all[all.length / 2],
        all[all.length / 50],
        all[all.length / 10],
        area,
        stations,
        farthest,
        depths,
        times,
        rms);
  }

  private static Range within(Range stations, double reach, Sampling model) {
    double low = Math.max(model.min(), stations.min() - reach),
        high = Math.min(model.max(), stations.max() + reach);
    return model.n() == 1 ? Range.at(0) : low < high ? new Range(low, high) : model.range();
  }

  private static Sampling across(Range range) {
    return range.length() == 0
        ? Sampling.POINT
        : new Sampling(COLUMNS, range.min(), range.length() / (COLUMNS - 1));
  }

  static double offset(Spread spread, int receiver) {
    Position at = spread.receivers().get(receiver);
    return Math.hypot(at.x() - spread.source().x(), at.y() - spread.source().y());
  }

  boolean isCube() {
    return area.y().length() > 0;
  }

  /** The typical wavelength. */
  double wavelength() {
    return typical / peak;
  }

  private int row(double time) {
    int found = Arrays.binarySearch(times, time);
    return Math.min(times.length - 1, found < 0 ? -found - 1 : found);
  }

  /** The sine of a reflection's angle at some time, for each unit of offset. */
  double sinePerOffset(double time) {
    return 1 / (rms[row(0.7 * time)] * Math.max(time, 1e-6 / peak));
  }

  /** 0 within some periods of the direct wave, and 1 from half a period further. */
  double clearOfDirect(double offset, double time, double periods) {
    return Taper.ramp(2 * (Math.abs(time - offset / rms[0]) * peak - periods));
  }

  /** When a reflection from the bottom of the model arrives. */
  double lastArrival(double offset) {
    return Math.hypot(times[times.length - 1], offset / rms[rms.length - 1]);
  }

  /** The depth to which a record of some length is imaged. */
  double bottom(double time) {
    double reached = time < times[times.length - 1] ? depths.at(row(time)) : Double.MAX_VALUE / 2;
    return area.z().min() + DEEPER * (Math.min(reached, area.z().max()) - area.z().min());
  }

  /**
   * A receiver's weight, which fades toward the greatest offsets and toward the sides of the model.
   */
  double taper(Spread spread, int receiver) {
    Position at = spread.receivers().get(receiver);
    return taper(at.x(), spread.source().x(), farthest[0], area.x())
        * (isCube() ? taper(at.y(), spread.source().y(), farthest[1], area.y()) : 1);
  }

  private double taper(double at, double source, double far, Range sides) {
    double width = Math.min(wavelength(), sides.length() / 4);
    // Cables that lie within a wavelength of the source's line have no ends to speak of.
    return (far < wavelength() ? 1 : Taper.ramp((far - Math.abs(at - source)) / (0.2 * far) + 0.1))
        * Taper.ramp((at - sides.min()) / width)
        * Taper.ramp((sides.max() - at) / width);
  }
}
