package org.sifaka.rsf;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;

/** Typed access to {@code key=value} words, of which the last wins. A bad value is refused. */
public abstract sealed class KeyValues permits Header, Parameters {
  private final Map<String, String> values = new LinkedHashMap<>();
  private final String where;

  KeyValues(String where) {
    this.where = where;
  }

  /** Takes a word if it has the form key=value. */
  final boolean take(String word) {
    int equals = word.indexOf('=');
    if (equals > 0) {
      values.put(word.substring(0, equals), word.substring(equals + 1));
    }
    return equals > 0;
  }

  /** The keys, in the order in which they first appear. */
  public final Set<String> keys() {
    return Collections.unmodifiableSet(values.keySet());
  }

  /** Whether the key is given. */
  public final boolean has(String key) {
    return values.containsKey(key);
  }

  /** The text of a key, or the fallback where it is not given. */
  public final String getString(String key, String fallback) {
    return values.getOrDefault(key, fallback);
  }

  /** A finite number, or the fallback. */
  public final double getDouble(String key, double fallback) {
    return has(key) ? number(key, getString(key, "")) : fallback;
  }

  /** A finite number in single precision, or the fallback. */
  public final float getFloat(String key, float fallback) {
    return (float) getDouble(key, fallback);
  }

  /** A list of numbers with commas between them; empty where the key is not given. */
  public final double[] getDoubles(String key) {
    String[] words = has(key) ? getString(key, "").split(",", -1) : new String[0];
    double[] numbers = new double[words.length];
    for (int i = 0; i < words.length; i++) {
      numbers[i] = number(key, words[i]);
    }
    return numbers;
  }

  /** A whole number, or the fallback. */
  public final long getLong(String key, long fallback) {
    return has(key) ? whole(key, 1L << 53) : fallback;
  }

  /** A whole number that fits an int, or the fallback. */
  public final int getInt(String key, int fallback) {
    return has(key) ? (int) whole(key, Integer.MAX_VALUE) : fallback;
  }

  /** y, yes, true or 1; n, no, false or 0; or the fallback. */
  public final boolean getBool(String key, boolean fallback) {
    return switch (getString(key, fallback ? "y" : "n").toLowerCase(Locale.ROOT)) {
      case "y", "yes", "true", "1" -> true;
      case "n", "no", "false", "0" -> false;
      default -> throw refuse(key, "must be y or n (or 1 or 0)");
    };
  }

  /** An error about a key's value, such as "must be positive". */
  public final RsfException refuse(String key, String fault) {
    return new RsfException(where + key + "=" + Text.brief(getString(key, "")) + " " + fault);
  }

  private double number(String key, String word) {
    OptionalDouble value = Numbers.parse(word.strip());
    if (value.isEmpty() || !Double.isFinite(value.getAsDouble())) {
      throw refuse(key, value.isEmpty() ? Numbers.fault(word) : "is not a finite number");
    }
    return value.getAsDouble();
  }

  private long whole(String key, long most) {
    double value = getDouble(key, 0);
    if (value != Math.rint(value) || Math.abs(value) > most) {
      throw refuse(key, "must be a whole number no larger than " + most);
    }
    return (long) value;
  }
}
