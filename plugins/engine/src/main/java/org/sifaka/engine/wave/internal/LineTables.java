package org.sifaka.engine.wave.internal;

import java.util.List;

/**
 * Which line an operator's tables were made for. There is one way for them to go stale, {@link
 * #invalidate}: the operator calls it when its rock changes, and the workspace when the frequencies
 * do.
 */
public final class LineTables {
  private final List<LineTables> inUse;
  private int line = -1;
  private boolean listed;

  /** Tables that join a list for as long as they hold anything. */
  public LineTables(List<LineTables> inUse) {
    this.inUse = inUse;
  }

  /** Invalidates all the tables of a list, and empties it. */
  public static void invalidateAll(List<LineTables> inUse) {
    for (int i = 0; i < inUse.size(); i++) {
      inUse.get(i).invalidate();
      inUse.get(i).listed = false;
    }
    inUse.clear();
  }

  /** Forgets the tables. */
  public void invalidate() {
    line = -1;
  }

  /** Turns to a line, and says whether its tables must now be made. */
  public boolean turnTo(int wanted) {
    boolean stale = line != wanted;
    line = wanted;
    listed = listed || inUse.add(this);
    return stale;
  }
}
