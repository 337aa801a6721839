package org.sifaka.engine.kernel;

import static jdk.incubator.vector.FloatVector.broadcast;
import static jdk.incubator.vector.FloatVector.fromArray;
import static org.sifaka.engine.kernel.Kernels.COEFFICIENTS;
import static org.sifaka.engine.kernel.Kernels.MAX_LANES;
import static org.sifaka.engine.kernel.Kernels.ORIGIN;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorMask;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;

/**
 * The kernels on the Vector API, at the machine's preferred width.
 *
 * <p>Only lane-wise float arithmetic is used. It has an instruction at every width, and it gives
 * the same bits interpreted or compiled, which lane reductions and the API's own sine do not.
 * Vectors never cross a method boundary, where they would be boxed.
 */
final class VectorKernels implements Kernels {
  static final VectorSpecies<Float> S =
      FloatVector.SPECIES_PREFERRED.length() > MAX_LANES
          ? FloatVector.SPECIES_512
          : FloatVector.SPECIES_PREFERRED;

  private static final int LANES = S.length();
  private static final int ROW = 2 * LANES;

  /** Adding and taking away 1.5 * 2^23 rounds a float to a whole number. */
  private static final float ROUND = 12582912f;

  @Override
  public int lanes() {
    return LANES;
  }

  @Override
  public Fft fft(int n) {
    return new VectorFft(n);
  }

  @Override
  public void copy(
      float[] target,
      int to,
      int[] targetRows,
      float[] source,
      int from,
      int[] sourceRows,
      float factor,
      int first,
      int end) {
    FloatVector f = broadcast(S, factor);
    for (int j = first; j < end; j++) {
      int i = from + sourceRows[j], t = to + targetRows[j];
      fromArray(S, source, i).mul(f).intoArray(target, t);
      fromArray(S, source, i + LANES).mul(f).intoArray(target, t + LANES);
    }
  }

  /** In the order of the interface's own sum, but with a count of lanes that the compiler knows. */
  @Override
  public void sumLanes(float[] rows, int at, int stride, float[] target, int to, int n) {
    for (int j = 0; j < n; j++) {
      int i = at + j * stride;
      float a = rows[i], b = rows[i + 1], c = rows[i + 2], d = rows[i + 3];
      for (int l = 4; l < LANES; l += 4) {
        a += rows[i + l];
        b += rows[i + l + 1];
        c += rows[i + l + 2];
        d += rows[i + l + 3];
      }
      target[to + j] = (a + b) + (c + d);
    }
  }

  @Override
  public void verticalWavenumber(
      float[] phase,
      float[] decay,
      float[] w,
      float[] k2,
      float across,
      float scale,
      float vertical,
      int n) {
    FloatVector wr = fromArray(S, w, ORIGIN), wi = fromArray(S, w, ORIGIN + LANES);
    FloatVector square = wr.mul(wr).sub(wi.mul(wi)), halfB = wr.mul(wi);
    FloatVector b2 = halfB.mul(halfB).fma(broadcast(S, 4f), broadcast(S, 1e-36f));
    FloatVector half = broadcast(S, 0.5f), zero = broadcast(S, 0f), share = broadcast(S, vertical);
    FloatVector shiftR = wr.mul(share), shiftI = wi.mul(share);
    for (int j = 0; j < n; j++) {
      // The root of a + i b, with its smaller part found by division so that nothing cancels.
      FloatVector a = square.sub(broadcast(S, (k2[j] + across) * scale));
      FloatVector large = a.fma(a, b2).sqrt().add(a.abs()).mul(half).sqrt();
      FloatVector small = halfB.div(large);
      VectorMask<Float> evanescent = a.compare(VectorOperators.LT, zero);
      large.blend(small, evanescent).sub(shiftR).intoArray(phase, ORIGIN + j * LANES);
      small.blend(large, evanescent).sub(shiftI).intoArray(decay, ORIGIN + j * LANES);
    }
  }

  @Override
  public void outer(float[] table, float[] lane, float[] values, float[] offsets, int from, int n) {
    FloatVector v = fromArray(S, lane, ORIGIN);
    for (int j = 0; j < n; j++) {
      v.fma(broadcast(S, values[from + j]), broadcast(S, offsets[from + j]))
          .intoArray(table, ORIGIN + j * LANES);
    }
  }

  @Override
  public void exponential(float[] table, float[] phase, float[] decay, int n) {
    FloatVector one = broadcast(S, 1f), two = broadcast(S, 2f), round = broadcast(S, ROUND);
    for (int j = 0; j < n; j++) {
      // exp(-y) = (1 + m)^16, squared as m (2 + m) so that a small decay keeps its digits.
      FloatVector x =
          fromArray(S, decay, ORIGIN + j * LANES)
              .min(broadcast(S, 24f))
              .mul(broadcast(S, -1f / 16));
      FloatVector m = x.fma(broadcast(S, 1f / 120), broadcast(S, 1f / 24));
      m = m.fma(x, broadcast(S, 1f / 6)).fma(x, broadcast(S, 0.5f)).fma(x, one).mul(x);
      m = m.mul(m.add(two));
      m = m.mul(m.add(two));
      m = m.mul(m.add(two));
      m = m.fma(m.add(two), one);
      // Least-squares polynomials for the sine and cosine of t turns, |t| <= 1/2.
      FloatVector t =
          fromArray(S, phase, ORIGIN + j * LANES).mul(broadcast(S, (float) (0.5 / Math.PI)));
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
  public void multiply(
      float[] u, int at, float[] table, int[] rows, float factor, float offset, int n) {
    FloatVector f = broadcast(S, factor), o = broadcast(S, offset);
    for (int j = 0; j < n; j++) {
      int i = at + j * ROW, t = ORIGIN + rows[j] * ROW;
      FloatVector c = fromArray(S, table, t).fma(f, o), s = fromArray(S, table, t + LANES).mul(f);
      FloatVector re = fromArray(S, u, i), im = fromArray(S, u, i + LANES);
      re.mul(c).sub(im.mul(s)).intoArray(u, i);
      re.fma(s, im.mul(c)).intoArray(u, i + LANES);
    }
  }

  @Override
  public void scale(
      float[] u, int at, float[] table, int[] rows, float factor, float offset, int n) {
    FloatVector f = broadcast(S, factor), o = broadcast(S, offset);
    for (int j = 0; j < n; j++) {
      int i = at + j * ROW;
      FloatVector gain = fromArray(S, table, ORIGIN + rows[j] * LANES).fma(f, o);
      fromArray(S, u, i).mul(gain).intoArray(u, i);
      fromArray(S, u, i + LANES).mul(gain).intoArray(u, i + LANES);
    }
  }

  @Override
  public void combine(
      float[] u, int at, float keep, float[] v, int from, float[] weights, int cell, int n) {
    FloatVector k = broadcast(S, keep);
    for (int j = 0; j < n; j++) {
      int i = at + j * ROW, t = from + j * ROW;
      FloatVector w = broadcast(S, weights[cell + j]);
      fromArray(S, v, t).fma(w, fromArray(S, u, i).mul(k)).intoArray(u, i);
      fromArray(S, v, t + LANES).fma(w, fromArray(S, u, i + LANES).mul(k)).intoArray(u, i + LANES);
    }
  }

  @Override
  public void smooth(float[] target, float[] source, int stride) {
    int first = 2 * stride, last = source.length - first - LANES;

    System.arraycopy(source, 0, target, 0, first);
    System.arraycopy(source, last + LANES, target, last + LANES, first);
    for (int j = first; j < last + LANES; j += LANES) {
      int i = Math.min(j, last);
      fromArray(S, source, i - first)
          .add(fromArray(S, source, i - stride))
          .add(fromArray(S, source, i))
          .add(fromArray(S, source, i + stride))
          .add(fromArray(S, source, i + first))
          .mul(broadcast(S, 0.2f))
          .intoArray(target, i);
    }
  }

  @Override
  public void correlate(
      float[] table,
      int first,
      float[] a,
      int atA,
      int strideA,
      float[] b,
      int atB,
      float sign,
      int n) {
    FloatVector s = broadcast(S, sign);
    for (int j = 0; j < n; j++) {
      int i = atA + j * strideA, k = atB + j * ROW, t = ORIGIN + (first + j) * LANES;
      FloatVector sum = fromArray(S, a, i).fma(fromArray(S, b, k), fromArray(S, table, t));
      fromArray(S, a, i + LANES).mul(s).fma(fromArray(S, b, k + LANES), sum).intoArray(table, t);
    }
  }

  @Override
  public void factor(float[] pivots, float[] gains, float[] coefficients, float[] lane, int n) {
    FloatVector er = broadcast(S, 0f), ei = er, one = broadcast(S, 1f), two = broadcast(S, 2f);
    FloatVector w1r = fromArray(S, lane, ORIGIN), w1i = fromArray(S, lane, ORIGIN + LANES);
    FloatVector w2r = fromArray(S, lane, ORIGIN + ROW),
        w2i = fromArray(S, lane, ORIGIN + ROW + LANES);
    FloatVector kr = fromArray(S, lane, ORIGIN + 2 * ROW),
        ki = fromArray(S, lane, ORIGIN + 2 * ROW + LANES);
    FloatVector square = fromArray(S, lane, ORIGIN + 3 * ROW);
    for (int j = 1; j < n - 1; j++) {
      int c = COEFFICIENTS * j, t = ORIGIN + j * ROW;
      FloatVector br = broadcast(S, coefficients[c + 2]), bi = broadcast(S, coefficients[c + 3]);
      FloatVector cr = broadcast(S, coefficients[c + 4]), ci = broadcast(S, coefficients[c + 5]);
      FloatVector beta =
          square
              .fma(broadcast(S, coefficients[c + 6]), broadcast(S, coefficients[c + 7]))
              .min(broadcast(S, MOST_BETA));
      FloatVector mr = br.fma(w2r, cr.fma(w1r, beta)).sub(bi.fma(w2i, ci.mul(w1i)));
      FloatVector mi = br.fma(w2i, bi.fma(w2r, cr.fma(w1i, ci.mul(w1r))));
      FloatVector norm = one.div(mr.fma(mr, mi.mul(mi)));
      // Now the conjugate of r.
      mr = mr.mul(norm);
      mi = mi.mul(norm);
      // e[j] = 1 / (r[j] - 2 - e[j - 1]). The rest of the loop fills the wait for this recurrence.
      FloatVector pr = mr.sub(two).sub(er), pi = mi.add(ei);
      norm = one.div(pr.fma(pr, pi.mul(pi)));
      er = pr.mul(norm);
      ei = pi.mul(norm);
      er.intoArray(pivots, t);
      ei.intoArray(pivots, t + LANES);
      FloatVector xr = kr.fma(mr, ki.mul(mi)), xi = ki.mul(mr).sub(kr.mul(mi));
      FloatVector gr = broadcast(S, coefficients[c]), gi = broadcast(S, coefficients[c + 1]);
      xr.mul(gr).sub(xi.mul(gi)).intoArray(gains, t);
      xr.fma(gi, xi.mul(gr)).intoArray(gains, t + LANES);
    }
  }

  @Override
  public void solve(
      float[] u,
      int at,
      int stride,
      float[] pivots,
      float[] gains,
      float[] coefficients,
      float[] work,
      int n) {
    sweep(u, at, stride, pivots, coefficients, work, n);
    substitute(u, at, stride, pivots, gains, work, n);
  }

  /** work[j] = (D g u)[j] - e[j - 1] work[j - 1], one row behind the row that it reads. */
  private static void sweep(
      float[] u, int at, int stride, float[] pivots, float[] coefficients, float[] work, int n) {
    FloatVector zero = broadcast(S, 0f);
    FloatVector tr = zero, ti = zero, dr = zero, di = zero, fr = zero, fi = zero;
    for (int j = 0; j < n - 1; j++) {
      int i = at + (j + 1) * stride, c = COEFFICIENTS * (j + 1), t = ORIGIN + j * ROW;
      FloatVector gr = broadcast(S, coefficients[c]), gi = broadcast(S, coefficients[c + 1]);
      FloatVector ur = fromArray(S, u, i), ui = fromArray(S, u, i + LANES);
      FloatVector nextR = ur.mul(gr).sub(ui.mul(gi)), nextI = ur.fma(gi, ui.mul(gr));
      FloatVector slopeR = nextR.sub(tr), slopeI = nextI.sub(ti);
      FloatVector xr = slopeR.sub(dr).sub(fr), xi = slopeI.sub(di).sub(fi);
      // Row 0 of the pivots is never written, so its zeros start the recurrence.
      FloatVector er = fromArray(S, pivots, t), ei = fromArray(S, pivots, t + LANES);
      fr = xr.mul(er).sub(xi.mul(ei));
      fi = xr.fma(ei, xi.mul(er));
      fr.intoArray(work, t);
      fi.intoArray(work, t + LANES);
      tr = nextR;
      ti = nextI;
      dr = slopeR;
      di = slopeI;
    }
  }

  private static void substitute(
      float[] u, int at, int stride, float[] pivots, float[] gains, float[] work, int n) {
    FloatVector yr = broadcast(S, 0f), yi = yr;
    for (int j = n - 2; j > 0; j--) {
      int i = at + j * stride, t = ORIGIN + j * ROW;
      FloatVector er = fromArray(S, pivots, t), ei = fromArray(S, pivots, t + LANES);
      FloatVector re = ei.fma(yi, fromArray(S, work, t)).sub(er.mul(yr));
      yi = fromArray(S, work, t + LANES).sub(er.mul(yi)).sub(ei.mul(yr));
      yr = re;
      FloatVector gr = fromArray(S, gains, t), gi = fromArray(S, gains, t + LANES);
      gr.fma(yr, fromArray(S, u, i)).sub(gi.mul(yi)).intoArray(u, i);
      gr.fma(yi, gi.fma(yr, fromArray(S, u, i + LANES))).intoArray(u, i + LANES);
    }
  }

  @Override
  public void stagger(
      float[] u, int at, float[] decay, float[] gain, float[] v, int from, int stride, int n) {
    for (int j = 0; j < n; j += LANES) {
      int up = from + j, down = up - stride;
      FloatVector d = fromArray(S, v, up).sub(fromArray(S, v, down)).mul(broadcast(S, NEAREST));
      d =
          fromArray(S, v, up + stride)
              .sub(fromArray(S, v, down - stride))
              .fma(broadcast(S, SECOND), d);
      d =
          fromArray(S, v, up + 2 * stride)
              .sub(fromArray(S, v, down - 2 * stride))
              .fma(broadcast(S, THIRD), d);
      d =
          fromArray(S, v, up + 3 * stride)
              .sub(fromArray(S, v, down - 3 * stride))
              .fma(broadcast(S, FOURTH), d);
      d = d.fma(fromArray(S, gain, j), fromArray(S, u, at + j).mul(fromArray(S, decay, j)));
      // Ahead of a wavefront the field would sink into denormals, which many processors trap.
      FloatVector floor = broadcast(S, 1e-20f);
      d.add(floor).sub(floor).intoArray(u, at + j);
    }
  }
}
