package org.sifaka.programs.command;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.sifaka.programs.filter.Catalogue;
import org.sifaka.programs.frame.Failure;
import org.sifaka.programs.frame.Installation;
import org.sifaka.programs.frame.Manual;

/**
 * Copies this installation into a prefix. Everything lives in share/sifaka; what goes elsewhere is
 * links and man pages, listed in a manifest so that they alone are ever replaced or removed.
 */
final class Installer {
  private static final List<String> ADD_ONS = List.of("jython", "spark");

  /** Only sfdoc imports the module here, since a flow must do so after rsf.proj. */
  private static final String SFDOC =
      "\nif __import__('sys').argv[0].endswith('sfdoc'): import sifaka\n";

  private static final String NOTICE = "THIRD-PARTY.txt";

  private final Path prefix;
  private final Path home;
  private final Path manifest;

  Installer(Path prefix) {
    this.prefix = prefix;
    home = prefix.resolve("share/sifaka");
    manifest = home.resolve("manifest");
  }

  void install() throws IOException {
    if (Files.exists(home) && Files.isSameFile(home, Installation.home())) {
      throw new Failure(
          "this is the copy installed in " + prefix + "; install from the archive or the checkout");
    }
    Map<Path, Path> links = links();
    Map<Path, String> pages = pages();
    Set<Path> owned = new HashSet<>(owned());
    for (Path file : Stream.concat(links.keySet().stream(), pages.keySet().stream()).toList()) {
      if (Files.exists(file, LinkOption.NOFOLLOW_LINKS) && !owned.contains(file)) {
        throw new Failure(
            file
                + " exists and is not Sifaka's, so nothing was installed; move it, or use another"
                + " prefix");
      }
    }
    if (Files.exists(home) && owned.isEmpty()) {
      throw new Failure(
          home
              + " exists and has no manifest, so nothing was installed; move it, or use another"
              + " prefix");
    }
    Path unpacked = Files.createTempDirectory("sifaka");
    try {
      copy(copies(unpacked), links, pages, owned);
    } finally {
      try (Stream<Path> files = Files.walk(unpacked)) {
        files.sorted(Comparator.reverseOrder()).forEach(file -> file.toFile().delete());
      }
    }
    for (String addOn : ADD_ONS) {
      if (!Files.isDirectory(home.resolve(addOn))) {
        System.out.println(
            "For "
                + (addOn.equals("spark") ? "master=" : "sifaka jython")
                + ": "
                + Installation.missing(addOn)
                + ".");
      }
    }
  }

  private void copy(
      Map<Path, Path> copies, Map<Path, Path> links, Map<Path, String> pages, Set<Path> owned)
      throws IOException {
    remove(owned);
    // The manifest comes first, so that an installation that fails halfway can be removed or
    // redone.
    List<Path> all =
        Stream.of(
                copies.keySet(),
                links.keySet(),
                pages.keySet(),
                Set.of(
                    home.resolve("java-home"),
                    home.resolve(ClassArchive.ARCHIVE),
                    home.resolve(ClassArchive.STAMP)))
            .flatMap(Set::stream)
            .toList();
    Files.createDirectories(home);
    Files.write(manifest, all.stream().map(file -> prefix.relativize(file).toString()).toList());
    for (Path file : all) {
      Files.createDirectories(Objects.requireNonNull(file.getParent()));
    }
    for (Map.Entry<Path, Path> copy : copies.entrySet()) {
      Files.copy(copy.getValue(), copy.getKey());
    }
    Files.setPosixFilePermissions(
        home.resolve("bin/sifaka"), PosixFilePermissions.fromString("rwxr-xr-x"));
    for (Map.Entry<Path, Path> link : links.entrySet()) {
      Files.createSymbolicLink(
          link.getKey(),
          real(link.getKey()).resolve("..").normalize().relativize(real(link.getValue())));
    }
    for (Map.Entry<Path, String> page : pages.entrySet()) {
      Files.writeString(page.getKey(), page.getValue());
    }
    Files.writeString(home.resolve("java-home"), System.getProperty("java.home") + "\n");
    tellSfdoc(true);
    ClassArchive.prepare(home.resolve("bin"), home.toRealPath());
    System.out.println(
        "Installed in "
            + prefix
            + ". If they are not there yet, put\n  "
            + prefix.resolve("bin")
            + " on PATH, and\n  "
            + home.resolve("python")
            + " on PYTHONPATH.");
  }

  /** A path with its folder's links resolved, since a relative link is followed from there. */
  private static Path real(Path file) throws IOException {
    return Objects.requireNonNull(file.getParent()).toRealPath().resolve(file.getFileName());
  }

  /** Each file to be made, and what it is a copy of. */
  private Map<Path, Path> copies(Path unpacked) throws IOException {
    Map<Path, Path> copies =
        new TreeMap<>(Map.of(home.resolve("bin/sifaka"), Installation.bin().resolve("sifaka")));
    if (Files.exists(Installation.home().resolve(NOTICE))) {
      copies.put(home.resolve(NOTICE), Installation.home().resolve(NOTICE));
    }
    for (String part :
        Stream.concat(Stream.of("lib", "python", "licences"), ADD_ONS.stream()).toList()) {
      Path from =
          Files.isDirectory(Installation.home().resolve(part))
              ? Installation.home()
              : unpack(part, unpacked);
      if (Files.isDirectory(from.resolve(part))) {
        try (Stream<Path> files = Files.walk(from.resolve(part))) {
          files
              .filter(file -> Files.isRegularFile(file) && !file.toString().contains("__pycache__"))
              .forEach(file -> copies.put(home.resolve(from.relativize(file)), file));
        }
      }
    }
    return copies;
  }

  /** Unpacks an add-on's archive into a folder, if it lies beside this copy or in it. */
  private static Path unpack(String addOn, Path folder) throws IOException {
    String name = "sifaka-" + addOn + "-" + Installation.version() + ".tar.gz";
    for (Path archive :
        List.of(Installation.home().resolveSibling(name), Installation.home().resolve(name))) {
      if (Files.isRegularFile(archive)) {
        ProcessBuilder tar =
            new ProcessBuilder("tar", "xzf", "-", "--strip-components=1")
                .directory(folder.toFile())
                .redirectInput(archive.toFile())
                .redirectError(ProcessBuilder.Redirect.DISCARD);
        if (tar.start().onExit().join().exitValue() != 0) {
          throw new Failure(
              archive
                  + " cannot be unpacked, so nothing was installed; fetch it again, or move it"
                  + " away");
        }
        break;
      }
    }
    return folder;
  }

  /** Each link to be made, and what it points to. */
  private Map<Path, Path> links() throws IOException {
    Map<Path, Path> links =
        new TreeMap<>(Map.of(prefix.resolve("bin/sifaka"), home.resolve("bin/sifaka")));
    for (String name : Catalogue.NAMES) {
      links.put(home.resolve("bin").resolve(name), home.resolve("bin/sifaka"));
      links.put(prefix.resolve("bin").resolve(name), home.resolve("bin").resolve(name));
    }
    // In $RSFROOT, the folder of Madagascar's own package is already on PYTHONPATH.
    for (Path rsf : madagascar()) {
      links.put(rsf.resolveSibling("sifaka"), home.resolve("python/sifaka"));
    }
    return links;
  }

  /** The folders of Madagascar's Python package, if the prefix is $RSFROOT. */
  private List<Path> madagascar() throws IOException {
    List<Path> found = new ArrayList<>();
    for (Path lib : List.of(prefix.resolve("lib"), prefix.resolve("local/lib"))) {
      if (Files.isDirectory(lib) && Files.exists(prefix.resolve("bin/sfin"))) {
        try (Stream<Path> files =
            Files.find(lib, 4, (file, about) -> file.endsWith("rsf/proj.py"))) {
          files.forEach(proj -> found.add(Objects.requireNonNull(proj.getParent())));
        }
      }
    }
    return found;
  }

  /**
   * Adds {@link #SFDOC} to Madagascar's optional list of uses, or takes it out. sfdoc reads nothing
   * else that is not built with it. The line goes first, since the list stops in silence at any
   * program that was not built.
   */
  private void tellSfdoc(boolean installed) throws IOException {
    for (Path rsf : madagascar()) {
      Path uses = rsf.resolve("use.py");
      String own = Files.exists(uses) ? Files.readString(uses, StandardCharsets.ISO_8859_1) : "",
          text = (installed ? SFDOC : "") + own.replace(SFDOC, "");
      if (text.isEmpty() && !own.isEmpty()) {
        Files.delete(uses);
      } else if (!text.equals(own)) {
        Files.writeString(uses, text, StandardCharsets.ISO_8859_1);
      }
    }
  }

  private Map<Path, String> pages() {
    Path folder = prefix.resolve("share/man/man1");
    Map<Path, String> pages =
        new TreeMap<>(
            Map.of(
                folder.resolve("sifaka.1"),
                Manual.man("sifaka", Sifaka.DESCRIPTION, "COMMAND", Sifaka.usage())));
    Catalogue.all()
        .forEach(program -> pages.put(folder.resolve(program.name() + ".1"), Manual.man(program)));
    return pages;
  }

  private List<Path> owned() throws IOException {
    return Files.exists(manifest)
        ? Files.readAllLines(manifest).stream()
            .map(line -> prefix.resolve(line).normalize())
            .filter(file -> file.startsWith(prefix))
            .toList()
        : List.of();
  }

  void uninstall() throws IOException {
    if (!Files.exists(manifest)) {
      throw new Failure("Sifaka is not installed in " + prefix);
    }
    tellSfdoc(false);
    remove(owned());
    System.out.println("Removed from " + prefix + ".");
  }

  /** Removes files, and then whichever of their folders that leaves empty. */
  private void remove(Collection<Path> files) throws IOException {
    List<Path> all = new ArrayList<>(files);
    all.add(manifest);
    if (Files.isDirectory(home.resolve("python"))) {
      try (Stream<Path> python = Files.walk(home.resolve("python"))) {
        python.filter(file -> file.toString().endsWith(".pyc")).forEach(all::add);
      }
    }
    for (Path file : all) {
      Files.deleteIfExists(file);
      Path folder = file.getParent();
      while (folder != null
          && !folder.equals(prefix)
          && Files.isDirectory(folder, LinkOption.NOFOLLOW_LINKS)
          && folder.toFile().delete()) {
        folder = folder.getParent();
      }
    }
  }
}
