package org.simplebilevel.runtime;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.simplebilevel.spi.ComponentKind;
import org.simplebilevel.spi.Metric;
import org.simplebilevel.spi.StepRule;

/** A kind of component: an interface that is marked {@link ComponentKind}, ours or a plugin's. */
public final class KindInfo {
  private final Class<?> type;
  private final ComponentKind declaration;

  private KindInfo(Class<?> type, ComponentKind declaration) {
    this.type = type;
    this.declaration = declaration;
  }

  /** Returns the kind whose interface this is. */
  public static Optional<KindInfo> of(Class<?> type) {
    ComponentKind declared = type.isInterface() ? type.getAnnotation(ComponentKind.class) : null;
    return declared == null ? Optional.empty() : Optional.of(new KindInfo(type, declared));
  }

  /** Returns the kinds of the SPI, in the order in which they are listed. */
  static List<KindInfo> standard() {
    List<KindInfo> all = new ArrayList<>();
    for (Kind kind : Kind.values()) {
      all.add(kind.info());
    }
    all.add(of(StepRule.class).orElseThrow());
    all.add(of(Metric.class).orElseThrow());
    return all;
  }

  /** Adds the kinds that a class or an interface is of. */
  static void collect(Class<?> type, Set<KindInfo> found) {
    Optional<KindInfo> own = of(type);
    if (own.isPresent()) {
      found.add(own.get());
    }
    for (Class<?> parent : type.getInterfaces()) {
      collect(parent, found);
    }
    if (type.getSuperclass() != null) {
      collect(type.getSuperclass(), found);
    }
  }

  /** Returns the kind's name on the command line. */
  public String word() {
    return declaration.name();
  }

  /** Returns the kind's name in a sentence. */
  public String noun() {
    return declaration.noun().isEmpty() ? word() : declaration.noun();
  }

  /** Returns the interface that components of this kind implement. */
  public Class<?> type() {
    return type;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof KindInfo kind && kind.type == type;
  }

  @Override
  public int hashCode() {
    return type.hashCode();
  }

  @Override
  public String toString() {
    return word();
  }
}
