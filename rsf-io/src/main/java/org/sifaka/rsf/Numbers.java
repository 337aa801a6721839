package org.sifaka.rsf;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Locale;
import java.util.OptionalDouble;

/** Numbers as headers spell them, whatever the locale. */
public final class Numbers {
  private Numbers() {}

  /**
   * A decimal number, with e or Fortran's d for the exponent, or nan or inf. Java's own parser also
   * takes forms such as "10f", which here would be a misread.
   */
  public static OptionalDouble parse(String word) {
    int start = word.startsWith("-") || word.startsWith("+") ? 1 : 0;
    int end = digits(word, start);
    int count = end - start;
    if (end < word.length() && word.charAt(end) == '.') {
      int point = end;
      end = digits(word, point + 1);
      count += end - point - 1;
    }
    if (count == 0) {
      return switch (word.substring(start).toLowerCase(Locale.ROOT)) {
        case "nan" -> OptionalDouble.of(Double.NaN);
        case "inf", "infinity" ->
            OptionalDouble.of(
                word.startsWith("-") ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY);
        default -> OptionalDouble.empty();
      };
    }
    if (end + 1 < word.length() && "eEdD".indexOf(word.charAt(end)) >= 0) {
      int exponent = "+-".indexOf(word.charAt(end + 1)) >= 0 ? end + 2 : end + 1;
      end = digits(word, exponent) > exponent ? digits(word, exponent) : end;
    }
    return end < word.length()
        ? OptionalDouble.empty()
        : OptionalDouble.of(Double.parseDouble(word.replace('d', 'e').replace('D', 'e')));
  }

  private static int digits(String word, int from) {
    int i = from;
    while (i < word.length() && word.charAt(i) >= '0' && word.charAt(i) <= '9') {
      i++;
    }
    return i;
  }

  /** Why a word that {@link #parse} refused is not a number. */
  static String fault(String word) {
    return word.indexOf(',') >= 0
        ? "has a comma; write a decimal point for a decimal comma, and no other commas"
        : "is not a number";
  }

  /** Twelve significant digits at most, and no ".0" on a whole number. */
  public static String format(double value) {
    return format(value, 12);
  }

  /**
   * At most {@code digits} significant digits, with an exponent only for very large or small
   * numbers.
   */
  public static String format(double value, int digits) {
    if (!Double.isFinite(value)) {
      return Double.isNaN(value) ? "nan" : value > 0 ? "inf" : "-inf";
    }
    BigDecimal rounded = new BigDecimal(value).round(new MathContext(digits)).stripTrailingZeros();
    boolean plain = value == 0 || (Math.abs(value) >= 1e-6 && Math.abs(value) < 1e15);
    return plain ? rounded.toPlainString() : rounded.toString().replace('E', 'e');
  }
}
