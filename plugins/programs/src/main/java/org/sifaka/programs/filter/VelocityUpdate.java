package org.sifaka.programs.filter;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.sifaka.engine.grid.Sampling;
import org.sifaka.engine.grid.Storage;
import org.sifaka.engine.grid.Volume;
import org.sifaka.engine.grid.internal.Samplings;
import org.sifaka.engine.run.Listener;
import org.sifaka.engine.velocity.internal.Moveout;
import org.sifaka.engine.velocity.internal.VerticalUpdate;
import org.sifaka.programs.frame.Arguments;
import org.sifaka.programs.frame.Failure;
import org.sifaka.programs.frame.Invocation;
import org.sifaka.programs.frame.Param;
import org.sifaka.programs.frame.TraceSink;
import org.sifaka.programs.frame.Unit;
import org.sifaka.programs.geometry.Results;
import org.sifaka.programs.geometry.Ties;
import org.sifaka.programs.input.Labels;
import org.sifaka.programs.input.ModelFile;
import org.sifaka.programs.input.TraceFile;
import org.sifaka.programs.input.TraceWriter;
import org.sifaka.programs.input.VelocityInput;
import org.sifaka.programs.map.Georeference;
import org.sifaka.rsf.Axis;
import org.sifaka.rsf.Numbers;

/**
 * The update= of sfrmo: each gather's correction, blended smoothly between the gathers and bounded.
 */
final class VelocityUpdate {
  private static final Param VEL =
      Param.file(
          "vel",
          "the velocity that the gathers were migrated with, a file of (z), (z, x) or (z, x, y)");
  static final Param UPDATE =
      Param.file("update", "an output: a better interval velocity, on the grid of vel=");
  private static final Param LIMIT =
      Param.number(
          "limit", "0.25", "the greatest change of any velocity in one update, as a fraction");
  private static final Param VMIN =
      Param.number("vmin", "", "the least velocity that an update may give, in the unit of vel=");
  private static final Param VMAX =
      Param.number("vmax", "", "the greatest velocity that an update may give");
  static final List<Param> PARAMS = List.of(VEL, UPDATE, LIMIT, VMIN, VMAX);

  /** The points at which a fan of rays is sampled. */
  private static final int FAN = 8;

  private final Arguments arguments;
  private final TraceFile velocity;
  private final TraceSink output;
  private final Sampling z;

  /** The gathers' lengths in the velocity's unit. */
  private final double scale;

  private final double[][] places;
  private final int surface;

  VelocityUpdate(Invocation call, TraceFile gathers, double datum) {
    arguments = call.arguments();
    TraceFile given = TraceFile.of(call, VEL, TraceFile.Content.VELOCITY);
    given.requirePlaced();
    Georeference frame = gathers.reference();
    velocity =
        frame == null || !given.isMapped()
            ? given
            : new Ties(call, List.of(new ModelFile(given)), false, frame.unit(), Storage.MEMORY)
                .moved(given, frame, !gathers.header().has("gathery"), List.of(), null);
    z = TraceFile.sampling(Labels.asDepth(velocity.vertical()), 1).ascending();
    if (!velocity.isTraceOrder()
        || !velocity.beyond(2).isEmpty()
        || !new VelocityInput(new ModelFile(velocity), null, call.console()).isSpeedInDepth()) {
      throw arguments.refuse(VEL, "must be an interval velocity, with depth on its first axis");
    }
    scale = Unit.ratio(Unit.of(gathers.vertical()), Unit.of(velocity.vertical()));
    surface = (int) Math.max(0, Math.round(z.index(datum * scale)));
    if (surface > z.n() - 2) {
      throw arguments.refuse(VEL, "must have at least two depths below the datum");
    }
    Axis position = gathers.lateral(1);
    boolean listed = position.label().equals("Gather");
    places =
        new double[][] {
          listed
              ? gathers.header().getDoubles("gatherx")
              : IntStream.range(0, (int) position.n()).mapToDouble(position::at).toArray(),
          velocity.lateral(1).n() > 1
              ? gathers.header().getDoubles("gathery")
              : new double[(int) position.n()]
        };
    if (places[0].length != position.n() || places[1].length != position.n()) {
      throw new Failure(
          gathers.name()
              + " does not say where each gather is; its header needs gatherx=, and in 3-D"
              + " gathery=, with a number for each");
    }
    output = Results.named(call, UPDATE, call.header().from(velocity.header()));
  }

  /**
   * The root mean squares of the picks' ratios less 1, now and as the update would leave them. The
   * rays of an event at the depth z cross the rock within z tan(g) of its gather, so to first order
   * a correction e(x) changes its ratio by
   *
   * <pre>e + 2 (mean of e over that fan - e) / (cos(g) tan^2(g))</pre>
   *
   * Where e changes within the fan the second term is the greater, and repeated updates diverge.
   */
  private double[] residuals(List<List<Moveout.Pick>> picks, double angle) {
    double now = 0, left = 0, count = 0, tangent = Math.tan(angle);
    for (int g = 0; g < picks.size(); g++) {
      for (Moveout.Pick pick : picks.get(g)) {
        double own = error(picks, places[0][g], places[1][g], pick.depth()), mean = 0;
        for (int i = 0; i < FAN; i++) {
          mean +=
              error(
                      picks,
                      places[0][g] + pick.depth() * tangent * ((2 * i + 1.0) / FAN - 1),
                      places[1][g],
                      pick.depth())
                  / FAN;
        }
        now += Math.pow(pick.ratio() - 1, 2);
        left +=
            Math.pow(
                pick.ratio() - 1 - own - 2 * (mean - own) / (Math.cos(angle) * tangent * tangent),
                2);
        count++;
      }
    }
    return new double[] {Math.sqrt(now / Math.max(1, count)), Math.sqrt(left / Math.max(1, count))};
  }

  /** The ratio less 1 that the update takes for a point. */
  private double error(List<List<Moveout.Pick>> picks, double x, double y, double depth) {
    double[] weights = weights(velocity.lateral(0).n() > 1 ? x : Double.NaN, y);
    return IntStream.range(0, weights.length)
        .filter(g -> weights[g] > 0)
        .mapToDouble(g -> weights[g] * (Moveout.ratio(picks.get(g), depth) - 1))
        .sum();
  }

  /**
   * Writes the update from gathers whose angles reach some number of degrees, or the velocity as it
   * is if that would not flatten them.
   */
  void write(List<List<Moveout.Pick>> found, double degrees, Listener listener) {
    double[] residuals = residuals(found, Math.toRadians(0.8 * degrees));
    boolean flattens = residuals[1] <= residuals[0];
    if (!flattens) {
      listener.warn(
          "the velocity is kept as it is: its error of "
              + Numbers.format(100 * residuals[0], 2)
              + "% changes too fast from gather to gather for a vertical update to flatten them;"
              + " sfwemva can find such a velocity");
    }
    List<List<Moveout.Pick>> picks =
        flattens ? found : Collections.nCopies(found.size(), List.of());
    Sampling x = TraceFile.sampling(velocity.lateral(0), 1),
        y = TraceFile.sampling(velocity.lateral(1), 1);
    Volume model = velocity.readPlanes(x.n() * y.n(), Storage.MEMORY);
    velocity.fillNulls(model);
    @Nullable VerticalUpdate[] updates = new VerticalUpdate[picks.size()];
    for (int g = 0; g < updates.length; g++) {
      float[] column =
          model
              .readColumns(
                  Samplings.nearest(y, places[1][g] * scale) * x.n()
                      + Samplings.nearest(x, places[0][g] * scale),
                  1)[0];
      List<Moveout.Pick> events =
          picks.get(g).stream()
              .map(pick -> new Moveout.Pick(pick.depth() * scale, pick.ratio()))
              .toList();
      updates[g] = events.isEmpty() ? null : new VerticalUpdate(below(column), z.step(), events);
    }
    double limit = Math.min(0.9, arguments.positive(LIMIT)),
        least = arguments.number(VMIN, 0),
        most = arguments.number(VMAX, Double.MAX_VALUE);
    for (int i = 0; i < model.planeSize(); i++) {
      float[] column = model.readColumns(i, 1)[0];
      double[] weights =
          weights(
              x.n() > 1 ? x.at(i % x.n()) / scale : Double.NaN,
              y.n() > 1 ? y.at(i / x.n()) / scale : 0);
      if (IntStream.range(0, weights.length).anyMatch(g -> weights[g] > 0 && updates[g] != null)) {
        float[] updated =
            VerticalUpdate.apply(
                below(column),
                z.step(),
                time -> Math.max(1 - limit, Math.min(1 + limit, blend(updates, weights, time))));
        for (int k = 0; k < updated.length; k++) {
          double old = column[surface + k];
          column[surface + k] =
              (float)
                  Math.max(
                      Math.max(least, (1 - limit) * old),
                      Math.min(Math.min(most, (1 + limit) * old), updated[k]));
        }
      }
      TraceWriter.trace(column, Labels.isReversed(velocity.vertical()), output);
    }
  }

  private float[] below(float[] column) {
    float[] rock = Arrays.copyOfRange(column, surface, column.length);
    if (IntStream.range(0, rock.length).anyMatch(i -> rock[i] == 0)) {
      throw arguments.refuse(
          VEL, "has zeros below the datum; give datum=, or fill the air with a velocity");
    }
    return rock;
  }

  private static double blend(@Nullable VerticalUpdate[] updates, double[] weights, double time) {
    double factor = 1;
    for (int g = 0; g < weights.length; g++) {
      VerticalUpdate update = updates[g];
      factor += update == null || weights[g] == 0 ? 0 : weights[g] * (update.factor(time) - 1);
    }
    return factor;
  }

  /** Gaussian weights that sum to 1, as wide as the gathers are far apart. */
  private double[] weights(double x, double y) {
    double[] exponents = new double[places[0].length];
    double width = spacing();
    Arrays.setAll(
        exponents,
        g ->
            Double.isNaN(x)
                ? 0
                : Math.pow(Math.hypot(x - places[0][g], y - places[1][g]) / width, 2));
    double nearest = Arrays.stream(exponents).min().orElseThrow();
    double[] weights =
        Arrays.stream(exponents).map(e -> e - nearest > 9 ? 0 : Math.exp(nearest - e)).toArray();
    double sum = Arrays.stream(weights).sum();
    return Arrays.stream(weights).map(w -> w / sum).toArray();
  }

  private double spacing() {
    double sum = 0;
    for (int g = 1; g < places[0].length; g++) {
      sum += Math.hypot(places[0][g] - places[0][g - 1], places[1][g] - places[1][g - 1]);
    }
    return sum > 0 ? sum / (places[0].length - 1) : 1;
  }
}
