package org.sifaka.engine.grid.internal;

import java.util.Arrays;
import org.sifaka.engine.grid.Model;
import org.sifaka.engine.grid.Sampling;

/** A {@link Model} on a lateral grid, by linear interpolation. For one thread. */
public final class Resampler {

  private static final int MOST_PARTS = 1000;

  private final Model model;
  private final Taps x;
  private final Taps y;
  private final boolean window;
  private final boolean reciprocal;
  private final float[] upper;
  private final float[] lower;

  /** Interpolates the model's values, or else their reciprocals. */
  public Resampler(Model model, Sampling x, Sampling y, boolean reciprocal) {
    this.reciprocal = reciprocal;
    this.model = model;
    this.x = Taps.of(model.grid().x(), x);
    this.y = Taps.of(model.grid().y(), y);
    window = this.x.isWindow();
    upper = new float[model.grid().traces()];
    lower = new float[upper.length];
  }

  /** Fills a plane, x fastest. */
  public void at(double depth, float[] plane) {
    Taps z = Taps.of(model.grid().z(), new Sampling(1, depth, 1));
    load(z.low()[0], upper);
    if (z.weight()[0] > 0) {
      load(z.high()[0], lower);
      for (int i = 0; i < upper.length; i++) {
        upper[i] += z.weight()[0] * (lower[i] - upper[i]);
      }
    }
    int nx = x.low().length, pitch = model.grid().x().n();
    for (int j = 0; j < y.low().length; j++) {
      if (window && y.weight()[j] == 0) {
        System.arraycopy(upper, y.low()[j] * pitch + x.low()[0], plane, j * nx, nx);
      } else {
        interpolate(y.low()[j] * pitch, y.high()[j] * pitch, y.weight()[j], plane, j * nx);
      }
    }
  }

  /**
   * The same for a level that stands for a layer. Where the model has several rows in it, such as
   * those of a well log, the plane is their mean, so that no thin bed is missed or counted twice.
   */
  public void over(double depth, double thickness, float[] plane) {
    int parts = (int) Math.min(MOST_PARTS, Math.ceil(thickness / model.finestStep() - 0.02));
    if (parts <= 1) {
      at(depth, plane);
      return;
    }
    float[] part = new float[plane.length];
    Arrays.fill(plane, 0);
    for (int p = 0; p < 2 * parts; p++) {
      at(depth + thickness * ((p + 0.5) / (2 * parts) - 0.5), part);
      for (int i = 0; i < plane.length; i++) {
        plane[i] += part[i] / (2 * parts);
      }
    }
  }

  private void interpolate(int nearLine, int farLine, float weight, float[] plane, int at) {
    for (int i = 0; i < x.low().length; i++) {
      float near = along(nearLine, i);
      plane[at + i] = near + weight * (along(farLine, i) - near);
    }
  }

  private float along(int line, int i) {
    float low = upper[line + x.low()[i]];
    return low + x.weight()[i] * (upper[line + x.high()[i]] - low);
  }

  private void load(int row, float[] plane) {
    model.values().read(row, 0, plane, 0, plane.length);
    if (!reciprocal) {
      for (int i = 0; i < plane.length; i++) {
        plane[i] *= (float) model.scale();
      }
      return;
    }
    float unit = (float) (1 / model.scale());
    for (int i = 0; i < plane.length; i++) {
      plane[i] = unit / plane[i];
      if (!(plane[i] > 0 && plane[i] <= Float.MAX_VALUE)) {
        throw new IllegalArgumentException(
            "velocity and Q must be positive and finite; see trace "
                + i
                + ", sample "
                + row
                + " (from 0)");
      }
    }
  }
}
