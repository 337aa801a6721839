package org.sifaka.engine.kernel;

import static jdk.incubator.vector.FloatVector.broadcast;
import static jdk.incubator.vector.FloatVector.fromArray;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * The radix-4 passes of {@link VectorFft}. Each is one flat loop, which keeps its compilation
 * short.
 */
final class Butterflies {
  private static final VectorSpecies<Float> S = VectorKernels.S;
  static final int LANES = S.length();
  static final int ROW = 2 * LANES;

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
}
