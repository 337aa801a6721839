package org.sifaka.engine.internal.run;

import java.util.Iterator;
import org.jspecify.annotations.Nullable;

/**
 * The pieces of a sum in their order, and how they are cut. A <em>unit</em> is a run of
 * neighbouring pieces that one task works, and a <em>batch</em> is a run of units that are added
 * together. Both depend on the job alone, so no cluster changes the order of the sum.
 *
 * @param <P> a piece
 */
public class Plan<P> implements Iterator<P> {
  /** Enough for several on each of a thousand cores. More would only hand on more windows. */
  private static final int MOST_UNITS = 4096;

  private final Iterator<P> pieces;
  private final long size;
  private long taken;

  /** For pieces of which there are at most a given number. */
  public Plan(Iterator<P> pieces, long size) {
    this.pieces = pieces;
    this.size = Math.max(1, size);
  }

  /** Some pieces as they are, if they are a plan; else one in which each is a unit. */
  public static <P> Plan<P> of(Iterator<P> pieces) {
    return pieces instanceof Plan<P> plan ? plan : new Plan<>(pieces, MOST_UNITS);
  }

  /** The most pieces. */
  public long size() {
    return size;
  }

  /** The pieces of a unit. */
  public int unit() {
    return (int) ((size - 1) / MOST_UNITS + 1);
  }

  /** The most units. */
  public int units() {
    return (int) ((size - 1) / unit() + 1);
  }

  /** The units of a batch. There are about as many batches, so neither level of the sum is long. */
  public int batch() {
    return (int) Math.ceil(Math.sqrt(units()));
  }

  /** The pieces that have been handed out or passed over. */
  public long taken() {
    return taken;
  }

  @Override
  public boolean hasNext() {
    return pieces.hasNext();
  }

  @Override
  public P next() {
    taken++;
    return pieces.next();
  }

  /** Where the sum is kept as it grows, if anywhere. */
  public @Nullable Ledger ledger() {
    return null;
  }
}
