package org.simplebilevel.algorithms.wrappers;

import java.util.List;
import org.simplebilevel.spi.Plugin;

/** Offers restarts and Anderson extrapolation around other methods. */
public final class WrappersPlugin implements Plugin {
  /** Called by ServiceLoader. */
  public WrappersPlugin() {}

  @Override
  public List<Class<?>> components() {
    return List.of(Restart.class, Anderson.class);
  }
}
