package org.sifaka.programs.machine;

/**
 * Decides when reads of a scratch file are running through it in small pieces, as traces and lines
 * are read, and keeps the stretch ahead of them. One serves one thread.
 */
final class ReadAhead {
  static final int FLOATS = 1 << 14;

  final float[] floats = new float[FLOATS];
  private long first;
  private int count;
  private long expected = -1;
  private long writes = -1;

  /**
   * Where a range starts in {@link #floats}, or -1. Any write to the file since it was filled
   * empties it.
   */
  int find(long from, int length, long writesNow) {
    return writesNow == writes && from >= first && from + length <= first + count
        ? (int) (from - first)
        : -1;
  }

  /** Notes a read, and says whether it follows the last one with no write between. */
  boolean follows(long from, int length, long writesNow) {
    boolean next = from == expected && writesNow == writes && length <= FLOATS / 4;
    expected = from + length;
    count = writesNow == writes ? count : 0;
    writes = writesNow;
    return next;
  }

  /** Says that {@link #floats} now holds a range. */
  void filled(long from, int length) {
    first = from;
    count = length;
  }
}
