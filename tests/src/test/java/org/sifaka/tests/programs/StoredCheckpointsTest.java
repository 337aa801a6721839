package org.sifaka.tests.programs;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.sifaka.tests.support.Synthetic.column;

import java.nio.file.Path;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.sifaka.engine.grid.Sampling;
import org.sifaka.fixtures.Evidence;
import org.sifaka.fixtures.Traces;
import org.sifaka.tests.support.Programs;
import org.sifaka.tests.support.Shell;

/**
 * A checkpoint of every kind of job, as release 1.1.0 wrote it in format 2. The sums of migrations
 * were then doubled, so an image that is worked out again is half as strong as one that is resumed.
 * {@link #main} writes the jobs' inputs and prints their commands.
 */
class StoredCheckpointsTest {
  private static final String STACK = "sfcpffd vel=v.rsf %s < d.rsf",
      SHOTS = "sfshotmig vel=v.rsf fpeak=20 %s < s.rsf";

  @TempDir Path folder;
  private Programs programs;

  static Stream<String> sums() {
    return Stream.of(
        "anisotropy " + STACK.formatted("epsilon=e.rsf delta=.1 tilt=20"),
        "attenuation " + STACK.formatted("q=60 exact=y"),
        "topography " + STACK.formatted("topo=15 q=80"),
        "rotated " + STACK.formatted("pade=two amp=ctl"),
        "time " + STACK.formatted("vel=t.rsf veltype=interval nz=10 dz=10 datum=20"),
        "phaseshift sfphaseshift vel=v.rsf < d.rsf",
        "ffdpi sfffdpi vel=v.rsf < d.rsf",
        "cube sfsplitstep vel=2000 nz=10 dz=10 epsilon=.2 tilt=20 azimuth=30 < c.rsf",
        "planes " + SHOTS.formatted("planes=3"),
        "converted " + SHOTS.formatted("vs=1200 q=50 sz=5 gz=5"),
        "pspi " + SHOTS.formatted("method=sspspi eta=.1 exact=y aperture=50"),
        "gathers " + SHOTS.formatted("adcig=a.rsf tcig=b.rsf illum=i.rsf cigx=50 nlag=3 ntau=2"));
  }

  static Stream<String> iterations() {
    return Stream.of(
        "stack-iterations " + STACK.formatted("niter=2"),
        "shot-iterations " + SHOTS.formatted("niter=2 damp=.1"));
  }

  /** Jobs whose stored sums are wrong, and must not be resumed. */
  static Stream<String> mistakes() {
    return Stream.of(
        "falling " + STACK.formatted("epsilon=.2 tilt=30").replace("d.rsf", "f.rsf"),
        "window " + SHOTS.formatted("ox=60 nx=4"),
        "slope " + STACK.formatted("topo=g.rsf"),
        "two-rocks " + SHOTS.formatted("vel=r.rsf planes=4"),
        "broadband "
            + SHOTS.formatted("vel=4000 nx=12 dx=5 nz=500 dz=5").replace("fpeak=20", "wav=w.rsf"),
        "thin-bed sfcpffd vel=u.rsf < c.rsf");
  }

  private static Programs writeInputs(Path folder) {
    Sampling x = new Sampling(12, 0, 10),
        z = new Sampling(10, 0, 10),
        t = new Sampling(64, 0, 0.004);
    DoubleBinaryOperator event = (at, time) -> Traces.ricker(time - 0.06 - 1e-4 * at, 20);
    return new Programs(folder)
        .put("v.rsf", Traces.of(x, z, (at, depth) -> 2000 + at + depth), "d1=10 d2=10")
        .put("r.rsf", Traces.of(x, z, (at, depth) -> at < 55 ? 1800 : 3000), "d1=10 d2=10")
        .put("e.rsf", Traces.of(x, z, (at, depth) -> 0.1 + 1e-3 * depth), "d1=10 d2=10")
        .put("u.rsf", column(z, depth -> depth > 25 && depth < 45 ? 4500 : 2000), "d1=10")
        .put("t.rsf", column(t, time -> 1800 + 900 * time), "d1=0.004 unit1=s")
        .put("g.rsf", column(x, at -> 0.2 * at), "d1=10")
        .put(
            "w.rsf",
            column(new Sampling(41, -0.08, 0.004), time -> Traces.flatSpectrum(time, 55)),
            "d1=0.004 o1=-0.08")
        .put("d.rsf", Traces.of(x, t, event), "d1=0.004 d2=10")
        .put("f.rsf", Traces.of(x, t, event), "d1=0.004 d2=-10 o2=110")
        .put("c.rsf", Traces.of(new Sampling(24, 0, 5), t, event), "d1=0.004 n2=6 d2=10 n3=4 d3=10")
        .put(
            "s.rsf",
            Traces.of(new Sampling(20, 0, 5), t, event),
            "d1=0.004 n2=5 d2=10 o2=-20 n3=4 d3=20 o3=25");
  }

  /** Copies a job's stored folder to ck, and returns its command. */
  private String restore(String job) {
    String[] parts = job.split(" ", 2);
    new Shell(folder)
        .ok(
            "cp -r '"
                + Evidence.ROOT
                + "/tests/src/test/resources/checkpoints/format-2/"
                + parts[0]
                + "' ck");
    programs = writeInputs(folder);
    return parts[1];
  }

  private static String resuming(String command) {
    return command.replace(" < ", " checkpoint=ck verb=y < ");
  }

  private String contents() {
    return new Shell(folder).ok("cksum ck/*").text();
  }

  private void assertResumes(String job, double strength) {
    String command = restore(job), before = contents();
    float[][] fresh = programs.run(command).traces(),
        resumed = programs.warned(resuming(command), "going on from the checkpoint");
    assertEquals(strength, Traces.norm(resumed) / Traces.norm(fresh), 0.03 * strength);
    assertEquals(1, Traces.correlation(resumed, fresh), 1e-3);
    assertEquals(before, contents());
  }

  @ParameterizedTest
  @MethodSource("sums")
  void aSumIsResumed(String job) {
    assertResumes(job, 2);
  }

  @ParameterizedTest
  @MethodSource("iterations")
  void leastSquaresIsResumed(String job) {
    assertResumes(job, 1);
  }

  @ParameterizedTest
  @MethodSource("mistakes")
  void wrongSumsAreNamedAndKeptAndNotUsed(String job) {
    String command = restore(job), before = contents();
    float[][] fresh = programs.run(command).traces();
    assertArrayEquals(fresh, programs.warned(resuming(command), "starting afresh", "is kept"));
    assertTrue(contents().contains(before), contents());
    Programs.Result again = programs.run(resuming(command));
    assertTrue(again.said().contains("going on") && !again.said().contains("afresh"), again.said());
    assertArrayEquals(fresh, again.traces());
  }

  public static void main(String[] words) {
    writeInputs(Path.of(words[0]));
    Stream.of(sums(), iterations(), mistakes()).flatMap(jobs -> jobs).forEach(System.out::println);
  }
}
