package org.sifaka.engine.kernel;

import static jdk.incubator.vector.FloatVector.broadcast;
import static jdk.incubator.vector.FloatVector.fromArray;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * The short transforms that end a {@link VectorFft}, each on the groups of rows that it is given.
 * They are written out in full, since a vector that left its method would be boxed. A sign of 1
 * makes them forward transforms, and -1 inverse ones.
 */
final class Leaves {
  private static final VectorSpecies<Float> S = VectorKernels.S;
  private static final int LANES = Butterflies.LANES;
  private static final int ROW = Butterflies.ROW;

  /**
   * An index is the sum of a start that is held below this and a char. The compiler can then tell
   * that it will not overflow, and reaches a row's two halves from one register, a sixth faster.
   */
  private static final int LAST = Integer.MAX_VALUE - 2 * Character.MAX_VALUE;

  private static final float SIN_120 = (float) Math.sin(2 * Math.PI / 3);
  private static final float COS_72 = (float) Math.cos(2 * Math.PI / 5);
  private static final float SIN_72 = (float) Math.sin(2 * Math.PI / 5);
  private static final float COS_144 = (float) Math.cos(4 * Math.PI / 5);
  private static final float SIN_144 = (float) Math.sin(4 * Math.PI / 5);

  private static final float COS_45 = (float) Math.sqrt(0.5);
  private static final float COS_40 = (float) Math.cos(2 * Math.PI / 9);
  private static final float SIN_40 = (float) Math.sin(2 * Math.PI / 9);
  private static final float COS_80 = (float) Math.cos(4 * Math.PI / 9);
  private static final float SIN_80 = (float) Math.sin(4 * Math.PI / 9);
  private static final float COS_160 = (float) Math.cos(8 * Math.PI / 9);
  private static final float SIN_160 = (float) Math.sin(8 * Math.PI / 9);

  private Leaves() {}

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

  static void two(float[] u, int at, char[] rows) {
    int first = Math.max(0, Math.min(at, LAST));
    for (int b = 0; b < rows.length; b += 2) {
      int i0 = first + rows[b], i1 = first + rows[b + 1];
      FloatVector ar = fromArray(S, u, i0), ai = fromArray(S, u, i0 + LANES);
      FloatVector br = fromArray(S, u, i1), bi = fromArray(S, u, i1 + LANES);
      ar.add(br).intoArray(u, i0);
      ai.add(bi).intoArray(u, i0 + LANES);
      ar.sub(br).intoArray(u, i1);
      ai.sub(bi).intoArray(u, i1 + LANES);
    }
  }

  static void three(float[] u, int at, char[] rows, float sign) {
    int first = Math.max(0, Math.min(at, LAST));
    FloatVector cos = broadcast(S, -0.5f), sin = broadcast(S, sign * SIN_120);
    for (int b = 0; b < rows.length; b += 3) {
      int i0 = first + rows[b], i1 = first + rows[b + 1], i2 = first + rows[b + 2];
      FloatVector ar = fromArray(S, u, i0), ai = fromArray(S, u, i0 + LANES);
      FloatVector br = fromArray(S, u, i1), bi = fromArray(S, u, i1 + LANES);
      FloatVector cr = fromArray(S, u, i2), ci = fromArray(S, u, i2 + LANES);
      FloatVector pr = br.add(cr), pi = bi.add(ci);
      FloatVector mr = br.sub(cr).mul(sin), mi = bi.sub(ci).mul(sin);
      FloatVector xr = pr.fma(cos, ar), xi = pi.fma(cos, ai);
      ar.add(pr).intoArray(u, i0);
      ai.add(pi).intoArray(u, i0 + LANES);
      xr.add(mi).intoArray(u, i1);
      xi.sub(mr).intoArray(u, i1 + LANES);
      xr.sub(mi).intoArray(u, i2);
      xi.add(mr).intoArray(u, i2 + LANES);
    }
  }

  static void four(float[] u, int at, char[] rows, float sign) {
    int first = Math.max(0, Math.min(at, LAST));
    FloatVector plus = broadcast(S, sign), minus = broadcast(S, -sign);
    for (int b = 0; b < rows.length; b += 4) {
      int i0 = first + rows[b],
          i1 = first + rows[b + 1],
          i2 = first + rows[b + 2],
          i3 = first + rows[b + 3];
      FloatVector ar = fromArray(S, u, i0), ai = fromArray(S, u, i0 + LANES);
      FloatVector cr = fromArray(S, u, i2), ci = fromArray(S, u, i2 + LANES);
      FloatVector pr = ar.add(cr), pi = ai.add(ci), mr = ar.sub(cr), mi = ai.sub(ci);
      FloatVector br = fromArray(S, u, i1), bi = fromArray(S, u, i1 + LANES);
      FloatVector dr = fromArray(S, u, i3), di = fromArray(S, u, i3 + LANES);
      FloatVector qr = br.add(dr), qi = bi.add(di), nr = br.sub(dr), ni = bi.sub(di);
      pr.add(qr).intoArray(u, i0);
      pi.add(qi).intoArray(u, i0 + LANES);
      ni.fma(plus, mr).intoArray(u, i1);
      nr.fma(minus, mi).intoArray(u, i1 + LANES);
      pr.sub(qr).intoArray(u, i2);
      pi.sub(qi).intoArray(u, i2 + LANES);
      ni.fma(minus, mr).intoArray(u, i3);
      nr.fma(plus, mi).intoArray(u, i3 + LANES);
    }
  }

  static void five(float[] u, int at, char[] rows, float sign) {
    int first = Math.max(0, Math.min(at, LAST));
    FloatVector c1 = broadcast(S, COS_72), c2 = broadcast(S, COS_144);
    FloatVector s1 = broadcast(S, sign * SIN_72), s2 = broadcast(S, sign * SIN_144);
    for (int b = 0; b < rows.length; b += 5) {
      int i0 = first + rows[b],
          i1 = first + rows[b + 1],
          i2 = first + rows[b + 2],
          i3 = first + rows[b + 3],
          i4 = first + rows[b + 4];
      FloatVector br = fromArray(S, u, i1), bi = fromArray(S, u, i1 + LANES);
      FloatVector er = fromArray(S, u, i4), ei = fromArray(S, u, i4 + LANES);
      FloatVector pr = br.add(er), pi = bi.add(ei), mr = br.sub(er), mi = bi.sub(ei);
      FloatVector cr = fromArray(S, u, i2), ci = fromArray(S, u, i2 + LANES);
      FloatVector dr = fromArray(S, u, i3), di = fromArray(S, u, i3 + LANES);
      FloatVector qr = cr.add(dr), qi = ci.add(di), nr = cr.sub(dr), ni = ci.sub(di);
      FloatVector ar = fromArray(S, u, i0), ai = fromArray(S, u, i0 + LANES);
      ar.add(pr).add(qr).intoArray(u, i0);
      ai.add(pi).add(qi).intoArray(u, i0 + LANES);
      FloatVector xr = qr.fma(c2, pr.fma(c1, ar)), xi = qi.fma(c2, pi.fma(c1, ai));
      FloatVector yr = nr.fma(s2, mr.mul(s1)), yi = ni.fma(s2, mi.mul(s1));
      xr.add(yi).intoArray(u, i1);
      xi.sub(yr).intoArray(u, i1 + LANES);
      xr.sub(yi).intoArray(u, i4);
      xi.add(yr).intoArray(u, i4 + LANES);
      xr = qr.fma(c1, pr.fma(c2, ar));
      xi = qi.fma(c1, pi.fma(c2, ai));
      yr = mr.mul(s2).sub(nr.mul(s1));
      yi = mi.mul(s2).sub(ni.mul(s1));
      xr.add(yi).intoArray(u, i2);
      xi.sub(yr).intoArray(u, i2 + LANES);
      xr.sub(yi).intoArray(u, i3);
      xi.add(yr).intoArray(u, i3 + LANES);
    }
  }

  /** Two by four: rows four apart are summed for the even bins, and differenced for the odd. */
  static void eight(float[] u, int at, char[] rows, float sign) {
    int first = Math.max(0, Math.min(at, LAST));
    FloatVector cos = broadcast(S, COS_45), minusCos = broadcast(S, -COS_45);
    FloatVector plus = broadcast(S, sign), minus = broadcast(S, -sign);
    for (int b = 0; b < rows.length; b += 8) {
      int i0 = first + rows[b],
          i1 = first + rows[b + 1],
          i2 = first + rows[b + 2],
          i3 = first + rows[b + 3];
      int i4 = first + rows[b + 4],
          i5 = first + rows[b + 5],
          i6 = first + rows[b + 6],
          i7 = first + rows[b + 7];
      FloatVector ar = fromArray(S, u, i0), ai = fromArray(S, u, i0 + LANES);
      FloatVector er = fromArray(S, u, i4), ei = fromArray(S, u, i4 + LANES);
      FloatVector p0r = ar.add(er), p0i = ai.add(ei), m0r = ar.sub(er), m0i = ai.sub(ei);
      FloatVector cr = fromArray(S, u, i2), ci = fromArray(S, u, i2 + LANES);
      FloatVector gr = fromArray(S, u, i6), gi = fromArray(S, u, i6 + LANES);
      FloatVector p2r = cr.add(gr), p2i = ci.add(gi), m2r = cr.sub(gr), m2i = ci.sub(gi);
      FloatVector br = fromArray(S, u, i1), bi = fromArray(S, u, i1 + LANES);
      FloatVector fr = fromArray(S, u, i5), fi = fromArray(S, u, i5 + LANES);
      FloatVector p1r = br.add(fr), p1i = bi.add(fi), m1r = br.sub(fr), m1i = bi.sub(fi);
      FloatVector dr = fromArray(S, u, i3), di = fromArray(S, u, i3 + LANES);
      FloatVector hr = fromArray(S, u, i7), hi = fromArray(S, u, i7 + LANES);
      FloatVector p3r = dr.add(hr), p3i = di.add(hi), m3r = dr.sub(hr), m3i = di.sub(hi);
      FloatVector xr = p0r.add(p2r), xi = p0i.add(p2i), yr = p1r.add(p3r), yi = p1i.add(p3i);
      xr.add(yr).intoArray(u, i0);
      xi.add(yi).intoArray(u, i0 + LANES);
      xr.sub(yr).intoArray(u, i4);
      xi.sub(yi).intoArray(u, i4 + LANES);
      xr = p0r.sub(p2r);
      xi = p0i.sub(p2i);
      yr = p1r.sub(p3r);
      yi = p1i.sub(p3i);
      yi.fma(plus, xr).intoArray(u, i2);
      yr.fma(minus, xi).intoArray(u, i2 + LANES);
      yi.fma(minus, xr).intoArray(u, i6);
      yr.fma(plus, xi).intoArray(u, i6 + LANES);
      FloatVector sr = m1r.add(m3r), si = m1i.add(m3i), tr = m1r.sub(m3r), ti = m1i.sub(m3i);
      xr = m2i.fma(plus, m0r);
      xi = m2r.fma(minus, m0i);
      yr = si.fma(plus, tr);
      yi = sr.fma(minus, ti);
      yr.fma(cos, xr).intoArray(u, i1);
      yi.fma(cos, xi).intoArray(u, i1 + LANES);
      yr.fma(minusCos, xr).intoArray(u, i5);
      yi.fma(minusCos, xi).intoArray(u, i5 + LANES);
      xr = m2i.fma(minus, m0r);
      xi = m2r.fma(plus, m0i);
      yr = si.fma(minus, tr);
      yi = sr.fma(plus, ti);
      yr.fma(cos, xr).intoArray(u, i7);
      yi.fma(cos, xi).intoArray(u, i7 + LANES);
      yr.fma(minusCos, xr).intoArray(u, i3);
      yi.fma(minusCos, xi).intoArray(u, i3 + LANES);
    }
  }

  /** Three by three: down the columns, twiddle factors, and along the rows. */
  static void nine(float[] u, int at, char[] rows, float sign) {
    int first = Math.max(0, Math.min(at, LAST));
    FloatVector cos = broadcast(S, -0.5f),
        sin = broadcast(S, sign * SIN_120),
        minusSin = broadcast(S, -sign * SIN_120);
    FloatVector c1 = broadcast(S, COS_40), c2 = broadcast(S, COS_80), c4 = broadcast(S, COS_160);
    FloatVector s1 = broadcast(S, sign * SIN_40),
        s2 = broadcast(S, sign * SIN_80),
        s4 = broadcast(S, sign * SIN_160);
    for (int b = 0; b < rows.length; b += 9) {
      int i0 = first + rows[b],
          i1 = first + rows[b + 1],
          i2 = first + rows[b + 2],
          i3 = first + rows[b + 3],
          i4 = first + rows[b + 4];
      int i5 = first + rows[b + 5],
          i6 = first + rows[b + 6],
          i7 = first + rows[b + 7],
          i8 = first + rows[b + 8];
      FloatVector u0r = fromArray(S, u, i0), u0i = fromArray(S, u, i0 + LANES);
      FloatVector u3r = fromArray(S, u, i3), u3i = fromArray(S, u, i3 + LANES);
      FloatVector u6r = fromArray(S, u, i6), u6i = fromArray(S, u, i6 + LANES);
      FloatVector p0r = u3r.add(u6r), p0i = u3i.add(u6i), m0r = u3r.sub(u6r), m0i = u3i.sub(u6i);
      FloatVector x0r = p0r.fma(cos, u0r), x0i = p0i.fma(cos, u0i);
      FloatVector y0r = u0r.add(p0r), y0i = u0i.add(p0i);
      FloatVector y3r = m0i.fma(sin, x0r), y3i = m0r.fma(minusSin, x0i);
      FloatVector y6r = m0i.fma(minusSin, x0r), y6i = m0r.fma(sin, x0i);
      FloatVector u1r = fromArray(S, u, i1), u1i = fromArray(S, u, i1 + LANES);
      FloatVector u4r = fromArray(S, u, i4), u4i = fromArray(S, u, i4 + LANES);
      FloatVector u7r = fromArray(S, u, i7), u7i = fromArray(S, u, i7 + LANES);
      FloatVector p1r = u4r.add(u7r), p1i = u4i.add(u7i), m1r = u4r.sub(u7r), m1i = u4i.sub(u7i);
      FloatVector x1r = p1r.fma(cos, u1r), x1i = p1i.fma(cos, u1i);
      FloatVector y1r = u1r.add(p1r), y1i = u1i.add(p1i);
      FloatVector t4r = m1i.fma(sin, x1r), t4i = m1r.fma(minusSin, x1i);
      FloatVector y4r = t4r.fma(c1, t4i.mul(s1)), y4i = t4i.mul(c1).sub(t4r.mul(s1));
      FloatVector t7r = m1i.fma(minusSin, x1r), t7i = m1r.fma(sin, x1i);
      FloatVector y7r = t7r.fma(c2, t7i.mul(s2)), y7i = t7i.mul(c2).sub(t7r.mul(s2));
      FloatVector u2r = fromArray(S, u, i2), u2i = fromArray(S, u, i2 + LANES);
      FloatVector u5r = fromArray(S, u, i5), u5i = fromArray(S, u, i5 + LANES);
      FloatVector u8r = fromArray(S, u, i8), u8i = fromArray(S, u, i8 + LANES);
      FloatVector p2r = u5r.add(u8r), p2i = u5i.add(u8i), m2r = u5r.sub(u8r), m2i = u5i.sub(u8i);
      FloatVector x2r = p2r.fma(cos, u2r), x2i = p2i.fma(cos, u2i);
      FloatVector y2r = u2r.add(p2r), y2i = u2i.add(p2i);
      FloatVector t5r = m2i.fma(sin, x2r), t5i = m2r.fma(minusSin, x2i);
      FloatVector y5r = t5r.fma(c2, t5i.mul(s2)), y5i = t5i.mul(c2).sub(t5r.mul(s2));
      FloatVector t8r = m2i.fma(minusSin, x2r), t8i = m2r.fma(sin, x2i);
      FloatVector y8r = t8r.fma(c4, t8i.mul(s4)), y8i = t8i.mul(c4).sub(t8r.mul(s4));
      FloatVector p3r = y1r.add(y2r), p3i = y1i.add(y2i), m3r = y1r.sub(y2r), m3i = y1i.sub(y2i);
      FloatVector x3r = p3r.fma(cos, y0r), x3i = p3i.fma(cos, y0i);
      y0r.add(p3r).intoArray(u, i0);
      y0i.add(p3i).intoArray(u, i0 + LANES);
      m3i.fma(sin, x3r).intoArray(u, i3);
      m3r.fma(minusSin, x3i).intoArray(u, i3 + LANES);
      m3i.fma(minusSin, x3r).intoArray(u, i6);
      m3r.fma(sin, x3i).intoArray(u, i6 + LANES);
      FloatVector p4r = y4r.add(y5r), p4i = y4i.add(y5i), m4r = y4r.sub(y5r), m4i = y4i.sub(y5i);
      FloatVector x4r = p4r.fma(cos, y3r), x4i = p4i.fma(cos, y3i);
      y3r.add(p4r).intoArray(u, i1);
      y3i.add(p4i).intoArray(u, i1 + LANES);
      m4i.fma(sin, x4r).intoArray(u, i4);
      m4r.fma(minusSin, x4i).intoArray(u, i4 + LANES);
      m4i.fma(minusSin, x4r).intoArray(u, i7);
      m4r.fma(sin, x4i).intoArray(u, i7 + LANES);
      FloatVector p5r = y7r.add(y8r), p5i = y7i.add(y8i), m5r = y7r.sub(y8r), m5i = y7i.sub(y8i);
      FloatVector x5r = p5r.fma(cos, y6r), x5i = p5i.fma(cos, y6i);
      y6r.add(p5r).intoArray(u, i2);
      y6i.add(p5i).intoArray(u, i2 + LANES);
      m5i.fma(sin, x5r).intoArray(u, i5);
      m5r.fma(minusSin, x5i).intoArray(u, i5 + LANES);
      m5i.fma(minusSin, x5r).intoArray(u, i8);
      m5r.fma(sin, x5i).intoArray(u, i8 + LANES);
    }
  }
}
