package org.sifaka.engine.internal.acquisition;

import static org.sifaka.engine.kernel.Kernels.ORIGIN;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.sifaka.engine.grid.Medium;
import org.sifaka.engine.grid.Sampling;
import org.sifaka.engine.grid.Sinc;
import org.sifaka.engine.grid.internal.Rock;
import org.sifaka.engine.internal.sweep.LevelOperators;
import org.sifaka.engine.internal.sweep.Observer;
import org.sifaka.engine.internal.sweep.SourceTerm;
import org.sifaka.engine.internal.sweep.Sweep;
import org.sifaka.engine.internal.sweep.Wave;
import org.sifaka.engine.shot.Position;
import org.sifaka.engine.shot.Window;
import org.sifaka.engine.spectrum.Spectra;
import org.sifaka.engine.wave.Chain;
import org.sifaka.engine.wave.Operator;
import org.sifaka.engine.wave.Wavefield;
import org.sifaka.engine.wave.Workspace;
import org.sifaka.engine.wave.internal.LevelRock;

/**
 * Sources or receivers, tied to the levels and cells round them. Laterally a point is spread by a
 * sinc. Between two levels it is shared by both, each share moved there by exp(i w s dz), so that
 * the errors for oblique waves cancel to first order.
 *
 * <p>Sources emit through a {@link Monopole}, and receivers on a slope through a {@link RayTangent}
 * as well. Under a free surface, both have a {@link GhostFilter} too.
 */
public final class Points implements Stations {
  /** Sources share a monopole if their slownesses are within this of each other. */
  private static final double ALIKE = 0.02;

  private record Tie(
      int point, double column, double line, Sinc x, Sinc y, float weight, float shift) {}

  /** Some of a level's ties, each with a further weight, and the filter that they emit through. */
  private record Term(List<Integer> ties, double[] weights, Supplier<Operator> filter) {}

  private final Tie[][] ties;
  private final int firstLevel;
  private final int count;
  private final float[][] slopes;
  private final @Nullable Submersion submersion;

  /**
   * Ties points, each with a weight, to a window of a medium whose levels are evenly spaced.
   *
   * @param slopes those of {@link ReceiverSlopes}, or none
   */
  public Points(
      List<Position> positions, float[] weights, Medium medium, Window window, float[]... slopes) {
    this.slopes = slopes;
    submersion = null;
    double[] depths = medium.levels().depths();
    Sampling lattice =
        new Sampling(
            depths.length,
            depths[0],
            depths.length > 1 ? (depths[depths.length - 1] - depths[0]) / (depths.length - 1) : 1);
    count = positions.size();
    TreeMap<Integer, List<Tie>> byLevel = new TreeMap<>();
    for (int p = 0; p < positions.size(); p++) {
      Position position = positions.get(p);
      double index = lattice.index(position.z());
      if (index < 0 || index > depths.length - 1) {
        throw new IllegalArgumentException(
            "a source or receiver at depth " + position.z() + " is outside the model's depths");
      }
      double column = medium.x().index(position.x()) - window.x().first();
      double line = medium.y().n() == 1 ? 0 : medium.y().index(position.y()) - window.y().first();
      Sinc x = Sinc.at(column), y = Sinc.at(line);
      for (int level = (int) index; level < index + 1; level++) {
        float share = (float) (1 - Math.abs(level - index)),
            shift = (float) ((level - index) * lattice.step());
        byLevel.putIfAbsent(level, new ArrayList<>());
        Objects.requireNonNull(byLevel.get(level))
            .add(new Tie(p, column, line, x, y, weights[p] * share, shift));
      }
    }
    firstLevel = byLevel.firstKey();
    ties = new Tie[byLevel.lastKey() - firstLevel + 1][];
    for (int i = 0; i < ties.length; i++) {
      ties[i] = byLevel.getOrDefault(firstLevel + i, List.of()).toArray(new Tie[0]);
    }
  }

  private Points(Points other, @Nullable Submersion submersion) {
    ties = other.ties;
    firstLevel = other.firstLevel;
    count = other.count;
    slopes = other.slopes;
    this.submersion = submersion;
  }

  /** The same points under a free surface, or with null under none. */
  public Points under(@Nullable Submersion depths) {
    return new Points(this, depths);
  }

  /** The same as they light the rock, which is without their ghosts if those are divided out. */
  Points lighting() {
    return submersion != null && submersion.use == GhostFilter.Use.INVERSE ? under(null) : this;
  }

  private @Nullable GhostFilter ghost(Sweep sweep) {
    return submersion == null
        ? null
        : new GhostFilter(sweep.space(), submersion.use, submersion.rock);
  }

  int count() {
    return count;
  }

  @Override
  public boolean areSloping() {
    return slopes.length > 0;
  }

  @Override
  public int lastLevel() {
    return firstLevel + ties.length - 1;
  }

  /** The sweep's block of some spectra, as a complex row for each point. */
  float[] rows(Spectra spectra, Sweep sweep) {
    float[] rows = sweep.space().kernels.allocate(2L * count);
    spectra.read(sweep.block(), sweep.space().lanes, 0, rows, ORIGIN, Spectra.buffer(count));
    return rows;
  }

  @Override
  public SourceTerm emitting(Spectra traces, Sweep sweep) {
    return emitting(rows(traces, sweep), null, sweep);
  }

  /** The points as they emit such rows, through a monopole if they are sources. */
  SourceTerm emitting(float[] rows, @Nullable Monopole monopole, Sweep sweep) {
    GhostFilter ghost = ghost(sweep);
    return new SourceTerm() {
      @Override
      public boolean emitsOn(int level) {
        return isOn(level);
      }

      @Override
      public void emit(int level, LevelOperators here, Wavefield pressure) {
        List<Term> terms = ghosted(terms(level, here, monopole), level, ghost);
        for (int t = 0; t < terms.size(); t++) {
          Wavefield part = t == 0 ? pressure : here.space().borrow();
          part.clear();
          transfer(level, terms.get(t), here, rows, part, true);
          terms.get(t).filter.get().apply(part);
          if (t > 0) {
            pressure.add(part);
            here.space().release(part);
          }
        }
      }
    };
  }

  @Override
  public Observer recording(Spectra traces, Sweep sweep) {
    float[] rows = sweep.space().kernels.allocate(2L * count);
    GhostFilter ghost = ghost(sweep);
    return (level, experiment, waves) -> {
      if (isOn(level)) {
        record(level, waves[0], rows, ghost);
      }
      if (level == firstLevel) {
        traces.write(sweep.block(), sweep.space().lanes, 0, rows, ORIGIN, Spectra.buffer(count));
      }
    };
  }

  private void record(int level, Wave wave, float[] rows, @Nullable GhostFilter ghost) {
    LevelOperators here = wave.fullOperators();
    for (Term term : ghosted(terms(level, here, null), level, ghost)) {
      Wavefield pressure =
          areSloping() || ghost != null || here.isForTomography()
              ? wave.copyOfFullPressure()
              : wave.fullPressure();
      term.filter.get().transpose(pressure);
      transfer(level, term, here, rows, pressure, false);
      wave.release(pressure);
    }
  }

  /** A filter is made for its group's rock, so each point is scaled to its own. */
  private List<Term> terms(int level, LevelOperators here, @Nullable Monopole monopole) {
    Tie[] tied = ties[level - firstLevel];
    List<Rock> rocks = new ArrayList<>();
    List<Integer> all = new ArrayList<>();
    for (Tie tie : tied) {
      all.add(rocks.size());
      rocks.add(rock(tie, here));
    }
    List<Term> terms = new ArrayList<>();
    double[] weights = new double[tied.length];
    if (here.isForTomography()) {
      Arrays.fill(weights, 1);
      Cone cone = new Cone(here.space());
      RockGroup.of(rocks, Cone.ALIKE, false)
          .forEach(
              group -> terms.add(new Term(group.members(), weights, () -> cone.in(group.rock()))));
      return terms;
    }
    if (monopole != null) {
      for (RockGroup group : RockGroup.of(rocks, ALIKE, true)) {
        for (int t : group.members()) {
          weights[t] = group.rock().admittance() / rocks.get(t).admittance();
        }
        terms.add(new Term(group.members(), weights, () -> monopole.in(group.rock())));
      }
      return terms;
    }
    Arrays.fill(weights, 1);
    terms.add(new Term(all, weights, Chain::new));
    for (int axis = 0; axis < slopes.length; axis++) {
      RayTangent tangent = new RayTangent(here.space(), axis == 1);
      double[] sloped = new double[tied.length];
      for (RockGroup group : RockGroup.of(rocks, RayTangent.ALIKE, false)) {
        for (int t : group.members()) {
          sloped[t] =
              slopes[axis][tied[t].point] * group.rock().slowness() / rocks.get(t).slowness();
        }
        terms.add(new Term(group.members(), sloped, () -> tangent.in(group.rock())));
      }
    }
    return terms;
  }

  /** Splits each term among the depths of the ghosts' filters. */
  private List<Term> ghosted(List<Term> terms, int level, @Nullable GhostFilter ghost) {
    if (submersion == null || ghost == null) {
      return terms;
    }
    Tie[] tied = ties[level - firstLevel];
    List<Term> split = new ArrayList<>();
    for (Term term : terms) {
      // A point has a share in one even filter and one odd.
      double[][] weights = new double[2][tied.length];
      Map<Integer, List<Integer>> members = new TreeMap<>();
      for (int t : term.ties) {
        double place = submersion.place(tied[t].point);
        for (int filter = (int) place; filter < place + 1; filter++) {
          weights[filter % 2][t] = term.weights[t] * (1 - Math.abs(filter - place));
          members.computeIfAbsent(filter, unused -> new ArrayList<>()).add(t);
        }
      }
      members.forEach(
          (filter, own) -> {
            float depth = submersion.depth(filter);
            split.add(
                new Term(
                    own,
                    weights[filter % 2],
                    () -> new Chain().then(term.filter.get()).then(ghost.at(depth))));
          });
    }
    return split;
  }

  private boolean isOn(int level) {
    return level >= firstLevel
        && level - firstLevel < ties.length
        && ties[level - firstLevel].length > 0;
  }

  /**
   * The slowness is interpolated between the cells round a point, and the kind is the nearest's.
   */
  private static Rock rock(Tie tie, LevelOperators here) {
    Workspace space = here.space();
    LevelRock rock = (here.isForTomography() ? here.slab().references() : here.slab().top()).rock();
    int ix = (int) Math.floor(tie.column), iy = (int) Math.floor(tie.line);
    int cell = (iy + space.front) * space.px + ix + space.left, next = space.py > 1 ? space.px : 0;
    float[] s = rock.slowness();
    double x = tie.column - ix, y = tie.line - iy;
    double near = s[cell] + x * (s[cell + 1] - s[cell]),
        far = s[cell + next] + x * (s[cell + next + 1] - s[cell + next]);
    return new Rock(
        (float) (near + y * (far - near)),
        rock.kind(cell + (x > 0.5 ? 1 : 0) + (y > 0.5 ? next : 0)));
  }

  private void transfer(
      int level, Term term, LevelOperators here, float[] rows, Wavefield u, boolean inject) {
    Workspace space = here.space();
    float[] samples = u.samples(), re = new float[space.lanes], im = re.clone();
    double[] cos = new double[space.lanes], sin = cos.clone();
    double last = Double.NaN;
    for (int t : term.ties) {
      Tie tie = ties[level - firstLevel][t];
      double time = tie.shift == 0 ? 0 : tie.shift * rock(tie, here).slowness(),
          modulus = term.weights[t] * tie.weight * Math.exp(-space.damping() * time);
      for (int l = 0; l < space.lanes; l++) {
        if (time != last) {
          cos[l] = Math.cos(space.omega[ORIGIN + l] * time);
          sin[l] = Math.sin(space.omega[ORIGIN + l] * time);
        }
        re[l] = (float) (modulus * cos[l]);
        im[l] = (float) (time == 0 ? 0 : modulus * sin[l]);
      }
      last = time;
      int row = ORIGIN + tie.point * space.row;
      for (int j = 0; j < tie.y.weights().length; j++) {
        for (int i = 0; i < tie.x.weights().length; i++) {
          int cell = u.at(tie.x.first() + i, tie.y.first() + j);
          float weight = tie.x.weights()[i] * tie.y.weights()[j];
          addProduct(
              inject ? samples : rows,
              inject ? cell : row,
              inject ? rows : samples,
              inject ? row : cell,
              weight,
              re,
              im);
        }
      }
    }
  }

  private static void addProduct(
      float[] target, int to, float[] source, int from, float weight, float[] re, float[] im) {
    int lanes = re.length;
    for (int l = 0; l < lanes; l++) {
      float c = weight * re[l], s = weight * im[l];
      target[to + l] += c * source[from + l] - s * source[from + lanes + l];
      target[to + lanes + l] += s * source[from + l] + c * source[from + lanes + l];
    }
  }
}
