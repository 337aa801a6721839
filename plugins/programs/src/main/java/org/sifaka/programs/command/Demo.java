package org.sifaka.programs.command;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.sifaka.programs.frame.Failure;
import org.sifaka.programs.frame.Installation;
import org.sifaka.rsf.OutputHeader;
import org.sifaka.rsf.RsfOutput;

/**
 * Makes a model, and runs the real programs on it as a user would, with the time that each takes.
 */
final class Demo {
  /** The image and the truth are drawn alike, with the sediments near full scale. */
  private static final String CLIP = "max=0.05";

  private final Path folder;

  private Demo(Path folder) {
    this.folder = folder;
  }

  static void run(Path folder) throws IOException {
    Files.createDirectories(folder);
    Demo demo = new Demo(folder);
    System.out.println("In " + folder + ":");
    float[][] velocity = SaltDome.velocity();
    demo.write("vel.rsf", velocity, "Velocity", "m/s");
    demo.write("refl.rsf", SaltDome.reflectivity(velocity), "Reflectivity", "");
    demo.filter(
        "vel.rsf", "zo.rsf", "sftwoway", "refl=refl.rsf", "reflect=n", "nt=500", "dt=0.008");
    double seconds = demo.filter("zo.rsf", "image.rsf", "sfcpffd", "vel=vel.rsf", "amp=wkbj");
    demo.filter("vel.rsf", "vel.png", "sftopng", "title=Velocity");
    demo.filter("zo.rsf", "zo.png", "sftopng", "title=Zero-offset section");
    demo.filter("refl.rsf", "refl.png", "sftopng", CLIP, "title=The true reflectivity");
    demo.filter(
        "image.rsf",
        "image.png",
        "sftopng",
        CLIP,
        "label=Reflectivity",
        String.format(Locale.ROOT, "title=Migrated in %.2f s", seconds));
    System.out.printf(
        Locale.ROOT,
        "The migration took %.2f s, the start of Java included. Look at %s, and beside it at"
            + " refl.png.%nThe faint streaks in and under the salt are not in the truth. The data"
            + " is two-way, and holds waves that a one-way method cannot follow.%n",
        seconds,
        folder.resolve("image.png"));
  }

  private void write(String name, float[][] traces, String label, String unit) {
    OutputHeader header =
        new OutputHeader("sifaka demo")
            .axes(List.of(SaltDome.Z, SaltDome.X))
            .put("label", label)
            .put("unit", unit);
    try (RsfOutput output = RsfOutput.packed(folder.resolve(name), header)) {
      Arrays.stream(traces).forEach(output::write);
      output.finish();
    }
  }

  private double filter(String input, String output, String... words) throws IOException {
    String shown =
        Arrays.stream(words)
            .map(word -> word.contains(" ") ? word.replace("=", "='") + "'" : word)
            .collect(Collectors.joining(" "));
    List<String> command = new ArrayList<>(List.of(words));
    command.set(0, Installation.bin().resolve(words[0]).toString());
    ProcessBuilder builder =
        new ProcessBuilder(command)
            .directory(folder.toFile())
            .redirectError(ProcessBuilder.Redirect.INHERIT);
    builder.environment().put("DATAPATH", "./");
    long start = System.nanoTime();
    int status =
        builder
            .redirectInput(folder.resolve(input).toFile())
            .redirectOutput(folder.resolve(output).toFile())
            .start()
            .onExit()
            .join()
            .exitValue();
    if (status != 0) {
      throw new Failure("the demo stopped at: " + shown);
    }
    double seconds = (System.nanoTime() - start) * 1e-9;
    System.out.printf(Locale.ROOT, "%6.2f s  %s < %s > %s%n", seconds, shown, input, output);
    return seconds;
  }
}
