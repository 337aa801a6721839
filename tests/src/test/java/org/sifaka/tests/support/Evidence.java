package org.sifaka.tests.support;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import org.sifaka.programs.plot.Figure;
import org.sifaka.programs.plot.Panel;
import org.sifaka.rsf.Axis;
import org.sifaka.rsf.Numbers;

/** Keeps what the tests measure in tests/target/figures, where the docs take it from. */
public final class Evidence {
  public static final Path ROOT =
      Path.of(System.getProperty("sifaka.root", ".")).toAbsolutePath().normalize();

  private Evidence() {}

  private static Path file(String name) throws IOException {
    return Files.createDirectories(ROOT.resolve("tests/target/figures")).resolve(name);
  }

  /** The reference data, or a skipped test. */
  public static Path data(String name) {
    Path path = ROOT.resolveSibling("shared/data").resolve(name);
    if (!Files.exists(path)) {
      System.out.println("Skipped: there is no reference data at " + path);
    }
    assumeTrue(Files.exists(path), "no reference data at " + path);
    return path;
  }

  public static void note(String format, Object... values) {
    try {
      Files.writeString(
          file("measured.txt"),
          String.format(Locale.ROOT, format + "%n", values),
          StandardOpenOption.CREATE,
          StandardOpenOption.APPEND);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Named curves over one axis, as a table and a figure. */
  public static void curves(
      String name, String title, Axis axis, String label, Map<String, float[]> curves)
      throws IOException {
    curves.forEach(
        (key, values) ->
            note(
                "%s, %s: %s",
                name,
                key,
                IntStream.range(0, values.length)
                    .mapToObj(i -> Numbers.format(values[i], 4))
                    .toList()));
    Panel panel =
        new Panel(axis, new Axis(curves.size(), 0, 1), curves.values().toArray(new float[0][]));
    Files.write(
        file(name + ".png"),
        new Figure(title, label, 760, 420)
            .curves(panel, List.copyOf(curves.keySet()), Double.NaN, Double.NaN));
  }
}
