package org.simplebilevel.spi;

/**
 * A nested component whose {@link Dimension} its parent decides, such as the function in a
 * composition with a matrix.
 *
 * @param <T> the kind of component
 */
@FunctionalInterface
public interface Sized<T> {
  /** Builds the component for vectors of this length. */
  T create(int dimension);
}
