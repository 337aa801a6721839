package org.sifaka.engine.internal.volume;

/** A {@code Storage} that can say how much more it would keep in memory. */
public interface MemoryLimit {
  /** The bytes of volumes that still fit on the heap. */
  long free();

  /**
   * The bytes that all the threads together may count on for stores that they keep, whether or not
   * they have taken them yet.
   */
  long share();
}
