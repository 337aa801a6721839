package org.sifaka.engine.wave;

import org.sifaka.engine.wave.internal.LineTables;

/**
 * An operator that works from tables made for one line at a time. A 2-D plane has one line, so its
 * tables serve every wavefield and every level until the rock or the frequencies change.
 */
abstract class LineOperator implements Operator {
  protected final Workspace space;
  private final LineTables tables;

  LineOperator(Workspace space) {
    this.space = space;
    tables = space.newTables();
  }

  /** Makes the tables of a line. */
  protected abstract void build(int line);

  /** Forgets the tables. */
  public final void invalidate() {
    tables.invalidate();
  }

  final void ready(int line) {
    if (tables.turnTo(line)) {
      build(line);
    }
  }
}
