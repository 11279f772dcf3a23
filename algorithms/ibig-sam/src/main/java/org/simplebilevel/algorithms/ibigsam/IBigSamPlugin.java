package org.simplebilevel.algorithms.ibigsam;

import java.util.List;
import org.simplebilevel.spi.Plugin;

/** Offers {@link IBigSam}. */
public final class IBigSamPlugin implements Plugin {
  /** Called by ServiceLoader. */
  public IBigSamPlugin() {}

  @Override
  public List<Class<?>> components() {
    return List.of(IBigSam.class);
  }
}
