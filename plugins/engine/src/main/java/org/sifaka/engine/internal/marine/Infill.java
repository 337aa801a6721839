package org.sifaka.engine.internal.marine;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.sifaka.engine.grid.Sampling;
import org.sifaka.engine.grid.Sinc;
import org.sifaka.engine.internal.acquisition.Taper;
import org.sifaka.engine.shot.Position;

/**
 * A shot's record on every cell of the wavefield's grid round its source and its receivers. That
 * fills a streamer's gap, dead traces, and the water between cables. A cell at offset h takes its
 * nearest live traces, each at its own offset g, with the moveout of a flat floor under water:
 *
 * <pre>d(h, t) = d(g, sqrt(t^2 + (g^2 - h^2) s^2))</pre>
 *
 * A cell that has a receiver thus takes that trace as it is.
 */
final class Infill {
  /**
   * In wavelengths: how far round the source it reaches in full, and the width of its fading edge.
   */
  private static final double ROUND_SOURCE = 1.4, EDGE = 1.6;

  /** The sides of the outline in 3-D. */
  private static final int SIDES = 64;

  /** The sinc is tabulated at this many places between two samples. */
  private static final int PHASES = 64;

  private static final Sinc[] SINCS =
      IntStream.range(0, PHASES).mapToObj(p -> Sinc.at((p + 0.5) / PHASES)).toArray(Sinc[]::new);

  /** The cells, each at the depth of the receivers that it takes. */
  final List<Position> cells = new ArrayList<>();

  /** The trace of each, faded toward the edge. */
  final List<float[]> traces = new ArrayList<>();

  private final LiveReceivers live;
  private final Water water;
  private final Sampling time;

  /** Of some receivers' traces, with the direct wave gone, on the cells of two axes. */
  Infill(
      LiveReceivers live, float[][] recorded, Sampling time, Sampling x, Sampling y, Water water) {
    this.live = live;
    this.water = water;
    this.time = time;
    double[][] outline = outline(live.cube ? SIDES : 2);
    for (int iy = 0; iy < y.n(); iy++) {
      for (int ix = 0; ix < x.n(); ix++) {
        double hx = x.at(ix) - live.source.x(),
            hy = live.cube ? y.at(iy) - live.source.y() : 0,
            outside = 0;
        for (double[] side : outline) {
          outside = Math.max(outside, side[0] * hx + side[1] * hy - side[2]);
        }
        double weight = Taper.ramp(1 - outside / (EDGE * water.wavelength()));
        if (weight > 0) {
          float[] trace = new float[time.n()];
          cells.add(new Position(x.at(ix), y.at(iy), blend(hx, hy, weight, recorded, trace)));
          traces.add(trace);
        }
      }
    }
  }

  /**
   * For each side of a convex outline round the offsets, its normal and its distance from the
   * source.
   */
  private double[][] outline(int sides) {
    double[][] outline = new double[sides][];
    for (int side = 0; side < sides; side++) {
      double nx = Math.cos(2 * Math.PI * side / sides),
          ny = Math.sin(2 * Math.PI * side / sides),
          reach = ROUND_SOURCE * water.wavelength();
      for (int r = 0; r < live.count(); r++) {
        reach = Math.max(reach, nx * live.x[r] + ny * live.y[r]);
      }
      outline[side] = new double[] {nx, ny, reach};
    }
    return outline;
  }

  /**
   * Fills the trace of a cell, and gives its depth. With n the distance to the nearest receiver and
   * a their spacing, one at distance d has the share (n^2 + a^2 - d^2)^2, which on a line takes in
   * just the two on either side.
   */
  private double blend(double hx, double hy, double weight, float[][] recorded, float[] trace) {
    double reach = live.nearestSquared(hx, hy) + live.spacing * live.spacing, sum = 0, depth = 0;
    for (int r = 0; r < live.count(); r++) {
      double share = (reach - live.squared(r, hx, hy)) / (live.spacing * live.spacing);
      if (share > 1e-3) {
        share *= share;
        move(
            recorded[live.indices[r]],
            live.squared(r, 0, 0) - hx * hx - hy * hy,
            (float) share,
            trace);
        sum += share;
        depth += share * live.z[r];
      }
    }
    for (int i = 0; i < trace.length; i++) {
      trace[i] *= (float) (weight / sum);
    }
    return depth / sum;
  }

  /** Adds a share of a trace, whose squared offset is greater by some amount. */
  private void move(float[] from, double greater, float share, float[] to) {
    double change = greater * Math.pow(water.slowness() / time.step(), 2),
        zero = (water.delay() - time.first()) / time.step();
    for (int i = (int) Math.max(0, Math.ceil(zero)); i < to.length; i++) {
      double square = (i - zero) * (i - zero) + change;
      if (Math.abs(change) < 0.01) {
        to[i] += share * from[i];
      } else if (square > 0) {
        double index = zero + Math.sqrt(square), floor = Math.floor(index);
        Sinc sinc = SINCS[(int) (PHASES * (index - floor))];
        float[] weights = sinc.weights();
        int first = (int) floor + sinc.first();
        float value = 0;
        for (int k = Math.max(0, -first); k < Math.min(weights.length, from.length - first); k++) {
          value += weights[k] * from[first + k];
        }
        to[i] += share * value;
      }
    }
  }
}
