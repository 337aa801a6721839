package org.sifaka.rsf;

import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Where binaries go and where they are found. */
public final class DataPath {
  private DataPath() {}

  /** The prefix of new binaries: datapath=, ./.datapath, $DATAPATH, ~/.datapath, then "./". */
  public static String of(Parameters parameters) {
    return of(parameters, Path.of(""), System.getenv(), host());
  }

  /**
   * The prefix of temporary files: tmpdatapath=, ./.tmpdatapath, $TMPDATAPATH, ~/.tmpdatapath, or
   * nothing.
   */
  public static String temporary(Parameters parameters) {
    return find("tmpdatapath", parameters, Path.of(""), System.getenv(), host());
  }

  static String of(
      Parameters parameters, Path folder, Map<String, String> environment, String host) {
    String prefix = find("datapath", parameters, folder, environment, host);
    return prefix.isEmpty() ? "./" : prefix;
  }

  private static String find(
      String key,
      Parameters parameters,
      Path folder,
      Map<String, String> environment,
      String host) {
    String prefix = parameters.getString(key, "");
    if (prefix.isEmpty()) {
      prefix = fromFile(folder.resolve("." + key), host);
    }
    if (prefix.isEmpty()) {
      prefix = environment.getOrDefault(key.toUpperCase(Locale.ROOT), "");
    }
    if (prefix.isEmpty() && environment.containsKey("HOME")) {
      prefix = fromFile(path(environment.getOrDefault("HOME", "")).resolve("." + key), host);
    }
    return prefix;
  }

  /** A line "host datapath=..." for this host overrides the line without a host. */
  private static String fromFile(Path file, String host) {
    if (!Files.isRegularFile(file)) {
      return "";
    }
    String general = "";
    try {
      for (String line : Text.decode(Files.readAllBytes(file)).split("[\r\n]+", -1)) {
        List<String> words = new ArrayList<>();
        Words.split(line.replace("tmpdatapath=", "datapath="), words::add);
        if (words.size() > 1 && words.get(0).equals(host) && words.get(1).startsWith("datapath=")) {
          return words.get(1).substring("datapath=".length());
        }
        if (!words.isEmpty() && words.get(0).startsWith("datapath=")) {
          general = words.get(0).substring("datapath=".length());
        }
      }
    } catch (IOException e) {
      throw new RsfException("cannot read " + file, e);
    }
    return general;
  }

  /**
   * The binary of a header. A header outside the working directory cannot take the plain name,
   * which a namesake in another folder may own.
   */
  static String binary(String prefix, Path header) {
    Path absolute = header.toAbsolutePath().normalize();
    Path folder = Objects.requireNonNull(absolute.getParent());
    if (folder.equals(Path.of("").toAbsolutePath())) {
      return prefix + header.getFileName() + "@";
    }
    return prefix.equals("./")
        ? absolute + "@"
        : prefix
            + header.getFileName()
            + "."
            + Integer.toHexString(folder.toString().hashCode())
            + "@";
  }

  /** The files that exist of those that {@code in=} may mean, the likeliest first. */
  static List<Path> candidates(String in, @Nullable Path header) throws IOException {
    List<Path> places = new ArrayList<>(List.of(path(in)));
    if (header != null) {
      places.add(header.resolveSibling(path(in)));
      places.add(
          header.resolveSibling(
              path(in.substring(Math.max(in.lastIndexOf('/'), in.lastIndexOf('\\')) + 1))));
    }
    List<Path> found = new ArrayList<>();
    for (Path place : places) {
      if (Files.exists(place)
          && !Files.isDirectory(place)
          && (found.isEmpty() || !Files.isSameFile(found.get(0), place))) {
        found.add(place);
      }
    }
    return found;
  }

  /** The regular file on a descriptor of this process, where it has a name that can be found. */
  static @Nullable Path named(int descriptor) {
    Path link = Path.of("/dev/fd/" + descriptor);
    if (!Files.isRegularFile(link)) {
      return null;
    }
    try {
      Path real = link.toRealPath();
      if (!real.startsWith("/dev/fd")) {
        return real;
      }
      // Without /proc the descriptor is no link, and the file is sought in the working directory.
      try (DirectoryStream<Path> files = Files.newDirectoryStream(Path.of("."))) {
        for (Path file : files) {
          if (Files.isRegularFile(file) && Files.isSameFile(file, link)) {
            return file;
          }
        }
      }
      return null;
    } catch (IOException e) {
      return null; // a deleted file has no name
    }
  }

  /** A path from a user's text, which is refused in one line if it cannot be one. */
  public static Path path(String name) {
    try {
      return Path.of(name);
    } catch (InvalidPathException e) {
      throw new RsfException(
          "'" + Text.brief(name) + "' cannot name a file here: " + e.getReason());
    }
  }

  /** The machine's name, without asking a name server, which can take seconds. */
  public static String host() {
    try (InputStream name = new FileInputStream("/proc/sys/kernel/hostname")) {
      return Text.decode(name.readAllBytes()).strip();
    } catch (IOException e) {
      return System.getenv().getOrDefault("HOSTNAME", "localhost");
    }
  }
}
