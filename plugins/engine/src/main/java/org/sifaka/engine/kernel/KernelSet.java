package org.sifaka.engine.kernel;

import org.sifaka.engine.internal.message.Remedy;

/** The choice between the two sets of {@link Kernels}. */
public enum KernelSet {
  /** The Vector API: several times faster. */
  VECTOR,
  /** Plain Java and JTransforms. */
  PORTABLE;

  /** The vector set where this JVM and processor can run it, else the portable one. */
  public static KernelSet fastest() {
    return VectorModule.usable() ? VECTOR : PORTABLE;
  }

  /** This set's kernels, which any number of threads may share. */
  public Kernels kernels() {
    if (this == PORTABLE) {
      return new PortableKernels(8);
    }
    if (!VectorModule.usable()) {
      throw Remedy.PORTABLE_KERNELS.refusal(
          "the vector kernels need a JVM with jdk.incubator.vector and a processor with fused"
              + " multiply-add");
    }
    return new VectorKernels();
  }
}
