package org.simplebilevel.algorithms.tikhonov;

import java.util.List;
import org.simplebilevel.spi.Plugin;

/** Offers {@link Tikhonov}. */
public final class TikhonovPlugin implements Plugin {
  /** Called by ServiceLoader. */
  public TikhonovPlugin() {}

  @Override
  public List<Class<?>> components() {
    return List.of(Tikhonov.class);
  }
}
