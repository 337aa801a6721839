package org.sifaka.programs.command;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sifaka.rsf.Axis;
import org.sifaka.rsf.OutputHeader;
import org.sifaka.rsf.RsfOutput;

/**
 * Makes the class-data archive that the launcher uses, from the classes of a few tiny jobs. It is
 * only an aid to speed: where it cannot be made, the launcher does without.
 */
final class ClassArchive {
  static final String ARCHIVE = "classes.jsa";

  /** Names the Java and the place that the archive is good for, as the launcher spells them. */
  static final String STAMP = "classes.stamp";

  /** A stack in 3-D, and shots in 2-D. The same cube is the data of both. */
  private static final List<List<String>> JOBS =
      List.of(
          List.of("sfcpffd", "vel=cube.rsf", "fmax=0.1"),
          List.of("sfshotmig", "vel=line.rsf", "fpeak=0.02", "method=sspspi", "amp=ctl"));

  private ClassArchive() {}

  static void prepare(Path bin, Path home) throws IOException {
    Path java = Path.of(System.getProperty("java.home")).toRealPath(),
        folder = Files.createTempDirectory("sifaka");
    Path draft = home.resolve(ARCHIVE + ".part");
    Files.deleteIfExists(home.resolve(STAMP));
    try {
      if (listClasses(bin, java, folder) && succeeds(dump(java, home, draft), folder)) {
        Files.move(draft, home.resolve(ARCHIVE), StandardCopyOption.ATOMIC_MOVE);
        Files.writeString(
            home.resolve(STAMP),
            System.getProperty("java.version") + " " + java + " " + home + "\n");
      } else {
        System.out.println(
            "This Java made no class archive, so the programs will start a little later.");
      }
    } finally {
      Files.deleteIfExists(draft);
      try (Stream<Path> files = Files.list(folder)) {
        for (Path file : files.toList()) {
          Files.delete(file);
        }
      }
      Files.delete(folder);
    }
  }

  /** Runs the jobs, and gathers the classes that they load in the file "classes". */
  private static boolean listClasses(Path bin, Path java, Path folder) throws IOException {
    write(folder.resolve("line.rsf"), new Axis(32, 0, 1), new Axis(8, 0, 1));
    write(folder.resolve("cube.rsf"), new Axis(32, 0, 1), new Axis(4, 0, 1), new Axis(2, 0, 1));
    Set<String> classes = new LinkedHashSet<>();
    for (List<String> words : JOBS) {
      ProcessBuilder job =
          new ProcessBuilder(new ArrayList<>(words))
              .redirectInput(folder.resolve("cube.rsf").toFile());
      job.command().set(0, bin.resolve(words.get(0)).toString());
      job.environment().put("SIFAKA_JAVA_HOME", java.toString());
      job.environment().put("SIFAKA_JAVA_OPTS", "-Xshare:off -XX:DumpLoadedClassList=classes");
      if (!succeeds(job, folder)) {
        return false;
      }
      // Each list numbers its classes from zero, and those of the class path need no number.
      for (String line : Files.readAllLines(folder.resolve("classes"))) {
        if (!line.contains(" source: ")) {
          classes.add(line.replaceFirst(" id: \\d+$", ""));
        }
      }
    }
    Files.write(folder.resolve("classes"), classes);
    return true;
  }

  private static void write(Path file, Axis... axes) throws IOException {
    int samples = (int) Arrays.stream(axes).mapToLong(Axis::n).reduce(1, (a, b) -> a * b);
    try (RsfOutput output = RsfOutput.packed(file, new OutputHeader("").axes(List.of(axes)))) {
      output.write(IntStream.range(0, samples).mapToDouble(i -> 1 + i / 256.0).toArray());
      output.finish();
    }
  }

  private static ProcessBuilder dump(Path java, Path home, Path archive) {
    return new ProcessBuilder(
        java.resolve("bin/java").toString(),
        "-Xshare:dump",
        "-XX:+UseSerialGC",
        "-XX:ObjectAlignmentInBytes=64",
        "--add-modules=jdk.incubator.vector",
        "-XX:SharedClassListFile=classes",
        "-XX:SharedArchiveFile=" + archive,
        "-cp",
        home.resolve("lib/sifaka.jar").toString());
  }

  private static boolean succeeds(ProcessBuilder command, Path folder) throws IOException {
    command
        .directory(folder.toFile())
        .redirectOutput(ProcessBuilder.Redirect.DISCARD)
        .redirectError(ProcessBuilder.Redirect.DISCARD);
    return command.start().onExit().join().exitValue() == 0;
  }
}
