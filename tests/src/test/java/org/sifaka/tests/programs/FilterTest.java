package org.sifaka.tests.programs;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.sifaka.fixtures.Traces;
import org.sifaka.programs.filter.Catalogue;
import org.sifaka.tests.support.Shell;

/** What every program does as a Unix filter. */
class FilterTest extends Launched {
  @Test
  void pipesAndFilesGiveTheEnginesImageInSilence() {
    assertArrayEquals(image(), shell.traces("cat d.rsf | sfcpffd vel=v.rsf threads=3"));
    assertEquals(
        "",
        shell
            .with("JAVA_TOOL_OPTIONS", "-Duser.language=de")
            .ok("mkdir data && DATAPATH=data/x_ " + JOB + " > out.rsf && test -f data/x_out.rsf@")
            .err());
    assertTrue(
        shell
            .ok("sifaka info out.rsf")
            .text()
            .startsWith("n1=60 d1=10 o1=0 label1=\"Depth\" unit1=\"m\"\nn2=96 d2=10 o2=500"));
    shell.ok(
        JOB
            + " out=other.bin > a.rsf && cmp other.bin data/x_out.rsf@ && "
            + JOB
            + " --out=stdout > b.rsf && test ! -e b.rsf@");
  }

  @Test
  void launchersWorkThroughLinksFromAnyPathWithNoEnvironment() {
    shell.ok(
        "mkdir 'a b' && ln -s \"$(command -v sfcpffd)\" 'a b/mine' && ln -s 'a b/mine' second && cp v.rsf 'a b/v\u00e9 1.rsf'"
            .replace("\u00e9", "'$'\\xc3\\xa9''"));
    assertEquals(
        0,
        Traces.misfit(shell.traces("env -i ./second vel=\"$(ls 'a b'/v*)\" < d.rsf"), image()),
        1e-6);
  }

  @ParameterizedTest
  @ValueSource(strings = {"-XX:MaxVectorSize=16", "-XX:MaxVectorSize=32", "-XX:MaxVectorSize=64"})
  void everyVectorWidthMatchesThePortableKernels(String option) throws IOException {
    shots(2);
    shell.put("cube.rsf", Traces.noise(12 * 9, 60, 1), "d1=0.004 n2=12 d2=10 o2=1000 n3=9 d3=12");
    shell.with("SIFAKA_JAVA_OPTS", option + " -Djdk.incubator.vector.VECTOR_ACCESS_OOB_CHECK=2");
    for (String job :
        List.of(
            "sfshotmig vel=v.rsf fpeak=15 amp=ctl q=60 nz=30 < s.rsf",
            "sfcpffd vel=v.rsf sections=n nz=4 oz=190 datum=190 < cube.rsf")) {
      assertEquals(
          0, Traces.misfit(shell.traces(job), shell.traces(job + " kernel=portable")), 1e-4, job);
    }
  }

  @Test
  void theLauncherCopesWithSharedMachines() throws IOException {
    assertArrayEquals(image(), quiet("JAVA_TOOL_OPTIONS='-Da=\"b $(touch ran) c\" -Dd=e' " + JOB));
    assertArrayEquals(image(), quiet("ulimit -v 1500000; " + JOB));
    assertEquals(
        0, Traces.misfit(warned("SIFAKA_JAVA_OPTS=-XX:-UseFMA " + JOB, "portable"), image()), 1e-4);
    shell.ok(
        "mkdir -p j9/bin && echo 'JAVA_VERSION=\"17\"' > j9/release && printf '#!/bin/sh\\n"
            + "echo \"$@\"' > j9/bin/java && chmod +x j9/bin/java");
    assertFalse(shell.ok("SIFAKA_JAVA_HOME=$PWD/j9 " + JOB).text().contains("-X"));
    assertFalse(shell.files().contains("ran"));
  }

  @Test
  void aPipeCarriesTheSamplesWhateverAFlowAdds() throws IOException {
    assertArrayEquals(image(), quiet(JOB + " --out=x.bin tmpdatapath=./"));
    assertTrue(
        shell
            .ok(JOB + " --out=x.bin > a.rsf && cat a.rsf")
            .text()
            .contains("sifaka-" + shell.ok("sifaka --version").text().strip().split(" ", -1)[1]));
    assertTrue(shell.files().contains("x.bin"));
  }

  @Test
  void everyProgramDocumentsItself() {
    for (String name : Catalogue.NAMES) {
      assertTrue(
          shell
              .ok(name)
              .text()
              .matches("(?s)NAME\n\t" + name + "\nDESCRIPTION.*SYNOPSIS.*COMMENTS.*PARAMETERS.*"));
    }
  }

  @Test
  void aDryRunWritesOnlyTheHeader() {
    Shell.Result result = shell.ok("head -c 300 d.rsf | sfcpffd vel=v.rsf nz=7 --dryrun=y");
    assertTrue(result.text().endsWith("\f\f\4") && result.text().contains("\tn1=7\n"));
  }

  @Test
  void anUnknownParameterGetsTheNearestName() {
    assertEquals(
        "sfcpffd: warning: unknown parameter fmxa=; did you mean fmax=?\n",
        shell.ok(JOB + " fmxa=30").err());
  }

  @Test
  void errorsAreOneLineAndLeaveNothing() throws IOException {
    float[][] holed = Traces.window(VELOCITY, 0, 96, 0, 60);
    holed[7][9] = -1;
    shell.put("holed.rsf", holed, MODEL_AXES);
    shell.put("two.rsf", DATA, DATA_AXES + " n3=2");
    refused("sfcpffd vel=holed.rsf < d.rsf", "holed.rsf", "velocity", "i1=9 i2=7");
    refused("cat two.rsf | sfcpffd vel=v.rsf > out.rsf", "expected 153600 bytes", "found 76800");
    refused(JOB + " amp=loud", "none, wkbj, ctl");
    refused(JOB + " fmax=3,5", "decimal comma");
    refused(JOB + " fmin=90 fmax=20", "band");
    refused(JOB + " inv=y", "nt=");
    refused("SIFAKA_JAVA_OPTS=-Xmx32m " + JOB + " nz=2000000000", "memory");
    refused("SIFAKA_JAVA_OPTS=-Xmx32m sfcpffd vel=/dev/zero < d.rsf", "limit");
    refused(JOB + " memsize=1", "needs", "memory");
    refused(JOB + " > /dev/full", "No space");
    refused(JOB + " out=/dev/full > out.rsf", "No space");
    assertEquals(List.of("d.rsf", "holed.rsf", "out.rsf", "two.rsf", "v.rsf"), shell.files());
    assertEquals(0, Files.size(folder.resolve("out.rsf")));
  }

  @Test
  void aClosedPipeAndASignalEndCleanly() throws Exception {
    Shell.Result broken = shell.run(JOB + " nz=2000 dz=0.3 | head -c 10");
    assertEquals(List.of(141, ""), List.of(broken.status(), broken.err()));
    Process process =
        shell.start(
            "exec sfcpffd vel=v.rsf < <(head -c 9000 d.rsf; sleep 20 2> /dev/null) > out.rsf");
    for (int tries = 0;
        tries < 400 && shell.files().stream().noneMatch(name -> name.endsWith(".part"));
        tries++) {
      Thread.sleep(25);
    }
    assertEquals(4, shell.files().size());
    List<ProcessHandle> children = process.descendants().toList();
    process.toHandle().destroy();
    assertEquals(143, process.waitFor());
    children.forEach(ProcessHandle::destroy);
    assertEquals(List.of("d.rsf", "out.rsf", "v.rsf"), shell.files());
  }

  @Test
  void anOperatorThatIsFoundCanBeHandedOnAndIsWatchedForGain() {
    float[][] dips = shell.traces("sfffddip pade=wide sigma=fit p=0.5 save=found.par");
    assertArrayEquals(dips, shell.traces("sfffddip par=found.par p=0.5"));
    assertTrue(Traces.correlation(shell.traces(JOB + " par=found.par"), image()) > 0.99);
    assertTrue(shell.ok(JOB + " pade=wide pref=0.4 nz=400").err().contains("amplify"));
  }

  @Test
  void aRedatumedSectionMigratesToTheSameDepths() {
    float[][] deep = shell.traces("sfredatum vel=v.rsf z=100 < d.rsf | sfcpffd vel=v.rsf oz=150");
    assertEquals(
        0,
        Traces.misfit(Traces.window(deep, 25, 70, 0, 45), Traces.window(image(), 25, 70, 15, 60)),
        0.05);
    assertEquals(4, shell.header("sfredatum vel=v.rsf z=30 every=y < d.rsf").axis(3).n());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "sftopng < d.rsf",
        "sftopng < v.rsf",
        "sfffddip pade=wide | sftopng",
        "sfffddip what=error p=0.5 | sftopng",
        "sfredatum vel=v.rsf z=20 every=y < d.rsf | sftopng axis=1"
      })
  void figuresAreDrawn(String command) throws IOException {
    BufferedImage png =
        ImageIO.read(new ByteArrayInputStream(shell.ok(command + " width=400 height=300").out()));
    assertEquals(400, png.getWidth());
    assertTrue(Arrays.stream(png.getRGB(0, 0, 400, 300, null, 0, 400)).distinct().count() > 30);
  }

  @Test
  void theDemoImagesItsOwnReflectors() {
    assertTrue(shell.ok("sifaka demo").text().contains("The migration took"));
    Path demo = folder.resolve("sifaka-demo");
    assertTrue(
        Traces.correlation(
                Shell.read(demo.resolve("image.rsf")), Shell.read(demo.resolve("refl.rsf")))
            > 0.97);
    assertTrue(Files.exists(demo.resolve("image.png")));
  }
}
