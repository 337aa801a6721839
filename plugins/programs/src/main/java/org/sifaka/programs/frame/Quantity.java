package org.sifaka.programs.frame;

import java.util.Locale;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import org.sifaka.rsf.Numbers;

/**
 * A number as a user types it, with or without a unit after it.
 *
 * @param value the number
 * @param unit what follows it, or empty
 */
public record Quantity(double value, String unit) {
  /**
   * Reads such words as 1480, 1480m/s and "4.5 MHz". Returns null if there is no number at the
   * start.
   */
  public static @Nullable Quantity parse(String text) {
    for (int end = Math.min(text.length(), 40); end > 0; end--) {
      OptionalDouble number = Numbers.parse(text.substring(0, end));
      if (number.isPresent() && Double.isFinite(number.getAsDouble())) {
        return new Quantity(number.getAsDouble(), text.substring(end).strip());
      }
    }
    return null;
  }

  /**
   * Hertz in its unit, or NaN if that is not a unit of frequency. mHz is refused, as a slip for
   * MHz.
   */
  public double hertz() {
    return unit.equals("mHz")
        ? Double.NaN
        : switch (unit.toLowerCase(Locale.ROOT)) {
          case "hz" -> 1;
          case "khz" -> 1e3;
          case "mhz" -> 1e6;
          case "ghz" -> 1e9;
          default -> Double.NaN;
        };
  }
}
