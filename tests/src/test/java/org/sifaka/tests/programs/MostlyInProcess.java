package org.sifaka.tests.programs;

import java.nio.file.Path;
import org.sifaka.tests.support.QuickShell;
import org.sifaka.tests.support.Shell;

/** Tests of what the programs make of their inputs, to which the launcher adds nothing. */
abstract class MostlyInProcess extends Launched {
  @Override
  Shell shell(Path in) {
    return new QuickShell(in);
  }
}
