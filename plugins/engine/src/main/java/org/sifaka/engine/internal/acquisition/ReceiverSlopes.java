package org.sifaka.engine.internal.acquisition;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.triangulate.DelaunayTriangulationBuilder;
import org.locationtech.jts.triangulate.quadedge.QuadEdge;
import org.sifaka.engine.grid.Sampling;
import org.sifaka.engine.shot.Position;

/** The slope of the surface that receivers lie on, from the depths of each one's neighbours. */
public final class ReceiverSlopes {
  /** Receivers that round alike to this share of a cell are at one place. */
  private static final double SAME = 1e-2;

  /** Keeps a slope at zero across a single line of receivers, which says nothing of it. */
  private static final double RIDGE = 1e-4;

  private static final class Site {
    final Coordinate at;
    double depths, count, xx, xy, yy, xz, yz;

    Site(Coordinate at) {
      this.at = at;
    }

    /** Adds a neighbour to the normal equations of a plane, the nearest with the most weight. */
    void join(Site other) {
      double x = other.at.x - at.x,
          y = other.at.y - at.y,
          z = other.depths / other.count - depths / count;
      double weight = 1 / Math.pow(x * x + y * y, 1.5);
      xx += weight * x * x;
      xy += weight * x * y;
      yy += weight * y * y;
      xz += weight * x * z;
      yz += weight * y * z;
    }

    double slope(boolean alongY) {
      double ridge = RIDGE * (xx + yy), a = xx + ridge, b = yy + ridge;
      return ridge == 0 ? 0 : (alongY ? a * yz - xy * xz : b * xz - xy * yz) / (a * b - xy * xy);
    }
  }

  private ReceiverSlopes() {}

  /**
   * For x and in 3-D for y, how fast the depth grows at each point, in the direction in which the
   * grid counts its cells. There are no axes if the points are all at one depth.
   */
  public static float[][] of(List<Position> points, Sampling x, Sampling y) {
    boolean level = true, cube = y.n() > 1;
    for (Position point : points) {
      level &= point.z() == points.get(0).z();
    }
    if (level) {
      return new float[0][];
    }
    double unit = SAME * x.spacing();
    Map<Coordinate, Site> sites = new TreeMap<>();
    Site[] siteOf = new Site[points.size()];
    for (int r = 0; r < siteOf.length; r++) {
      Position point = points.get(r), first = points.get(0);
      Coordinate at =
          new Coordinate(
              Math.rint((point.x() - first.x()) / Math.copySign(unit, x.step())) + 0.0,
              cube ? Math.rint((point.y() - first.y()) / Math.copySign(unit, y.step())) + 0.0 : 0);
      siteOf[r] = sites.computeIfAbsent(at, Site::new);
      siteOf[r].depths += point.z() / unit;
      siteOf[r].count++;
    }
    join(sites, cube);
    float[][] slopes = new float[cube ? 2 : 1][siteOf.length];
    for (int axis = 0; axis < slopes.length; axis++) {
      for (int r = 0; r < siteOf.length; r++) {
        slopes[axis][r] = RayTangent.bounded(siteOf[r].slope(axis == 1));
      }
    }
    return slopes;
  }

  private static void join(Map<Coordinate, Site> sites, boolean cube) {
    if (cube && sites.size() > 2) {
      DelaunayTriangulationBuilder builder = new DelaunayTriangulationBuilder();
      builder.setSites(sites.keySet());
      for (Object found : builder.getSubdivision().getPrimaryEdges(false)) {
        QuadEdge edge = (QuadEdge) found;
        Site a = Objects.requireNonNull(sites.get(edge.orig().getCoordinate())),
            b = Objects.requireNonNull(sites.get(edge.dest().getCoordinate()));
        a.join(b);
        b.join(a);
      }
      return;
    }
    List<Site> line = new ArrayList<>(sites.values());
    for (int i = 1; i < line.size(); i++) {
      line.get(i - 1).join(line.get(i));
      line.get(i).join(line.get(i - 1));
    }
  }
}
