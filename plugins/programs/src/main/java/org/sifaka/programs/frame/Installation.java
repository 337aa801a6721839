package org.sifaka.programs.frame;

import java.io.IOException;
import java.net.URISyntaxException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.ServiceLoader;
import java.util.stream.Stream;

/** What the launcher tells the JVM about where it is. */
public final class Installation {
  private Installation() {}

  /** The release. */
  public static String version() {
    return Objects.requireNonNullElse(
        Installation.class.getPackage().getImplementationVersion(), "unreleased");
  }

  /** The folder that holds lib, jython and spark: the one above this jar's. */
  public static Path home() {
    try {
      return Path.of(Installation.class.getProtectionDomain().getCodeSource().getLocation().toURI())
          .resolve("../..")
          .normalize();
    } catch (URISyntaxException e) {
      throw new IllegalStateException(e);
    }
  }

  /** The folder that holds the launchers. */
  public static Path bin() {
    String value = System.getProperty("sifaka.bin");
    if (value == null) {
      throw new Failure("this command must be started by the sifaka launcher");
    }
    return Path.of(value);
  }

  /** Whether descriptor 0, 1 or 2 is a terminal, which Java cannot find out by itself. */
  public static boolean isTerminal(int descriptor) {
    return System.getProperty("sifaka.terminals", "").indexOf('0' + descriptor) >= 0;
  }

  /** What to tell a user who needs an add-on that is not there. */
  public static String missing(String addOn) {
    return "the "
        + addOn
        + " add-on is not in this copy; put sifaka-"
        + addOn
        + "-"
        + version()
        + ".tar.gz beside the unpacked core and run sifaka install again, or build it in a checkout"
        + " with mvn -DskipTests package";
  }

  /** The service of an optional part, whose jars are in a folder of their own. */
  public static <T> T plugin(Class<T> service, String folder) {
    List<URL> jars = new ArrayList<>();
    try (Stream<Path> files = Files.walk(home().resolve(folder), 2)) {
      for (Path jar : files.filter(file -> file.toString().endsWith(".jar")).toList()) {
        jars.add(jar.toUri().toURL());
      }
    } catch (IOException e) {
      throw new Failure(missing(folder));
    }
    ClassLoader loader =
        new URLClassLoader(jars.toArray(new URL[0]), Installation.class.getClassLoader());
    Thread.currentThread().setContextClassLoader(loader);
    return ServiceLoader.load(service, loader)
        .findFirst()
        .orElseThrow(
            () -> new Failure("the " + folder + " folder lacks Sifaka's own jar; build it again"));
  }
}
