package org.simplebilevel.algorithms.bigsam;

import java.util.List;
import org.simplebilevel.spi.Plugin;

/** Offers {@link BigSam}. */
public final class BigSamPlugin implements Plugin {
  /** Called by ServiceLoader. */
  public BigSamPlugin() {}

  @Override
  public List<Class<?>> components() {
    return List.of(BigSam.class);
  }
}
