package org.sifaka.programs.geometry;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.sifaka.programs.frame.Arguments;
import org.sifaka.programs.frame.Param;

/**
 * One of several shares of a survey's shots. A share is a run of neighbouring shots, and all have
 * about as many traces.
 *
 * @param index which, from 1
 * @param count of how many
 */
public record Part(int index, int count) {
  /** The parameter, and the key of a header. */
  public static final Param PART =
      Param.text(
          "part",
          "i/n migrates the i-th of n shares of the shots, from 1, and reads only those; sifaka add"
              + " sums the parts' images");

  /**
   * The key of a header that has a check of the parameters, the models and the geometry, which all
   * the parts of a job share.
   */
  public static final String JOB = "partof";

  /** All the shots. */
  public static final Part WHOLE = new Part(1, 1);

  /** Reads such words as 3/100; null if they are none. */
  public static @Nullable Part parse(String text) {
    Matcher words = Pattern.compile("(\\d{1,9})/(\\d{1,9})").matcher(text.strip());
    Part part =
        words.matches()
            ? new Part(Integer.parseInt(words.group(1)), Integer.parseInt(words.group(2)))
            : null;
    return part != null && part.index >= 1 && part.index <= part.count ? part : null;
  }

  /** What the parameter says. */
  public static Part of(Arguments arguments) {
    Part part = arguments.has(PART) ? parse(arguments.text(PART)) : WHOLE;
    if (part == null) {
      throw arguments.refuse(PART, "must be i/n, with i from 1 to n");
    }
    return part;
  }

  /** Its first shot, and the one after its last. With more parts than shots, some have none. */
  public int[] shots(Geometry geometry) {
    long all = IntStream.range(0, geometry.size()).mapToLong(geometry::traces).sum(), before = 0;
    int[] range = new int[2];
    for (int shot = 0; shot < geometry.size(); before += geometry.traces(shot++)) {
      // A shot belongs to the share that its middle trace is in.
      long share = (2 * before + geometry.traces(shot)) * count / (2 * all) + 1;
      range[0] += share < index ? 1 : 0;
      range[1] += share <= index ? 1 : 0;
    }
    return range;
  }

  @Override
  public String toString() {
    return index + "/" + count;
  }
}
