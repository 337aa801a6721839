package org.sifaka.programs.input;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.sifaka.programs.frame.Headers;
import org.sifaka.rsf.Axis;
import org.sifaka.rsf.Header;
import org.sifaka.rsf.OutputHeader;
import org.sifaka.rsf.internal.segy.Ranges;
import org.sifaka.rsf.internal.segy.TraceStore;

/** A store with another header. */
record Relabelled(TraceStore store, Header header) implements TraceStore {
  /** With another first axis. */
  Relabelled(TraceStore store, Axis first) {
    this(
        store,
        first.equals(store.axis(1))
            ? store.header()
            : Headers.of(
                new OutputHeader("sifaka").axes(List.of(first, store.axis(2))), store.name()));
  }

  @Override
  public String name() {
    return store.name();
  }

  @Override
  public long remaining() {
    return store.remaining();
  }

  @Override
  public void read(float[] target) {
    store.read(target);
  }

  @Override
  public boolean canSeek() {
    return store.canSeek();
  }

  @Override
  public void seek(long value) {
    store.seek(value);
  }

  @Override
  public @Nullable TraceStore traceHeaders() {
    return store.traceHeaders();
  }

  @Override
  public @Nullable Ranges ranges(int[] traces) {
    return store.ranges(traces);
  }
}
