package org.sifaka.tests.programs;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.sifaka.tests.support.Synthetic.moveout;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.sifaka.engine.grid.Sampling;
import org.sifaka.fixtures.Evidence;
import org.sifaka.fixtures.Slow;
import org.sifaka.fixtures.Traces;
import org.sifaka.programs.filter.Catalogue;
import org.sifaka.programs.frame.Invocation;
import org.sifaka.programs.frame.Param;
import org.sifaka.programs.frame.Program;
import org.sifaka.tests.support.Programs;

/** Every declared parameter is given by some test. Those that no other test needs are here. */
class ParametersTest extends InProcess {
  private static final Sampling Z = new Sampling(30, 0, 10),
      LINE = new Sampling(48, 0, 10),
      SHORT = new Sampling(90, 0, 0.004);

  @Test
  void everyParameterIsInSomeTest() throws IOException {
    StringBuilder tests = new StringBuilder();
    try (Stream<Path> files = Files.walk(Evidence.ROOT.resolve("tests/src/test/java"))) {
      for (Path file :
          files
              .filter(path -> Files.isRegularFile(path) && !path.getParent().endsWith("bench"))
              .toList()) {
        tests.append(Files.readString(file));
      }
    }
    Set<String>
        given =
            Pattern.compile("[\"; ](\\w+)=")
                .matcher(tests)
                .results()
                .map(found -> found.group(1))
                .collect(Collectors.toSet()),
        missing = new TreeSet<>();
    for (Program program : Catalogue.everything()) {
      Param.join(program.params(), Invocation.COMMON).forEach(param -> missing.add(param.name()));
    }
    missing.removeAll(given);
    assertEquals(Set.of(), missing);
  }

  private void putSection() {
    programs
        .put("v.rsf", Traces.of(LINE, Z, (x, z) -> 1800 + x), MODEL)
        .put(
            "d.rsf", Traces.of(LINE, SHORT, (x, t) -> Traces.ricker(t - 0.2 - 1e-4 * x, 20)), DATA);
  }

  @Test
  void methodsTakeTheirOptions() {
    putSection();
    String job = " vel=v.rsf < d.rsf";
    assertEquals(
        0,
        Traces.misfit(programs.quiet("sfsspspi nref=1" + job), programs.quiet("sfsplitstep" + job)),
        1e-5);
    double plain =
        Traces.misfit(
            programs.quiet("sfsspspi splitstep=n" + job), programs.quiet("sfsspspi" + job));
    assertTrue(plain > 1e-3 && plain < 0.2, "" + plain);
    // The first term of the Pade series is X^2 / 2 / (1 - X^2 / 4).
    assertEquals(
        0,
        Traces.misfit(
            programs.run("sfcpffd terms=1 alpha=20" + job).traces(),
            programs.run("sfcpffd a=0.5 b=0.25 alpha=20" + job).traces()),
        1e-5);
    programs.refused("sfcpffd a=0.5,0.1 b=0.25" + job, "one number for each term");
  }

  @Test
  void theSearchForAnOperatorKeepsToItsLimits() {
    assertTrue(
        programs
                .run("sfffddip pade=one p=0.5 alpha=best alphamin=50")
                .header()
                .getDouble("alpha", 0)
            >= 50);
    assertEquals(
        programs.run("sfffddip p=0.5").traces()[0][2],
        programs.run("sfffddip p=0.5 derive=y").traces()[0][2],
        1);
  }

  @Test
  void shotsInACubeHaveTheirAxesAlongY() {
    programs.put(
        "m.rsf",
        Traces.of(new Sampling(16 * 16, 0, 1), new Sampling(12, 0, 10), (i, z) -> z == 90 ? 1 : 0),
        MODEL + " n2=16 n3=16 d3=10 o3=100 unit3=m");
    Programs.Result shots =
        programs.run(
            "sfshotmod vel=2000 fpeak=20 inv=y nt=60 dt=.004 nh=3 dh=20 h0=-20 nhy=3 dhy=20 hy0=-20"
                + " ns=2 ds=30 s0=60 nsy=2 dsy=30 sy0=160 < m.rsf > s.rsf");
    // The reflector is square, so swapping x and y leaves the middle traces as they are.
    assertEquals(
        0,
        Traces.misfit(
            new float[][] {shots.traces()[9 + 4]}, new float[][] {shots.traces()[18 + 4]}),
        0.01);
    String job =
        "sfshotmig vel=2000 fpeak=20 nz=12 dz=10 nx=16 dx=10 ny=16 dy=10 oy=100 aperture=300 ";
    float[][] image = programs.quiet(job + "< s.rsf");
    assertEquals(0.09, 0.004 * Traces.peak(shots.traces()[4], 15, 28)[0], 0.003);
    assertEquals(0, Traces.misfit(programs.run(job + "planes=2 < s.rsf").traces(), image), 0.02);
    programs.run(job + "adcig=a.rsf cigx=70 cigy=170 nlag=3 amax=30 da=10 < s.rsf");
    assertEquals(7, programs.read("a.rsf").length);
  }

  @Test
  void explodingReflectorsArriveAtTheirTwoWayTime() {
    programs
        .put("v.rsf", Traces.of(LINE, Z, (x, z) -> 2000), MODEL)
        .put("r.rsf", Traces.of(LINE, Z, (x, z) -> Traces.ricker((z - 150) / 1000, 12)), MODEL);
    assertEquals(
        0.15,
        place(programs.quiet("sftwoway refl=r.rsf nt=70 dt=.004 < v.rsf")[24], 0, 0.004),
        0.003);
  }

  /** Two gathers in a cube, whose event has the moveout of a velocity that is 10% fast. */
  @Test
  void theVelocityUpdateKeepsToItsLimits() {
    Sampling z = new Sampling(100, 0, 10);
    programs
        .put(
            "a.rsf",
            Traces.of(
                new Sampling(62, 0, 1),
                z,
                (i, at) -> Traces.ricker((at - moveout(600, 1.1, i % 31 * 3 - 45)) / 1000, 15)),
            "d1=10 n2=31 o2=-45 d2=3 n3=2 d3=1 label3=Gather gatherx=0,10 gathery=0,10")
        .put(
            "v.rsf",
            Traces.of(new Sampling(4, 0, 1), z, (i, at) -> 2200),
            "d1=10 n2=2 d2=10 n3=2 d3=10");
    String job = "sfrmo vel=v.rsf update=u.rsf ";
    assertEquals(
        1.1, programs.quiet(job + "rmin=0.9 rmax=1.2 nr=31 scan=s.rsf < a.rsf")[0][60], 0.01);
    assertEquals(62, programs.read("s.rsf").length);
    assertEquals(2000, programs.read("u.rsf")[3][30], 30);
    for (String limit : List.of("limit=0.025", "vmin=2145")) {
      programs.quiet(job + limit + " < a.rsf");
      assertEquals(2145, programs.read("u.rsf")[3][30], 0.1);
    }
    programs.quiet(job + "vmax=1900 < a.rsf");
    assertEquals(1900, programs.read("u.rsf")[3][30], 0.1);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        ";plot=model",
        "plot=section;plot=section pclip=60",
        ";max=9",
        "max=9;max=9 min=1",
        ";slice=0",
        ";gathers=y",
        "plot=curves;plot=curves legend=a,b,c"
      })
  void eachOptionChangesThePicture(String before, String after) {
    programs.put("c.rsf", Traces.noise(9, 20, 1), "d1=1 n2=3 d2=1 n3=3 d3=1");
    byte[] plain = programs.run("sftopng " + Objects.toString(before, "") + " < c.rsf").packed();
    Programs.Result changed = programs.run("sftopng " + after + " < c.rsf");
    assertEquals("", changed.said());
    assertFalse(Arrays.equals(plain, changed.packed()));
  }

  /**
   * A wave of height 1 leaves rock of 3000 m/s for rock of 1500, where constant density would
   * reflect a third of it.
   */
  @ParameterizedTest
  @ValueSource(strings = {"", "epsilon=0.1 delta=0.1"})
  void rockOfConstantImpedanceReflectsNothingAndKeepsTheFlux(String words) {
    crossAContrast(words, false);
  }

  @Test
  @Slow
  void aCubeOfConstantImpedanceReflectsNothingAndKeepsTheFlux() {
    crossAContrast("", true);
  }

  private void crossAContrast(String words, boolean cube) {
    Sampling across = new Sampling(cube ? 13 * 13 : 13, 0, 1), down = new Sampling(44, 0, 10);
    String axes = "d1=10 n2=13 d2=200" + (cube ? " n3=13 d3=200" : "");
    programs
        .put("v.rsf", Traces.of(across, down, (x, z) -> z < 145 ? 1500 : 3000), axes)
        .put("r.rsf", Traces.of(across, down, (x, z) -> Traces.ricker(z - 300, 1 / 150.0)), axes);
    float[] trace =
        programs.run("sftwoway refl=r.rsf reflect=n zo=n nt=50 dt=0.004 " + words + " < v.rsf")
            .traces()[across.n() / 2];
    double[] peak = Traces.peak(trace, 20, 49);
    assertEquals(145 / 1500.0 + 155 / 3000.0, 0.004 * peak[0], 0.002);
    assertEquals(Math.sqrt(0.5), peak[1], 0.02);
    programs.put("r.rsf", Traces.of(across, down, (x, z) -> Traces.ricker(z - 70, 1 / 75.0)), axes);
    trace =
        programs.run("sftwoway refl=r.rsf reflect=n zo=n nt=50 dt=0.004 " + words + " < v.rsf")
            .traces()[across.n() / 2];
    assertEquals(0, Traces.peak(trace, 28, 46)[1], 0.1);
  }

  @ParameterizedTest
  @ValueSource(strings = {"", " tilt=30", " reflect=n"})
  void anisotropicRockIsStableWhereItsSpeedSetsTheTimeStep(String words) {
    Sampling fine = new Sampling(40, 0, 5);
    programs.put("v.rsf", Traces.of(fine, fine, (x, z) -> 3300), "d1=5 d2=5");
    float[][] traces =
        programs
            .run(
                "sftwoway nt=60 dt=0.002 fpeak=20 ns=1 s0=100 sz=20 gz=60 epsilon=0.2 delta=0.1"
                    + words
                    + " < v.rsf")
            .traces();
    assertEquals(0.1, Traces.peak(traces[20], 0, 59)[1], 0.04);
  }
}
