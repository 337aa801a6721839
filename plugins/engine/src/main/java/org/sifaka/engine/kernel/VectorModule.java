package org.sifaka.engine.kernel;

import com.sun.management.HotSpotDiagnosticMXBean;
import java.lang.management.ManagementFactory;

/** Finds the Vector API, once, and tells whether the processor can run it without emulation. */
final class VectorModule {
  private static final String NAME = "jdk.incubator.vector";
  private static final boolean USABLE = load() && compiles();

  private VectorModule() {}

  static boolean usable() {
    return USABLE;
  }

  /**
   * With --add-modules the JVM prints a notice that no option turns off. Loading the module late is
   * silent, and possible where jdk.internal.module is exported, as the programs' jar has it.
   */
  private static boolean load() {
    if (ModuleLayer.boot().findModule(NAME).isPresent()) {
      return true;
    }
    try {
      Class.forName("jdk.internal.module.Modules")
          .getMethod("loadModule", String.class)
          .invoke(null, NAME);
      return true;
    } catch (ReflectiveOperationException e) {
      return false;
    }
  }

  /**
   * Without fused multiply-add the JVM emulates it, a thousand times slower. The launcher may vouch
   * for it.
   */
  private static boolean compiles() {
    int lanes = new VectorKernels().lanes();
    if (lanes >= 4 && Boolean.getBoolean("sifaka.fma")) {
      return true;
    }
    try {
      HotSpotDiagnosticMXBean jvm =
          ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class);
      return lanes >= 4
          && jvm != null
          && Boolean.parseBoolean(jvm.getVMOption("UseFMA").getValue());
    } catch (IllegalArgumentException | LinkageError notHotSpot) {
      return false;
    }
  }
}
