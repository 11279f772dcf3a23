package org.simplebilevel.spi;

import java.util.Optional;

/**
 * Something that may offer more than its interface requires. Algorithms ask for abilities and never
 * for a concrete class, so any plugin can earn a fast path. The abilities are in {@code
 * org.simplebilevel.spi.ability}.
 */
public interface Capable {
  /**
   * Returns this object's view as the given ability, if it has it. Implementing the ability's
   * interface is enough; a wrapper overrides this method to pass on the abilities that it
   * preserves. An ability that follows from another is found too.
   */
  default <T> Optional<T> ability(Class<T> type) {
    return type.isInstance(this) ? Optional.of(type.cast(this)) : ImpliedAbilities.of(this, type);
  }
}
