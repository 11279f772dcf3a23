package org.simplebilevel.spi;

import jakarta.inject.Qualifier;
import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Declares a constructor parameter that a spec sets. Parsing, validation and documentation all
 * derive from it. Unnamed arguments fill parameters in the order of declaration.
 *
 * <table>
 *   <caption>Supported types</caption>
 *   <tr><th>Type<th>In a spec
 *   <tr><td>{@code double, int, long, boolean, String}, an enum<td>a number or a word; a {@code
 *       double} may be {@code inf} or {@code -inf}
 *   <tr><td>{@link Values}<td>a number, or a file with a number for each coordinate
 *   <tr><td>{@code double[]}<td>a file, or numbers separated by spaces
 *   <tr><td>{@link Matrix}, {@code Path}<td>a file
 *   <tr><td>{@link LinearOperator}<td>a file or a spec
 *   <tr><td>any other kind of component, or a {@link Sized} of one<td>a spec; for a schedule or a step rule also a number
 *   <tr><td>{@code OptionalDouble}, {@code Optional} of the above<td>the same, or {@code auto} for
 *       empty
 *   <tr><td>{@code List} of the above<td>all the remaining unnamed arguments
 * </table>
 *
 * <p>A parameter named {@code seed} that the spec leaves out takes the seed of the run, if the run
 * has one. Parameters without this annotation are services: {@link Dimension}, {@link
 * Observations}, {@link Kernels}, {@link Threads}, {@link Components}, {@link RandomStreams}, a
 * {@code RandomGenerator} with the run's seed, {@code DataFiles}, and whatever a plugin adds.
 */
@Documented
@Qualifier
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.PARAMETER)
public @interface Param {
  /**
   * The key in specs. A record's component may leave it out: {@code outerStep} is then {@code
   * outer-step}.
   */
  String name() default "";

  /** The default, as spec text. If it is empty, the parameter is required. */
  String orElse() default "";

  /** The meaning and the allowed range. */
  String doc();

  /**
   * Whether a completed spec leaves the parameter out while it has its default. A parameter that is
   * added to a released component says so, and the recorded specs stay as they were.
   */
  boolean omitsDefault() default false;
}
