package org.sifaka.programs.plot;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.sifaka.programs.frame.Failure;
import org.sifaka.rsf.Axis;
import org.sifaka.rsf.Numbers;
import org.sifaka.rsf.internal.segy.TraceStore;

/**
 * Gathers side by side, as one panel.
 *
 * @param depth the axis along a trace
 * @param inner the axis across one gather: angle, lag or velocity ratio
 * @param position the axis from gather to gather
 */
public record GatherRow(Axis depth, Axis inner, Axis position) {
  /** The traces of a gather, and the gap after it. */
  private int pitch() {
    return (int) (inner.n() + Math.max(1, inner.n() / 16));
  }

  /** Where a place across a gather is drawn. Each gather's middle is at its own position. */
  private double across(int gather, double index) {
    return position.at(gather) + (index - (inner.n() - 1) / 2.0) * position.d() / pitch();
  }

  /** Reads all the gathers. */
  public Panel read(TraceStore input) {
    float[][] traces = new float[(int) (pitch() * (position.n() - 1) + inner.n())][(int) depth.n()];
    for (int t = 0; t < traces.length; t++) {
      if (t % pitch() < inner.n()) {
        input.read(traces[t]);
      }
    }
    String each =
        Panel.name(position)
            + "; each gather has "
            + inner.label().toLowerCase(Locale.ROOT)
            + " "
            + Numbers.format(inner.o(), 4)
            + " to "
            + Numbers.format(inner.at(inner.n() - 1), 4)
            + (inner.unit().isEmpty() ? "" : " " + inner.unit());
    return new Panel(
        depth,
        position.n() == 1
            ? inner
            : new Axis(traces.length, across(0, 0), position.d() / pitch(), each, ""),
        traces);
  }

  /** A curve for each gather, as {@code {across, depth}}, from a trace of picks for each. */
  public List<double[][]> curves(TraceStore picks) {
    if (picks.axis(1).n() != depth.n()
        || picks.header().samples() != depth.n() * position.n()
        || picks.format().type().parts() > 1) {
      throw new Failure(
          picks.name()
              + " must hold a trace of "
              + depth.n()
              + " picks for each of the "
              + position.n()
              + " gathers");
    }
    List<double[][]> curves = new ArrayList<>();
    for (int g = 0; g < position.n(); g++) {
      double[][] curve = new double[2][(int) depth.n()];
      picks.read(curve[0]);
      for (int z = 0; z < depth.n(); z++) {
        curve[0][z] =
            position.n() == 1 ? curve[0][z] : across(g, (curve[0][z] - inner.o()) / inner.d());
        curve[1][z] = depth.at(z);
      }
      curves.add(curve);
    }
    return curves;
  }
}
