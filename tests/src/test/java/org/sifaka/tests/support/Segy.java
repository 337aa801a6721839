package org.sifaka.tests.support;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.sifaka.rsf.Axis;
import org.sifaka.rsf.DataFormat;
import org.sifaka.rsf.Header;
import org.sifaka.rsf.OutputHeader;
import org.sifaka.rsf.RsfOutput;

/**
 * Writes traces and their headers as the two RSF files that sfsegyread makes, for tfile=. {@link
 * Tape} writes SEG-Y itself. Coordinates are kept in cm.
 */
public final class Segy {
  private static final Map<String, Integer> KEYS = new HashMap<>();

  static {
    String[] words =
        "fldr 2 trid 7 offset 11 gelev 12 selev 13 sdepth 14 scalco 20 sx 21 sy 22 gx 23 gy 24 counit 25 sstat 30 delrt 35 dt 39 cdpx 71 cdpy 72"
            .split(" ", -1);
    for (int i = 0; i < words.length; i += 2) {
      KEYS.put(words[i], Integer.parseInt(words[i + 1]));
    }
  }

  private record Row(float[] samples, double[] header) {}

  private final List<Row> rows = new ArrayList<>();

  /** Adds a trace. The rest of the arguments are names of keys, each followed by its value. */
  public Segy add(float[] samples, Object... keys) {
    double[] header = new double[91];
    header[KEYS.get("trid")] = 1;
    header[KEYS.get("scalco")] = -100;
    for (int i = 0; i < keys.length; i += 2) {
      header[KEYS.get((String) keys[i])] =
          Math.rint(
              ((Number) keys[i + 1]).doubleValue()
                  * (((String) keys[i]).matches("(s|g|cdp)[xy]") ? 100 : 1));
    }
    rows.add(new Row(samples, header));
    return this;
  }

  public Segy shuffled() {
    Collections.shuffle(rows, new Random(1));
    return this;
  }

  /** Writes t.rsf and its headers h.rsf. The first trace's delrt goes into o1. */
  public void write(Path folder) throws IOException {
    new Shell(folder)
        .put(
            "t.rsf",
            rows.stream().map(Row::samples).toArray(float[][]::new),
            "d1=0.004 unit1=s d2=1 label2=Trace o1="
                + rows.get(0).header[KEYS.get("delrt")] / 1000);
    OutputHeader header =
        new OutputHeader("")
            .axes(List.of(new Axis(91, 0, 1), new Axis(rows.size(), 0, 1)))
            .format(DataFormat.of(new Header("data_format=native_int", "")));
    try (RsfOutput output = RsfOutput.packed(folder.resolve("h.rsf"), header)) {
      rows.forEach(row -> output.write(row.header));
      output.finish();
    }
  }
}
