package org.sifaka.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.sifaka.fixtures.Evidence;
import org.sifaka.programs.plot.Figure;
import org.sifaka.programs.plot.Panel;
import org.sifaka.rsf.Axis;

/** Draws the tables that the engine's tests have left, as the manual shows them. */
class FiguresTest {
  @Test
  void everyTableIsDrawn() throws IOException {
    Path folder = Files.createDirectories(Evidence.ROOT.resolve("tests/target/figures"));
    Evidence.curves(
        "figure-test",
        "Two lines",
        new Evidence.Abscissa(0, 1, "x", "m"),
        "y",
        Map.of("up", new float[] {0, 1, 2}, "down", new float[] {2, 1, 0}));
    try (DirectoryStream<Path> tables = Files.newDirectoryStream(folder, "*.tsv")) {
      for (Path table : tables) {
        byte[] png = draw(Files.readAllLines(table));
        assertEquals(760, ImageIO.read(new ByteArrayInputStream(png)).getWidth(), table.toString());
        Files.write(Path.of(table.toString().replaceAll("tsv$", "png")), png);
      }
    }
  }

  private static byte[] draw(List<String> lines) throws IOException {
    String[] head = lines.get(0).split("\t", -1);
    List<String> names = new ArrayList<>();
    float[][] curves = new float[lines.size() - 1][];
    for (int c = 0; c < curves.length; c++) {
      String[] row = lines.get(c + 1).split("\t", -1);
      names.add(row[0]);
      curves[c] = new float[row.length - 1];
      for (int i = 1; i < row.length; i++) {
        curves[c][i - 1] = Float.parseFloat(row[i]);
      }
    }
    Axis axis =
        new Axis(
            curves[0].length,
            Double.parseDouble(head[4]),
            Double.parseDouble(head[5]),
            head[2],
            head[3]);
    return new Figure(head[0], head[1], 760, 420)
        .curves(
            new Panel(axis, new Axis(curves.length, 0, 1), curves), names, Double.NaN, Double.NaN);
  }
}
