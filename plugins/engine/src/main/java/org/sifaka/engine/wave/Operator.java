package org.sifaka.engine.wave;

/** A linear operator on a wavefield, applied in place. */
@FunctionalInterface
public interface Operator {
  /** Applies the operator. */
  void apply(Wavefield u);

  /**
   * Applies its transpose, without conjugation. Every elementary operator here is complex symmetric
   * (that is reciprocity), so only composites override this.
   */
  default void transpose(Wavefield u) {
    apply(u);
  }
}
