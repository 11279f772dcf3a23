package org.simplebilevel.algorithms.regularization;

import java.util.List;
import org.simplebilevel.spi.Plugin;

/** Offers Solodov's descent, a-IRG, Bi-FISTA, R-APM and the penalty methods. */
public final class RegularizationPlugin implements Plugin {
  /** Called by ServiceLoader. */
  public RegularizationPlugin() {}

  @Override
  public List<Class<?>> components() {
    return List.of(Solodov.class, AIrg.class, BiFista.class, RApm.class, PbApg.class, ApbApg.class);
  }
}
