package org.simplebilevel.algorithms.irepg;

import java.util.List;
import org.simplebilevel.spi.Plugin;

/** Offers {@link IrePg}. */
public final class IrePgPlugin implements Plugin {
  /** Called by ServiceLoader. */
  public IrePgPlugin() {}

  @Override
  public List<Class<?>> components() {
    return List.of(IrePg.class);
  }
}
