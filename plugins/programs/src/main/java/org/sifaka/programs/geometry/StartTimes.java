package org.sifaka.programs.geometry;

import static org.sifaka.engine.kernel.Kernels.ORIGIN;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.sifaka.engine.run.Listener;
import org.sifaka.programs.map.TraceHeaders;
import org.sifaka.rsf.Numbers;
import org.sifaka.rsf.internal.segy.SegyKey;

/**
 * Ties the traces' delrt to the data's time axis. sfsegyread puts the first trace's delrt into o1.
 * A window in time then moves o1 with the samples, but a window of traces leaves it as it was. So a
 * trace starts at its own delrt, plus however far o1 has moved since it was first written.
 */
final class StartTimes {
  private static final Pattern ORIGIN = Pattern.compile("(?:^|\\s)o1=(\\S+)");

  /** Times that differ by less are the same, in seconds. */
  private static final double SAME = 1e-5;

  private StartTimes() {}

  /** The delay that the time axis already counts, in seconds. It warns where that is in doubt. */
  static double counted(TraceHeaders headers, HeaderLayout.Settings settings, Listener listener) {
    double now = settings.firstTime(), first = headers.firstDelay;
    boolean set = headers.seen.containsKey(SegyKey.DELRT);
    String history = settings.history();
    if (settings.timeBase().seconds() < 1) {
      if (history == null ? headers.delaysDiffer : set) {
        listener.warn(
            headers.name
                + (history == null
                    ? " varies its delrt, of which only the first is used on so short a time axis"
                    : " sets delrt, which is in ms and is ignored on so short a time axis; set o1="
                        + " instead, and delrt to 0"));
      }
      return 0;
    }
    if (history == null) {
      return now;
    }
    Matcher found = ORIGIN.matcher(history);
    boolean read = found.find() && history.substring(0, found.start()).contains("segyread");
    double origin = read ? Numbers.parse(found.group(1)).orElse(now) : now;
    if (Math.abs(now - first) < SAME
        || (now != 0 && (read ? Math.abs(origin - first) < SAME : !set))) {
      return first;
    }
    // With no history to go by, one delay for all is most likely under a window in time.
    boolean byDelay = now == 0 || (set && (read || headers.delaysDiffer));
    listener.warn(
        headers.name
            + " starts its first trace at delrt="
            + Numbers.format(1000 * first, 6)
            + " ms while the time axis starts at "
            + Numbers.format(1000 * now, 6)
            + " ms; "
            + (!byDelay
                ? "the axis is taken to be right, so set o1= if this is part of a survey whose"
                    + " delrt varies"
                : now == 0 || Math.abs(now - origin) < SAME
                    ? "each trace is taken to start at its delrt"
                    : "each trace is taken to start "
                        + Numbers.format(1000 * (now - origin), 6)
                        + " ms after its delrt"));
    return !byDelay ? first : now == 0 ? 0 : origin;
  }
}
