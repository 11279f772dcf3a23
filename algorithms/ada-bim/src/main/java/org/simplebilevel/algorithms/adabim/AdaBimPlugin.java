package org.simplebilevel.algorithms.adabim;

import java.util.List;
import org.simplebilevel.spi.Plugin;

/** Offers {@link AdaBim}. */
public final class AdaBimPlugin implements Plugin {
  /** Called by ServiceLoader. */
  public AdaBimPlugin() {}

  @Override
  public List<Class<?>> components() {
    return List.of(AdaBim.class);
  }
}
