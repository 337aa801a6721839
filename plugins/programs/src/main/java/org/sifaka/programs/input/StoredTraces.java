package org.sifaka.programs.input;

import java.io.Serializable;
import java.util.function.ObjIntConsumer;
import org.sifaka.engine.run.Listener;
import org.sifaka.programs.frame.Headers;
import org.sifaka.rsf.Header;
import org.sifaka.rsf.OutputHeader;
import org.sifaka.rsf.internal.segy.Ranges;
import org.sifaka.rsf.internal.segy.TraceStore;

/**
 * Some traces of data by their byte ranges, with all that another process needs to read and check
 * them as {@link TraceFile} does.
 */
public final class StoredTraces implements Serializable {
  private static final long serialVersionUID = 1;

  private final Ranges ranges;
  private final int[] traces;
  private final String name;
  private final String axes;
  private final SampleCheck.Nulls nulls;
  private final boolean descending;

  StoredTraces(
      Ranges ranges, int[] traces, TraceStore file, SampleCheck.Nulls nulls, boolean descending) {
    this.ranges = ranges;
    this.traces = traces;
    this.nulls = nulls;
    this.descending = descending;
    name = file.name();
    axes = Headers.of(new OutputHeader("sifaka").axes(file.header().axes()), name).history();
  }

  /** Their bytes. */
  public Ranges ranges() {
    return ranges;
  }

  /** Hands on each one's samples, in one array, with its index among these. */
  public void read(Listener listener, ObjIntConsumer<float[]> each) {
    Header header = new Header(axes, name);
    SampleCheck check =
        new SampleCheck(name, header, null, TraceFile.Content.DATA, nulls, listener);
    float[] samples = new float[(int) header.axis(1).n()];
    ranges.read(
        samples,
        index -> {
          check.accept(samples, (long) traces[index] * samples.length);
          if (descending) {
            TraceFile.reverse(samples);
          }
          each.accept(samples, index);
        });
  }
}
