package org.sifaka.engine.internal.run;

import java.io.Serializable;
import java.util.Iterator;
import org.sifaka.engine.run.Listener;

/** The pieces of a plan until its sum is due to be saved, and at least one. */
final class UntilDue<P extends Serializable> implements Iterator<P> {
  /** The checksum of those that have been handed out. */
  long check;

  private final Plan<P> plan;
  private final Ledger ledger;
  private final Listener listener;
  private final long first;

  UntilDue(Plan<P> plan, Ledger ledger, Listener listener) {
    this.plan = plan;
    this.ledger = ledger;
    this.listener = listener;
    first = plan.taken();
  }

  @Override
  public boolean hasNext() {
    return (plan.taken() == first || !ledger.isDue()) && plan.hasNext();
  }

  @Override
  public P next() {
    P piece = Piece.fetched(plan.next(), listener);
    check += Piece.checkOf(piece, plan.taken());
    return piece;
  }
}
