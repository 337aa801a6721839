package org.sifaka.engine.grid;

/** A {@link Volume} on the heap. */
record MemoryVolume(float[][] data) implements Volume {
  MemoryVolume {
    for (float[] plane : data) {
      if (plane.length != data[0].length) {
        throw new IllegalArgumentException("the arrays of a volume must have one length");
      }
    }
  }

  @Override
  public int planes() {
    return data.length;
  }

  @Override
  public int planeSize() {
    return data[0].length;
  }

  @Override
  public void read(int plane, int from, float[] target, int at, int count) {
    System.arraycopy(data[plane], from, target, at, count);
  }

  @Override
  public void write(int plane, int from, float[] source, int at, int count) {
    System.arraycopy(source, at, data[plane], from, count);
  }

  @Override
  public void add(int plane, int from, float[] source, int at, int count) {
    float[] target = data[plane];
    for (int i = 0; i < count; i++) {
      target[from + i] += source[at + i];
    }
  }
}
