package org.sifaka.spark;

import java.io.Serializable;
import java.util.List;

/**
 * What one task works: a few neighbouring pieces.
 *
 * @param pieces each of them
 * @param first the place of the first in the job
 * @param firstPlane where its planes go in the result of a batch of a mapping
 * @param file where its result is kept, or nothing if the job keeps no checkpoint
 */
record WorkUnit(List<BroadcastValue> pieces, long first, int firstPlane, String file)
    implements Serializable {
  /**
   * What a task tells the driver besides its result.
   *
   * @param first that of its unit
   * @param check the checksum of the pieces that it read for itself
   * @param warnings what the user should know
   */
  record Report(long first, long check, List<String> warnings) implements Serializable {}
}
