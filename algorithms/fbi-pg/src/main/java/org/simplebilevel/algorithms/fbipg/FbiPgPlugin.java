package org.simplebilevel.algorithms.fbipg;

import java.util.List;
import org.simplebilevel.spi.Plugin;

/** Offers {@link FbiPg}. */
public final class FbiPgPlugin implements Plugin {
  /** Called by ServiceLoader. */
  public FbiPgPlugin() {}

  @Override
  public List<Class<?>> components() {
    return List.of(FbiPg.class);
  }
}
