package org.simplebilevel.spi;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Marks a class that specs can name. Its kinds are the interfaces that it implements. It is a
 * record, or has a constructor marked {@code @Inject} or a public one without parameters.
 */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.TYPE)
public @interface Component {
  /** The name in specs: lower-case letters, digits and hyphens, starting with a letter. */
  String name();

  /** One line for listings; the formula, if there is one. */
  String summary();

  /** Further text for {@code describe} and the reference page. */
  String details() default "";

  /** Specs that contract checks build, for a component with required or telling parameters. */
  String[] examples() default {};

  /** The roles that this component fills when the user names none. One component fills a role. */
  Role[] defaultFor() default {};

  /** The choices that have a default. */
  enum Role {
    LOSS,
    PENALTY,
    OUTER,
    ALGORITHM
  }
}
