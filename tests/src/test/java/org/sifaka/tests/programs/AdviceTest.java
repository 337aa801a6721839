package org.sifaka.tests.programs;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.sifaka.engine.internal.message.Remedy;
import org.sifaka.fixtures.Traces;
import org.sifaka.programs.frame.Console;
import org.sifaka.rsf.Axis;
import org.sifaka.tests.support.FlatReflector;
import org.sifaka.tests.support.Programs;

/**
 * Follows the advice of every refusal and warning to an image. The cases, and the words that they
 * are written in, are in advice.txt.
 */
@Execution(ExecutionMode.SAME_THREAD)
class AdviceTest extends InProcess {
  private static final Pattern FILE = Pattern.compile("(\\w+)\\.(rsf|sgy)"),
      ASKED = Pattern.compile("(\\w+)=\\?");

  private final Map<String, String> jobs = new HashMap<>();
  private final Map<String, float[][]> images = new HashMap<>();
  private final Set<StackTraceElement> met = new HashSet<>();
  private final Map<List<String>, String> heard = new HashMap<>();

  @TestFactory
  List<DynamicTest> adviceLeadsToAnImage() throws IOException {
    List<DynamicTest> tests = new ArrayList<>();
    List<String[]> excused = new ArrayList<>();
    String[] fault = {};
    try (InputStream table = AdviceTest.class.getResourceAsStream("advice.txt")) {
      for (String line : new String(table.readAllBytes(), StandardCharsets.UTF_8).split("\n", -1)) {
        String[] cells = line.strip().split(" *\\| *", -1), spoilt = fault;
        if (line.startsWith(" ")) {
          tests.add(dynamicTest(spoilt[3] + ": " + line.strip(), () -> follow(spoilt, cells)));
        } else if (!line.isEmpty() && !line.startsWith("#")) {
          switch (cells[0]) {
            case "job" -> jobs.put(cells[1], cells[2]);
            case "refused", "warned" -> fault = cells;
            case "excused" -> excused.add(cells);
            default -> throw new AssertionError(line);
          }
        }
      }
    }
    tests.add(dynamicTest("no advice is left untried", () -> checkWhole(excused)));
    return tests;
  }

  private void follow(String[] fault, String[] way) throws IOException {
    Job job = new Job().take(jobs.get(fault[1])).take(fault[2]);
    if (!heard.containsKey(List.of(fault))) {
      heard.put(List.of(fault), fault[0].equals("refused") ? job.refusal() : job.warning(fault[3]));
    }
    String message = heard.get(List.of(fault));
    assertTrue(message.contains(fault[3]) && message.contains(way[0]), message);
    String advice = message.substring(message.lastIndexOf(way[0]));
    Programs.Result result =
        job.take(
                ASKED
                    .matcher(way[1])
                    .replaceAll(asked -> Matcher.quoteReplacement(spelt(asked.group(1), advice))))
            .run();
    assertFalse(result.said().contains(fault[3]), result.said());
    String goal = way.length > 2 ? way[2] : fault[1];
    if (goal.equals("depth")) {
      checkDepth(result);
    } else if (!goal.equals("output")) {
      if (!images.containsKey(goal)) {
        Programs.Result clean = new Job().take(jobs.get(goal)).run();
        assertEquals("", clean.said(), goal);
        checkDepth(clean);
        images.put(goal, clean.traces());
      }
      assertEquals(images.get(goal).length, result.traces().length, "traces");
      assertEquals(0, Traces.misfit(result.traces(), images.get(goal)), 0.01, result.said());
    }
  }

  /** The first key=value of some key in a message. */
  private static String spelt(String key, String advice) {
    Matcher found = Pattern.compile("\\b" + key + "=[^\\s;]*[^\\s;,.]").matcher(advice);
    assertTrue(found.find(), key + "= has no value in: " + advice);
    return found.group();
  }

  private static void checkDepth(Programs.Result result) {
    Axis z = result.header().axis(1);
    float[][] image = result.traces();
    double peak = Traces.peak(image[image.length / 2], (double) z.n() / 4, z.n() - 1.0)[0];
    assertEquals(FlatReflector.DEPTH, z.o() + z.d() * peak, 12, result.said());
  }

  private void checkWhole(List<String[]> excused) throws IOException {
    List<String> untried = new ArrayList<>(), stale = new ArrayList<>();
    for (AdviceSite site : AdviceSite.all()) {
      if (met.stream().noneMatch(site::holds)) {
        untried.add(site.name());
      }
    }
    Console console = Console.writingTo("", OutputStream.nullOutputStream());
    for (Remedy remedy : Remedy.values()) {
      if (heard.values().stream().noneMatch(message -> message.contains(console.say(remedy)))) {
        untried.add("Remedies | " + console.say(remedy));
      }
    }
    for (String[] row : excused) {
      assertFalse(row[3].isEmpty(), row[2] + " needs a reason");
      if (!untried.removeIf(name -> name.startsWith(row[1] + " |") && name.contains(row[2]))) {
        stale.add("needs no excuse: " + row[1] + " | " + row[2]);
      }
    }
    untried.addAll(stale);
    assertTrue(
        untried.isEmpty(),
        "advice.txt needs a case or an excuse for each of these:\n" + String.join("\n", untried));
  }

  /** A command line and its files, as they stand. */
  private final class Job {
    private final Map<String, String> words = new LinkedHashMap<>();
    private final Map<String, Draft> files = new HashMap<>();
    private final Map<String, StackTraceElement[]> warnings = new LinkedHashMap<>();
    private String program = "", input = "";

    Job take(String steps) throws IOException {
      for (String step : steps.split("; ", -1)) {
        List<String> parts = List.of(step.split(" +", -1));
        String name = parts.get(0);
        if (jobs.containsKey(step)) {
          take(jobs.get(step));
        } else if (!FILE.matcher(name).matches()) {
          for (String part : parts) {
            type(part);
          }
        } else if (parts.get(1).equals("anew")) {
          files.remove(name);
          file(name).edit(parts.subList(2, parts.size()), name.endsWith(".sgy"));
        } else {
          file(name).edit(parts.subList(1, parts.size()), name.endsWith(".sgy"));
        }
      }
      return this;
    }

    private void type(String word) throws IOException {
      if (word.startsWith("<")) {
        input = word.substring(1);
      } else if (word.startsWith(">")) {
        Programs.Result result = run();
        String packed = new String(result.packed(), StandardCharsets.ISO_8859_1);
        files.put(
            word.substring(1),
            new Draft(result.traces(), packed.substring(0, packed.indexOf("\f\f\4"))));
      } else if (word.startsWith("-")) {
        assertTrue(words.remove(word.substring(1)) != null, word);
      } else if (word.contains("=")) {
        words.put(word.substring(0, word.indexOf('=')), word);
      } else {
        program = word;
      }
    }

    private Draft file(String name) {
      return files.computeIfAbsent(name, unused -> Draft.of(name.replaceAll("\\d*\\..*", "")));
    }

    Programs.Result run() throws IOException {
      String command = program + " " + String.join(" ", words.values()) + " < " + input;
      for (Matcher name = FILE.matcher(command); name.find(); ) {
        if (!name.group(1).equals("out")) {
          file(name.group()).write(folder.resolve(name.group()));
        }
      }
      warnings.clear();
      ByteArrayOutputStream out = new ByteArrayOutputStream(),
          err =
              new ByteArrayOutputStream() {
                @Override
                public synchronized void write(byte[] bytes, int from, int count) {
                  super.write(bytes, from, count);
                  warnings.put(
                      new String(bytes, from, count, StandardCharsets.UTF_8),
                      new Throwable().getStackTrace());
                }
              };
      programs.run(command, out, err);
      return new Programs.Result(out.toByteArray(), err.toString(StandardCharsets.UTF_8));
    }

    String refusal() {
      RuntimeException refusal = assertThrows(RuntimeException.class, this::run);
      assertTrue(Programs.isRefusal(refusal), refusal.toString());
      Stream.of(refusal.getStackTrace()).forEach(met::add);
      return refusal.getMessage();
    }

    /** The warning that has some words, or else all that was said. */
    String warning(String fault) throws IOException {
      String said = run().said();
      for (Map.Entry<String, StackTraceElement[]> warning : warnings.entrySet()) {
        if (warning.getKey().contains(fault)) {
          Stream.of(warning.getValue()).forEach(met::add);
          return warning.getKey();
        }
      }
      return said;
    }
  }
}
