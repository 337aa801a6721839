package org.sifaka.engine.kernel.internal;

import org.sifaka.engine.kernel.Kernels;

/**
 * The further kernels that go with a set of {@link Kernels}. Any set but the vector one, a caller's
 * own included, gets the portable forms.
 */
public final class EngineKernels {
  private EngineKernels() {}

  /** Those for the lines of a depth step. */
  public static LineKernels lines(Kernels kernels) {
    return isVector(kernels) ? VectorLines.create() : new PortableLines(kernels);
  }

  /** Those for anisotropic rock. */
  public static AnisotropicKernels anisotropic(Kernels kernels) {
    return isVector(kernels) ? VectorAnisotropy.create() : new PortableAnisotropy(kernels.lanes());
  }

  /** By name, since the class cannot be loaded where there is no Vector API. */
  private static boolean isVector(Kernels kernels) {
    return kernels.getClass().getName().equals(Kernels.class.getPackageName() + ".VectorKernels");
  }
}
