package org.simplebilevel.operators.rule;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.simplebilevel.spi.Capable;
import org.simplebilevel.spi.ability.IterativeProx;

/** A function whose abilities depend on those of the functions that it wraps. */
abstract class Rule implements Capable {
  private final Map<Class<?>, Object> offered = new HashMap<>();

  /** Offers an ability, if it is present. Only constructors call this. */
  final <T> void offer(Class<T> type, Optional<T> ability) {
    ability.ifPresent(present -> offered.put(type, present));
  }

  /** Offers an ability that derives from the same ability of a wrapped function. */
  final <T> void derive(Class<T> type, Capable wrapped, UnaryOperator<T> derivation) {
    offer(type, wrapped.ability(type).map(derivation));
  }

  /** Offers a wrapped function's ability as it is. */
  final <T> void inherit(Class<T> type, Capable wrapped) {
    offer(type, wrapped.ability(type));
  }

  /** Says that this function's prox is iterative, if that of a wrapped one is. */
  final void inheritIterative(List<? extends Capable> wrapped) {
    offer(
        IterativeProx.class,
        wrapped.stream().flatMap(f -> f.ability(IterativeProx.class).stream()).findFirst());
  }

  @Override
  public <T> Optional<T> ability(Class<T> type) {
    return Optional.ofNullable(offered.get(type))
        .map(type::cast)
        .or(() -> Capable.super.ability(type));
  }

  /** Returns every part's ability, or nothing if one of them lacks it. */
  static <F, T> Optional<List<T>> ofAll(List<F> parts, Function<F, Optional<T>> ability) {
    List<T> found = parts.stream().map(ability).flatMap(Optional::stream).toList();
    return found.size() == parts.size() ? Optional.of(found) : Optional.empty();
  }

  static void multiply(double factor, double[] x) {
    for (int i = 0; i < x.length; i++) {
      x[i] *= factor;
    }
  }

  /** Writes {@code x + factor y} and returns it. The result may be either input. */
  static double[] add(double[] x, double factor, double[] y, double[] result) {
    for (int i = 0; i < x.length; i++) {
      result[i] = x[i] + factor * y[i];
    }
    return result;
  }

  static OptionalDouble times(double factor, OptionalDouble constant) {
    return constant.isPresent() ? OptionalDouble.of(factor * constant.getAsDouble()) : constant;
  }
}
