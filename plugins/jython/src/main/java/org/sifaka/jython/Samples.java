package org.sifaka.jython;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.sifaka.programs.frame.Failure;
import org.sifaka.programs.frame.Installation;
import org.sifaka.rsf.Axis;
import org.sifaka.rsf.DataFormat;
import org.sifaka.rsf.Header;
import org.sifaka.rsf.OutputHeader;
import org.sifaka.rsf.RsfInput;
import org.sifaka.rsf.RsfOutput;
import org.sifaka.rsf.internal.segy.RsfStore;
import org.sifaka.rsf.internal.segy.TraceStore;

/**
 * A whole RSF file in memory.
 *
 * @param header its history and keys; its axes are those given here
 * @param axes the axes, fastest first
 * @param values the samples
 */
public record Samples(Header header, List<Axis> axes, float[] values) {
  /** Checks the size. */
  public Samples {
    if (axes.stream().mapToDouble(axis -> (double) axis.n()).reduce(1, (a, b) -> a * b)
        != values.length) {
      throw new Failure(values.length + " samples do not fill the axes");
    }
  }

  /** Reads a file, and closes it. */
  static Samples read(TraceStore input) {
    try (input) {
      if (input.format().type() == DataFormat.Type.COMPLEX) {
        throw new Failure(input.name() + " is complex; read it with org.sifaka.rsf.RsfInput");
      }
      if (input.remaining()
          > Math.min(Integer.MAX_VALUE / 8, Runtime.getRuntime().maxMemory() / 16)) {
        throw new Failure(
            input.name()
                + " is too large to hold in memory; stream it with org.sifaka.rsf.RsfInput");
      }
      float[] values = new float[(int) input.remaining()];
      input.read(values);
      return new Samples(input.header(), input.header().axes(), values);
    }
  }

  void write(Function<OutputHeader, RsfOutput> open) {
    try (RsfOutput output =
        open.apply(
            new OutputHeader("sifaka-" + Installation.version() + " jython")
                .from(header)
                .axes(axes))) {
      output.write(values);
      output.finish();
    }
  }

  /** The samples as if from a file of some name. */
  TraceStore open(String name) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    write(head -> RsfOutput.packed(bytes, head));
    return new RsfStore(RsfInput.of(new ByteArrayInputStream(bytes.toByteArray()), name));
  }

  /** {@code a this + b other + c}; loops are far faster here than in a script. */
  public Samples combine(double a, double b, Samples other, double c) {
    float[] result = new float[sameSize(other)];
    for (int i = 0; i < result.length; i++) {
      result[i] = (float) (a * values[i] + b * other.values[i] + c);
    }
    return new Samples(header, axes, result);
  }

  /** The product, sample by sample. */
  public Samples times(Samples other) {
    float[] result = new float[sameSize(other)];
    for (int i = 0; i < result.length; i++) {
      result[i] = values[i] * other.values[i];
    }
    return new Samples(header, axes, result);
  }

  private int sameSize(Samples other) {
    if (other.values.length != values.length || other.axes.get(0).n() != axes.get(0).n()) {
      throw new Failure("the two datasets have different shapes");
    }
    return values.length;
  }

  /** The least, greatest and mean sample. */
  public DoubleSummaryStatistics statistics() {
    return IntStream.range(0, values.length).mapToDouble(i -> values[i]).summaryStatistics();
  }
}
