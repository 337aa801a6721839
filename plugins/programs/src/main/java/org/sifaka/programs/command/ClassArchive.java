package org.sifaka.programs.command;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.stream.IntStream;
import org.sifaka.rsf.Axis;
import org.sifaka.rsf.OutputHeader;
import org.sifaka.rsf.RsfOutput;

/**
 * Makes the class-data archive that the launcher uses, from the classes of a tiny migration. It is
 * only an aid to speed: where it cannot be made, the launcher does without.
 */
final class ClassArchive {
  static final String ARCHIVE = "classes.jsa";

  /** Names the Java and the place that the archive is good for, as the launcher spells them. */
  static final String STAMP = "classes.stamp";

  private ClassArchive() {}

  static void prepare(Path bin, Path home) throws IOException {
    Path java = Path.of(System.getProperty("java.home")).toRealPath(),
        folder = Files.createTempDirectory("sifaka");
    Path data = folder.resolve("data.rsf"),
        classes = folder.resolve("classes"),
        draft = home.resolve(ARCHIVE + ".part");
    Files.deleteIfExists(home.resolve(STAMP));
    try {
      try (RsfOutput output =
          RsfOutput.packed(
              data, new OutputHeader("").axes(List.of(new Axis(16, 0, 1), new Axis(4, 0, 1))))) {
        output.write(IntStream.range(0, 64).mapToDouble(i -> 1 + i / 64.0).toArray());
        output.finish();
      }
      // The same small file serves as data and as velocity.
      ProcessBuilder job =
          new ProcessBuilder(bin.resolve("sfcpffd").toString(), "vel=data.rsf")
              .redirectInput(data.toFile());
      job.environment().put("SIFAKA_JAVA_HOME", java.toString());
      job.environment().put("SIFAKA_JAVA_OPTS", "-Xshare:off -XX:DumpLoadedClassList=classes");
      ProcessBuilder dump =
          new ProcessBuilder(
              java.resolve("bin/java").toString(),
              "-Xshare:dump",
              "-XX:+UseSerialGC",
              "-XX:ObjectAlignmentInBytes=64",
              "--add-modules=jdk.incubator.vector",
              "-XX:SharedClassListFile=classes",
              "-XX:SharedArchiveFile=" + draft,
              "-cp",
              home.resolve("lib/sifaka.jar").toString());
      if (succeeds(job, folder) && succeeds(dump, folder)) {
        Files.move(draft, home.resolve(ARCHIVE), StandardCopyOption.ATOMIC_MOVE);
        Files.writeString(
            home.resolve(STAMP),
            System.getProperty("java.version") + " " + java + " " + home + "\n");
      } else {
        System.out.println(
            "This Java made no class archive, so the programs will start a little later.");
      }
    } finally {
      for (Path file : List.of(draft, data, classes, folder)) {
        Files.deleteIfExists(file);
      }
    }
  }

  private static boolean succeeds(ProcessBuilder command, Path folder) throws IOException {
    command
        .directory(folder.toFile())
        .redirectOutput(ProcessBuilder.Redirect.DISCARD)
        .redirectError(ProcessBuilder.Redirect.DISCARD);
    return command.start().onExit().join().exitValue() == 0;
  }
}
