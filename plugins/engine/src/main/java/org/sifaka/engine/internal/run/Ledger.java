package org.sifaka.engine.internal.run;

/** What keeps a sum as it grows, so that a job which is killed can go on. */
public interface Ledger {
  /** Whether it is time to save. */
  boolean isDue();

  /**
   * Saves the sum, which holds a given number of pieces.
   *
   * @param check the sum of {@link Piece#checkOf} over those that are new since the last time
   */
  void save(long pieces, long check);

  /**
   * The name of a file in which a worker may leave the unit that ends with the last piece taken,
   * until the saved sum holds it.
   *
   * @param first its first piece
   * @param check the checksum of those of its pieces that have been read
   */
  String unitFile(long first, long check);
}
