package org.sifaka.tests;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.tngtech.archunit.core.domain.Dependency;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.sifaka.engine.internal.sweep.LevelOperators;
import org.sifaka.engine.internal.sweep.Sweep;
import org.sifaka.engine.kernel.Kernels;
import org.sifaka.engine.wave.Operator;
import org.sifaka.engine.wave.Slab;
import org.sifaka.engine.wave.Wavefield;
import org.sifaka.fixtures.Evidence;

/** The layers of docs/architecture.md. */
class ArchitectureTest {
  private static final JavaClasses CLASSES =
      new ClassFileImporter()
          .withImportOption(place -> !place.contains("test-classes"))
          .importPackages(
              "org.sifaka.rsf",
              "org.sifaka.engine",
              "org.sifaka.programs",
              "org.sifaka.api",
              "org.sifaka.spark",
              "org.sifaka.jython");

  /** From the lowest up. Each may know only those before it. */
  private static final List<String> LAYERS =
      List.of(
          "rsf.internal",
          "rsf",
          "rsf.internal.segy",
          "engine.internal.message",
          "engine.kernel",
          "engine.kernel.internal",
          "engine.pade",
          "engine.grid",
          "engine.internal.volume",
          "engine.run",
          "engine.internal.run",
          "engine.spectrum",
          "engine.solver",
          "engine.internal.solver",
          "engine.velocity.internal",
          "geometry",
          "engine.wave.internal",
          "engine.wave",
          "engine.step.internal",
          "engine.step",
          "engine.internal.step",
          "engine.internal.madagascar",
          "engine.amplitude.internal",
          "engine.amplitude",
          "engine.twoway",
          "engine.internal.sweep",
          "engine.internal.acquisition",
          "engine.internal.imaging",
          "engine.internal.operator",
          "engine.internal.job",
          "engine.internal.marine",
          "engine.internal.tomography",
          "engine.job",
          "engine.shot",
          "delegates",
          "programs.frame",
          "programs.machine",
          "programs.checkpoint",
          "programs.method",
          "programs.map",
          "programs.input",
          "programs.geometry",
          "programs.plot",
          "programs.job",
          "programs.flows",
          "programs.filter",
          "programs.session",
          "programs.command",
          "programs",
          "api",
          "spark",
          "jython");

  /** A released type cannot change its package, so a few belong to another layer than theirs. */
  private static String layer(JavaClass type) {
    String name = type.getBaseComponentType().getName().replaceAll("^org\\.sifaka\\.|\\$.*", ""),
        in = name.substring(0, name.lastIndexOf('.'));
    return name.matches("engine\\.shot\\.(Position|Spread|Shot|Window)")
        ? "geometry"
        : name.matches("engine\\.(kernel\\.WarmUp|run\\.Cluster|solver\\.LeastSquares)")
            ? "delegates"
            : in.equals("engine.grid.internal") ? "engine.grid" : in;
  }

  @Test
  void eachLayerKnowsOnlyThoseBelowIt() {
    Set<String> faults = new TreeSet<>();
    for (JavaClass type : CLASSES) {
      int own = LAYERS.indexOf(layer(type));
      assertTrue(own >= 0, type.getName() + " is in no layer");
      for (Dependency use : type.getDirectDependenciesFromSelf()) {
        JavaClass other = use.getTargetClass().getBaseComponentType();
        if (other.getName().startsWith("org.sifaka.") && LAYERS.indexOf(layer(other)) > own) {
          faults.add(type.getName() + " uses " + other.getName());
        }
      }
    }
    assertEquals(Set.of(), faults);
  }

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
  void modulesKeepToTheirOwnLibraries() {
    apart("org.sifaka.engine..", "org.sifaka.rsf..", "java.nio.file..");
    for (String core : List.of("rsf", "engine", "programs", "api")) {
      apart("org.sifaka." + core + "..", "org.python..", "org.apache.spark..");
    }
    apart("..engine.amplitude..", "..engine.step..");
  }

  @Test
  void theProgramsUseNoDelegate() {
    apart("org.sifaka.programs..", "..engine.job..");
    noClasses()
        .that()
        .resideInAPackage("org.sifaka.programs..")
        .should()
        .dependOnClassesThat()
        .haveNameMatching(".*\\.shot\\.(Survey|Batch|Products|ShotImaging|BornModelling).*")
        .check(CLASSES);
  }

  @Test
  void theEngineNamesNoParameterOrProgram() throws IOException {
    Pattern command = Pattern.compile("\"[^\"\\n]*(\\b[a-z]+=|\\bsf[a-z]{3})[^\"\\n]*\"");
    try (Stream<Path> files = Files.walk(Evidence.ROOT.resolve("plugins/engine/src/main/java"))) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        assertFalse(command.matcher(Files.readString(file)).find(), file.toString());
      }
    }
  }

  @Test
  void theEngineAsksNoMethodWhatClassItIs() {
    for (JavaClass type : CLASSES.get(org.sifaka.engine.step.Method.class).getAllSubclasses()) {
      type.getInstanceofChecksWithTypeOfSelf()
          .forEach(
              check ->
                  assertFalse(
                      check.getOwner().getFullName().startsWith("org.sifaka.engine."),
                      check.toString()));
    }
  }

  @Test
  void thereIsOneLoopOverBlocks() {
    assertEquals(
        Set.of("Sweeps", "Extrapolator"),
        callers(Sweep.class, "start"),
        "the second is a deprecated delegate");
    assertEquals(
        Set.of("BornOperator", "ZeroOffsetOperator", "Continuation", "Replay"),
        callers(Sweep.class, "down"));
  }

  @Test
  void thereIsOneDepthLoopAndOneSourceOfKz() {
    assertEquals(
        Set.of("LevelOperators", "Slab"),
        callers(Slab.class, "moveTo"),
        "a slab moves that of its references");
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
