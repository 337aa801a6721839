package org.sifaka.programs.geometry;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.sifaka.engine.grid.Sampling;
import org.sifaka.programs.frame.Arguments;
import org.sifaka.programs.frame.Unit;
import org.sifaka.programs.input.TraceFile;
import org.sifaka.programs.map.BentLine;
import org.sifaka.programs.map.Georeference;
import org.sifaka.programs.map.Scatter;
import org.sifaka.programs.map.TraceHeaders;

/**
 * Chooses the frame of shots whose traces have headers: that of their models, or their own line.
 */
public final class ShotFraming {
  private ShotFraming() {}

  /** Chooses it for a migration, and brings the models into it. */
  public static Framing of(Ties ties, TraceHeaders headers) {
    Arguments arguments = ties.arguments;
    ShotLine shots = new ShotLine(headers, HeaderLayout.points(headers, false));
    boolean gridded = ShotParams.X.isGiven(arguments), mapped = ties.haveCoordinates();
    boolean line =
        arguments.has(Ties.LINE)
            ? arguments.flag(Ties.LINE)
            : !(arguments.has(ShotParams.Y.n()) && arguments.count(ShotParams.Y.n()) > 1)
                && (ties.areCubes()
                    ? mapped && shots.isLine()
                    : ties.lead != null || gridded || shots.isLine());
    if (line && ties.areCubes() && shots.last > shots.first) {
      BentLine path = shots.path(true);
      Georeference job = new Georeference(path, ties.unit, null);
      ties.move(
          job,
          true,
          List.of(
              new Sampling(
                  (int) Math.ceil(path.length() / shots.step() - 0.01) + 1, 0, shots.step())),
          ties.base());
      return new Framing(job, true, null);
    }
    boolean own =
        line
            && ties.areLoose()
            && !gridded
            && !arguments.has(ShotParams.X.o())
            && Ties.isOblique(HeaderLayout.points(headers, false));
    return in(
        ties,
        headers,
        own ? new Georeference(shots.path(false), ties.unit, null) : ties.tie(),
        line && !ties.areCubes(),
        shots);
  }

  /** The same for modelling from an image, which has the frame if it records one. */
  public static Framing of(Ties ties, TraceHeaders headers, TraceFile image) {
    Georeference recorded = image.reference();
    Georeference tie =
        recorded != null
                && (recorded.isLine() || image.isMapped() || !ties.arguments.has(Ties.XAXIS))
            ? recorded.in(ties.unit)
            : ties.tie();
    boolean line = image.lateral(1).n() == 1;
    if (tie != null && line && ties.areCubes() && (tie.isLine() || ties.areMapped())) {
      ties.move(
          tie,
          true,
          List.of(
              TraceFile.sampling(
                  image.lateral(0), Unit.ratio(Unit.of(image.lateral(0)), ties.unit))),
          ties.base());
      return new Framing(tie, true, null);
    }
    return in(ties, headers, tie, line, null);
  }

  private static Framing in(
      Ties ties,
      TraceHeaders headers,
      @Nullable Georeference tie,
      boolean line,
      @Nullable ShotLine known) {
    Scatter points = HeaderLayout.points(headers, false);
    Georeference job =
        tie != null
            ? tie
            : !line || points.isEmpty()
                ? ties.base()
                : ties.byEasting(
                    headers, points, (known == null ? new ShotLine(headers, points) : known).first);
    ties.move(job, line && !ties.areCubes(), List.of(), null);
    return new Framing(job, line, null);
  }
}
