package org.sifaka.engine.kernel;

import static jdk.incubator.vector.FloatVector.broadcast;
import static jdk.incubator.vector.FloatVector.fromArray;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorSpecies;

/** The passes of {@link VectorFft}. Each is one flat loop, which keeps its compilation short. */
final class Butterflies {
  private static final VectorSpecies<Float> S = VectorKernels.S;
  static final int LANES = S.length();
  static final int ROW = 2 * LANES;

  private static final float SIN_120 = (float) Math.sin(2 * Math.PI / 3);
  private static final float COS_72 = (float) Math.cos(2 * Math.PI / 5);
  private static final float SIN_72 = (float) Math.sin(2 * Math.PI / 5);
  private static final float COS_144 = (float) Math.cos(4 * Math.PI / 5);
  private static final float SIN_144 = (float) Math.sin(4 * Math.PI / 5);

  private Butterflies() {}

  /** Radix-4 butterflies followed by their twiddle factors. */
  static void split(float[] u, int at, int[] rows, int quarter, float[] twiddles) {
    for (int b = 0; b < rows.length; b++) {
      int i0 = at + rows[b], i1 = i0 + quarter, i2 = i1 + quarter, i3 = i2 + quarter;
      FloatVector ar = fromArray(S, u, i0), ai = fromArray(S, u, i0 + LANES);
      FloatVector cr = fromArray(S, u, i2), ci = fromArray(S, u, i2 + LANES);
      FloatVector pr = ar.add(cr), pi = ai.add(ci), mr = ar.sub(cr), mi = ai.sub(ci);
      FloatVector br = fromArray(S, u, i1), bi = fromArray(S, u, i1 + LANES);
      FloatVector dr = fromArray(S, u, i3), di = fromArray(S, u, i3 + LANES);
      FloatVector qr = br.add(dr), qi = bi.add(di), nr = br.sub(dr), ni = bi.sub(di);
      pr.add(qr).intoArray(u, i0);
      pi.add(qi).intoArray(u, i0 + LANES);
      FloatVector c = broadcast(S, twiddles[6 * b]), s = broadcast(S, twiddles[6 * b + 1]);
      FloatVector xr = mr.add(ni), xi = mi.sub(nr);
      xr.mul(c).sub(xi.mul(s)).intoArray(u, i1);
      xr.fma(s, xi.mul(c)).intoArray(u, i1 + LANES);
      c = broadcast(S, twiddles[6 * b + 2]);
      s = broadcast(S, twiddles[6 * b + 3]);
      xr = pr.sub(qr);
      xi = pi.sub(qi);
      xr.mul(c).sub(xi.mul(s)).intoArray(u, i2);
      xr.fma(s, xi.mul(c)).intoArray(u, i2 + LANES);
      c = broadcast(S, twiddles[6 * b + 4]);
      s = broadcast(S, twiddles[6 * b + 5]);
      xr = mr.sub(ni);
      xi = mi.add(nr);
      xr.mul(c).sub(xi.mul(s)).intoArray(u, i3);
      xr.fma(s, xi.mul(c)).intoArray(u, i3 + LANES);
    }
  }

  /** The adjoint of {@link #split}: conjugate twiddle factors, then inverse butterflies. */
  static void merge(float[] u, int at, int[] rows, int quarter, float[] twiddles) {
    for (int b = 0; b < rows.length; b++) {
      int i0 = at + rows[b], i1 = i0 + quarter, i2 = i1 + quarter, i3 = i2 + quarter;
      FloatVector c = broadcast(S, twiddles[6 * b]), s = broadcast(S, twiddles[6 * b + 1]);
      FloatVector xr = fromArray(S, u, i1), xi = fromArray(S, u, i1 + LANES);
      FloatVector br = xr.fma(c, xi.mul(s)), bi = xi.mul(c).sub(xr.mul(s));
      c = broadcast(S, twiddles[6 * b + 4]);
      s = broadcast(S, twiddles[6 * b + 5]);
      xr = fromArray(S, u, i3);
      xi = fromArray(S, u, i3 + LANES);
      FloatVector dr = xr.fma(c, xi.mul(s)), di = xi.mul(c).sub(xr.mul(s));
      FloatVector qr = br.add(dr), qi = bi.add(di), nr = br.sub(dr), ni = bi.sub(di);
      c = broadcast(S, twiddles[6 * b + 2]);
      s = broadcast(S, twiddles[6 * b + 3]);
      xr = fromArray(S, u, i2);
      xi = fromArray(S, u, i2 + LANES);
      FloatVector cr = xr.fma(c, xi.mul(s)), ci = xi.mul(c).sub(xr.mul(s));
      FloatVector ar = fromArray(S, u, i0), ai = fromArray(S, u, i0 + LANES);
      FloatVector pr = ar.add(cr), pi = ai.add(ci), mr = ar.sub(cr), mi = ai.sub(ci);
      pr.add(qr).intoArray(u, i0);
      pi.add(qi).intoArray(u, i0 + LANES);
      mr.sub(ni).intoArray(u, i1);
      mi.add(nr).intoArray(u, i1 + LANES);
      pr.sub(qr).intoArray(u, i2);
      pi.sub(qi).intoArray(u, i2 + LANES);
      mr.add(ni).intoArray(u, i3);
      mi.sub(nr).intoArray(u, i3 + LANES);
    }
  }

  /** Adds input j's part to every output of a plain transform of any length. */
  static void spread(float[] sums, float[] u, int re, int im, float[] roots, int j, int radix) {
    FloatVector xr = fromArray(S, u, re), xi = fromArray(S, u, im);
    for (int k = 0; k < radix; k++) {
      FloatVector c = broadcast(S, roots[2 * (j * radix + k)]),
          s = broadcast(S, roots[2 * (j * radix + k) + 1]);
      xr.fma(c, fromArray(S, sums, k * ROW)).sub(xi.mul(s)).intoArray(sums, k * ROW);
      xi.fma(c, xr.fma(s, fromArray(S, sums, k * ROW + LANES))).intoArray(sums, k * ROW + LANES);
    }
  }

  static void two(float[] u, int re, int im, int[] rows) {
    for (int b = 0; b < rows.length; b += 2) {
      int i0 = rows[b], i1 = rows[b + 1];
      FloatVector ar = fromArray(S, u, re + i0), ai = fromArray(S, u, im + i0);
      FloatVector br = fromArray(S, u, re + i1), bi = fromArray(S, u, im + i1);
      ar.add(br).intoArray(u, re + i0);
      ai.add(bi).intoArray(u, im + i0);
      ar.sub(br).intoArray(u, re + i1);
      ai.sub(bi).intoArray(u, im + i1);
    }
  }

  static void three(float[] u, int re, int im, int[] rows) {
    FloatVector cos = broadcast(S, -0.5f), sin = broadcast(S, SIN_120);
    for (int b = 0; b < rows.length; b += 3) {
      int i0 = rows[b], i1 = rows[b + 1], i2 = rows[b + 2];
      FloatVector ar = fromArray(S, u, re + i0), ai = fromArray(S, u, im + i0);
      FloatVector br = fromArray(S, u, re + i1), bi = fromArray(S, u, im + i1);
      FloatVector cr = fromArray(S, u, re + i2), ci = fromArray(S, u, im + i2);
      FloatVector pr = br.add(cr), pi = bi.add(ci);
      FloatVector mr = br.sub(cr).mul(sin), mi = bi.sub(ci).mul(sin);
      FloatVector xr = pr.fma(cos, ar), xi = pi.fma(cos, ai);
      ar.add(pr).intoArray(u, re + i0);
      ai.add(pi).intoArray(u, im + i0);
      xr.add(mi).intoArray(u, re + i1);
      xi.sub(mr).intoArray(u, im + i1);
      xr.sub(mi).intoArray(u, re + i2);
      xi.add(mr).intoArray(u, im + i2);
    }
  }

  static void five(float[] u, int re, int im, int[] rows) {
    FloatVector c1 = broadcast(S, COS_72), c2 = broadcast(S, COS_144);
    FloatVector s1 = broadcast(S, SIN_72), s2 = broadcast(S, SIN_144);
    for (int b = 0; b < rows.length; b += 5) {
      int i0 = rows[b], i1 = rows[b + 1], i2 = rows[b + 2], i3 = rows[b + 3], i4 = rows[b + 4];
      FloatVector br = fromArray(S, u, re + i1), bi = fromArray(S, u, im + i1);
      FloatVector er = fromArray(S, u, re + i4), ei = fromArray(S, u, im + i4);
      FloatVector pr = br.add(er), pi = bi.add(ei), mr = br.sub(er), mi = bi.sub(ei);
      FloatVector cr = fromArray(S, u, re + i2), ci = fromArray(S, u, im + i2);
      FloatVector dr = fromArray(S, u, re + i3), di = fromArray(S, u, im + i3);
      FloatVector qr = cr.add(dr), qi = ci.add(di), nr = cr.sub(dr), ni = ci.sub(di);
      FloatVector ar = fromArray(S, u, re + i0), ai = fromArray(S, u, im + i0);
      ar.add(pr).add(qr).intoArray(u, re + i0);
      ai.add(pi).add(qi).intoArray(u, im + i0);
      FloatVector xr = qr.fma(c2, pr.fma(c1, ar)), xi = qi.fma(c2, pi.fma(c1, ai));
      FloatVector yr = nr.fma(s2, mr.mul(s1)), yi = ni.fma(s2, mi.mul(s1));
      xr.add(yi).intoArray(u, re + i1);
      xi.sub(yr).intoArray(u, im + i1);
      xr.sub(yi).intoArray(u, re + i4);
      xi.add(yr).intoArray(u, im + i4);
      xr = qr.fma(c1, pr.fma(c2, ar));
      xi = qi.fma(c1, pi.fma(c2, ai));
      yr = mr.mul(s2).sub(nr.mul(s1));
      yi = mi.mul(s2).sub(ni.mul(s1));
      xr.add(yi).intoArray(u, re + i2);
      xi.sub(yr).intoArray(u, im + i2);
      xr.sub(yi).intoArray(u, re + i3);
      xi.add(yr).intoArray(u, im + i3);
    }
  }
}
