package org.sifaka.tests;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import org.junit.jupiter.api.Test;

/** The arrows of docs/architecture.md. */
class ArchitectureTest {
  private static final JavaClasses CLASSES =
      new ClassFileImporter()
          .importPackages("org.sifaka.rsf", "org.sifaka.engine", "org.sifaka.programs");

  private static void apart(String from, String... to) {
    noClasses()
        .that()
        .resideInAPackage(from)
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(to)
        .check(CLASSES);
  }

  @Test
  void modulesKnowOnlyWhatIsBelowThem() {
    apart("org.sifaka.rsf..", "org.sifaka.engine..", "org.sifaka.programs..");
    apart("org.sifaka.engine..", "org.sifaka.rsf..", "org.sifaka.programs..", "java.nio.file..");
    apart("org.sifaka..", "org.python..", "org.apache.spark..");
  }

  @Test
  void stepsRulesAndJobsAreIndependentChoices() {
    apart("..engine.step..", "..engine.amplitude..", "..engine.job..", "..engine.shot..");
    apart("..engine.amplitude..", "..engine.step..", "..engine.job..", "..engine.shot..");
    slices().matching("org.sifaka.(*).(*)..").should().beFreeOfCycles().check(CLASSES);
  }

  @Test
  void onlyKernelsMeetAVector() {
    noClasses()
        .that()
        .resideOutsideOfPackage("..engine.kernel..")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("jdk.incubator.vector")
        .check(CLASSES);
  }
}
