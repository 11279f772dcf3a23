package org.simplebilevel.spi;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Marks an interface as a kind of component. A {@link Component} that implements it can be named in
 * a spec wherever a {@link Param} has the interface as its type. A plugin may mark its own.
 */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.TYPE)
public @interface ComponentKind {
  /** The word on the command line: lower-case letters, digits and hyphens, unique among kinds. */
  String name();

  /** The kind in a sentence, such as "step rule"; by default, the name. */
  String noun() default "";
}
