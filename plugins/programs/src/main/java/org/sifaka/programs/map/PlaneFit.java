package org.sifaka.programs.map;

import org.jspecify.annotations.Nullable;

/** The least-squares fit of map coordinates to two indices, (E, N) = origin + i a + j b. */
final class PlaneFit {
  /** The first point, from which the others are measured so that the sums keep their digits. */
  private double i0, j0, e0, n0;

  private double count, i, j, e, n, ii, ij, jj, ie, je, in, jn;

  void add(double first, double second, double east, double north) {
    if (count++ == 0) {
      i0 = first;
      j0 = second;
      e0 = east;
      n0 = north;
    }
    double di = first - i0, dj = second - j0, de = east - e0, dn = north - n0;
    i += di;
    j += dj;
    e += de;
    n += dn;
    ii += di * di;
    ij += di * dj;
    jj += dj * dj;
    ie += di * de;
    je += dj * de;
    in += di * dn;
    jn += dj * dn;
  }

  /** The frame whose x and y are the indices, or null if the points do not span an area in both. */
  @Nullable MapFrame solve() {
    double a = ii - i * i / count,
        b = ij - i * j / count,
        c = jj - j * j / count,
        det = a * c - b * b;
    if (!(det > 1e-9 * a * c)) {
      return null;
    }
    double pe = ie - i * e / count,
        qe = je - j * e / count,
        pn = in - i * n / count,
        qn = jn - j * n / count;
    double xe = (c * pe - b * qe) / det,
        ye = (a * qe - b * pe) / det,
        xn = (c * pn - b * qn) / det,
        yn = (a * qn - b * pn) / det;
    double mi = i0 + i / count, mj = j0 + j / count;
    return Math.abs(xe * yn - xn * ye) > 0.1 * Math.hypot(xe, xn) * Math.hypot(ye, yn)
        ? new MapFrame(
            e0 + e / count - mi * xe - mj * ye, n0 + n / count - mi * xn - mj * yn, xe, xn, ye, yn)
        : null;
  }
}
