package org.sifaka.programs.frame;

import java.io.ByteArrayOutputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.stream.IntStream;
import org.sifaka.rsf.Axis;
import org.sifaka.rsf.Header;
import org.sifaka.rsf.OutputHeader;
import org.sifaka.rsf.RsfOutput;

/** Headers that are made and then read. */
public final class Headers {
  private Headers() {}

  /** What a reader would find in an output's header. */
  public static Header of(OutputHeader header, String name) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (RsfOutput output = RsfOutput.packed(bytes, header)) {
      output.finishHeader();
    }
    return new Header(bytes.toString(StandardCharsets.UTF_8).replace("\f\f\4", ""), name);
  }

  /** A header's axes, with any last ones of a single sample that say where it lies. */
  public static List<Axis> placed(Header header) {
    int last = Axis.MOST;
    while (last > header.rank() && header.axis(last).o() == 0) {
      last--;
    }
    return IntStream.rangeClosed(1, last).mapToObj(header::axis).toList();
  }
}
