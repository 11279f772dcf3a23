package org.simplebilevel.algorithms.auto;

import java.util.List;
import org.simplebilevel.spi.Plugin;

/** Offers {@code auto} and its structured methods. */
public final class AutoPlugin implements Plugin {
  /** Is called by ServiceLoader. */
  public AutoPlugin() {}

  @Override
  public List<Class<?>> components() {
    return List.of(Auto.class, ActiveSet.class, Multipliers.class);
  }
}
