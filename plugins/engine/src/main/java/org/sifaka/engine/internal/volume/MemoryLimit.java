package org.sifaka.engine.internal.volume;

/** A {@code Storage} that can say how much more it would keep in memory. */
public interface MemoryLimit {
  /** The bytes of volumes that still fit on the heap. */
  long free();
}
