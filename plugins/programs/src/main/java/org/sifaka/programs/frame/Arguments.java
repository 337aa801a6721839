package org.sifaka.programs.frame;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.sifaka.engine.run.Listener;
import org.sifaka.rsf.Parameters;
import org.sifaka.rsf.RsfException;

/** A command line, read through a program's declarations. */
public final class Arguments {
  /** Keys that Madagascar's own tools add to commands. */
  private static final Set<String> FOREIGN =
      Set.of("--out", "--dryrun", "--readwrite", "icpu", "ncpu");

  /** sfdottest and sfconjgrad hand on their own keys too, along with adj=. */
  private static final Set<String> SOLVERS =
      Set.of("mod", "dat", "niter", "x0", "mwt", "known", "tol");

  private final Parameters given;
  private final Parameters fallbacks;
  private final Map<String, Param> declared = new LinkedHashMap<>();

  /** The keys whose values the program has asked for. */
  private final Set<String> used = new HashSet<>();

  /** Checks every given value that has a type to check, and warns of unknown keys. */
  Arguments(List<Param> params, Parameters given, Listener listener) {
    this.given = given;
    List<String> defaults = new ArrayList<>();
    for (Param param : params) {
      declared.put(param.name(), param);
      if (!param.fallback().isEmpty()) {
        defaults.add(param.name() + "=" + param.fallback());
      }
    }
    fallbacks = new Parameters(defaults.toArray(new String[0]));
    if (!given.others().isEmpty()) {
      throw new Failure(
          "'"
              + given.others().get(0)
              + "' is not of the form key=value; the input goes on standard input, with <");
    }
    for (String key : given.keys()) {
      Param param = declared.get(key);
      if (param != null) {
        check(param);
      } else if (!FOREIGN.contains(key) && !(given.has("adj") && SOLVERS.contains(key))) {
        listener.warn("unknown parameter " + key + "=; did you mean " + nearest(key) + "=?");
      }
    }
    used.clear();
  }

  /** Says that some parameters need no warning if they go unused. */
  public void excuse(List<Param> params) {
    for (Param param : params) {
      used.add(param.name());
    }
  }

  /** The keys of these parameters that were given, and whose values nothing has asked for. */
  List<String> unused(List<Param> params) {
    List<String> keys = new ArrayList<>();
    for (Param param : params) {
      if (has(param) && !used.contains(param.name())) {
        keys.add(param.name());
      }
    }
    return keys;
  }

  private void check(Param param) {
    switch (param.type()) {
      case "int" -> integer(param);
      case "float" -> number(param);
      case "freq" -> frequency(param);
      case "floats" -> numbers(param);
      case "bool" -> flag(param);
      default -> {
        if (!param.choices().isEmpty()
            && !param.choices().contains(text(param).toLowerCase(Locale.ROOT))) {
          throw refuse(param, "must be one of " + String.join(", ", param.choices()));
        }
        if (param.type().equals("file") && text(param).isEmpty()) {
          throw refuse(param, "names no file");
        }
      }
    }
  }

  private String nearest(String key) {
    String best = "";
    int least = Integer.MAX_VALUE;
    for (String name : declared.keySet()) {
      // "velocity" means vel=, though by edits alone it is nearer to much else.
      int distance =
          name.length() > 2 && key.startsWith(name) ? 1 : edits(key.toLowerCase(Locale.ROOT), name);
      if (distance < least) {
        least = distance;
        best = name;
      }
    }
    return best;
  }

  /** Insertions, deletions, changes and swaps of neighbours. */
  private static int edits(String a, String b) {
    int[][] d = new int[Math.min(a.length(), 64) + 1][b.length() + 1];
    for (int i = 0; i < d.length; i++) {
      for (int j = 0; j <= b.length(); j++) {
        d[i][j] =
            i == 0 || j == 0
                ? i + j
                : Math.min(
                    Math.min(d[i - 1][j], d[i][j - 1]) + 1,
                    d[i - 1][j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1));
        if (i > 1
            && j > 1
            && a.charAt(i - 1) == b.charAt(j - 2)
            && a.charAt(i - 2) == b.charAt(j - 1)) {
          d[i][j] = Math.min(d[i][j], d[i - 2][j - 2] + 1);
        }
      }
    }
    return d[d.length - 1][b.length()];
  }

  /** The words as given. */
  public Parameters given() {
    return given;
  }

  /** Whether the user gave a parameter that this program has. */
  public boolean has(Param param) {
    return declared.containsKey(param.name()) && given.has(param.name());
  }

  private Parameters holder(Param param) {
    if (!has(param) && !fallbacks.has(param.name())) {
      throw new Failure(param.name() + "= is needed: " + param.help());
    }
    used.add(param.name());
    return has(param) ? given : fallbacks;
  }

  /** The text, given or by default. Fails if there is neither. */
  public String text(Param param) {
    return holder(param).getString(param.name(), "");
  }

  /** The whole number. */
  public int integer(Param param) {
    return holder(param).getInt(param.name(), 0);
  }

  /** The whole number, which must lie between two others. */
  public int integer(Param param, int least, int most) {
    int value = integer(param);
    if (value < least || value > most) {
      throw refuse(
          param,
          most == Integer.MAX_VALUE
              ? "must be at least " + least
              : "must be " + least + " to " + most);
    }
    return value;
  }

  /** The whole number, which must be at least 1. */
  public int count(Param param) {
    return integer(param, 1, Integer.MAX_VALUE);
  }

  /** The number. */
  public double number(Param param) {
    return holder(param).getDouble(param.name(), 0);
  }

  /** The number if it is given, else another. */
  public double number(Param param, double otherwise) {
    return has(param) ? number(param) : otherwise;
  }

  /** The number, which must be above zero. */
  public double positive(Param param) {
    if (number(param) <= 0) {
      throw refuse(param, "must be positive");
    }
    return number(param);
  }

  /** The frequency, with its unit if it has one. */
  public Quantity frequency(Param param) {
    Quantity found = Quantity.parse(text(param));
    if (found == null || found.unit().isEmpty() || !Character.isLetter(found.unit().charAt(0))) {
      return new Quantity(number(param), "");
    }
    if (Double.isNaN(found.hertz())) {
      throw refuse(param, "must be a number, alone or with Hz, kHz, MHz or GHz");
    }
    return found;
  }

  /** The list. */
  public double[] numbers(Param param) {
    return holder(param).getDoubles(param.name());
  }

  /** Yes or no. */
  public boolean flag(Param param) {
    return holder(param).getBool(param.name(), false);
  }

  /** The constant. */
  public <E extends Enum<E>> E choice(Param param, E[] values) {
    return values[param.choices().indexOf(text(param).toLowerCase(Locale.ROOT))];
  }

  /** An error about a parameter's value. */
  public RsfException refuse(Param param, String fault) {
    return holder(param).refuse(param.name(), fault);
  }
}
