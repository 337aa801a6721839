package org.sifaka.engine.internal.acquisition;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.locationtech.jts.algorithm.ConvexHull;
import org.locationtech.jts.algorithm.MinimumDiameter;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.geom.prep.PreparedGeometry;
import org.locationtech.jts.geom.prep.PreparedGeometryFactory;
import org.locationtech.jts.triangulate.DelaunayTriangulationBuilder;
import org.locationtech.jts.triangulate.quadedge.QuadEdge;
import org.locationtech.jts.triangulate.quadedge.QuadEdgeSubdivision;
import org.sifaka.engine.shot.Position;

/**
 * The area of each receiver of a 3-D spread: its Voronoi cell, which is the ground nearer to it
 * than to any other. At the edge of the spread that cell is open, and the receiver takes the area
 * of its neighbours inside. Beside a hole it takes no more than twice theirs.
 */
final class ReceiverAreas {
  /** Receivers closer than this many cells are at one place. */
  private static final double SAME = 1e-3;

  private static final class Site {
    final List<Site> neighbours = new ArrayList<>();
    int receivers;
    double area = Double.NaN;

    /** The median area of the neighbours that have one. */
    double round() {
      double[] known =
          neighbours.stream().mapToDouble(site -> site.area).filter(Double::isFinite).toArray();
      return known.length == 0 ? Double.NaN : Coverage.median(known);
    }
  }

  private ReceiverAreas() {}

  /** The areas, in cells of dx by dy. */
  static float[] of(List<Position> points, double dx, double dy) {
    Map<Coordinate, Site> sites = new LinkedHashMap<>();
    Site[] siteOf = new Site[points.size()];
    double cell = Math.sqrt(dx * dy);
    for (int r = 0; r < siteOf.length; r++) {
      // Whole numbers keep the triangulation exact where four receivers lie on a circle.
      Coordinate at =
          new Coordinate(
              Math.rint((points.get(r).x() - points.get(0).x()) / (SAME * cell)) + 0.0,
              Math.rint((points.get(r).y() - points.get(0).y()) / (SAME * cell)) + 0.0);
      siteOf[r] = sites.computeIfAbsent(at, unused -> new Site());
      siteOf[r].receivers++;
    }
    GeometryFactory factory = new GeometryFactory();
    var hull = new ConvexHull(sites.keySet().toArray(new Coordinate[0]), factory).getConvexHull();
    LineString width = new MinimumDiameter(hull, true).getDiameter();
    double length = hull.getLength() / 2 - width.getLength(), n = sites.size();
    if (width.getLength() > 1 / SAME) {
      measure(sites, PreparedGeometryFactory.prepare(hull), factory);
    }
    // One line of receivers stands for a strip one cell wide, and two lines for twice their gap.
    double strip =
        Math.max(1 / SAME, 2 * width.getLength())
            * Math.max(
                1 / SAME, length * n / Math.max(1, n - (width.getLength() > 1 / SAME ? 2 : 1)))
            / n;
    float[] areas = new float[siteOf.length];
    for (int r = 0; r < areas.length; r++) {
      areas[r] =
          (float)
              (SAME
                  * SAME
                  * (Double.isNaN(siteOf[r].area) ? strip : siteOf[r].area)
                  / siteOf[r].receivers);
    }
    return areas;
  }

  private static void measure(
      Map<Coordinate, Site> sites, PreparedGeometry hull, GeometryFactory factory) {
    DelaunayTriangulationBuilder builder = new DelaunayTriangulationBuilder();
    builder.setSites(sites.keySet());
    QuadEdgeSubdivision mesh = builder.getSubdivision();
    for (Object found : mesh.getPrimaryEdges(false)) {
      QuadEdge edge = (QuadEdge) found;
      Site a = Objects.requireNonNull(sites.get(edge.orig().getCoordinate())),
          b = Objects.requireNonNull(sites.get(edge.dest().getCoordinate()));
      a.neighbours.add(b);
      b.neighbours.add(a);
    }
    for (Object found : mesh.getVoronoiCellPolygons(factory)) {
      Polygon voronoi = (Polygon) found;
      if (hull.covers(factory.createMultiPointFromCoords(voronoi.getCoordinates()))) {
        Objects.requireNonNull(sites.get((Coordinate) voronoi.getUserData())).area =
            voronoi.getArea();
      }
    }
    for (boolean changed = true, first = true; changed; first = false) {
      double[] round = sites.values().stream().mapToDouble(Site::round).toArray();
      changed = first;
      int i = 0;
      for (Site site : sites.values()) {
        double usual = round[i++];
        if (first ? site.area > 2 * usual : Double.isNaN(site.area) && usual > 0) {
          site.area = first ? 2 * usual : usual;
          changed = true;
        }
      }
    }
  }
}
