package org.sifaka.tests;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.library.dependencies.SlicesRuleDefinition;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.sifaka.engine.internal.sweep.LevelOperators;
import org.sifaka.engine.kernel.Kernels;
import org.sifaka.engine.wave.Operator;
import org.sifaka.engine.wave.Slab;
import org.sifaka.engine.wave.Wavefield;

/** The layers of docs/architecture.md. */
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

  private static Set<String> callers(Class<?> owner, String method) {
    return CLASSES.get(owner).getMethods().stream()
        .filter(found -> found.getName().equals(method))
        .flatMap(found -> found.getCallsOfSelf().stream())
        .map(call -> call.getOriginOwner().getSimpleName())
        .collect(Collectors.toSet());
  }

  @Test
  void modulesKnowOnlyWhatIsBelowThem() {
    apart("org.sifaka.rsf..", "org.sifaka.engine..", "org.sifaka.programs..");
    apart("org.sifaka.engine..", "org.sifaka.rsf..", "org.sifaka.programs..", "java.nio.file..");
    apart("org.sifaka..", "org.python..", "org.apache.spark..");
    SlicesRuleDefinition.slices()
        .matching("org.sifaka.programs.(*)..")
        .should()
        .beFreeOfCycles()
        .check(CLASSES);
  }

  @Test
  void eachLayerKnowsOnlyThoseBelowIt() {
    List<String> layers =
        List.of(
            "kernel",
            "grid",
            "wave",
            "step",
            "amplitude",
            "internal.sweep",
            "internal.acquisition",
            "internal.job");
    for (int i = 0; i + 1 < layers.size(); i++) {
      apart(
          "..engine." + layers.get(i) + "..",
          layers.stream()
              .skip(i + 1)
              .map(name -> "..engine." + name + "..")
              .toArray(String[]::new));
    }
    apart("..engine.amplitude..", "..engine.step..");
    for (String layer : layers.subList(0, 5)) {
      apart("..engine." + layer + "..", "..engine.job..", "..engine.shot..", "..engine.solver..");
    }
    apart(
        "..engine.solver..",
        "..engine.internal..",
        "..engine.job..",
        "..engine.shot..",
        "..engine.wave..");
  }

  @Test
  void thereIsOneDepthLoopAndOneSourceOfKz() {
    assertEquals(Set.of("LevelOperators"), callers(Slab.class, "moveTo"));
    assertEquals(
        Set.of("Sweep", "Extrapolator"),
        callers(LevelOperators.class, "moveTo"),
        "the second is a deprecated delegate");
    assertEquals(
        Set.of("DispersionRelation", "Part"),
        callers(Kernels.class, "verticalWavenumber"),
        "the second is the warm-up");
  }

  @Test
  void everyOperatorStatesItsTranspose() {
    for (JavaClass type : CLASSES) {
      if (type.isAssignableTo(Operator.class)
          && type.tryGetMethod("apply", Wavefield.class).isPresent()) {
        assertTrue(type.tryGetMethod("transpose", Wavefield.class).isPresent(), type.getName());
      }
    }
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
