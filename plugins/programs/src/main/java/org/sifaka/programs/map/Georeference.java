package org.sifaka.programs.map;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;
import org.sifaka.programs.frame.Unit;
import org.sifaka.rsf.Header;
import org.sifaka.rsf.Numbers;
import org.sifaka.rsf.OutputHeader;

/**
 * Where a file's lateral axes lie on the map. Outputs keep it in their headers.
 *
 * @param frame the axes
 * @param unit the map's unit of length, or nothing
 * @param lines the crossline number as its easting and the inline number as its northing, if the
 *     survey has them; along a 2-D line the crossline is the CDP
 */
public record Georeference(Frame frame, String unit, @Nullable MapFrame lines) {
  private static final String FRAME = "mapframe",
      LINES = "maplines",
      UNIT = "mapunit",
      LINE = "line";

  /** A header's line is short, so a line's corners are spread over several keys. */
  private static final int NUMBERS_A_KEY = 40;

  /** What a header records, if anything. */
  public static @Nullable Georeference of(Header header) {
    String kind = header.getName(FRAME);
    if (kind.isEmpty()) {
      return null;
    }
    Frame frame = kind.equals(LINE) ? line(header) : axes(header, FRAME);
    if (frame instanceof MapFrame axes && !(Math.abs(axes.area()) > 0.1)) {
      throw header.refuse(FRAME, "has axes that are not apart; set mapframe= to nothing");
    }
    return new Georeference(
        frame, header.getName(UNIT), header.getName(LINES).isEmpty() ? null : axes(header, LINES));
  }

  private static MapFrame axes(Header header, String key) {
    double[] v = header.getDoubles(key);
    if (v.length != 6) {
      throw header.refuse(key, "must be six numbers; set " + key + "= to nothing");
    }
    return new MapFrame(v[0], v[1], v[2], v[3], v[4], v[5]);
  }

  private static BentLine line(Header header) {
    DoubleStream.Builder all = DoubleStream.builder();
    for (int part = 1; !header.getName(FRAME + part).isEmpty(); part++) {
      Arrays.stream(header.getDoubles(FRAME + part)).forEach(all);
    }
    double[] corners = all.build().toArray();
    if (corners.length < 4 || corners.length % 2 > 0) {
      throw header.refuse(
          FRAME,
          "needs the eastings and northings of two corners in mapframe1=; set mapframe= to"
              + " nothing");
    }
    return new BentLine(corners);
  }

  /** Its keys, which replace any in a header's history. */
  public Map<String, String> keys() {
    Map<String, String> keys = new LinkedHashMap<>();
    double[] numbers = frame.numbers();
    keys.put(FRAME, isLine() ? LINE : list(numbers));
    for (int from = 0; isLine() && from < numbers.length + NUMBERS_A_KEY; from += NUMBERS_A_KEY) {
      keys.put(
          FRAME + (from / NUMBERS_A_KEY + 1),
          list(
              Arrays.copyOfRange(
                  numbers,
                  Math.min(from, numbers.length),
                  Math.min(from + NUMBERS_A_KEY, numbers.length))));
    }
    keys.put(LINES, lines == null ? "" : list(lines.numbers()));
    keys.put(UNIT, unit);
    return keys;
  }

  private static String list(double[] numbers) {
    return Arrays.stream(numbers).mapToObj(Numbers::format).collect(Collectors.joining(","));
  }

  /** Puts one in an output's header, if there is one. */
  public static OutputHeader noteIn(OutputHeader header, @Nullable Georeference reference) {
    if (reference != null) {
      reference.keys().forEach(header::put);
    }
    return header;
  }

  /** Whether it is a 2-D line, on which y means nothing. */
  public boolean isLine() {
    return frame instanceof BentLine;
  }

  /** Whether another has the same axes, to the digits that a header keeps. */
  public boolean hasAxesOf(Georeference other) {
    return isLine() == other.isLine()
        && list(frame.numbers()).equals(list(other.in(unit).frame.numbers()));
  }

  /**
   * The same for a map in another unit. Where either is not known they are taken to be the same.
   */
  public Georeference in(String other) {
    double factor = Unit.ratio(unit, other);
    return factor == 1
        ? new Georeference(frame, other.isEmpty() ? unit : other, lines)
        : new Georeference(
            frame.scaled(factor),
            other,
            lines == null
                ? null
                : new MapFrame(
                    lines.east(),
                    lines.north(),
                    lines.xEast() / factor,
                    lines.xNorth() / factor,
                    lines.yEast() / factor,
                    lines.yNorth() / factor));
  }

  /** The same with line numbers, or without. */
  public Georeference with(@Nullable MapFrame numbers) {
    return new Georeference(frame, unit, numbers);
  }
}
