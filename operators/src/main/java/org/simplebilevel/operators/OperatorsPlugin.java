package org.simplebilevel.operators;

import java.util.List;
import java.util.Map;
import org.simplebilevel.operators.internal.BuiltIn;
import org.simplebilevel.operators.linear.MatrixKernels;
import org.simplebilevel.spi.Kernels;
import org.simplebilevel.spi.Plugin;

/** Offers the built-in functions, schedules, rules and metrics, and the matrix kernels. */
public final class OperatorsPlugin implements Plugin {
  @Override
  public List<Class<?>> components() {
    return BuiltIn.COMPONENTS;
  }

  @Override
  public Map<Class<?>, Class<?>> services() {
    return Map.of(Kernels.class, MatrixKernels.class);
  }
}
