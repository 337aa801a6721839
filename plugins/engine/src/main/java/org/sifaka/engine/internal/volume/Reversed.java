package org.sifaka.engine.internal.volume;

import org.sifaka.engine.grid.Volume;

/**
 * A volume read and written with each plane back to front, which reverses traces in time.
 *
 * @param whole the volume
 */
public record Reversed(Volume whole) implements Volume {
  @Override
  public int planes() {
    return whole.planes();
  }

  @Override
  public int planeSize() {
    return whole.planeSize();
  }

  @Override
  public void read(int plane, int from, float[] target, int at, int count) {
    whole.read(plane, planeSize() - from - count, target, at, count);
    System.arraycopy(reversed(target, at, count), 0, target, at, count);
  }

  @Override
  public void write(int plane, int from, float[] source, int at, int count) {
    whole.write(plane, planeSize() - from - count, reversed(source, at, count), 0, count);
  }

  @Override
  public void add(int plane, int from, float[] source, int at, int count) {
    whole.add(plane, planeSize() - from - count, reversed(source, at, count), 0, count);
  }

  private static float[] reversed(float[] samples, int at, int count) {
    float[] turned = new float[count];
    for (int i = 0; i < count; i++) {
      turned[i] = samples[at + count - 1 - i];
    }
    return turned;
  }
}
