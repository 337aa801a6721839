package org.sifaka.engine.step;

import org.sifaka.engine.wave.Operator;
import org.sifaka.engine.wave.Slab;

/** A {@link Method} at work in one thread. */
public interface DepthStep {
  /** The operator exp(i kz dz) of a slab. It is valid until the next call. */
  Operator across(Slab slab);
}
