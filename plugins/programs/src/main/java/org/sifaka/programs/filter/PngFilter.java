package org.sifaka.programs.filter;

import java.io.IOException;
import java.util.List;
import org.sifaka.programs.frame.Arguments;
import org.sifaka.programs.frame.Failure;
import org.sifaka.programs.frame.Invocation;
import org.sifaka.programs.frame.Param;
import org.sifaka.programs.frame.Program;
import org.sifaka.programs.input.SegyInput;
import org.sifaka.programs.input.TraceFile;
import org.sifaka.programs.plot.Figure;
import org.sifaka.programs.plot.GatherRow;
import org.sifaka.programs.plot.Palette;
import org.sifaka.programs.plot.Panel;
import org.sifaka.rsf.Axis;
import org.sifaka.rsf.Header;
import org.sifaka.rsf.Numbers;
import org.sifaka.rsf.internal.segy.TraceStore;

/** sftopng. */
final class PngFilter implements Program {
  private enum Kind {
    SECTION,
    MODEL,
    CURVES,
    COLUMNS
  }

  private static final Param PLOT =
      Param.choice(
          "plot",
          "",
          Kind.values(),
          "grey about zero, colour from least to greatest, a curve for each trace, or columns"
              + " against the first; by default as the file suggests");
  private static final Param AXIS =
      Param.integer("axis", "3", "for a cube, the axis that is held fixed: 1 gives a depth slice");
  private static final Param SLICE =
      Param.integer("slice", "", "the sample of that axis, from 0; the middle by default");
  private static final Param PCLIP =
      Param.number("pclip", "99", "the percentile at which a section is clipped");
  private static final Param MIN =
      Param.number("min", "", "the low end of the colour bar, or of the curves' axis");
  private static final Param MAX =
      Param.number("max", "", "the high end; a section's low end mirrors it");
  private static final Param TITLE = Param.text("title", "the title; the file's by default");
  private static final Param LABEL =
      Param.text("label", "what the samples are; the file's label and unit by default");
  private static final Param LEGEND =
      Param.text("legend", "the curves' names, with commas between them");
  private static final Param WIDTH = Param.integer("width", "1000", "in pixels");
  private static final Param HEIGHT = Param.integer("height", "560", "in pixels");

  private static final Param GATHERS =
      Param.flag(
          "gathers",
          "",
          "draw all the gathers of a cube (z, angle or lag, position) in a row; by default yes for"
              + " Sifaka's gathers, unless axis= or slice= is given");
  private static final Param PICKS =
      Param.file(
          "picks", "curves to draw over a row of gathers, such as sfrmo's output over its scan=");
  private static final int MOST_SAMPLES = 1 << 27;
  private static final int MOST_CURVES = 8;

  @Override
  public String name() {
    return "sftopng";
  }

  @Override
  public String description() {
    return "Draw a section, a model, a slice of a cube or curves as a PNG";
  }

  @Override
  public String synopsis() {
    return "title=Image < image.rsf > image.png";
  }

  @Override
  public String comments() {
    return """
    Axes have their labels and units, and images a colour bar. Complex samples are drawn by
    their modulus. Of axes past the third, the first sample is drawn.
    """;
  }

  @Override
  public List<Param> params() {
    return Param.join(
        List.of(
            PLOT, AXIS, SLICE, GATHERS, PICKS, PCLIP, MIN, MAX, TITLE, LABEL, LEGEND, WIDTH,
            HEIGHT),
        SegyInput.READING);
  }

  @Override
  public void run(Invocation call) throws IOException {
    Arguments arguments = call.arguments();
    TraceStore input = SegyInput.forDisplay(call);
    Header header = input.header();
    int fixed = arguments.integer(AXIS, 1, 3),
        last = (int) Math.min(Integer.MAX_VALUE, input.axis(fixed).n() - 1);
    int index = arguments.has(SLICE) ? arguments.integer(SLICE, 0, last) : last / 2;
    GatherRow row =
        isRow(arguments, input) ? new GatherRow(input.axis(1), input.axis(2), input.axis(3)) : null;
    Panel panel = row == null ? slice(input, fixed, index) : row.read(input);
    List<double[][]> picks =
        row != null && arguments.has(PICKS) ? row.curves(SegyInput.stored(call, PICKS)) : List.of();
    String place =
        last == 0 || row != null
            ? ""
            : "  "
                + Panel.name(input.axis(fixed))
                + " "
                + Numbers.format(input.axis(fixed).at(index), 6);
    String unit = header.getName("unit");
    Figure figure =
        new Figure(
            (text(arguments, TITLE, header.getName("title")) + place).strip(),
            text(
                arguments,
                LABEL,
                header.getName("label") + (unit.isEmpty() ? "" : " (" + unit + ")")),
            arguments.integer(WIDTH, 200, 8000),
            arguments.integer(HEIGHT, 150, 8000));
    List<String> legend = List.of(text(arguments, LEGEND, header.getName("legend")).split(",", -1));
    double[] range = panel.range();
    Kind kind = kind(arguments, header, panel, range);
    double clip = arguments.number(MAX, panel.percentile(Math.min(100, arguments.positive(PCLIP))));
    double low = arguments.number(MIN, Double.NaN), high = arguments.number(MAX, Double.NaN);
    byte[] png =
        switch (kind) {
          case SECTION ->
              figure.image(
                  panel, Palette.grey(arguments.number(MIN, -clip), clip), picks, call.console());
          case MODEL ->
              figure.image(
                  panel,
                  Palette.colour(arguments.number(MIN, range[0]), arguments.number(MAX, range[1])),
                  picks,
                  call.console());
          case CURVES -> figure.curves(panel, legend, low, high);
          case COLUMNS -> figure.columns(panel, legend, low, high);
        };
    call.bytes().write(png);
  }

  private static boolean isRow(Arguments arguments, TraceStore input) {
    boolean row =
        arguments.has(GATHERS)
            ? arguments.flag(GATHERS)
            : arguments.has(PICKS)
                || (input.header().has("gatherx")
                    && input.header().rank() == 3
                    && !arguments.has(AXIS)
                    && !arguments.has(SLICE));
    if (row
        && (input.header().rank() > 3
            || input.format().type().parts() > 1
            || input.remaining() > Math.min(MOST_SAMPLES, Runtime.getRuntime().maxMemory() / 32))) {
      throw new Failure(
          input.name()
              + " must be real gathers (z, angle or lag, position) of a size that can be drawn;"
              + " window it first");
    }
    return row;
  }

  private static String text(Arguments arguments, Param param, String otherwise) {
    return arguments.has(param) ? arguments.text(param) : otherwise;
  }

  private static Kind kind(Arguments arguments, Header header, Panel panel, double[] range) {
    if (arguments.has(PLOT)) {
      return arguments.choice(PLOT, Kind.values());
    }
    int hint = PLOT.choices().indexOf(header.getName(PLOT.name()));
    return hint >= 0
        ? Kind.values()[hint]
        : panel.traces().length <= MOST_CURVES
            ? Kind.CURVES
            : range[0] >= 0 ? Kind.MODEL : Kind.SECTION;
  }

  /** Reads the whole file and keeps one slice, so that a cube of any size can be drawn. */
  private static Panel slice(TraceStore input, int fixed, int index) {
    Axis down = input.axis(fixed == 1 ? 3 : 1), across = input.axis(fixed == 2 ? 3 : 2);
    long n1 = input.axis(1).n(), n2 = input.axis(2).n(), n3 = input.axis(3).n();
    if (n1 > TraceFile.MOST_SAMPLES
        || (double) down.n() * across.n()
            > Math.min(MOST_SAMPLES, Runtime.getRuntime().maxMemory() / 16.0)) {
      throw new Failure(
          input.name() + " is too large to draw in the memory there is; window it first");
    }
    float[][] traces = new float[(int) across.n()][(int) down.n()];
    int parts = input.format().type().parts();
    float[] trace = new float[(int) n1 * parts];
    for (long t = 0; input.remaining() > 0; t++) {
      input.read(trace);
      int i2 = (int) (t % n2), i3 = (int) (t / n2);
      for (int i = 0; parts == 2 && i < n1; i++) {
        trace[i] = (float) Math.hypot(trace[2 * i], trace[2 * i + 1]);
      }
      if (t < n2 * n3 && fixed == 1) {
        traces[i2][i3] = trace[index];
      } else if (t < n2 * n3 && (fixed == 2 ? i2 : i3) == index) {
        System.arraycopy(trace, 0, traces[fixed == 2 ? i3 : i2], 0, (int) n1);
      }
    }
    return new Panel(down, across, traces);
  }
}
