package org.sifaka.engine.wave;

/**
 * Multiplication by exp(i phase - decay), both functions of position and frequency. {@link
 * #exponents} fills {@code space.phase} and {@code space.decay} with a row for each cell of a line.
 */
public abstract class SpatialFilter extends LineOperator implements LineAction {
  private final float[] table;

  /** An object of its own, since Java 17 is slow to cast one object to two interfaces in turn. */
  @SuppressWarnings("UnnecessaryMethodReference")
  private final LineAction action = this::on;

  /** A filter on a plane. */
  protected SpatialFilter(Workspace space) {
    super(space);
    table = space.kernels.allocate(2L * space.px);
  }

  /** Fills the phase and decay of the line that starts at a cell. */
  protected abstract void exponents(int firstCell);

  /** The first of a run of lines that all have this line's table. */
  int sameAs(int line) {
    return line;
  }

  @Override
  protected final void build(int line) {
    tabulate(table, line * space.px);
  }

  /** Fills a complex row for each cell of the line that starts at a cell. */
  void tabulate(float[] factors, int firstCell) {
    exponents(firstCell);
    space.kernels.exponential(factors, space.phase, space.decay, space.px);
  }

  @Override
  public final void apply(Wavefield u) {
    u.eachLine(action);
  }

  /** A diagonal matrix is its own transpose. */
  @Override
  public void transpose(Wavefield u) {
    apply(u);
  }

  @Override
  public final void on(float[] rows, int at, int line) {
    ready(sameAs(line));
    space.lineKernels.product(rows, at, table, space.px);
  }
}
