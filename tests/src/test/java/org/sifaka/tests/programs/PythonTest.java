package org.sifaka.tests.programs;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.sifaka.fixtures.Evidence;
import org.sifaka.fixtures.Slow;

/** The Python 3 package, its wheel and its tutorial. */
class PythonTest extends Launched {
  private static final String PYTHON = "/usr/bin/python3",
      ROOT = "'" + Evidence.ROOT + "'",
      PIP = "env/bin/pip -q --no-cache-dir --disable-pip-version-check ";

  @BeforeEach
  void findNumpy() {
    assumeTrue(
        shell.run(PYTHON + " -c 'import numpy, scipy'").status() == 0,
        "Python 3 has no numpy and scipy");
  }

  private void useTheCheckout() {
    shell.with("PYTHONPATH", Evidence.ROOT.resolve("plugins/scons").toString());
  }

  @Test
  void itsOwnTestsPass() {
    useTheCheckout();
    shell.ok(PYTHON + " " + ROOT + "/tests/python/test_package.py");
  }

  @Test
  void theTutorialRunsAndFindsTheLens() {
    useTheCheckout();
    shell.ok(PYTHON + " " + ROOT + "/tests/python/run_tutorial.py");
  }

  @Test
  void theExamplesOfTheManualRun() throws IOException {
    useTheCheckout();
    shell.ok("cp d.rsf stack.rsf && cp v.rsf vel.rsf");
    for (String page : List.of("README.md", "docs/python.md")) {
      String code =
          Pattern.compile("(?s)```python\n(.*?)```")
              .matcher(Files.readString(Evidence.ROOT.resolve(page)))
              .results()
              .map(block -> block.group(1))
              .filter(block -> !block.contains("rsf.proj") && !block.contains("m8r"))
              .collect(Collectors.joining());
      Files.writeString(folder.resolve("page.py"), code + "assert image.rms() > 0\n");
      shell.ok(PYTHON + " page.py");
    }
  }

  @Test
  void theWheelGivesTheProgramsAndTheModule() {
    assertInstalls(
        PIP
            + "wheel --no-index --config-settings built=y "
            + ROOT
            + " && "
            + PIP
            + "install --no-index sifaka_seismic-*.whl");
  }

  /** It builds what has been committed. */
  @Test
  @Slow
  void theRepositorysUrlGivesTheProgramsAndTheModule() {
    assumeTrue(Files.exists(Evidence.ROOT.resolve(".git")), "this is no git checkout");
    shell.patience(900);
    assertInstalls(PIP + "install --no-index git+file://" + ROOT);
  }

  /** Makes a virtual environment, env, and tries what a command installs in it. */
  private void assertInstalls(String command) {
    assumeTrue(
        shell.run(PYTHON + " -m venv --system-site-packages env").status() == 0,
        "Python 3 has no venv");
    shell.ok(command);
    assertArrayEquals(image(), shell.traces("env -i env/bin/sfcpffd vel=v.rsf < d.rsf"));
    shell.ok(
        "env -i env/bin/python -c \"import sifaka; assert '/env/' in sifaka.__file__;"
            + " sifaka.write(sifaka.migrate('d.rsf', 'v.rsf'), 'i.rsf')\"");
    assertArrayEquals(image(), read("i.rsf"));
    assertTrue(
        shell
            .ok("cat env/lib/*/site-packages/sifaka_seismic-*/THIRD-PARTY.txt")
            .text()
            .contains("jfreechart"));
  }
}
