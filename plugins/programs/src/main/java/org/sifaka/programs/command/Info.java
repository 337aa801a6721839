package org.sifaka.programs.command;

import org.sifaka.rsf.Axis;
import org.sifaka.rsf.Numbers;
import org.sifaka.rsf.internal.segy.TraceStore;

/** A file's axes and statistics as key=value words. Complex samples count by their modulus. */
final class Info {
  private Info() {}

  static String of(TraceStore input) {
    StringBuilder text = new StringBuilder();
    int number = 0;
    for (Axis axis : input.header().axes()) {
      number++;
      text.append(
          "n"
              + number
              + "="
              + axis.n()
              + " d"
              + number
              + "="
              + Numbers.format(axis.d())
              + " o"
              + number
              + "="
              + Numbers.format(axis.o()));
      text.append(word("label" + number, axis.label()))
          .append(word("unit" + number, axis.unit()))
          .append('\n');
    }
    double min = Double.POSITIVE_INFINITY, max = Double.NEGATIVE_INFINITY, sum = 0, squares = 0;
    long finite = 0;
    int parts = input.format().type().parts();
    double[] values = new double[1 << 14];
    while (input.remaining() > 0) {
      values = input.remaining() < values.length ? new double[(int) input.remaining()] : values;
      input.read(values);
      for (int i = 0; i < values.length; i += parts) {
        double value = parts == 1 ? values[i] : Math.hypot(values[i], values[i + 1]);
        if (Double.isFinite(value)) {
          min = Math.min(min, value);
          max = Math.max(max, value);
          sum += value;
          squares += value * value;
          finite++;
        }
      }
    }
    long samples = input.header().samples();
    text.append(
        "data_format="
            + input.format()
            + " samples="
            + samples
            + (finite < samples ? " nonfinite=" + (samples - finite) : ""));
    text.append(
        "\nmin="
            + Numbers.format(finite > 0 ? min : Double.NaN, 7)
            + " max="
            + Numbers.format(finite > 0 ? max : Double.NaN, 7));
    return text.append(
            " mean="
                + Numbers.format(sum / finite, 7)
                + " rms="
                + Numbers.format(Math.sqrt(squares / finite), 7)
                + "\n")
        .toString();
  }

  /** Scripts split this output at spaces, so a label must not hold what looks like another word. */
  private static String word(String key, String value) {
    return value.isEmpty()
        ? ""
        : " " + key + "=\"" + value.replace('=', ':').replaceAll("\\p{Cntrl}", " ") + "\"";
  }
}
