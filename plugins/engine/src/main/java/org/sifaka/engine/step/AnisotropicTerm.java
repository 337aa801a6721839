package org.sifaka.engine.step;

import static org.sifaka.engine.kernel.Kernels.ORIGIN;
import static org.sifaka.engine.kernel.internal.AnisotropicKernels.COEFFICIENTS;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.sifaka.engine.kernel.internal.AnisotropicKernels;
import org.sifaka.engine.kernel.internal.EngineKernels;
import org.sifaka.engine.step.internal.FittedFraction;
import org.sifaka.engine.wave.LineAction;
import org.sifaka.engine.wave.Operator;
import org.sifaka.engine.wave.Screen;
import org.sifaka.engine.wave.Slab;
import org.sifaka.engine.wave.Wavefield;
import org.sifaka.engine.wave.Workspace;
import org.sifaka.engine.wave.internal.LevelRock;
import org.sifaka.engine.wave.internal.LineTables;

/**
 * The finite-difference term of FFD in anisotropic rock, along one axis: the Crank-Nicolson step of
 *
 * <pre>exp(i w q dz (c X - a X^2) / (1 - d X - b X^2))</pre>
 *
 * with each cell's {@link FittedFraction}. The step factors into two recursive filters, one for
 * each direction along the axis. Each has its coefficient on both sides of the recursion, so that
 * neither can increase the wavefield's norm in any medium.
 *
 * <p>Where the rock changes the two do not commute, and either order alone would favour one
 * direction. The term is the mean of both orders.
 */
final class AnisotropicTerm implements Operator {
  /** The poles are turned this far, in radians, to damp evanescent waves. */
  private static final double ROTATION = 0.004;

  private final Workspace space;
  private final AnisotropicKernels kernels;
  private final boolean alongY;
  private final int n;
  private final float spacing;
  private final LineTables tables;
  private final float[] coefficients;
  private final float[] factors;
  private final float[] lane;

  /** A line as the other order takes it. */
  private final float[] copy;

  /** The offsets of a line's rows, in the wavefield and in the copy. */
  private final int[] given, packed;

  private final float[] halves;
  private final Pass forward = new Pass(false);
  private final Pass transposed = new Pass(true);
  private @Nullable FittedFraction[] fractions = {};
  private @Nullable Screen screen;
  private float reference;
  private float dz;

  AnisotropicTerm(Workspace space, boolean alongY) {
    this.space = space;
    this.alongY = alongY;
    kernels = EngineKernels.anisotropic(space.kernels);
    n = alongY ? space.py : space.px;
    spacing = (float) (alongY ? space.plane.dy() : space.plane.dx());
    tables = space.newTables();
    coefficients = new float[COEFFICIENTS * n];
    factors = space.kernels.allocate((long) AnisotropicKernels.FACTORS * n);
    lane = space.kernels.allocate(3);
    copy = space.kernels.allocate(2L * n);
    given = new int[n];
    packed = new int[n];
    halves = new float[n];
    for (int j = 0; j < n; j++) {
      given[j] = j * (alongY ? space.pitch : space.row);
      packed[j] = j * space.row;
      halves[j] = 0.5f;
    }
  }

  /** The greatest reference velocity that every cell of a slab allows. */
  float greatestReference(Slab slab) {
    LevelRock rock = slab.mean().rock();
    if (fractions.length == 0) {
      fractions = FittedFraction.tableFor(rock.kinds());
    }
    float[] s = slab.references().slowness();
    float slowest = 0, scale = 1;
    for (int cell = 0, last = -1; cell < s.length; cell++) {
      if (rock.index(cell) != last) {
        last = rock.index(cell);
        scale = 1 / fraction(rock, cell).mostP();
      }
      slowest = s[cell] * scale > slowest ? s[cell] * scale : slowest;
    }
    return 1 / slowest;
  }

  private FittedFraction fraction(LevelRock rock, int cell) {
    int at = 2 * rock.index(cell) + (alongY ? 1 : 0);
    FittedFraction fraction = fractions[at];
    if (fraction == null) {
      fraction = new FittedFraction(rock.kind(cell), alongY);
      fractions[at] = fraction;
    }
    return fraction;
  }

  /** The term from a reference velocity no greater than {@link #greatestReference}. */
  Operator across(Slab slab, float reference) {
    this.reference = reference;
    screen = slab.mean();
    dz = slab.dz();
    tables.invalidate();
    for (int l = ORIGIN; l < ORIGIN + space.lanes; l++) {
      // The imaginary part of the frequency turns the poles further, and the same way.
      double w = space.omega[l],
          e = space.damping() + ROTATION * w,
          modulus = Math.sqrt(w * w + e * e);
      lane[l] = (float) modulus;
      lane[l + space.lanes] = (float) (w / modulus);
      lane[l + 2 * space.lanes] = (float) (e / modulus);
    }
    return this;
  }

  private void build(Screen level, int first, int stride) {
    float[] s = level.slowness(), t = coefficients;
    LevelRock rock = level.rock();
    float aspect = dz / spacing;
    for (int j = 0, cell = first, at = 0; j < n; j++, cell += stride, at += COEFFICIENTS) {
      if (j > 0 && s[cell] == s[cell - stride] && rock.index(cell) == rock.index(cell - stride)) {
        System.arraycopy(t, at - COEFFICIENTS, t, at, COEFFICIENTS);
        continue;
      }
      fraction(rock, cell).at(s[cell] * reference, t, at);
      float a = t[at], c = t[at + 2], below = 1 - 0.6f * t[at + 1];
      // 1/6 is the compact correction to T^2. The rest makes up for Crank-Nicolson's arctangent.
      t[at + 4] =
          1f / 6 - aspect * aspect / 12 * (0.6f * a * a / (below > 0.25f ? below : 0.25f) + c * c);
      t[at] = aspect * a / 2;
      t[at + 2] = aspect * c / 4;
      t[at + 3] /= 2;
      t[at + 5] = s[cell] * spacing;
    }
    kernels.factor(factors, t, lane, n);
  }

  @Override
  public void apply(Wavefield u) {
    forward.apply(u);
  }

  @Override
  public void transpose(Wavefield u) {
    transposed.apply(u);
  }

  /** The two filters; transposed, each runs the other way. */
  private final class Pass implements LineAction {
    private final int first;

    Pass(boolean transposed) {
      first = transposed ? 1 : 0;
    }

    void apply(Wavefield u) {
      if (alongY) {
        u.eachColumn(this);
      } else {
        u.eachLine(this);
      }
    }

    @Override
    public void on(float[] rows, int at, int line) {
      if (tables.turnTo(line)) {
        build(
            Objects.requireNonNull(screen), alongY ? line : line * space.px, alongY ? space.px : 1);
      }
      int stride = alongY ? space.pitch : space.row;
      space.kernels.copy(copy, ORIGIN, packed, rows, at, given, 1, 0, n);
      kernels.allPass(rows, at, stride, factors, first, true, n);
      kernels.allPass(copy, ORIGIN, space.row, factors, 1 - first, false, n);
      kernels.allPass(rows, at, stride, factors, 1 - first, false, n);
      kernels.allPass(copy, ORIGIN, space.row, factors, first, true, n);
      if (alongY) {
        for (int j = 0; j < n; j++) {
          space.kernels.combine(rows, at + given[j], 0.5f, copy, ORIGIN + packed[j], halves, j, 1);
        }
      } else {
        space.kernels.combine(rows, at, 0.5f, copy, ORIGIN, halves, 0, n);
      }
    }
  }
}
