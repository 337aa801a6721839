package org.sifaka.programs.input;

import org.sifaka.engine.grid.Grid;
import org.sifaka.engine.grid.Levels;
import org.sifaka.engine.grid.Model;
import org.sifaka.engine.grid.Sampling;
import org.sifaka.engine.grid.Storage;
import org.sifaka.engine.grid.Volume;
import org.sifaka.engine.grid.internal.Samplings;

/**
 * Takes models from two-way vertical time to depth, column by column, with time zero on a surface.
 * Above that surface they keep their first values.
 */
final class DepthConversion {
  /** The most rows of a converted model for each of the image's. */
  private static final int MOST_PARTS = 8;

  /** How a model's values are interpolated. */
  interface Blend {
    Blend LINEAR = (a, b, weight) -> a + weight * (b - a);
    Blend RECIPROCAL = (a, b, weight) -> 1 / (1 / a + weight * (1 / b - 1 / a));

    double between(double a, double b, double weight);

    /** The short way round. */
    static Blend periodic(double period) {
      return (a, b, weight) -> a + weight * Math.IEEEremainder(b - a, period);
    }
  }

  private final TimeVelocity layers;
  private final Model velocity;
  private final Ground zero;
  private final Sampling z;

  /**
   * Sets up for the depths of an image.
   *
   * @param velocity the layers' interval velocities, of whose grid only x and y count
   * @param timeStep the finest time that must be told apart
   */
  DepthConversion(
      TimeVelocity layers, Model velocity, Ground zero, Sampling image, double timeStep) {
    this.layers = layers;
    this.velocity = velocity;
    this.zero = zero;
    double thinnest = layers.slowestAndDeepest(0)[0] * timeStep / 2;
    double step =
        image.spacing()
            / Math.max(1, Math.min(MOST_PARTS, Math.ceil(image.spacing() / thinnest - 0.01)));
    double above = Math.ceil(Math.max(0, image.min() - zero.top()) / step),
        count = above + (image.max() - image.min()) / step + 1.5;
    z = new Sampling((int) Math.min(Levels.MOST, count), image.min() - above * step, step);
  }

  /** The velocity in depth. Each sample has the mean slowness of its cell. */
  Model velocity(Storage storage) {
    Grid grid = gridFor(velocity);
    Volume result = storage.volume(z.n(), grid.traces());
    for (int line = 0; line < grid.y().n(); line++) {
      float[][] columns = columns(velocity, grid.x(), grid.y().at(line), Blend.LINEAR);
      double[] zeros = zero.along(grid.x(), grid.y().at(line));
      for (int c = 0; c < columns.length; c++) {
        double[] times =
            layers.timesBetween(columns[c], new Sampling(z.n(), z.first() - zeros[c], z.step()));
        columns[c] = new float[z.n()];
        for (int i = 0; i < z.n(); i++) {
          columns[c][i] = (float) (2 * z.step() / (times[i + 1] - times[i]));
        }
      }
      result.writeColumns(line * grid.x().n(), columns);
    }
    return new Model(grid, result, 1);
  }

  /** Another model in depth, whose rows are at some times. */
  Model of(Model model, Sampling rows, Blend blend, Storage storage) {
    Grid grid = gridFor(model);
    Volume result = storage.volume(z.n(), grid.traces());
    for (int line = 0; line < grid.y().n(); line++) {
      float[][] speeds = columns(velocity, grid.x(), grid.y().at(line), Blend.LINEAR),
          columns = columns(model, grid.x(), grid.y().at(line), blend);
      double[] zeros = zero.along(grid.x(), grid.y().at(line));
      for (int c = 0; c < columns.length; c++) {
        double[] times =
            layers.timesBetween(speeds[c], new Sampling(z.n(), z.first() - zeros[c], z.step()));
        float[] given = columns[c];
        columns[c] = new float[z.n()];
        for (int i = 0; i < z.n(); i++) {
          double row = place(rows, Math.max(0, (times[i] + times[i + 1]) / 2));
          columns[c][i] = between(given[(int) row], given[(int) Math.ceil(row)], row % 1, blend);
        }
      }
      result.writeColumns(line * grid.x().n(), columns);
    }
    return new Model(grid, result, model.scale());
  }

  private Grid gridFor(Model model) {
    Grid own = model.grid(), speeds = velocity.grid(), surface = zero.depths().grid();
    return new Grid(
        z,
        Samplings.finest(own.x(), speeds.x(), surface.x()),
        Samplings.finest(own.y(), speeds.y(), surface.y()));
  }

  /** A model's columns along one line. */
  private static float[][] columns(Model model, Sampling x, double y, Blend blend) {
    Sampling own = model.grid().x();
    double line = place(model.grid().y(), y);
    int first = (int) line;
    float[][] near = model.values().readColumns(first * own.n(), own.n());
    float[][] far =
        line % 1 == 0 ? near : model.values().readColumns((first + 1) * own.n(), own.n());
    float[][] columns = new float[x.n()][model.values().planes()];
    for (int c = 0; c < columns.length; c++) {
      double column = place(own, x.at(c));
      int low = (int) column, high = (int) Math.ceil(column);
      for (int row = 0; row < columns[c].length; row++) {
        columns[c][row] =
            between(
                between(near[low][row], near[high][row], column % 1, blend),
                between(far[low][row], far[high][row], column % 1, blend),
                line % 1,
                blend);
      }
    }
    return columns;
  }

  private static double place(Sampling axis, double coordinate) {
    return Math.max(0, Math.min(axis.n() - 1, axis.index(coordinate)));
  }

  private static float between(float a, float b, double weight, Blend blend) {
    return weight == 0 || a == b ? a : (float) blend.between(a, b, weight);
  }
}
