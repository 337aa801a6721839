package org.sifaka.tests.programs;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * A statement of the sources that refuses or warns, and offers a way out. Its lines are found anew
 * in every run, and only its class and its words are written down.
 */
record AdviceSite(String file, int first, int last, String words) {
  private static final String PROGRAMS = "plugins/programs/src/main/java/org/sifaka/programs/";
  private static final List<String> FOLDERS =
      List.of(
          PROGRAMS + "input",
          PROGRAMS + "geometry",
          PROGRAMS + "map",
          PROGRAMS + "job",
          PROGRAMS + "filter",
          "rsf-io/src/main/java/org/sifaka/rsf/internal/segy");
  private static final Pattern
      START = Pattern.compile("new (Failure|RsfException)\\(|\\.(refuse|warn)\\("),
      TOKEN = Pattern.compile("\"((?:[^\"\\\\]++|\\\\.)*+)\"|'.'|[()]"),
      ADVICE =
          Pattern.compile(
              "\\b(give|set|check|label|use|turn|name|add|put)\\b|[;,] [^;]*(=|\\bsf[a-z]+)");

  static List<AdviceSite> all() throws IOException {
    List<AdviceSite> sites = new ArrayList<>();
    for (String folder : FOLDERS) {
      try (Stream<Path> files = Files.list(Path.of(System.getProperty("sifaka.root"), folder))) {
        for (Path file : files.sorted().toList()) {
          find(file.getFileName().toString(), Files.readString(file), sites);
        }
      }
    }
    return sites;
  }

  private static void find(String file, String source, List<AdviceSite> sites) {
    for (Matcher start = START.matcher(source); start.find(); ) {
      StringBuilder words = new StringBuilder();
      Matcher token = TOKEN.matcher(source).region(start.end(), source.length());
      for (int depth = 1; depth > 0 && token.find(); ) {
        depth += token.group().equals("(") ? 1 : token.group().equals(")") ? -1 : 0;
        words.append(token.group(1) == null ? "" : token.group(1));
      }
      if (ADVICE.matcher(words).find()) {
        sites.add(
            new AdviceSite(
                file, line(source, start.end()), line(source, token.end()), words.toString()));
      }
    }
  }

  private static int line(String source, int at) {
    return (int) source.substring(0, at).lines().count();
  }

  boolean holds(StackTraceElement frame) {
    return file.equals(frame.getFileName())
        && frame.getLineNumber() >= first
        && frame.getLineNumber() <= last;
  }

  /** Its class and its words, as advice.txt lists it. */
  String name() {
    return file.replace(".java", "") + " | " + words;
  }
}
