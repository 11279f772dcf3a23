package org.simplebilevel.runtime;

import java.util.Optional;
import java.util.OptionalInt;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;
import org.simplebilevel.spi.BilevelProblem;
import org.simplebilevel.spi.Observations;

/** What the components of one spec may ask about their run. Instances are immutable. */
public final class Context {
  private static final Context EMPTY = new Context(OptionalInt.empty(), null, OptionalLong.empty());

  private final OptionalInt dimension;
  private final @Nullable Observations observations;
  private final OptionalLong seed;

  private Context(OptionalInt dimension, @Nullable Observations observations, OptionalLong seed) {
    this.dimension = dimension;
    this.observations = observations;
    this.seed = seed;
  }

  /** Returns the context of a component that needs no problem. */
  public static Context empty() {
    return EMPTY;
  }

  /** Returns the context of a component that serves a problem. */
  public static Context of(BilevelProblem problem) {
    return new Context(
        OptionalInt.of(problem.dimension()),
        problem.observations().orElse(null),
        OptionalLong.empty());
  }

  /** Returns this context for vectors of another length. Data of another width are dropped. */
  public Context withDimension(int size) {
    boolean fits = observations != null && observations.operator().columns() == size;
    return new Context(OptionalInt.of(size), fits ? observations : null, seed);
  }

  /** Returns this context with the data of a fit, and their dimension. */
  public Context withObservations(Observations data) {
    return new Context(OptionalInt.of(data.operator().columns()), data, seed);
  }

  /** Returns this context with a seed for random sources and unset {@code seed} parameters. */
  public Context withSeed(long value) {
    return new Context(dimension, observations, OptionalLong.of(value));
  }

  OptionalInt dimension() {
    return dimension;
  }

  Optional<Observations> observations() {
    return Optional.ofNullable(observations);
  }

  OptionalLong seed() {
    return seed;
  }
}
