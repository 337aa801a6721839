package org.sifaka.engine.grid;

/** Where a job keeps its large arrays, and how much memory its threads may use besides. */
public interface Storage {
  /** Everything on the heap. */
  Storage MEMORY = new Storage() {};

  /** A volume of zeros, to be closed when done with. */
  default Volume volume(int planes, int planeSize) {
    return Volume.of(new float[planes][planeSize]);
  }

  /** How many threads that each need a given number of bytes fit. Fails if not even one does. */
  default int threadsThatFit(long bytesEach) {
    return Integer.MAX_VALUE;
  }
}
