package org.sifaka.tests.support;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.junit.platform.engine.TestExecutionResult;
import org.junit.platform.launcher.TestExecutionListener;
import org.junit.platform.launcher.TestIdentifier;
import org.sifaka.fixtures.Evidence;

/**
 * Notes each test that is skipped for want of something. {@link #main} sums them up when the run
 * ends.
 */
public final class SkipSummary implements TestExecutionListener {
  private static final Path FILE = Evidence.ROOT.resolve("tests/target/skipped.txt");

  @Override
  public void executionFinished(TestIdentifier test, TestExecutionResult result) {
    if (result.getStatus() == TestExecutionResult.Status.ABORTED) {
      String reason =
          result
              .getThrowable()
              .map(Throwable::getMessage)
              .orElse("")
              .replace("Assumption failed: ", "");
      try {
        Files.writeString(
            FILE, reason + "\n", StandardOpenOption.CREATE, StandardOpenOption.APPEND);
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
  }

  public static void main(String[] words) throws IOException {
    List<String> reasons = Files.exists(FILE) ? Files.readAllLines(FILE) : List.of();
    Files.deleteIfExists(FILE);
    System.out.println("Tests skipped for want of something: " + reasons.size());
    reasons.stream()
        .collect(Collectors.groupingBy(reason -> reason, TreeMap::new, Collectors.counting()))
        .forEach((reason, count) -> System.out.println("  " + count + ": " + reason));
  }
}
