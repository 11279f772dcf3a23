package org.simplebilevel.algorithms.continuation;

import java.util.List;
import org.simplebilevel.spi.Plugin;

/** Offers {@link Continuation}. */
public final class ContinuationPlugin implements Plugin {
  /** Called by ServiceLoader. */
  public ContinuationPlugin() {}

  @Override
  public List<Class<?>> components() {
    return List.of(Continuation.class);
  }
}
