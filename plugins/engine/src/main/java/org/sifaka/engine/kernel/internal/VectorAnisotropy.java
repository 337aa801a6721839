package org.sifaka.engine.kernel.internal;

import static jdk.incubator.vector.FloatVector.broadcast;
import static jdk.incubator.vector.FloatVector.fromArray;
import static org.sifaka.engine.kernel.Kernels.COEFFICIENTS;
import static org.sifaka.engine.kernel.Kernels.ORIGIN;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorMask;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;

/** {@link PortableAnisotropy} on the Vector API, under the rules of the other vector kernels. */
final class VectorAnisotropy implements AnisotropicKernels {
  private static final VectorSpecies<Float> S = VectorLines.S;
  private static final int LANES = S.length();

  /** The rock, as floats for {@link #fit}. */
  private final float[] rock = new float[7];

  private VectorAnisotropy() {}

  /** A factory, so that a JVM without the Vector API never has to verify this class. */
  static AnisotropicKernels create() {
    return new VectorAnisotropy();
  }

  @Override
  public void parabolas(
      float[] table,
      QpRelation relation,
      float[] w,
      float[] along,
      boolean alongY,
      float across,
      float scale) {
    rock[0] = (float) relation.stretch();
    rock[1] = (float) relation.anellipticity() / 2;
    rock[2] = (float) (alongY ? relation.axisY() : relation.axisX());
    rock[3] = (float) (alongY ? relation.axisX() : relation.axisY()) * across * scale;
    rock[4] = (float) relation.axisZ();
    rock[5] = across * scale * across * scale;
    rock[6] = scale;
    begin(table, w, (float) relation.start(), along.length);
    for (int i = 0; i < QpRelation.FITS; i++) {
      if (i > 0) {
        move(table, w, along.length);
      }
      fit(table, rock, along);
    }
  }

  /** Until the last fit, the row of the vertex holds the present kz. */
  private static void begin(float[] table, float[] w, float start, int n) {
    FloatVector wr = fromArray(S, w, ORIGIN), wi = fromArray(S, w, ORIGIN + LANES);
    FloatVector kz = wr.fma(wr, wi.mul(wi)).sqrt().mul(broadcast(S, start));
    for (int j = 0; j < n; j++) {
      kz.intoArray(table, ORIGIN + 3 * j * LANES);
    }
  }

  private static void move(float[] table, float[] w, int n) {
    FloatVector wr = fromArray(S, w, ORIGIN), wi = fromArray(S, w, ORIGIN + LANES);
    FloatVector square = wr.fma(wr, wi.mul(wi)), zero = broadcast(S, 0f);
    for (int j = 0; j < n; j++) {
      int t = ORIGIN + 3 * j * LANES;
      square
          .sub(fromArray(S, table, t + LANES))
          .max(zero)
          .div(fromArray(S, table, t + 2 * LANES))
          .sqrt()
          .add(fromArray(S, table, t))
          .intoArray(table, t);
    }
  }

  private static void fit(float[] table, float[] rock, float[] along) {
    float curl = 2 * rock[4] * rock[4];
    FloatVector stretch = broadcast(S, rock[0]),
        e = broadcast(S, -rock[1]),
        axisZ = broadcast(S, rock[4]);
    FloatVector m2 = broadcast(S, curl),
        n2 = broadcast(S, 2 - curl),
        a2 = broadcast(S, curl + rock[0] * (2 - curl));
    FloatVector half = broadcast(S, 0.5f), quarter = broadcast(S, 0.25f), two = broadcast(S, 2f);
    for (int j = 0; j < along.length; j++) {
      int t = ORIGIN + 3 * j * LANES;
      float k = along[j] * rock[6];
      FloatVector kz = fromArray(S, table, t),
          axial = kz.fma(axisZ, broadcast(S, k * rock[2] + rock[3]));
      FloatVector m = axial.mul(axial), m1 = axial.mul(axisZ).mul(two);
      FloatVector n = kz.fma(kz, broadcast(S, k * k + rock[5])).sub(m), n1 = kz.add(kz).sub(m1);
      FloatVector a = n.fma(stretch, m), a1 = n1.fma(stretch, m1);
      FloatVector r = m.mul(n).fma(e.add(e), a.fma(a, broadcast(S, 1e-36f))).sqrt(),
          inverse = broadcast(S, 1f).div(r);
      FloatVector r1 = m1.fma(n, m.mul(n1)).fma(e, a.mul(a1)).mul(inverse);
      FloatVector r2 =
          m1.add(m1).fma(n1, m2.fma(n, m.mul(n2))).fma(e, a1.fma(a1, a.mul(a2))).sub(r1.mul(r1));
      FloatVector curvature =
          r2.fma(inverse, a2).mul(quarter).max(broadcast(S, QpRelation.LEAST_CURVATURE));
      FloatVector slope = a1.add(r1).mul(quarter), move = slope.div(curvature);
      kz.sub(move).intoArray(table, t);
      a.add(r).mul(half).sub(slope.mul(move)).intoArray(table, t + LANES);
      curvature.intoArray(table, t + 2 * LANES);
    }
  }

  @Override
  public void roots(float[] re, float[] im, float[] parabolas, float[] w, float vertical, int n) {
    FloatVector wr = fromArray(S, w, ORIGIN), wi = fromArray(S, w, ORIGIN + LANES);
    FloatVector square = wr.mul(wr).sub(wi.mul(wi)),
        product = wr.mul(wi),
        share = broadcast(S, vertical);
    for (int j = 0; j < n; j++) {
      int t = ORIGIN + 3 * j * LANES;
      FloatVector inverse = broadcast(S, 1f).div(fromArray(S, parabolas, t + 2 * LANES));
      FloatVector a = square.sub(fromArray(S, parabolas, t + LANES)).mul(inverse),
          halfB = product.mul(inverse),
          b = halfB.add(halfB);
      FloatVector large =
          a.fma(a, b.fma(b, broadcast(S, 1e-36f)))
              .sqrt()
              .add(a.abs())
              .mul(broadcast(S, 0.5f))
              .sqrt();
      FloatVector small = halfB.div(large);
      VectorMask<Float> evanescent = a.compare(VectorOperators.LT, broadcast(S, 0f));
      large
          .blend(small, evanescent)
          .add(fromArray(S, parabolas, t))
          .sub(wr.mul(share))
          .intoArray(re, ORIGIN + j * LANES);
      small.blend(large, evanescent).sub(wi.mul(share)).intoArray(im, ORIGIN + j * LANES);
    }
  }

  @Override
  public void factor(float[] factors, float[] coefficients, float[] lane, int n) {
    poles(factors, coefficients, lane, n);
    filters(factors, lane, 2 * n);
  }

  /** Leaves h and m of each filter in the first two of its rows. */
  private static void poles(float[] factors, float[] coefficients, float[] lane, int n) {
    FloatVector one = broadcast(S, 1f),
        zero = broadcast(S, 0f),
        w = fromArray(S, lane, ORIGIN),
        perW = one.div(w);
    for (int j = 0; j < n; j++) {
      int at = COEFFICIENTS * j, t = ORIGIN + FACTORS * j * LANES;
      FloatVector nu = w.mul(broadcast(S, coefficients[at + 5])),
          nu2 = nu.mul(nu),
          perNu = perW.mul(broadcast(S, 1 / coefficients[at + 5]));
      FloatVector lambda = nu2.fma(broadcast(S, 0.04f), one).min(broadcast(S, MOST_LAMBDA));
      FloatVector c = lambda.mul(broadcast(S, coefficients[at + 2])),
          d = lambda.mul(perNu).mul(broadcast(S, coefficients[at + 3]));
      FloatVector b =
          perNu
              .mul(perNu)
              .fma(
                  broadcast(S, coefficients[at + 1]),
                  nu2.mul(broadcast(S, 0.0034f)).min(broadcast(S, 1f / 15)))
              .sub(broadcast(S, coefficients[at + 4]));
      FloatVector x = d.fma(d, b).sub(c.mul(c)),
          y = d.add(d).mul(c).sub(perNu.mul(broadcast(S, coefficients[at])));
      FloatVector large =
          x.fma(x, y.fma(y, broadcast(S, 1e-36f)))
              .sqrt()
              .add(x.abs())
              .mul(broadcast(S, 0.5f))
              .sqrt();
      FloatVector small = y.abs().div(large.add(large));
      VectorMask<Float> negative = x.compare(VectorOperators.LT, zero);
      FloatVector qr = large.blend(small, negative), qi = small.blend(large, negative);
      qr = qr.blend(zero.sub(qr), zero.compare(VectorOperators.LT, y));
      qi.sub(c).intoArray(factors, t);
      qr.add(d).intoArray(factors, t + LANES);
      qi.add(c).intoArray(factors, t + 3 * LANES);
      qr.sub(d).intoArray(factors, t + 4 * LANES);
    }
  }

  private static void filters(float[] factors, float[] lane, int n) {
    FloatVector cos = fromArray(S, lane, ORIGIN + LANES),
        sin = fromArray(S, lane, ORIGIN + 2 * LANES),
        zero = broadcast(S, 0f);
    for (int j = 0; j < n; j++) {
      int t = ORIGIN + 3 * j * LANES;
      FloatVector h = fromArray(S, factors, t).max(zero), m = fromArray(S, factors, t + LANES);
      FloatVector re = m.abs().fma(sin, h.add(broadcast(S, 0.5f))), im = zero.sub(m).mul(cos);
      FloatVector norm = broadcast(S, 1f).div(re.fma(re, im.mul(im)));
      h.add(h).sqrt().intoArray(factors, t);
      re.mul(norm).intoArray(factors, t + LANES);
      im.mul(norm).intoArray(factors, t + 2 * LANES);
    }
  }

  @Override
  public void allPass(
      float[] u, int at, int stride, float[] factors, int filter, boolean forward, int n) {
    int first = forward ? 0 : n - 1, sense = forward ? 1 : -1;
    recur(
        u,
        at + first * stride,
        sense * stride,
        factors,
        ORIGIN + (FACTORS * first + 3 * filter) * LANES,
        sense * FACTORS * LANES,
        n);
  }

  private static void recur(
      float[] u, int at, int stride, float[] factors, int from, int step, int n) {
    FloatVector vr = broadcast(S, 0f), vi = vr;
    for (int j = 0; j < n; j++) {
      int i = at + j * stride, t = from + j * step;
      FloatVector g = fromArray(S, factors, t),
          rr = fromArray(S, factors, t + LANES),
          ri = fromArray(S, factors, t + 2 * LANES);
      FloatVector ur = fromArray(S, u, i), ui = fromArray(S, u, i + LANES);
      FloatVector xr = g.mul(ur).sub(vr), xi = g.mul(ui).sub(vi);
      FloatVector er = xr.mul(rr).sub(xi.mul(ri)), ei = xr.fma(ri, xi.mul(rr));
      vr = vr.add(er);
      vi = vi.add(ei);
      ur.sub(g.mul(er)).intoArray(u, i);
      ui.sub(g.mul(ei)).intoArray(u, i + LANES);
    }
  }
}
