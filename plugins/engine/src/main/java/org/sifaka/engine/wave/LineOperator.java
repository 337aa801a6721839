package org.sifaka.engine.wave;

/**
 * An operator that works from tables made for one line at a time. A 2-D plane has one line, so its
 * tables serve every wavefield and every level until the operator or the frequencies change.
 */
abstract class LineOperator implements Operator {
  protected final Workspace space;
  private int builtLine = -1;
  private int builtEpoch;

  LineOperator(Workspace space) {
    this.space = space;
  }

  /** Makes the tables of a line. */
  protected abstract void build(int line);

  /** Forgets the tables. */
  public final void invalidate() {
    builtLine = -1;
  }

  final void ready(int line) {
    if (builtLine != line || builtEpoch != space.epoch()) {
      build(line);
      builtLine = line;
      builtEpoch = space.epoch();
    }
  }
}
