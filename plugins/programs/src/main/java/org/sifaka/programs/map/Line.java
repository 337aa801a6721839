package org.sifaka.programs.map;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;

/**
 * The traces of a 2-D stack or model, in order along their line.
 *
 * @param places those that are on the map, from the end with the lesser CDP number, or else the end
 *     that comes first in the file
 * @param path the line through them
 */
public record Line(List<Place> places, BentLine path) {
  /** The line of some traces, of which one must be on the map. They may be in any order. */
  public static Line of(TraceHeaders headers) {
    List<Place> given = new ArrayList<>();
    for (Place place : headers.places()) {
      if (place.isOnMap()) {
        given.add(place);
      }
    }
    MapFrame straight = headers.positions().line();
    List<Place> order = given;
    for (ToDoubleFunction<Place> key :
        List.<ToDoubleFunction<Place>>of(
            Place::cdp, place -> straight.fromMap(place.east(), place.north())[0])) {
      List<Place> sorted =
          given.stream()
              .sorted(Comparator.comparingDouble(key))
              .collect(Collectors.toCollection(ArrayList::new));
      order = length(sorted) < 0.99 * length(order) ? sorted : order;
    }
    Place first = order.get(0), last = order.get(order.size() - 1);
    if (first.cdp() != last.cdp() ? first.cdp() > last.cdp() : first.trace() > last.trace()) {
      Collections.reverse(order);
    }
    return new Line(
        order,
        BentLine.through(
            order.stream().map(place -> new double[] {place.east(), place.north()}).toList()));
  }

  private static double length(List<Place> order) {
    double length = 0;
    for (int i = 1; i < order.size(); i++) {
      length +=
          Math.hypot(
              order.get(i).east() - order.get(i - 1).east(),
              order.get(i).north() - order.get(i - 1).north());
    }
    return length;
  }

  /** Whether the traces follow the path, as those that are scattered over an area do not. */
  public boolean isNarrow() {
    return length(places) < 3 * path.length() && path.length() < 4 * span();
  }

  private double span() {
    Scatter all = new Scatter();
    places.forEach(place -> all.add(place.east(), place.north()));
    return all.size();
  }

  /** The mean distance between neighbours. */
  public double step() {
    return path.length() / Math.max(1, places.size() - 1);
  }

  /**
   * Its own frame: x is the easting if it runs due east or west, and otherwise the distance along
   * it.
   */
  public Georeference reference(String unit) {
    MapFrame straight = path.ifStraight();
    return numbered(
        new Georeference(
            straight != null && Math.abs(straight.xNorth()) < 0.005 ? straight.byEasting() : path,
            unit,
            null),
        false);
  }

  /**
   * A frame with the line's numbers, if they count evenly along its x: its CDPs, or else its
   * crosslines and inlines.
   *
   * @param inCube whether the second come first, as they do for a line of a 3-D survey
   */
  public Georeference numbered(Georeference reference, boolean inCube) {
    double[] cdp = count(reference, Place::cdp),
        xline = count(reference, Place::xline),
        iline = count(reference, Place::iline);
    boolean byCdp = cdp.length > 0 && cdp[1] != 0,
        byLines = xline.length > 0 && iline.length > 0 && (xline[1] != 0 || iline[1] != 0);
    return byLines && (inCube || !byCdp)
        ? reference.with(new MapFrame(xline[0], iline[0], xline[1], iline[1], 0, 0))
        : byCdp ? reference.with(new MapFrame(cdp[0], 1, cdp[1], 0, 0, 0)) : reference;
  }

  /** A number at x = 0 and its change for a unit of x, or nothing if it does not change evenly. */
  private double[] count(Georeference reference, ToDoubleFunction<Place> number) {
    ToDoubleFunction<Place> x = place -> reference.frame().fromMap(place.east(), place.north())[0];
    Place first = places.get(0), last = places.get(places.size() - 1);
    double
        rate =
            (number.applyAsDouble(last) - number.applyAsDouble(first))
                / (x.applyAsDouble(last) - x.applyAsDouble(first)),
        origin = number.applyAsDouble(first) - rate * x.applyAsDouble(first);
    return places.stream()
            .allMatch(
                place ->
                    Math.abs(origin + rate * x.applyAsDouble(place) - number.applyAsDouble(place))
                        <= 1)
        ? new double[] {origin, rate}
        : new double[0];
  }
}
