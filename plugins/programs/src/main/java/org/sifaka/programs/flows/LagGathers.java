package org.sifaka.programs.flows;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sifaka.engine.grid.Grid;
import org.sifaka.engine.grid.Sampling;
import org.sifaka.engine.grid.Volume;
import org.sifaka.engine.internal.imaging.Imaging;
import org.sifaka.engine.internal.imaging.SpaceLags;
import org.sifaka.engine.internal.imaging.TimeLags;
import org.sifaka.engine.internal.imaging.ZeroLag;
import org.sifaka.programs.frame.Arguments;
import org.sifaka.programs.frame.Param;
import org.sifaka.programs.input.TraceFile;
import org.sifaka.programs.input.TraceWriter;
import org.sifaka.rsf.Axis;
import org.sifaka.rsf.DataPath;
import org.sifaka.rsf.RsfOutput;

/** The cig= of srmig3: the image at every few positions, at zero lag or at lags in x or in time. */
final class LagGathers {
  private static final Param CIG =
      Param.file("cig", "an output: the gathers (x, y, z, lags); a file named cig by default");
  private static final Param ITYPE =
      Param.text(
          "itype",
          "the gathers' lags: o for none (the default), x for space or t for time; e and h are"
              + " handed to the original");
  private static final List<Param> JUMPS =
      Stream.of("x", "y", "z")
          .map(
              axis ->
                  Param.integer(
                      "jc" + axis, "1", "keep a gather at every so many samples of " + axis))
          .toList();
  private static final List<Param> LAGS =
      Stream.of("x", "y", "z")
          .map(
              axis ->
                  Param.integer(
                      "nh" + axis,
                      "1",
                      "the number of space lags along "
                          + axis
                          + (axis.equals("x") ? "" : "; over 1 is handed to the original")))
          .toList();
  private static final Param HSYM =
      Param.flag("hsym", "n", "space lags run from -n to n - 1, instead of from 0");
  private static final Param NHT = Param.integer("nht", "1", "the number of time lags");
  private static final Param OHT = Param.number("oht", "0", "the first time lag");
  private static final Param DHT = Param.number("dht", "0.1", "the step in time lag");
  private static final List<Param> OTHERS =
      Stream.of("nhh", "ohh", "dhh", "nha", "oha", "dha", "nhb", "ohb", "dhb", "vpvs")
          .map(name -> Param.number(name, "", "for the original's itype=h"))
          .toList();
  static final List<Param> PARAMS =
      Param.join(List.of(CIG, ITYPE), JUMPS, LAGS, List.of(HSYM, NHT, OHT, DHT), OTHERS);

  /** The most floats that are turned at once. */
  private static final int BATCH = 1 << 20;

  private final FlowInput flow;
  private final char type;
  private final int[] jumps = new int[3];
  private final List<Axis> axes = new ArrayList<>();
  private final RsfOutput output;
  private final int side;
  private final int firstLag;

  /** The part of a command line that only the original can do, or nothing. */
  static String unsupported(Arguments arguments) {
    char type = type(arguments);
    return "oxt".indexOf(type) < 0
        ? "itype=" + type
        : type == 'x' && (arguments.integer(LAGS.get(1)) > 1 || arguments.integer(LAGS.get(2)) > 1)
            ? "a lag along y or z"
            : "";
  }

  private static char type(Arguments arguments) {
    return arguments.has(ITYPE) && !arguments.text(ITYPE).isEmpty()
        ? arguments.text(ITYPE).charAt(0)
        : 'o';
  }

  LagGathers(FlowInput flow) {
    this.flow = flow;
    Arguments arguments = flow.call.arguments();
    arguments.excuse(PARAMS);
    type = type(arguments);
    List<Axis> grid = List.of(flow.input.axis(1), flow.input.axis(2), flow.slowness.axis(3));
    for (int i = 0; i < 3; i++) {
      jumps[i] = (int) Math.min(grid.get(i).n(), arguments.count(JUMPS.get(i)));
      axes.add(
          new Axis(
              grid.get(i).n() / jumps[i],
              grid.get(i).o(),
              grid.get(i).d() * jumps[i],
              "c" + "xyz".charAt(i),
              ""));
    }
    side = type == 'x' ? arguments.integer(LAGS.get(0), 1, 100_000) : 0;
    firstLag = side > 1 && arguments.flag(HSYM) ? -side : 0;
    if (type == 'x') {
      axes.add(new Axis(side - firstLag, firstLag * grid.get(0).d(), grid.get(0).d(), "hx", ""));
      axes.add(new Axis(1, 0, grid.get(1).d(), "hy", ""));
      axes.add(new Axis(1, 0, grid.get(2).d(), "hz", ""));
    } else if (type == 't') {
      axes.add(
          new Axis(
              arguments.integer(NHT, 1, 100_000),
              arguments.number(OHT),
              arguments.number(DHT),
              "ht",
              ""));
    }
    output =
        flow.call.output(
            DataPath.path(arguments.has(CIG) ? arguments.text(CIG) : "cig"),
            flow.header(false, axes));
  }

  private int[] positions() {
    int nx = (int) axes.get(0).n();
    return IntStream.range(0, nx * (int) axes.get(1).n())
        .map(g -> g / nx * jumps[1] * flow.x.n() + g % nx * jumps[0])
        .toArray();
  }

  /** The image, then the lags if there are any. */
  Imaging imaging() {
    Grid grid = new Grid(new Sampling(flow.depths(), 0, 1), flow.x, flow.y);
    return type == 'o'
        ? Imaging.image(grid)
        : new Imaging(
            grid,
            List.of(
                new ZeroLag(),
                type == 'x'
                    ? new SpaceLags(positions(), firstLag, side - firstLag)
                    : new TimeLags(positions(), TraceFile.sampling(axes.get(3), 1), false)));
  }

  /**
   * The sum has the lags of a depth together, and the file the depths of a lag, so it is turned in
   * batches.
   */
  void write(Volume sum) {
    int[] positions = positions();
    int width = type == 'o' ? 1 : (int) axes.get(3).n(), rows = (int) axes.get(2).n();
    int batch = (int) Math.max(1, Math.min(width, BATCH / ((long) rows * positions.length)));
    int[] starts = starts(positions, width);
    float[] plane = new float[sum.planeSize()];
    // One lag needs no turning, so it is written as it is read, however large it is.
    float[][][] lines = new float[batch][batch == 1 ? 1 : rows][positions.length];
    for (int first = 0; first < width; first += batch) {
      int count = Math.min(batch, width - first);
      for (int row = 0; row < rows; row++) {
        sum.read(row * jumps[2], 0, plane, 0, plane.length);
        boolean inside = isInside(row * jumps[2], sum.planes(), edge());
        for (int lag = 0; lag < count; lag++) {
          float[] line = lines[lag][batch == 1 ? 0 : row];
          for (int g = 0; g < line.length; g++) {
            line[g] = inside && starts[g] >= 0 ? plane[starts[g] + first + lag] : 0;
          }
          if (lag == 0) {
            TraceWriter.trace(line, false, output::write);
          }
        }
      }
      for (int i = rows; i < count * rows; i++) {
        TraceWriter.trace(lines[i / rows][i % rows], false, output::write);
      }
    }
  }

  /** Where each gather starts in a plane of the sum, or -1 for those that are zero. */
  private int[] starts(int[] positions, int width) {
    int nx = flow.x.n(), ny = flow.y.n();
    int[] starts = new int[positions.length];
    for (int g = 0; g < starts.length; g++) {
      boolean inside =
          isInside(positions[g] % nx, nx, type == 'x' ? side + 1 : 0)
              && isInside(positions[g] / nx, ny, edge());
      starts[g] = !inside ? -1 : type == 'o' ? positions[g] : nx * ny + g * width;
    }
    return starts;
  }

  /** The number of outer lines and depths on which space lags are zero, as in the original. */
  private int edge() {
    return type == 'x' ? 2 : 0;
  }

  private static boolean isInside(int index, int n, int edge) {
    return n == 1 || (index >= edge && index < n - edge);
  }
}
