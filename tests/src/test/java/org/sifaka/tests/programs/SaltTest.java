package org.sifaka.tests.programs;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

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
import org.sifaka.rsf.RsfInput;
import org.sifaka.tests.support.Evidence;
import org.sifaka.tests.support.Shell;
import org.sifaka.tests.support.Traces;

/** The SEG/EAGE salt section, where the reference data is at hand. */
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
    float[][] truth = Shell.read(RsfInput.open(Evidence.data("salt/truth.rsf")));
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
    assertEquals(1, shares.get("sfctlffd"), 0.15);
  }
}
