package org.sifaka.engine.kernel;

import static jdk.incubator.vector.FloatVector.broadcast;
import static jdk.incubator.vector.FloatVector.fromArray;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * The short transforms that end a {@link VectorFft}, each on the groups of rows that it is given.
 * They are written out in full, since a vector that left its method would be boxed.
 */
final class Leaves {
  private static final VectorSpecies<Float> S = VectorKernels.S;
  private static final int LANES = Butterflies.LANES;
  private static final int ROW = Butterflies.ROW;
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

  /** Two by four: rows four apart are summed for the even bins, and differenced for the odd. */
  static void eight(float[] u, int re, int im, int[] rows) {
    FloatVector cos = broadcast(S, COS_45), minusCos = broadcast(S, -COS_45);
    for (int b = 0; b < rows.length; b += 8) {
      int i0 = rows[b], i1 = rows[b + 1], i2 = rows[b + 2], i3 = rows[b + 3];
      int i4 = rows[b + 4], i5 = rows[b + 5], i6 = rows[b + 6], i7 = rows[b + 7];
      FloatVector ar = fromArray(S, u, re + i0), ai = fromArray(S, u, im + i0);
      FloatVector er = fromArray(S, u, re + i4), ei = fromArray(S, u, im + i4);
      FloatVector p0r = ar.add(er), p0i = ai.add(ei), m0r = ar.sub(er), m0i = ai.sub(ei);
      FloatVector cr = fromArray(S, u, re + i2), ci = fromArray(S, u, im + i2);
      FloatVector gr = fromArray(S, u, re + i6), gi = fromArray(S, u, im + i6);
      FloatVector p2r = cr.add(gr), p2i = ci.add(gi), m2r = cr.sub(gr), m2i = ci.sub(gi);
      FloatVector br = fromArray(S, u, re + i1), bi = fromArray(S, u, im + i1);
      FloatVector fr = fromArray(S, u, re + i5), fi = fromArray(S, u, im + i5);
      FloatVector p1r = br.add(fr), p1i = bi.add(fi), m1r = br.sub(fr), m1i = bi.sub(fi);
      FloatVector dr = fromArray(S, u, re + i3), di = fromArray(S, u, im + i3);
      FloatVector hr = fromArray(S, u, re + i7), hi = fromArray(S, u, im + i7);
      FloatVector p3r = dr.add(hr), p3i = di.add(hi), m3r = dr.sub(hr), m3i = di.sub(hi);
      FloatVector xr = p0r.add(p2r), xi = p0i.add(p2i), yr = p1r.add(p3r), yi = p1i.add(p3i);
      xr.add(yr).intoArray(u, re + i0);
      xi.add(yi).intoArray(u, im + i0);
      xr.sub(yr).intoArray(u, re + i4);
      xi.sub(yi).intoArray(u, im + i4);
      xr = p0r.sub(p2r);
      xi = p0i.sub(p2i);
      yr = p1r.sub(p3r);
      yi = p1i.sub(p3i);
      xr.add(yi).intoArray(u, re + i2);
      xi.sub(yr).intoArray(u, im + i2);
      xr.sub(yi).intoArray(u, re + i6);
      xi.add(yr).intoArray(u, im + i6);
      FloatVector sr = m1r.add(m3r), si = m1i.add(m3i), tr = m1r.sub(m3r), ti = m1i.sub(m3i);
      xr = m0r.add(m2i);
      xi = m0i.sub(m2r);
      yr = tr.add(si);
      yi = ti.sub(sr);
      yr.fma(cos, xr).intoArray(u, re + i1);
      yi.fma(cos, xi).intoArray(u, im + i1);
      yr.fma(minusCos, xr).intoArray(u, re + i5);
      yi.fma(minusCos, xi).intoArray(u, im + i5);
      xr = m0r.sub(m2i);
      xi = m0i.add(m2r);
      yr = tr.sub(si);
      yi = ti.add(sr);
      yr.fma(cos, xr).intoArray(u, re + i7);
      yi.fma(cos, xi).intoArray(u, im + i7);
      yr.fma(minusCos, xr).intoArray(u, re + i3);
      yi.fma(minusCos, xi).intoArray(u, im + i3);
    }
  }

  /** Three by three: down the columns, twiddle factors, and along the rows. */
  static void nine(float[] u, int re, int im, int[] rows) {
    FloatVector cos = broadcast(S, -0.5f),
        sin = broadcast(S, SIN_120),
        minusSin = broadcast(S, -SIN_120);
    FloatVector c1 = broadcast(S, COS_40), c2 = broadcast(S, COS_80), c4 = broadcast(S, COS_160);
    FloatVector s1 = broadcast(S, SIN_40), s2 = broadcast(S, SIN_80), s4 = broadcast(S, SIN_160);
    for (int b = 0; b < rows.length; b += 9) {
      int i0 = rows[b], i1 = rows[b + 1], i2 = rows[b + 2], i3 = rows[b + 3], i4 = rows[b + 4];
      int i5 = rows[b + 5], i6 = rows[b + 6], i7 = rows[b + 7], i8 = rows[b + 8];
      FloatVector ar, ai, br, bi, cr, ci, pr, pi, mr, mi, xr, xi;
      ar = fromArray(S, u, re + i0);
      ai = fromArray(S, u, im + i0);
      br = fromArray(S, u, re + i3);
      bi = fromArray(S, u, im + i3);
      cr = fromArray(S, u, re + i6);
      ci = fromArray(S, u, im + i6);
      pr = br.add(cr);
      pi = bi.add(ci);
      mr = br.sub(cr);
      mi = bi.sub(ci);
      xr = pr.fma(cos, ar);
      xi = pi.fma(cos, ai);
      FloatVector y00r = ar.add(pr), y00i = ai.add(pi);
      FloatVector y10r = mi.fma(sin, xr), y10i = mr.fma(minusSin, xi);
      FloatVector y20r = mi.fma(minusSin, xr), y20i = mr.fma(sin, xi);
      ar = fromArray(S, u, re + i1);
      ai = fromArray(S, u, im + i1);
      br = fromArray(S, u, re + i4);
      bi = fromArray(S, u, im + i4);
      cr = fromArray(S, u, re + i7);
      ci = fromArray(S, u, im + i7);
      pr = br.add(cr);
      pi = bi.add(ci);
      mr = br.sub(cr);
      mi = bi.sub(ci);
      xr = pr.fma(cos, ar);
      xi = pi.fma(cos, ai);
      FloatVector y01r = ar.add(pr), y01i = ai.add(pi);
      ar = mi.fma(sin, xr);
      ai = mr.fma(minusSin, xi);
      FloatVector y11r = ar.fma(c1, ai.mul(s1)), y11i = ai.mul(c1).sub(ar.mul(s1));
      ar = mi.fma(minusSin, xr);
      ai = mr.fma(sin, xi);
      FloatVector y21r = ar.fma(c2, ai.mul(s2)), y21i = ai.mul(c2).sub(ar.mul(s2));
      ar = fromArray(S, u, re + i2);
      ai = fromArray(S, u, im + i2);
      br = fromArray(S, u, re + i5);
      bi = fromArray(S, u, im + i5);
      cr = fromArray(S, u, re + i8);
      ci = fromArray(S, u, im + i8);
      pr = br.add(cr);
      pi = bi.add(ci);
      mr = br.sub(cr);
      mi = bi.sub(ci);
      xr = pr.fma(cos, ar);
      xi = pi.fma(cos, ai);
      FloatVector y02r = ar.add(pr), y02i = ai.add(pi);
      ar = mi.fma(sin, xr);
      ai = mr.fma(minusSin, xi);
      FloatVector y12r = ar.fma(c2, ai.mul(s2)), y12i = ai.mul(c2).sub(ar.mul(s2));
      ar = mi.fma(minusSin, xr);
      ai = mr.fma(sin, xi);
      FloatVector y22r = ar.fma(c4, ai.mul(s4)), y22i = ai.mul(c4).sub(ar.mul(s4));
      pr = y01r.add(y02r);
      pi = y01i.add(y02i);
      mr = y01r.sub(y02r);
      mi = y01i.sub(y02i);
      xr = pr.fma(cos, y00r);
      xi = pi.fma(cos, y00i);
      y00r.add(pr).intoArray(u, re + i0);
      y00i.add(pi).intoArray(u, im + i0);
      mi.fma(sin, xr).intoArray(u, re + i3);
      mr.fma(minusSin, xi).intoArray(u, im + i3);
      mi.fma(minusSin, xr).intoArray(u, re + i6);
      mr.fma(sin, xi).intoArray(u, im + i6);
      pr = y11r.add(y12r);
      pi = y11i.add(y12i);
      mr = y11r.sub(y12r);
      mi = y11i.sub(y12i);
      xr = pr.fma(cos, y10r);
      xi = pi.fma(cos, y10i);
      y10r.add(pr).intoArray(u, re + i1);
      y10i.add(pi).intoArray(u, im + i1);
      mi.fma(sin, xr).intoArray(u, re + i4);
      mr.fma(minusSin, xi).intoArray(u, im + i4);
      mi.fma(minusSin, xr).intoArray(u, re + i7);
      mr.fma(sin, xi).intoArray(u, im + i7);
      pr = y21r.add(y22r);
      pi = y21i.add(y22i);
      mr = y21r.sub(y22r);
      mi = y21i.sub(y22i);
      xr = pr.fma(cos, y20r);
      xi = pi.fma(cos, y20i);
      y20r.add(pr).intoArray(u, re + i2);
      y20i.add(pi).intoArray(u, im + i2);
      mi.fma(sin, xr).intoArray(u, re + i5);
      mr.fma(minusSin, xi).intoArray(u, im + i5);
      mi.fma(minusSin, xr).intoArray(u, re + i8);
      mr.fma(sin, xi).intoArray(u, im + i8);
    }
  }
}
