package org.sifaka.programs.plot;

import java.awt.Color;
import org.jfree.chart.renderer.PaintScale;
import org.sifaka.programs.frame.Failure;

/** Colours for a range of values, interpolated between a few. */
public final class Palette implements PaintScale {
  private static final int MISSING = 0xff00ff;

  private final double low;
  private final double high;
  private final int[] stops;

  private Palette(double low, double high, int... stops) {
    if (low > high) {
      throw new Failure("min= must be below max=");
    }
    double spread = low < high ? 0 : low == 0 ? 1 : 0.01 * Math.abs(low);
    this.low = low - spread;
    this.high = high + spread;
    this.stops = stops;
  }

  /** Black to white, for seismic sections. */
  public static Palette grey(double low, double high) {
    return new Palette(low, high, 0x000000, 0xffffff);
  }

  /** Dark blue to yellow, growing steadily lighter so that it also reads without colour. */
  public static Palette colour(double low, double high) {
    return new Palette(low, high, 0x1b1f5e, 0x2c5f9e, 0x2a9d8f, 0x8fc93a, 0xfde74c);
  }

  int rgb(double value) {
    if (!Double.isFinite(value)) {
      return MISSING;
    }
    double place = (stops.length - 1) * Math.max(0, Math.min(1, (value - low) / (high - low)));
    int stop = Math.min(stops.length - 2, (int) place), rgb = 0;
    for (int shift = 0; shift < 24; shift += 8) {
      int from = stops[stop] >> shift & 0xff, to = stops[stop + 1] >> shift & 0xff;
      rgb |= (int) Math.round(from + (place - stop) * (to - from)) << shift;
    }
    return rgb;
  }

  @Override
  public double getLowerBound() {
    return low;
  }

  @Override
  public double getUpperBound() {
    return high;
  }

  @Override
  public Color getPaint(double value) {
    return new Color(rgb(value));
  }
}
