package org.sifaka.rsf.internal.segy;

import java.nio.ByteOrder;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.sifaka.rsf.DataFormat;
import org.sifaka.rsf.Header;
import org.sifaka.rsf.RsfInput;

/** An RSF file or pipe as a store. */
public final class RsfStore implements TraceStore {
  private final RsfInput input;
  private @Nullable SharedFile shared;

  /** Of an open file. */
  public RsfStore(RsfInput input) {
    this.input = input;
  }

  @Override
  public @Nullable Ranges ranges(int[] traces) {
    if (shared == null
        && format().type() == DataFormat.Type.FLOAT
        && format().esize() == Float.BYTES) {
      shared =
          SharedFile.of(
              input.samplesFile(),
              SampleFormat.IEEE,
              format().encoding() == DataFormat.Encoding.XDR
                  ? ByteOrder.BIG_ENDIAN
                  : ByteOrder.nativeOrder());
    }
    if (shared == null) {
      return null;
    }
    Ranges ranges = new Ranges(List.of(shared), traces.length);
    int samples = (int) axis(1).n();
    for (int t = 0; t < traces.length; t++) {
      ranges.set(t, 0, input.offset() + (long) Float.BYTES * samples * traces[t], samples);
    }
    return ranges;
  }

  @Override
  public String name() {
    return input.name();
  }

  @Override
  public Header header() {
    return input.header();
  }

  @Override
  public long remaining() {
    return input.remaining();
  }

  @Override
  public void read(float[] target) {
    input.read(target);
  }

  @Override
  public void read(double[] target) {
    input.read(target);
  }

  @Override
  public boolean canSeek() {
    return input.canSeek();
  }

  @Override
  public void seek(long value) {
    input.seek(value);
  }

  @Override
  public List<String> warnings() {
    return input.warnings();
  }

  @Override
  public DataFormat format() {
    return input.format();
  }

  @Override
  public void close() {
    input.close();
  }
}
