package org.simplebilevel.algorithms.cuttingplane;

import java.util.List;
import org.simplebilevel.spi.Plugin;

/** Offers MNG, CG-BiO and AGM-BiO, which cut by half-spaces. */
public final class CuttingPlanePlugin implements Plugin {
  /** Called by ServiceLoader. */
  public CuttingPlanePlugin() {}

  @Override
  public List<Class<?>> components() {
    return List.of(Mng.class, CgBio.class, AgmBio.class);
  }
}
