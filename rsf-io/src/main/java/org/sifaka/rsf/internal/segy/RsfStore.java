package org.sifaka.rsf.internal.segy;

import java.util.List;
import org.sifaka.rsf.DataFormat;
import org.sifaka.rsf.Header;
import org.sifaka.rsf.RsfInput;

/** An RSF file or pipe as a store. */
public record RsfStore(RsfInput input) implements TraceStore {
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
