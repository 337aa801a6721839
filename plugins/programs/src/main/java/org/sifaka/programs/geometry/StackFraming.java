package org.sifaka.programs.geometry;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import org.sifaka.engine.grid.Sampling;
import org.sifaka.programs.frame.Arguments;
import org.sifaka.programs.frame.Failure;
import org.sifaka.programs.input.Lateral;
import org.sifaka.programs.input.Reframing;
import org.sifaka.programs.input.TraceFile;
import org.sifaka.programs.map.Bins;
import org.sifaka.programs.map.Frame;
import org.sifaka.programs.map.Georeference;
import org.sifaka.programs.map.Line;
import org.sifaka.programs.map.MapFrame;
import org.sifaka.programs.map.TraceHeaders;
import org.sifaka.rsf.Numbers;

/**
 * Chooses the frame of a stack whose traces have headers: its own bins or line, or the axes of its
 * models.
 */
public final class StackFraming {
  /** The cosine of the angle between inlines and crosslines that is still taken for a right one. */
  private static final double MOST_SKEW = 0.02;

  private final Ties ties;
  private final TraceHeaders headers;
  private final boolean mapped;

  private StackFraming(Ties ties, TraceHeaders headers) {
    this.ties = ties;
    this.headers = headers;
    mapped = ties.haveCoordinates();
  }

  /** Chooses it, and brings the models into it. */
  public static Framing of(Ties ties, TraceHeaders headers) {
    if (!(headers.positions().size() > 0)) {
      throw new Failure(
          headers.name
              + (headers.positions().isEmpty()
                  ? " gives no positions in cdpx and cdpy, or in sx, sy, gx and gy"
                  : " puts every trace of the stack at one place")
              + "; give the distance between its traces"
              + (headers.hasLines()
                  ? " and between its lines, as in spacing=25,25"
                  : ", as in spacing=25")
              + ", divided by the step of any CDP or line numbers, or in SEG-Y name the bytes of"
              + " its coordinates in segykeys=");
    }
    return new StackFraming(ties, headers).choose();
  }

  private Framing choose() {
    Arguments arguments = ties.arguments;
    boolean toldLine = arguments.has(Ties.LINE) && arguments.flag(Ties.LINE);
    boolean toldCube =
        !toldLine
            && (arguments.has(Ties.LINE)
                || (arguments.has(Lateral.SECTIONS) && !arguments.flag(Lateral.SECTIONS)));
    Bins bins = toldLine ? null : Bins.of(headers);
    if (bins != null) {
      return ofArea(bins);
    }
    Line line = Line.of(headers);
    if (toldCube
        || (ties.areCubes()
            && !toldLine
            && (!line.isNarrow() || (!mapped && isAlongAnAxis(line))))) {
      return inBase(ties.base());
    }
    Georeference tie = ties.tie(), job;
    // A model's own bends are drawn through fewer traces than the stack's.
    boolean bends = line.path().ifStraight() == null,
        followsStack =
            bends
                && tie != null
                && tie.isLine()
                && ties.lead != null
                && ties.lead.isMapped()
                && !ties.haveDirections();
    if (ties.areCubes()
        || followsStack
        || (ties.areLoose() && (Ties.isOblique(headers.positions()) || (mapped && bends)))) {
      job = line.numbered(new Georeference(line.path(), ties.unit, null), ties.areCubes());
    } else {
      MapFrame straight = headers.positions().line();
      job =
          line.numbered(
              tie != null
                  ? tie
                  : ties.byEasting(
                      headers,
                      headers.positions(),
                      line.places().stream()
                          .mapToDouble(place -> straight.fromMap(place.east(), place.north())[0])
                          .min()
                          .orElseThrow()),
              false);
    }
    DoubleSummaryStatistics x =
        line.places().stream()
            .mapToDouble(place -> job.frame().fromMap(place.east(), place.north())[0])
            .summaryStatistics();
    int n = line.places().size();
    if (x.getMax() - x.getMin() < 0.3 * line.path().length()
        && line.isNarrow()
        && (x.getMax() > x.getMin() || !ties.arguments.has(Ties.XAXIS))) {
      throw new Failure(
          "the line in "
              + headers.name
              + " runs across the model's x, and not along it; give a model that lies under the"
              + " line, or the right xaxis=");
    }
    ties.move(
        job,
        true,
        List.of(
            new Sampling(
                n, x.getMin(), Math.max(1e-9, x.getMax() - x.getMin()) / Math.max(1, n - 1))),
        ties.areCubes() ? ties.base() : null);
    return new Framing(job, true, null);
  }

  /** Such a line is one row of a cube in the models' frame, and keeps its coordinates there. */
  private boolean isAlongAnAxis(Line line) {
    Frame frame = ties.base().frame();
    return IntStream.range(0, 2)
        .anyMatch(
            axis -> {
              DoubleSummaryStatistics across =
                  line.places().stream()
                      .mapToDouble(place -> frame.fromMap(place.east(), place.north())[axis])
                      .summaryStatistics();
              return across.getMax() - across.getMin() < line.step() / 4;
            });
  }

  private Framing inBase(Georeference base) {
    ties.move(base, false, List.of(), null);
    return new Framing(base, false, null);
  }

  private Framing ofArea(Bins bins) {
    Georeference base = ties.base(), job = bins.reference(ties.unit);
    TraceFile lead = ties.lead;
    boolean free =
        ties.areLoose() || (lead != null && lead.isMapped() && !ties.arguments.has(Ties.XAXIS));
    if (!(free && mapped) && bins.isAlong(base.frame()) && bins.strays() == 0) {
      return inBase(bins.numbered(base));
    }
    if (bins.skew() > MOST_SKEW) {
      throw new Failure(
          "the inlines and crosslines of "
              + headers.name
              + " are "
              + Numbers.format(Math.toDegrees(Math.asin(bins.skew())), 2)
              + " degrees from a right angle; check scalco, or give the size of square-cornered"
              + " bins, as in spacing=25,25, divided by the step of their line numbers");
    }
    List<Sampling> axes = List.of(bins.axes());
    if (!free) {
      checkTurn(bins, base, job, axes);
    }
    if (bins.strays() > 0) {
      ties.listener.warn(
          bins.strays()
              + " traces of "
              + headers.name
              + " have coordinates outside the bin that their inline and crossline numbers give,"
              + " and are placed by the numbers");
    }
    ties.move(job, false, axes, free ? null : base);
    return new Framing(job, false, bins);
  }

  /**
   * A 3-D model that lies under the bins is turned onto them. Anything else needs a frame along
   * them.
   */
  private void checkTurn(Bins bins, Georeference base, Georeference job, List<Sampling> axes) {
    TraceFile lead = ties.lead;
    if (bins.isAlong(base.frame())) {
      return;
    }
    if (lead == null
        || lead.lateral(1).n() == 1
        || ties.haveDirections()
        || !(lead.isMapped()
            || new Reframing(lead, base, job)
                .covers(axes.get(0).at(bins.nx() / 2), axes.get(1).at(bins.ny() / 2)))) {
      throw new Failure(
          "the bins of "
              + headers.name
              + " do not lie along the model's axes; if its x = 0, y = 0 is their corner, give "
              + bins.parameter()
              + hand(bins));
    }
    if (ties.tie() == null) {
      ties.listener.warn(
          "the x and y of "
              + lead.name()
              + " are taken for eastings and northings, and it is turned onto the stack's bins; if"
              + " it is on those already, give "
              + bins.parameter()
              + hand(bins));
    }
  }

  private static String hand(Bins bins) {
    Sampling y = bins.axes()[1];
    return bins.nodes().area() > 0
        ? ""
        : " (they are left-handed, so that corner is on the last inline: a model whose y counts"
            + " inlines from the first also needs a negative d3, and its o3 at "
            + Numbers.format(y.range().length(), 8)
            + ")";
  }
}
