package org.sifaka.programs.plot;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.awt.RenderingHints;
import java.awt.geom.Ellipse2D;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.text.FieldPosition;
import java.text.NumberFormat;
import java.text.ParsePosition;
import java.util.List;
import java.util.Locale;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.axis.AxisLocation;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.plot.CombinedDomainXYPlot;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.xy.XYLineAndShapeRenderer;
import org.jfree.chart.title.PaintScaleLegend;
import org.jfree.chart.ui.RectangleEdge;
import org.jfree.chart.ui.RectangleInsets;
import org.jfree.data.xy.DefaultXYDataset;
import org.sifaka.engine.run.Listener;
import org.sifaka.programs.frame.Failure;
import org.sifaka.programs.input.Labels;
import org.sifaka.rsf.Axis;
import org.sifaka.rsf.Numbers;

/**
 * A PNG with axes.
 *
 * @param title above it, or empty
 * @param label what the samples are
 * @param width in pixels
 * @param height in pixels
 */
public record Figure(String title, String label, int width, int height) {
  /** Okabe and Ito's colours, which stay apart for the colour-blind. */
  private static final int[] LINES = {
    0x000000, 0xd55e00, 0x0072b2, 0x009e73, 0xe69f00, 0xcc79a7, 0x56b4e9
  };

  private static final String FONTS = "install fontconfig and a font, such as fonts-dejavu-core";

  /**
   * An image with a colour bar, and any curves over it. Where Java has no fonts, the bare image is
   * all that it can draw.
   */
  public byte[] image(Panel panel, Palette palette, List<double[][]> curves, Listener listener)
      throws IOException {
    BufferedImage raster = raster(panel, palette);
    try {
      DefaultXYDataset data = new DefaultXYDataset();
      XYLineAndShapeRenderer pen = new XYLineAndShapeRenderer(true, false);
      for (double[][] curve : curves) {
        pen.setSeriesPaint(data.getSeriesCount(), Color.RED);
        pen.setSeriesStroke(data.getSeriesCount(), new BasicStroke(2));
        data.addSeries(data.getSeriesCount(), curve);
      }
      XYPlot plot =
          new XYPlot(
              data,
              axis(panel.across(), false),
              axis(panel.down(), !startsAtTheBottom(panel)),
              pen);
      plot.setBackgroundImage(raster);
      plot.setBackgroundImageAlpha(1);
      plot.setDomainGridlinesVisible(false);
      plot.setRangeGridlinesVisible(false);
      NumberAxis scale = axis(label);
      scale.setRange(palette.getLowerBound(), palette.getUpperBound());
      PaintScaleLegend bar = new PaintScaleLegend(palette, scale);
      bar.setPosition(RectangleEdge.RIGHT);
      bar.setAxisLocation(AxisLocation.BOTTOM_OR_RIGHT);
      bar.setMargin(8, 8, 48, 8);
      bar.setSubdivisionCount(128);
      JFreeChart chart = chart(plot, false);
      chart.addSubtitle(bar);
      return png(chart.createBufferedImage(width, height));
    } catch (LinkageError | InternalError | RuntimeException e) {
      listener.warn("Java cannot draw text here, so the image has no axes; " + FONTS);
      return png(raster);
    }
  }

  /** Up is up, even where a file's first sample is its lowest elevation. */
  private static boolean startsAtTheBottom(Panel panel) {
    return Labels.isElevation(panel.down()) && panel.down().d() > 0;
  }

  /** No more pixels than the figure has, each the mean of its samples, so that nothing aliases. */
  private BufferedImage raster(Panel panel, Palette palette) {
    float[][] traces = panel.traces();
    int nx = traces.length, nz = traces[0].length;
    BufferedImage raster =
        new BufferedImage(Math.min(nx, width), Math.min(nz, height), BufferedImage.TYPE_INT_RGB);
    for (int x = 0; x < raster.getWidth(); x++) {
      for (int z = 0; z < raster.getHeight(); z++) {
        double sum = 0;
        int count = 0;
        for (long i = (long) x * nx / raster.getWidth();
            i < (x + 1L) * nx / raster.getWidth();
            i++) {
          for (long j = (long) z * nz / raster.getHeight();
              j < (z + 1L) * nz / raster.getHeight();
              j++, count++) {
            sum += traces[(int) i][(int) j];
          }
        }
        raster.setRGB(
            x, startsAtTheBottom(panel) ? raster.getHeight() - 1 - z : z, palette.rgb(sum / count));
      }
    }
    return raster;
  }

  /** A curve for each trace. An end of the range that is NaN is found from the samples. */
  public byte[] curves(Panel panel, List<String> legend, double low, double high)
      throws IOException {
    DefaultXYDataset data = new DefaultXYDataset();
    double[] x = IntStream.range(0, (int) panel.down().n()).mapToDouble(panel.down()::at).toArray();
    for (int t = 0; t < panel.traces().length; t++) {
      float[] trace = panel.traces()[t];
      String name =
          name(
              legend,
              t,
              (panel.across().label() + " " + Numbers.format(panel.across().at(t), 6)).strip());
      data.addSeries(
          data.indexOf(name) < 0 ? name : name + " " + t,
          new double[][] {x, values(trace.length, i -> trace[i])});
    }
    XYPlot plot = lines(data, label, low, high);
    plot.setDomainAxis(axis(Panel.name(panel.down())));
    return text(plot, data.getSeriesCount() > 1);
  }

  /** Each trace is one point: every later sample against the first, in plots above each other. */
  public byte[] columns(Panel panel, List<String> legend, double low, double high)
      throws IOException {
    float[][] points = panel.traces();
    if (points[0].length < 2 || points[0].length > 9) {
      throw new Failure("plot=columns needs 2 to 9 samples on the first axis");
    }
    CombinedDomainXYPlot plot = new CombinedDomainXYPlot(axis(name(legend, 0, "")));
    for (int c = 1; c < points[0].length; c++) {
      int column = c;
      DefaultXYDataset data = new DefaultXYDataset();
      data.addSeries(
          c,
          new double[][] {
            values(points.length, i -> points[i][0]), values(points.length, i -> points[i][column])
          });
      XYPlot part = lines(data, name(legend, c, ""), low, high);
      ((XYLineAndShapeRenderer) part.getRenderer()).setDefaultShapesVisible(true);
      plot.add(part);
    }
    return text(plot, false);
  }

  /** Sources and receivers as points, over the rectangle between two corners of a model. */
  public byte[] survey(
      List<double[]> sources,
      List<double[]> receivers,
      double[] corner,
      double[] opposite,
      Axis across,
      Axis up,
      boolean downward)
      throws IOException {
    DefaultXYDataset data = new DefaultXYDataset();
    data.addSeries(
        "model",
        new double[][] {
          {corner[0], opposite[0], opposite[0], corner[0], corner[0]},
          {corner[1], corner[1], opposite[1], opposite[1], corner[1]}
        });
    for (List<double[]> points : List.of(sources, receivers)) {
      data.addSeries(
          data.getSeriesCount() == 1 ? "sources" : "receivers",
          new double[][] {
            values(points.size(), i -> points.get(i)[0]),
            values(points.size(), i -> points.get(i)[1])
          });
    }
    XYPlot plot = lines(data, Panel.name(up), Double.NaN, Double.NaN);
    XYLineAndShapeRenderer renderer = (XYLineAndShapeRenderer) plot.getRenderer();
    for (int s = 1; s <= 2; s++) {
      double size = s == 1 ? 9 : 4;
      renderer.setSeriesLinesVisible(s, false);
      renderer.setSeriesShapesVisible(s, true);
      renderer.setSeriesShape(s, new Ellipse2D.Double(-size / 2, -size / 2, size, size));
    }
    plot.setDomainAxis(axis(Panel.name(across)));
    plot.getRangeAxis().setInverted(downward);
    return text(plot, true);
  }

  private static String name(List<String> legend, int index, String otherwise) {
    return index < legend.size() && !legend.get(index).isEmpty() ? legend.get(index) : otherwise;
  }

  private static double[] values(int n, IntToDoubleFunction sample) {
    return IntStream.range(0, n)
        .mapToDouble(sample)
        .map(v -> Double.isFinite(v) ? v : Double.NaN)
        .toArray();
  }

  private static XYPlot lines(DefaultXYDataset data, String label, double low, double high) {
    XYLineAndShapeRenderer renderer = new XYLineAndShapeRenderer(true, false);
    renderer.setDrawSeriesLineAsPath(true);
    for (int s = 0; s < data.getSeriesCount(); s++) {
      renderer.setSeriesPaint(s, new Color(LINES[s % LINES.length]));
      renderer.setSeriesStroke(s, new BasicStroke(1.8f));
    }
    NumberAxis range = axis(label);
    XYPlot plot = new XYPlot(data, null, range, renderer);
    if (!Double.isNaN(low) || !Double.isNaN(high)) {
      range.setRange(
          Double.isNaN(low) ? range.getLowerBound() : low,
          Double.isNaN(high) ? range.getUpperBound() : high);
    }
    return plot;
  }

  private byte[] text(XYPlot plot, boolean legend) throws IOException {
    try {
      return png(chart(plot, legend).createBufferedImage(width, height));
    } catch (LinkageError | InternalError e) {
      throw new Failure("Java cannot draw text here; " + FONTS);
    }
  }

  private JFreeChart chart(XYPlot plot, boolean legend) {
    JFreeChart chart = new JFreeChart(title.isEmpty() ? null : title, font(17), plot, legend);
    chart.setBackgroundPaint(Color.WHITE);
    chart
        .getRenderingHints()
        .put(RenderingHints.KEY_INTERPOLATION, RenderingHints.VALUE_INTERPOLATION_BILINEAR);
    if (legend) {
      chart.getLegend().setItemFont(font(13));
    }
    return chart;
  }

  private static NumberAxis axis(Axis axis, boolean downward) {
    NumberAxis drawn = axis(Panel.name(axis));
    double step = axis.d() == 0 ? 1 : axis.d(),
        from = axis.o() - step / 2,
        to = from + step * axis.n();
    drawn.setRange(Math.min(from, to), Math.max(from, to));
    drawn.setInverted(downward == (step > 0));
    return drawn;
  }

  private static NumberAxis axis(String label) {
    NumberAxis axis = new NumberAxis(label);
    axis.setAutoRangeIncludesZero(false);
    axis.setAutoRangeMinimumSize(Float.MIN_NORMAL);
    axis.setLabelFont(font(14));
    axis.setTickLabelFont(font(12));
    axis.setTickLabelInsets(new RectangleInsets(8, 10, 8, 6));
    axis.setNumberFormatOverride(new Ticks());
    return axis;
  }

  private static Font font(int size) {
    return new Font(Font.SANS_SERIF, Font.PLAIN, size);
  }

  private static byte[] png(BufferedImage image) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    ImageIO.setUseCache(false);
    ImageIO.write(image, "png", bytes);
    return bytes.toByteArray();
  }

  /** Numbers as headers spell them, with no thousands separators. */
  private static final class Ticks extends NumberFormat {
    private static final long serialVersionUID = 1;

    @Override
    public StringBuffer format(double value, StringBuffer text, FieldPosition position) {
      return text.append(Numbers.format(value, 8));
    }

    @Override
    public StringBuffer format(long value, StringBuffer text, FieldPosition position) {
      return text.append(value);
    }

    @Override
    public Number parse(String text, ParsePosition position) {
      return NumberFormat.getInstance(Locale.ROOT).parse(text, position);
    }
  }
}
