package org.sifaka.engine.shot;

import java.util.List;
import org.sifaka.engine.grid.Volume;
import org.sifaka.engine.internal.imaging.Imaging;
import org.sifaka.engine.internal.job.ShotModelling;
import org.sifaka.engine.internal.run.Runner;
import org.sifaka.engine.run.Resources;
import org.sifaka.engine.solver.LinearOperator;

/**
 * Shots from an image: the source goes down, is scattered by the image, and comes up to the
 * receivers. It is the exact transpose of {@link ShotImaging}, unless physical amplitudes are asked
 * for: then both ways lose to transmission and Q, and a flat reflector of one sample reflects with
 * that sample for its coefficient.
 */
public final class BornModelling {
  private final ShotModelling job;
  private final Resources resources;

  /** Modelling from an image on the survey's grid, with a plane for each depth. */
  public BornModelling(Survey survey, Volume image, boolean physical, Resources resources) {
    job = new ShotModelling(survey.job(physical), Imaging.image(survey.grid()), image);
    this.resources = resources;
  }

  /** The traces of one shot, a plane for each receiver. */
  public Volume model(Spread spread) {
    try (Volume traces = job.apply(List.of(spread), resources)) {
      return traces.copy(0, traces.planes());
    }
  }

  /**
   * The modelling of some shots as an operator, whose data is their traces one shot after another.
   * Without physical amplitudes, its adjoint is migration.
   */
  public static LinearOperator operator(
      Survey survey, List<Spread> spreads, boolean physical, Resources resources) {
    return survey
        .job(physical)
        .on(Imaging.image(survey.grid()), spreads, new Runner.Local(resources));
  }
}
