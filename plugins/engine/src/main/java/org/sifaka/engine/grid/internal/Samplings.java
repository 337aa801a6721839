package org.sifaka.engine.grid.internal;

import java.util.ArrayList;
import java.util.List;
import org.sifaka.engine.grid.Absorption;
import org.sifaka.engine.grid.Anisotropy;
import org.sifaka.engine.grid.Earth;
import org.sifaka.engine.grid.Model;
import org.sifaka.engine.grid.Range;
import org.sifaka.engine.grid.Sampling;

/** What the axes of several models ask of one that is to serve them all. */
public final class Samplings {
  private Samplings() {}

  /** The finest of some axes, lengthened to cover the others. One of one sample does not count. */
  public static Sampling finest(Sampling... axes) {
    Sampling finest = axes[0];
    for (Sampling axis : axes) {
      finest =
          axis.n() > 1 && (finest.n() == 1 || axis.spacing() < finest.spacing()) ? axis : finest;
    }
    for (Sampling axis : axes) {
      finest = axis.n() > 1 ? lengthened(finest, axis.range()) : finest;
    }
    return finest;
  }

  /** An axis with as many more samples at each end as lie within a range. */
  public static Sampling lengthened(Sampling axis, Range range) {
    double a = axis.index(range.min()), b = axis.index(range.max());
    double first = Math.min(0, Math.ceil(Math.min(a, b))),
        last = Math.max(axis.n() - 1, Math.floor(Math.max(a, b)));
    return new Sampling(
        (int) Math.min(Integer.MAX_VALUE, last - first + 1),
        axis.first() + first * axis.step(),
        axis.step());
  }

  /** The sample that is nearest to a coordinate. */
  public static int nearest(Sampling axis, double coordinate) {
    return (int) Math.max(0, Math.min(axis.n() - 1, Math.round(axis.index(coordinate))));
  }

  /** All of an earth's models, the velocity first. */
  public static List<Model> models(Earth earth) {
    List<Model> models = new ArrayList<>(List.of(earth.velocity()));
    Absorption absorption = earth.absorption();
    Anisotropy anisotropy = earth.anisotropy();
    if (absorption != null) {
      models.add(absorption.q());
    }
    if (anisotropy != null) {
      models.addAll(
          List.of(
              anisotropy.epsilon(), anisotropy.delta(), anisotropy.tilt(), anisotropy.azimuth()));
    }
    return models;
  }

  /** The longest depth step that passes over no row of any of an earth's models. */
  public static double finestStep(Earth earth) {
    double finest = Double.POSITIVE_INFINITY;
    for (Model model : models(earth)) {
      finest = Math.min(finest, model.finestStep());
    }
    return finest;
  }
}
