package org.simplebilevel.testkit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.simplebilevel.spi.InputException;
import org.simplebilevel.spi.Observations;

/** Builds a component for each size that it accepts. */
final class Specimens<T> {
  private static final int LARGEST_SEARCHED = 64;
  private static final int MOST_ROWS = 66;

  /** Any numbers, two kinds of labels, counts above 0, and shares strictly between 0 and 1. */
  private static final List<DoubleUnaryOperator> TARGETS =
      List.of(
          real -> real,
          real -> real > 0 ? 1 : -1,
          real -> real > 0 ? 1 : 0,
          real -> 1 + Math.floor(Math.abs(real)),
          real -> (1 + Math.floor(Math.abs(real))) / 4);

  private final Function<Fixture, ? extends T> factory;
  private final BiConsumer<T, Integer> firstUse;
  private final List<Specimen<Supplier<T>>> accepted = new ArrayList<>();
  private @Nullable String refusal;
  private int size;

  private Specimens(Function<Fixture, ? extends T> factory, BiConsumer<T, Integer> firstUse) {
    this.factory = factory;
    this.firstUse = firstUse;
  }

  /**
   * Returns the checks that the laws make of fresh instances, or one failing check if there is no
   * instance.
   *
   * @param firstUse a call in which a component may still refuse the size
   */
  static <T> List<Check> check(
      Function<Fixture, ? extends T> factory,
      List<Integer> sizes,
      BiConsumer<T, Integer> firstUse,
      Consumer<Suite<Supplier<T>>> laws) {
    return check(factory, sizes, firstUse, laws, "", true);
  }

  /** Returns the checks at those of some large sizes that the component takes, if any. */
  static <T> List<Check> checkLarge(
      Function<Fixture, ? extends T> factory,
      List<Integer> sizes,
      BiConsumer<T, Integer> firstUse,
      Consumer<Suite<Supplier<T>>> laws) {
    return check(factory, sizes, firstUse, laws, "in many unknowns: ", false);
  }

  private static <T> List<Check> check(
      Function<Fixture, ? extends T> factory,
      List<Integer> sizes,
      BiConsumer<T, Integer> firstUse,
      Consumer<Suite<Supplier<T>>> laws,
      String prefix,
      boolean required) {
    Specimens<T> search = new Specimens<>(factory, firstUse);
    try {
      sizes.forEach(search::offer);
      if (!required && search.accepted.isEmpty()) {
        return List.of();
      }
      for (int other = 1; other <= LARGEST_SEARCHED && search.accepted.isEmpty(); other++) {
        search.offer(other);
      }
      Trial.require(
          !search.accepted.isEmpty(),
          "{} (sizes 1 to {} were all refused)",
          search.refusal,
          LARGEST_SEARCHED);
    } catch (RuntimeException | LinkageError | AssertionError | StackOverflowError e) {
      return List.of(
          new Check(
              prefix + "can be built",
              trial -> {
                trial.given(search.refusal == null ? "size " + search.size : "");
                throw e;
              }));
    }
    List<Check> checks = new ArrayList<>();
    laws.accept(new Suite<>(prefix, search.accepted, checks));
    return List.copyOf(checks);
  }

  private void offer(int offered) {
    size = offered;
    // Odd sizes get a tall matrix and even ones a wide matrix, which has a null space.
    int rows = Math.min(MOST_ROWS, size % 2 == 1 ? size + 1 : Math.max(2, size / 2));
    SmallOperator operator = SmallOperator.random(rows, size);
    double[] reals = new double[rows];
    Arrays.setAll(reals, i -> (i % 2 == 0 ? 3 + 4 * i : -7 - 2 * i) % 29 / 10.0);
    for (DoubleUnaryOperator recode : TARGETS) {
      double[] targets = Arrays.stream(reals).map(recode).toArray();
      Fixture fixture = new Fixture(size, new Observations(operator, targets));
      if (accepts(fixture)) {
        accepted.add(
            new Specimen<>(
                () -> factory.apply(fixture),
                size,
                () ->
                    operator.wasUsed()
                        ? Text.fill("A = {}, b = {}", operator.matrix(), targets)
                        : ""));
        return;
      }
    }
  }

  private boolean accepts(Fixture fixture) {
    T built;
    try {
      built = factory.apply(fixture);
    } catch (IllegalArgumentException e) {
      return refuse(e);
    }
    try {
      firstUse.accept(built, size);
    } catch (InputException e) {
      return refuse(e);
    } catch (RuntimeException | LinkageError | AssertionError | StackOverflowError e) {
      // The laws meet this fault again, and print its input.
    }
    return true;
  }

  private boolean refuse(IllegalArgumentException why) {
    refusal = Objects.requireNonNullElse(refusal, String.valueOf(why.getMessage()));
    return false;
  }
}
