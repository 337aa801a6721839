package org.sifaka.engine.wave;

/** A linear operator on a wavefield, applied in place. */
@FunctionalInterface
public interface Operator {
  /** Applies the operator. */
  void apply(Wavefield u);

  /**
   * Applies its transpose, without conjugation. The default is right only for a complex-symmetric
   * operator, so each of the engine's own states its transpose.
   */
  default void transpose(Wavefield u) {
    apply(u);
  }
}
