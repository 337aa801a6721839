package org.sifaka.engine.kernel.internal;

import static jdk.incubator.vector.FloatVector.broadcast;
import static jdk.incubator.vector.FloatVector.fromArray;
import static org.sifaka.engine.kernel.Kernels.MAX_LANES;
import static org.sifaka.engine.kernel.Kernels.ORIGIN;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorSpecies;
import org.sifaka.engine.kernel.Kernels;

/** {@link PortableLines} on the Vector API, under the rules of the other vector kernels. */
final class VectorLines implements LineKernels {
  static final VectorSpecies<Float> S =
      FloatVector.SPECIES_PREFERRED.length() > MAX_LANES
          ? FloatVector.SPECIES_512
          : FloatVector.SPECIES_PREFERRED;
  private static final int LANES = S.length();
  private static final int ROW = 2 * LANES;

  /** Adding and taking away 1.5 * 2^23 rounds a float to a whole number. */
  private static final float ROUND = 12582912f;

  private VectorLines() {}

  /** A factory, so that a JVM without the Vector API never has to verify this class. */
  static LineKernels create() {
    return new VectorLines();
  }

  @Override
  public void copyTile(
      float[] target,
      int to,
      int targetStride,
      int[] targetRows,
      float[] source,
      int from,
      int sourceStride,
      int[] sourceRows,
      float factor,
      int count,
      int lines) {
    FloatVector f = broadcast(S, factor);
    for (int j = 0; j < lines; j++) {
      for (int c = 0; c < count; c++) {
        int i = from + j * sourceStride + sourceRows[c], t = to + j * targetStride + targetRows[c];
        fromArray(S, source, i).mul(f).intoArray(target, t);
        fromArray(S, source, i + LANES).mul(f).intoArray(target, t + LANES);
      }
    }
  }

  @Override
  public void advance(
      float[] table,
      float[] omega,
      float damping,
      float[] times,
      float[] absorbed,
      int cell,
      float[] work,
      int n) {
    moduli(work, damping, times, absorbed, cell, n);
    phasors(table, omega, times, cell, work, n);
  }

  /** The series and the polynomials below are those of {@link Kernels#exponential}. */
  private static void moduli(
      float[] moduli, float damping, float[] times, float[] absorbed, int cell, int n) {
    FloatVector one = broadcast(S, 1f), two = broadcast(S, 2f), rate = broadcast(S, damping);
    for (int j = 0; j < n; j += LANES) {
      FloatVector x =
          fromArray(S, times, cell + j)
              .fma(rate, fromArray(S, absorbed, cell + j))
              .min(broadcast(S, 24f))
              .mul(broadcast(S, -1f / 16));
      FloatVector m = x.fma(broadcast(S, 1f / 120), broadcast(S, 1f / 24));
      m = m.fma(x, broadcast(S, 1f / 6)).fma(x, broadcast(S, 0.5f)).fma(x, one).mul(x);
      m = m.mul(m.add(two));
      m = m.mul(m.add(two));
      m = m.mul(m.add(two));
      m.fma(m.add(two), one).intoArray(moduli, j);
    }
  }

  private static void phasors(
      float[] table, float[] omega, float[] times, int cell, float[] moduli, int n) {
    FloatVector one = broadcast(S, 1f), round = broadcast(S, ROUND);
    FloatVector hertz = fromArray(S, omega, ORIGIN).mul(broadcast(S, (float) (0.5 / Math.PI)));
    for (int j = 0; j < n; j++) {
      FloatVector t = hertz.mul(broadcast(S, times[cell + j])), m = broadcast(S, moduli[j]);
      t = t.sub(t.add(round).sub(round));
      FloatVector q = t.mul(t);
      FloatVector cos = q.fma(broadcast(S, 6.542778f), broadcast(S, -25.979073f));
      cos = cos.fma(q, broadcast(S, 60.171215f)).fma(q, broadcast(S, -85.450676f));
      cos = cos.fma(q, broadcast(S, 64.939156f)).fma(q, broadcast(S, -19.739206f));
      cos.fma(q, one).mul(m).intoArray(table, ORIGIN + j * ROW);
      FloatVector sin = q.fma(broadcast(S, -12.26886f), broadcast(S, 41.203743f));
      sin = sin.fma(q, broadcast(S, -76.57969f)).fma(q, broadcast(S, 81.59614f));
      sin = sin.fma(q, broadcast(S, -41.34142f)).fma(q, broadcast(S, 6.2831826f));
      sin.mul(t).mul(m).intoArray(table, ORIGIN + j * ROW + LANES);
    }
  }

  @Override
  public void product(float[] u, int at, float[] table, int n) {
    for (int j = 0; j < n; j++) {
      int i = at + j * ROW, t = ORIGIN + j * ROW;
      FloatVector c = fromArray(S, table, t), s = fromArray(S, table, t + LANES);
      FloatVector re = fromArray(S, u, i), im = fromArray(S, u, i + LANES);
      re.mul(c).sub(im.mul(s)).intoArray(u, i);
      re.fma(s, im.mul(c)).intoArray(u, i + LANES);
    }
  }

  @Override
  public void solveBoth(
      float[] u,
      float[] v,
      int at,
      int stride,
      float[] pivots,
      float[] gains,
      float[] coefficients,
      float[] work,
      int n) {
    sweepBoth(u, v, at, stride, pivots, coefficients, work, n);
    substituteBoth(u, v, at, stride, pivots, gains, work, n);
  }

  /**
   * With t = g u and its slope d, {@code f[j] = e[j] (d[j + 1] - d[j] - f[j - 1])}. Names that end
   * in 2 are those of v, whose rows of work alternate with u's.
   */
  private static void sweepBoth(
      float[] u,
      float[] v,
      int at,
      int stride,
      float[] pivots,
      float[] coefficients,
      float[] work,
      int n) {
    FloatVector zero = broadcast(S, 0f);
    FloatVector tr = zero, ti = zero, dr = zero, di = zero, fr = zero, fi = zero;
    FloatVector tr2 = zero, ti2 = zero, dr2 = zero, di2 = zero, fr2 = zero, fi2 = zero;
    for (int j = 0; j < n - 1; j++) {
      int i = at + (j + 1) * stride, c = Kernels.COEFFICIENTS * (j + 1), w = ORIGIN + 2 * j * ROW;
      FloatVector gr = broadcast(S, coefficients[c]), gi = broadcast(S, coefficients[c + 1]);
      FloatVector er = fromArray(S, pivots, ORIGIN + j * ROW),
          ei = fromArray(S, pivots, ORIGIN + j * ROW + LANES);

      FloatVector ur = fromArray(S, u, i), ui = fromArray(S, u, i + LANES);
      FloatVector nextR = ur.mul(gr).sub(ui.mul(gi)), nextI = ur.fma(gi, ui.mul(gr));
      FloatVector slopeR = nextR.sub(tr), slopeI = nextI.sub(ti);
      FloatVector xr = slopeR.sub(dr).sub(fr), xi = slopeI.sub(di).sub(fi);
      fr = xr.mul(er).sub(xi.mul(ei));
      fi = xr.fma(ei, xi.mul(er));
      fr.intoArray(work, w);
      fi.intoArray(work, w + LANES);
      tr = nextR;
      ti = nextI;
      dr = slopeR;
      di = slopeI;

      ur = fromArray(S, v, i);
      ui = fromArray(S, v, i + LANES);
      nextR = ur.mul(gr).sub(ui.mul(gi));
      nextI = ur.fma(gi, ui.mul(gr));
      slopeR = nextR.sub(tr2);
      slopeI = nextI.sub(ti2);
      xr = slopeR.sub(dr2).sub(fr2);
      xi = slopeI.sub(di2).sub(fi2);
      fr2 = xr.mul(er).sub(xi.mul(ei));
      fi2 = xr.fma(ei, xi.mul(er));
      fr2.intoArray(work, w + ROW);
      fi2.intoArray(work, w + ROW + LANES);
      tr2 = nextR;
      ti2 = nextI;
      dr2 = slopeR;
      di2 = slopeI;
    }
  }

  /** {@code y[j] = f[j] - e[j] y[j + 1]}, and {@code u[j] += gains[j] y[j]}. */
  private static void substituteBoth(
      float[] u,
      float[] v,
      int at,
      int stride,
      float[] pivots,
      float[] gains,
      float[] work,
      int n) {
    FloatVector yr = broadcast(S, 0f), yi = yr, yr2 = yr, yi2 = yr;
    for (int j = n - 2; j > 0; j--) {
      int i = at + j * stride, t = ORIGIN + j * ROW, w = ORIGIN + 2 * j * ROW;
      FloatVector er = fromArray(S, pivots, t), ei = fromArray(S, pivots, t + LANES);
      FloatVector gr = fromArray(S, gains, t), gi = fromArray(S, gains, t + LANES);

      FloatVector re = ei.fma(yi, fromArray(S, work, w)).sub(er.mul(yr));
      yi = fromArray(S, work, w + LANES).sub(er.mul(yi)).sub(ei.mul(yr));
      yr = re;
      gr.fma(yr, fromArray(S, u, i)).sub(gi.mul(yi)).intoArray(u, i);
      gr.fma(yi, gi.fma(yr, fromArray(S, u, i + LANES))).intoArray(u, i + LANES);

      re = ei.fma(yi2, fromArray(S, work, w + ROW)).sub(er.mul(yr2));
      yi2 = fromArray(S, work, w + ROW + LANES).sub(er.mul(yi2)).sub(ei.mul(yr2));
      yr2 = re;
      gr.fma(yr2, fromArray(S, v, i)).sub(gi.mul(yi2)).intoArray(v, i);
      gr.fma(yi2, gi.fma(yr2, fromArray(S, v, i + LANES))).intoArray(v, i + LANES);
    }
  }
}
