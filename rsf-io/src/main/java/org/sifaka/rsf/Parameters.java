package org.sifaka.rsf;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;

/** A program's {@code key=value} arguments, with each {@code par=file} expanded in place. */
public final class Parameters extends KeyValues {
  private static final int MOST_FILES = 64;

  private final List<String> others = new ArrayList<>();
  private int files;

  /** Reads a command line. */
  public Parameters(String... arguments) {
    super("");
    for (String argument : arguments) {
      if (!read(argument.replace("\"", ""))) {
        others.add(argument);
      }
    }
  }

  /** The arguments that are not of the form key=value. */
  public List<String> others() {
    return List.copyOf(others);
  }

  private boolean read(String word) {
    if (word.startsWith("par=")) {
      include(word.substring(4));
      return true;
    }
    return take(word);
  }

  private void include(String name) {
    if (++files > MOST_FILES) {
      throw new RsfException(
          "par=" + name + " includes itself, or there are over " + MOST_FILES + " parameter files");
    }
    try (InputStream stream = Files.newInputStream(DataPath.path(name))) {
      byte[] bytes = stream.readNBytes(Header.MOST_BYTES + 1);
      if (bytes.length > Header.MOST_BYTES) {
        throw new RsfException(
            "par=" + name + " is over the limit of " + (Header.MOST_BYTES >> 20) + " MB");
      }
      for (String line : Text.decode(bytes).split("[\r\n]+", -1)) {
        readLine(line, name);
      }
    } catch (IOException e) {
      throw new RsfException("cannot read par=" + name, e);
    }
  }

  private void readLine(String line, String name) {
    List<String> words = new ArrayList<>();
    Words.split(line, words::add);
    for (String word : words) {
      if (word.startsWith("#")) {
        return;
      }
      if (word.startsWith("=")) {
        throw new RsfException(
            "par="
                + name
                + ": '"
                + Text.brief(line.strip())
                + "' has a space before its equals sign");
      }
      read(word);
    }
  }
}
