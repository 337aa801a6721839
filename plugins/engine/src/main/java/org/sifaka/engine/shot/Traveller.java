package org.sifaka.engine.shot;

import org.jspecify.annotations.Nullable;
import org.sifaka.engine.amplitude.Passage;
import org.sifaka.engine.job.Extrapolator;
import org.sifaka.engine.wave.Wavefield;

/** The wavefield of one shot's source or receivers, on its way down. */
final class Traveller {
  private final Extrapolator extrapolator;
  private final Extrapolator.Course course;
  private final Points points;
  private final float[] rows;
  private final @Nullable Monopole monopole;
  private final Wavefield u;

  /** The points emit the rows of a table, through a monopole if they are sources. */
  Traveller(
      Extrapolator extrapolator,
      Passage passage,
      Points points,
      float[] rows,
      @Nullable Monopole monopole) {
    this.extrapolator = extrapolator;
    this.course = extrapolator.course(passage);
    this.points = points;
    this.rows = rows;
    this.monopole = monopole;
    u = extrapolator.space().borrow();
    u.clear();
  }

  /** Takes in what the points emit on the present level. */
  void arrive(int level, Wavefield spare) {
    if (points.isOn(level)) {
      points.inject(level, extrapolator, rows, spare);
      if (monopole != null) {
        monopole.in(points.slowness(level, extrapolator)).apply(spare);
      }
      course.enter().apply(spare);
      u.add(spare);
    }
  }

  /** What is carried, for whichever course converts it to pressure. */
  Wavefield carried() {
    return u;
  }

  /** Goes on to the next level. */
  void depart(int level) {
    if (level >= points.firstLevel()) {
      course.across().apply(u);
    }
  }

  void release() {
    extrapolator.space().release(u);
  }
}
