package org.simplebilevel.algorithms.conditionalgradient;

import java.util.List;
import org.simplebilevel.spi.Plugin;

/** Offers IR-CG and its sampled forms. */
public final class ConditionalGradientPlugin implements Plugin {
  /** Called by ServiceLoader. */
  public ConditionalGradientPlugin() {}

  @Override
  public List<Class<?>> components() {
    return List.of(IrCg.class, IrScg.class, IrFscg.class);
  }
}
