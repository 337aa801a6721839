package org.sifaka.tests.programs;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sifaka.fixtures.Evidence;
import org.sifaka.fixtures.Slow;
import org.sifaka.fixtures.Traces;
import org.sifaka.tests.support.Shell;

/**
 * The SEG/EAGE salt section, where the reference data is at hand. The numbers are pins: they keep
 * the manual true, and are no independent answers.
 */
class SaltTest {
  @TempDir Path folder;

  private float[][] migrate(String program) {
    Path salt = Evidence.data("salt");
    return new Shell(folder)
        .traces(program + " vel='" + salt + "/vel.rsf' < '" + salt + "/zo.rsf'");
  }

  /** The strongest reflectors of a trace below the first 300 m: local peaks of the truth. */
  private static List<Integer> reflectors(float[] truth) {
    return IntStream.range(25, truth.length - 6)
        .filter(
            i ->
                Math.abs(truth[i]) > 0.012
                    && IntStream.rangeClosed(i - 5, i + 5)
                        .allMatch(j -> Math.abs(truth[j]) <= Math.abs(truth[i])))
        .boxed()
        .toList();
  }

  /**
   * Amazonas et al.'s comparison: the gain of each peak on three traces, and its share of the
   * truth.
   */
  @Test
  void trueAmplitudeGainsMostWhereItSeesTheSalt() {
    float[][] truth = Shell.read(Evidence.data("salt/truth.rsf"));
    Map<String, float[][]> images = new LinkedHashMap<>();
    for (String program :
        List.of(
            "sfsspspi",
            "sftasspspi",
            "sfcpffd",
            "sftacpffd ampvel=reference",
            "sftacpffd",
            "sfctlffd")) {
      images.put(program, migrate(program));
    }
    assertTrue(Traces.correlation(images.get("sfcpffd"), truth) > 0.875);
    Map<String, Double> shares = new HashMap<>();
    images.forEach(
        (program, image) -> {
          float[][] plain = images.get(program.contains("pspi") ? "sfsspspi" : "sfcpffd");
          DoubleSummaryStatistics gains = new DoubleSummaryStatistics();
          List<Double> ofTruth = new ArrayList<>();
          for (int ix : new int[] {320, 645, 947}) {
            for (int iz : reflectors(truth[ix])) {
              double peak = Traces.peak(image[ix], iz - 1, iz + 1)[1];
              gains.accept(100 * (peak / Traces.peak(plain[ix], iz - 1, iz + 1)[1] - 1));
              ofTruth.add(peak / truth[ix][iz]);
            }
          }
          Collections.sort(ofTruth);
          shares.put(program, ofTruth.get(ofTruth.size() / 2));
          Evidence.note(
              "salt peaks, %s: %d peaks gain %.0f to %.0f%%, mean %.0f%%; median %.2f of the truth",
              program,
              gains.getCount(),
              gains.getMin(),
              gains.getMax(),
              gains.getAverage(),
              shares.get(program));
        });
    assertTrue(
        shares.get("sfcpffd") < shares.get("sftacpffd ampvel=reference")
            && shares.get("sftacpffd ampvel=reference") < shares.get("sftacpffd"));
    Map.of(
            "sfcpffd",
            0.60,
            "sftacpffd ampvel=reference",
            0.75,
            "sftasspspi",
            0.82,
            "sftacpffd",
            0.84,
            "sfctlffd",
            0.89)
        .forEach((program, share) -> assertEquals(share, shares.get(program), 0.02, program));
    assertTrue(shares.get("sftasspspi") > shares.get("sfsspspi") + 0.15);
  }

  /** Every score in the table of docs/methods.md, which is where they are read from. */
  @Test
  @Slow
  void thePublishedScoresHold() throws IOException {
    List<String[]> rows =
        Files.readAllLines(Evidence.ROOT.resolve("docs/methods.md")).stream()
            .filter(line -> line.startsWith("| `sf"))
            .map(line -> line.replace("`", "").split("\\|", -1))
            .toList();
    assertTrue(rows.size() > 15);
    for (String[] row : rows) {
      for (int column = 5; column <= 6; column++) {
        Path set = Evidence.data(column == 5 ? "salt" : "marmousi");
        double score =
            Traces.correlation(
                new Shell(folder)
                    .traces(row[1] + " vel='" + set + "/vel.rsf' < '" + set + "/zo.rsf'"),
                Shell.read(set.resolve("truth.rsf")));
        assertEquals(
            Double.parseDouble(row[column]), score, 0.0015, row[1] + " on " + set.getFileName());
      }
    }
  }

  @ParameterizedTest
  @CsvSource({"vti,sfcpffd,0.901", "vti,sfsspspi,0.895", "tti,sfcpffd,0.944", "tti,sfsspspi,0.959"})
  void anisotropicSectionsScoreAsPublished(String name, String program, double score) {
    Path set = Evidence.data(name);
    float[][] image =
        new Shell(folder)
            .traces(
                "cd '"
                    + set
                    + "' && "
                    + program
                    + " vel=vel.rsf epsilon=epsilon.rsf delta=delta.rsf < zo.rsf"
                    + (name.equals("tti") ? " tilt=tilt.rsf" : ""));
    assertEquals(score, Traces.correlation(image, Shell.read(set.resolve("truth.rsf"))), 0.002);
  }
}
