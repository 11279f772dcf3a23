package org.simplebilevel.operators.linear.internal;

import com.sun.management.HotSpotDiagnosticMXBean;
import java.lang.management.ManagementFactory;

/** What the processor offers. Asking takes some milliseconds, so small problems do not. */
public final class Processor {
  /** The doubles in a vector: 2, 4 or 8, or 0 if the vector kernels cannot run. */
  public static final int LANES = lanes();

  private Processor() {}

  private static int lanes() {
    if (!VectorModule.isAllowed() || !VectorModule.exists()) {
      return 0;
    }
    try {
      HotSpotDiagnosticMXBean jvm =
          ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class);
      int lanes = Integer.parseInt(jvm.getVMOption("MaxVectorSize").getValue()) / Double.BYTES;
      // Without the instruction, a fused multiply-add is emulated in BigDecimal.
      boolean fused = Boolean.parseBoolean(jvm.getVMOption("UseFMA").getValue());
      return fused && lanes >= 2 ? Math.min(8, Integer.highestOneBit(lanes)) : 0;
    } catch (RuntimeException | LinkageError notHotSpot) {
      return 0;
    }
  }
}
