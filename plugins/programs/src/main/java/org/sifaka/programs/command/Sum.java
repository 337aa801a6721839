package org.sifaka.programs.command;

import java.util.List;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sifaka.engine.grid.Volume;
import org.sifaka.programs.frame.Console;
import org.sifaka.programs.frame.Failure;
import org.sifaka.programs.frame.Installation;
import org.sifaka.programs.frame.Streams;
import org.sifaka.programs.geometry.Part;
import org.sifaka.programs.machine.Budget;
import org.sifaka.programs.machine.Machine;
import org.sifaka.rsf.DataPath;
import org.sifaka.rsf.Header;
import org.sifaka.rsf.OutputHeader;
import org.sifaka.rsf.Parameters;
import org.sifaka.rsf.RsfInput;
import org.sifaka.rsf.RsfOutput;

/**
 * sifaka add: the sum of the results of part=, in the order of the parts, and only if each is there
 * once.
 */
final class Sum {
  private static final int BLOCK = 1 << 16;

  private Sum() {}

  static void run(List<String> names, Console console) {
    if (names.isEmpty()) {
      throw new Failure("add needs the files to be summed, as in sifaka add part*.rsf > image.rsf");
    }
    Header first = header(names.get(0));
    List<String> ordered = inOrder(names, first);
    OutputHeader header = new OutputHeader("sifaka-" + Installation.version() + " add").from(first);
    long total = first.samples();
    try (RsfOutput output =
            Streams.PROCESS.output(
                first.has(Part.PART.name())
                    ? header.put(Part.PART.name(), "").put(Part.JOB, "")
                    : header,
                new Parameters());
        Volume sum =
            new Budget(Long.MAX_VALUE, Machine.scratch(new Parameters()), "")
                .table(Math.toIntExact((total - 1) / BLOCK + 1), (int) Math.min(BLOCK, total))) {
      output.checkRoom();
      float[] block = new float[sum.planeSize()];
      for (String name : ordered) {
        try (RsfInput input = RsfInput.open(DataPath.path(name))) {
          for (int plane = 0; input.remaining() > 0; plane++) {
            int count = (int) Math.min(block.length, input.remaining());
            input.read(block, 0, count);
            sum.add(plane, 0, block, 0, count);
          }
          input.warnings().forEach(console::warn);
        }
      }
      for (int plane = 0; plane < sum.planes(); plane++) {
        sum.read(plane, 0, block, 0, block.length);
        output.write(block, 0, (int) Math.min(block.length, total - (long) plane * block.length));
      }
      output.finish();
    }
  }

  private static Header header(String name) {
    try (RsfInput input = RsfInput.open(DataPath.path(name))) {
      if (input.format().type().parts() > 1) {
        throw new Failure(name + " is complex, and add takes real samples");
      }
      return input.header();
    }
  }

  /** Files that are no parts keep the order that they were given in. */
  private static List<String> inOrder(List<String> names, Header first) {
    Part kind = Part.parse(first.getName(Part.PART.name()));
    TreeMap<Integer, String> parts = new TreeMap<>();
    for (String name : names) {
      Header header = header(name);
      Part part = Part.parse(header.getName(Part.PART.name()));
      if (!header.axes().equals(first.axes())
          || (part != null
              && Stream.of(Part.JOB, "label")
                  .anyMatch(key -> !header.getName(key).equals(first.getName(key))))
          || (part == null ? 0 : part.count()) != (kind == null ? 0 : kind.count())) {
        throw new Failure(
            name
                + " is not of the same job as "
                + names.get(0)
                + ": its parameters, models, geometry or kind differ");
      }
      String other = parts.put(part == null ? parts.size() : part.index(), name);
      if (other != null) {
        throw new Failure(other + " and " + name + " are both part=" + part + "; leave one out");
      }
    }
    if (kind != null && parts.size() < kind.count()) {
      int missing =
          IntStream.rangeClosed(1, kind.count())
              .filter(index -> !parts.containsKey(index))
              .findFirst()
              .orElseThrow();
      throw new Failure(
          (kind.count() - parts.size())
              + " of the "
              + kind.count()
              + " parts are missing; run part="
              + new Part(missing, kind.count())
              + " and any others, and add them all");
    }
    return List.copyOf(parts.values());
  }
}
