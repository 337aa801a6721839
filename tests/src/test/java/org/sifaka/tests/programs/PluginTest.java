package org.sifaka.tests.programs;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sifaka.fixtures.Evidence;
import org.sifaka.fixtures.Slow;
import org.sifaka.fixtures.Traces;
import org.sifaka.programs.filter.Catalogue;
import org.sifaka.programs.frame.Manual;
import org.sifaka.tests.support.Shell;

/** Installation, plain SCons, Jython and the Java libraries. */
class PluginTest extends Launched {
  /** The examples start dozens of programs, so as a rule only a figure or two of each is made. */
  private static final boolean EVERY_FIGURE = Boolean.getBoolean("sifaka.everyFigure");

  @ParameterizedTest
  @CsvSource({
    "impulse,passive2.png",
    "salt,tacpffd.png",
    "ctl,fault-ctl.png",
    "dips,wide-map.png",
    "jython,scan.png image.png",
    "land,image.png",
    "marine,multiples.png",
    "tilted,anisotropic.png",
    "tomography,found.png",
    "velocity,gathers1.png"
  })
  @Slow
  void examplesRunOnPlainSCons(String example, String figures) {
    needs("scons");
    shell.with("PYTHONPATH", Evidence.ROOT.resolve("plugins/scons").toString());
    shell.ok(
        "cp -r '"
            + Evidence.ROOT
            + "/SConstruct-examples' examples && cd examples/"
            + example
            + " && scons -Q -n && scons -Q -j2 "
            + (EVERY_FIGURE ? "" : figures));
    Path made = folder.resolve("examples").resolve(example);
    for (String figure : figures.split(" ", -1)) {
      assertTrue(Files.exists(made.resolve(figure)), figure);
    }
    if (example.equals("jython")) {
      assertEquals(
          4,
          Traces.peak(Shell.read(made.resolve("scan.rsf"))[0], 1, 7)[0],
          0.5,
          "the true velocity focuses best");
    }
  }

  @Test
  void theArchiveInstallsRunsWithoutItsSourceAndUninstalls() throws IOException {
    shell.ok(
        "tar xzf '"
            + Evidence.ROOT
            + "'/target/sifaka-[0-9]*.tar.gz && cp '"
            + Evidence.ROOT
            + "'/target/sifaka-jython-*.tar.gz . && mkdir -p 'my prefix/bin' && echo"
            + " theirs > 'my prefix/bin/sfcpffd'");
    String install = "sifaka-*/bin/sifaka install --prefix 'my prefix'";
    refused(install, "not Sifaka's");
    shell.ok(
        "mv 'my prefix/bin/sfcpffd' 'my prefix/bin/theirs' && "
            + install
            + " && "
            + install
            + " && rm -r sifaka-*");
    refused(
        "'my prefix/bin/sfcpffd' vel=v.rsf master=local < d.rsf", "spark add-on", "sifaka-spark-");
    assertEquals(
        "7\n", shell.ok("echo 'print 3 + 4' > a.py && 'my prefix/bin/sifaka' jython a.py").text());
    assertArrayEquals(image(), shell.traces("env -i 'my prefix/bin/sfcpffd' vel=v.rsf < d.rsf"));
    assertTrue(
        Files.readString(folder.resolve("my prefix/share/man/man1/sfcpffd.1"))
            .contains("pade=passive"));
    if (shell.has("scons")) {
      Files.writeString(
          folder.resolve("SConstruct"),
          "from sifaka import Flow\nFlow('img', 'd v', 'cpffd vel=${SOURCES[1]}')\n");
      shell.with("PYTHONPATH", folder + "/my prefix/share/sifaka/python");
      shell.ok(
          "scons -Q && scons -q img.rsf && echo >> 'my prefix'/share/sifaka/lib/sifaka.jar && !"
              + " scons -q img.rsf && truncate -s -1 'my prefix'/share/sifaka/lib/sifaka.jar");
    }
    assertEquals(
        "my prefix/bin/theirs\n",
        shell
            .ok(
                "'my prefix/bin/sifaka' uninstall --prefix 'my prefix' > /dev/null && find 'my"
                    + " prefix' ! -type d")
            .text());
    assumeTrue(shell.has("scons"), "SCons is not installed");
  }

  @Test
  void aJythonScriptIsAFilterWhoseErrorsNameItsLine() throws IOException {
    Path script = folder.resolve("script.py");
    Files.writeString(
        script,
        "import sifaka\n"
            + "image = sifaka.migrate(sifaka.read(), sifaka.read('v.rsf'), amp=sifaka.par('amp',"
            + " 'none'))\n"
            + "sifaka.write(3 * image - image * 2)\n");
    assertEquals(
        0,
        Traces.misfit(
            shell.traces("sifaka jython script.py < d.rsf 2> said && test ! -s said"), image()),
        1e-6);
    refused("sifaka jython script.py amp=loud < d.rsf", "script.py, line 2", "wkbj");
    Files.writeString(script, "def f():\n    return 1 / 0\n\nf()\n");
    refused("sifaka jython script.py", "line 2", "ZeroDivisionError");
    Files.writeString(script, "\n\nif:\n");
    refused("sifaka jython script.py", "line 3");
  }

  @Test
  void theJavaExampleInTheDocsCompilesAndMigrates() throws IOException {
    String page = Files.readString(Evidence.ROOT.resolve("docs/libraries.md"));
    Files.writeString(
        folder.resolve("Migrate.java"), page.split("```java\n", 2)[1].split("```", 2)[0]);
    shell.ok(
        "\"$SIFAKA_JAVA_HOME/bin/java\" --add-modules jdk.incubator.vector -cp '"
            + Evidence.ROOT
            + "/target/sifaka/lib/*' Migrate.java d.rsf v.rsf out.rsf better.rsf");
    assertTrue(Traces.correlation(read("better.rsf"), read("out.rsf")) > 0.9);
    assertEquals(
        0, Traces.misfit(read("out.rsf"), shell.traces("sftacpffd vel=v.rsf < d.rsf")), 1e-6);
  }

  @Test
  void whatIsGeneratedFromTheDeclarationsIsCurrent() throws IOException {
    assertEquals(
        Manual.reference(Catalogue.everything()),
        Files.readString(Evidence.ROOT.resolve("docs/reference.md")),
        "run: bin/sifaka reference > docs/reference.md");
    assertEquals(
        Manual.declarations(Catalogue.all()),
        Files.readString(Evidence.ROOT.resolve("plugins/scons/sifaka/programs.tsv")),
        "run: bin/sifaka reference --scons > plugins/scons/sifaka/programs.tsv");
  }
}
