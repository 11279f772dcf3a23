package org.simplebilevel.algorithms.bisg;

import java.util.List;
import org.simplebilevel.spi.Plugin;

/** Offers {@link BiSg}. */
public final class BiSgPlugin implements Plugin {
  /** Called by ServiceLoader. */
  public BiSgPlugin() {}

  @Override
  public List<Class<?>> components() {
    return List.of(BiSg.class);
  }
}
