package org.sifaka.engine.internal.volume;

import org.sifaka.engine.grid.Volume;

/**
 * Part of a volume, which it reads and writes in place.
 *
 * @param whole the volume
 * @param firstPlane its plane that is the first of the window
 * @param planes how many the window has
 * @param offset where the window starts in each plane
 * @param planeSize how long it is there
 */
public record VolumeWindow(Volume whole, int firstPlane, int planes, int offset, int planeSize)
    implements Volume {
  /** Some whole planes. */
  public VolumeWindow(Volume whole, int firstPlane, int planes) {
    this(whole, firstPlane, planes, 0, whole.planeSize());
  }

  @Override
  public void read(int plane, int from, float[] target, int at, int count) {
    whole.read(firstPlane + plane, offset + from, target, at, count);
  }

  @Override
  public void write(int plane, int from, float[] source, int at, int count) {
    whole.write(firstPlane + plane, offset + from, source, at, count);
  }

  @Override
  public void add(int plane, int from, float[] source, int at, int count) {
    whole.add(firstPlane + plane, offset + from, source, at, count);
  }
}
