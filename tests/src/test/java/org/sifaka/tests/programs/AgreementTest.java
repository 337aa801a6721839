package org.sifaka.tests.programs;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.sifaka.tests.support.Synthetic.column;

import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.sifaka.api.Filters;
import org.sifaka.api.ShotMigration;
import org.sifaka.api.StackMigration;
import org.sifaka.engine.amplitude.AmplitudeRule;
import org.sifaka.engine.grid.Sampling;
import org.sifaka.engine.grid.Volume;
import org.sifaka.fixtures.Jobs;
import org.sifaka.fixtures.Traces;
import org.sifaka.programs.frame.Failure;
import org.sifaka.tests.support.QuickShell;
import org.sifaka.tests.support.Shell;

/**
 * Routes that must give one answer: the library and the programs, sifaka survey and the job, a
 * checkpoint and a fresh run.
 */
class AgreementTest extends InProcess {
  private static final Sampling Z = new Sampling(24, 0, 10),
      SHORT = new Sampling(80, 0, 0.004),
      LINE = new Sampling(40, 0, 10);
  private static final String SHOT_AXES = DATA + " n2=15 o2=-70 n3=6 d3=30 o3=110";

  @BeforeEach
  void writeInputs() {
    programs
        .put("v.rsf", Traces.of(LINE, Z, (x, z) -> 1800 + x + z), MODEL)
        .put("g.rsf", column(LINE, x -> 5 + x / 20), "d1=10 unit1=m")
        .put(
            "d.rsf", Traces.of(LINE, SHORT, (x, t) -> Traces.ricker(t - 0.12 - 1e-4 * x, 20)), DATA)
        .put(
            "s.rsf",
            Traces.of(
                new Sampling(90, 0, 1),
                SHORT,
                (r, t) -> Traces.ricker(t - 0.14 - 1e-3 * (r % 15), 15)),
            SHOT_AXES);
  }

  private String at(String name) {
    return folder.resolve(name).toString();
  }

  private String[] placed(String words) {
    return words
        .replaceAll("(\\w+\\.rsf)", Matcher.quoteReplacement(folder + "/") + "$1")
        .concat(" datapath=" + folder + "/")
        .split(" ", -1);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "sfcpffd exact=y topo=g.rsf q=40",
        "sfsspspi nref=3 epsilon=.1 tilt=20 dz=5",
        "sftacpffd niter=2 datum=20"
      })
  void theLibraryMigratesAStackAsTheProgramsDo(String command) {
    String[] parts = (command + " vel=v.rsf").split(" ", 2);
    try (StackMigration job = StackMigration.of(parts[0], at("d.rsf"), placed(parts[1]))) {
      job.write(job.migrate(), at("i.rsf"));
    }
    assertArrayEquals(
        programs.run(command + " vel=v.rsf < d.rsf").traces(), programs.read("i.rsf"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"n2=1 label2=Offset n3=80 d3=5 unit3=m", "n2=40 d2=10 n3=2 label3=Section"})
  void theLibraryReadsTheAxesOfSfstackAndOfSectionsAsTheProgramsDo(String axes) {
    programs.put("e.rsf", Traces.noise(80, 60, 1), TIME + " " + axes);
    try (StackMigration job =
        StackMigration.open(
            at("e.rsf"),
            at("v.rsf"),
            Jobs.physics("cpffd", AmplitudeRule.NONE),
            Jobs.RESOURCES,
            "fmax=30")) {
      Volume image = job.migrate();
      job.write(image, at("i.rsf"));
      assertEquals(0, job.modelling().dotTest(image, job.data()), 1e-6);
    }
    assertArrayEquals(
        programs.run("sfcpffd vel=v.rsf fmax=30 < e.rsf").traces(), programs.read("i.rsf"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "vs=1100 exact=y ic=decon",
        "planes=6 adcig=a.rsf cigx=200 nlag=4",
        "niter=2 amp=wkbj"
      })
  void theLibraryMigratesShotsAsTheProgramsDo(String words) {
    float[][] expected =
        programs
            .run("sfshotmig vel=v.rsf fpeak=15 " + words.replace("a.rsf", "b.rsf") + " < s.rsf")
            .traces();
    try (ShotMigration job = ShotMigration.of(at("s.rsf"), placed("vel=v.rsf fpeak=15 " + words))) {
      Volume data = job.data(), image = job.migrate();
      assertArrayEquals(expected, Traces.columns(image));
      assertEquals(0, job.modelling().dotTest(image, data), 1e-6);
      if (words.contains("adcig")) {
        assertArrayEquals(programs.read("b.rsf"), programs.read("a.rsf"));
        assertThrows(IllegalStateException.class, job::migrate);
      }
    }
  }

  @Test
  void theLibraryRunsAnyFilter() {
    Filters.run("sfredatum", at("d.rsf"), at("r.rsf"), placed("vel=v.rsf z=50"));
    assertArrayEquals(programs.quiet("sfredatum vel=v.rsf z=50 < d.rsf"), programs.read("r.rsf"));
    assertThrows(
        Failure.class, () -> StackMigration.of("sfcpffd", at("d.rsf"), placed("vel=v.rsf inv=y")));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "planes=1",
        "adcig=a.rsf cigx=9000",
        "tcig=a.rsf cigx=200 ntau=400",
        "illum=a.rsf niter=2",
        "nlag=3",
        "images=a.rsf checkpoint=ck",
        "memsize=0.5"
      })
  void theSurveySaysWhatTheJobSaysAndWritesNothing(String words) {
    Shell shell = new QuickShell(folder);
    List<String> before = shell.files();
    Shell.Result survey = shell.run("sifaka survey vel=v.rsf fpeak=15 " + words + " < s.rsf");
    assertEquals(before, shell.files());
    Shell.Result job = shell.run("sfshotmig vel=v.rsf fpeak=15 " + words + " < s.rsf");
    assertFalse(job.err().isEmpty());
    assertEquals(job.status(), survey.status());
    assertEquals(
        job.err().replace("sfshotmig:", ""), survey.err().replaceAll("sifaka( survey)?:", ""));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"sfcpffd vel=v.rsf %s < d.rsf", "sfshotmig vel=v.rsf fpeak=15 damp=.1 %s < s.rsf"})
  void moreIterationsGoOnFromFewer(String job) {
    programs.run(job.formatted("niter=2 checkpoint=ck"));
    float[][] resumed =
        programs.warned(job.formatted("niter=12 checkpoint=ck verb=y"), "which holds 2 iterations");
    assertEquals(0, Traces.misfit(resumed, programs.run(job.formatted("niter=12")).traces()), 1e-3);
    assertFalse(
        programs.run(job.formatted("niter=1 checkpoint=ck verb=y")).said().contains("going on"));
    assertFalse(
        programs
            .run(job.formatted("niter=3 q=90 checkpoint=ck verb=y"))
            .said()
            .contains("going on"));
  }

  /** As many plane waves as shots are a unitary blend of them. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "ic=decon illum=a.rsf",
        "cig=a.rsf cigx=200 nlag=3",
        "tcig=a.rsf cigx=200 ntau=2 checkpoint=ck interval=0"
      })
  void planeWavesGoWithEveryProduct(String words) {
    String job = "sfshotmig vel=v.rsf fpeak=15 aperture=500 " + words;
    float[][] image = programs.run(job + " < s.rsf").traces(), product = programs.read("a.rsf");
    for (int run = 0; run < 2; run++) {
      assertEquals(0, Traces.misfit(programs.run(job + " planes=6 < s.rsf").traces(), image), 0.01);
      assertEquals(0, Traces.misfit(programs.read("a.rsf"), product), 0.01);
    }
  }

  @Test
  void aWeightOfZeroIsAMissingShot() {
    programs.put("w.rsf", Traces.of(new Sampling(90, 0, 1), SHORT, (r, t) -> r < 75 ? 1 : 0), DATA);
    float[][] zeroed = programs.read("s.rsf");
    Arrays.fill(zeroed, 75, 90, new float[SHORT.n()]);
    programs.put("z.rsf", zeroed, SHOT_AXES);
    String job = "sfshotmig vel=v.rsf fpeak=15 niter=2 ";
    assertEquals(
        0,
        Traces.misfit(
            programs.run(job + "weight=w.rsf < s.rsf").traces(),
            programs.run(job + "< z.rsf").traces()),
        1e-5);
  }

  @Test
  void aClosedJobAWrongShapeAndOneNameForTwoOutputsAreRefused() {
    StackMigration job = StackMigration.of("sfcpffd", at("d.rsf"), placed("vel=v.rsf"));
    job.data().close();
    Volume image = job.migrate();
    assertThrows(
        IllegalArgumentException.class,
        () -> job.write(Volume.of(Traces.columns(image)), at("i.rsf")));
    job.close();
    assertThrows(IllegalStateException.class, job::migrate);
    programs.refused(
        "sfshotmig vel=v.rsf fpeak=15 illum=a.rsf cig=a.rsf cigx=200 < s.rsf",
        "a.rsf",
        "two outputs");
  }
}
