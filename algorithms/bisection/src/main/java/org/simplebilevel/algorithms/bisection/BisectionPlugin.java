package org.simplebilevel.algorithms.bisection;

import java.util.List;
import org.simplebilevel.spi.Plugin;

/** Offers Bisec-BiO and FC-BiO, which bisect on the level of h. */
public final class BisectionPlugin implements Plugin {
  /** Called by ServiceLoader. */
  public BisectionPlugin() {}

  @Override
  public List<Class<?>> components() {
    return List.of(BisecBio.class, FcBio.class);
  }
}
