package org.simplebilevel.operators.rule;

import java.util.List;
import org.simplebilevel.operators.internal.BuiltIn;

/**
 * The components of this package.
 *
 * @deprecated It was public only for {@link org.simplebilevel.operators.OperatorsPlugin}. Ask that,
 *     or the engine's catalog.
 */
@Deprecated(since = "1.2.0")
public final class RuleComponents {
  private RuleComponents() {}

  /** Returns their classes. */
  public static List<Class<?>> all() {
    return BuiltIn.beside(RuleComponents.class);
  }
}
