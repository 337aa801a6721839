package org.sifaka.engine.kernel.internal;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorOperators;

/**
 * Java 17 compiles a kernel to vector instructions only if the API's own methods already have type
 * profiles. A kernel compiled before that boxes every vector, and stays 20 times slower for good.
 */
final class VectorProfile {
  private static final int CALLS = 400;

  private VectorProfile() {}

  /** Calls each operation that the kernels use, often enough for a profile. */
  static void prime() {
    float[] lanes = new float[VectorLines.S.length()];
    for (int call = 0; call < CALLS; call++) {
      FloatVector a = FloatVector.fromArray(VectorLines.S, lanes, 0),
          b = FloatVector.broadcast(VectorLines.S, 1f);
      a.add(b)
          .sub(a)
          .mul(b)
          .div(b)
          .fma(a, b)
          .abs()
          .sqrt()
          .min(b)
          .max(a)
          .blend(b, a.compare(VectorOperators.LT, b))
          .intoArray(lanes, 0);
    }
  }
}
