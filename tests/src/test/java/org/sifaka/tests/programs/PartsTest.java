package org.sifaka.tests.programs;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.sifaka.fixtures.Traces;
import org.sifaka.tests.support.Shell;

/** part=, and sifaka add. */
class PartsTest extends OnTheMap {
  @ParameterizedTest
  @ValueSource(ints = {2, 5})
  void partsOfUnsortedShotsAddUpWithTheirGathers(int count) {
    write("s.sgy", shots(40).shuffled());
    String job = "sfshotmig vel=2000 fpeak=20 cigx=450 nlag=3 checkpoint=ck";
    float[][] whole = programs.quiet(job + " cig=g.rsf < s.sgy");
    for (int part = 1; part <= count; part++) {
      programs.quiet(
          job
              + " cig=g"
              + part
              + ".rsf part="
              + part
              + "/"
              + count
              + " < s.sgy > i"
              + part
              + ".rsf");
    }
    Shell shell = new Shell(folder);
    same(whole, shell.traces("sifaka add i[1-9].rsf"), 1e-6);
    same(programs.read("g.rsf"), shell.traces("sifaka add g[1-9].rsf"), 1e-6);
    assertTrue(Traces.misfit(programs.read("i1.rsf"), whole) > 0.3);
    assertTrue(shell.run("sifaka add i[2-9].rsf").err().contains("part=1/" + count));
    assertTrue(shell.run("sifaka add i1.rsf i[1-9].rsf").err().contains("both"));
  }

  @Test
  void aPartReadsOnlyItsOwnTracesFromAFileAndTheSameFromAPipe() {
    plainShots();
    String job = "sfshotmig vel=v.rsf fpeak=20 part=2/3";
    float[][] middle = programs.quiet(job + " < s.rsf"), traces = programs.read("s.rsf");
    assertArrayEquals(middle, new Shell(folder).traces("cat s.rsf | " + job));
    traces[3][0] = traces[60][0] = Float.NaN;
    assertArrayEquals(middle, programs.put("s.rsf", traces, SHOT_AXES).quiet(job + " < s.rsf"));
    for (String other : List.of("ic=decon", "niter=2", "planes=5", "part=4/3", "part=0/3")) {
      programs.refused(job + " " + other + " < s.rsf", "part=");
    }
  }
}
