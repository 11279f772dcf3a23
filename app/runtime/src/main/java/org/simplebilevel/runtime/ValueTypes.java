package org.simplebilevel.runtime;

import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.lang.reflect.WildcardType;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.UnaryOperator;
import org.simplebilevel.runtime.spec.SpecText;
import org.simplebilevel.spi.InputException;
import org.simplebilevel.spi.LinearOperator;
import org.simplebilevel.spi.Matrix;
import org.simplebilevel.spi.Param;
import org.simplebilevel.spi.Sized;
import org.simplebilevel.spi.StepRule;
import org.simplebilevel.spi.Values;

/** The parameter types that {@link Param} supports. */
final class ValueTypes {
  private static final String AUTO = "auto";

  private ValueTypes() {}

  static ValueType of(Type type, String parameter) {
    if (type instanceof WildcardType wildcard) {
      return of(wildcard.getUpperBounds()[0], parameter);
    }
    if (type instanceof ParameterizedType generic) {
      ValueType inner = of(generic.getActualTypeArguments()[0], parameter);
      if (generic.getRawType().equals(Optional.class)) {
        return optional(inner, Optional.empty(), Optional::of);
      } else if (generic.getRawType().equals(List.class)) {
        return new ValueType(inner.description() + ", repeated", true, inner.reader());
      } else if (generic.getRawType().equals(Sized.class)) {
        return sized(inner);
      }
    } else if (type instanceof Class<?> plain) {
      Optional<ValueType> known = literal(plain).or(() -> file(plain)).or(() -> nested(plain));
      if (known.isPresent()) {
        return known.get();
      }
    }
    throw new InputException(
        "the parameter " + parameter + " has the unsupported type " + type.getTypeName());
  }

  private static Optional<ValueType> literal(Class<?> type) {
    ValueType number = ValueType.literal("number", Literals::number);
    if (type == double.class || type == Double.class) {
      return Optional.of(number);
    } else if (type == OptionalDouble.class) {
      return Optional.of(
          optional(number, OptionalDouble.empty(), value -> OptionalDouble.of((Double) value)));
    } else if (type == int.class || type == Integer.class) {
      return Optional.of(
          ValueType.literal("whole number", text -> (int) Literals.whole(text, Integer.MAX_VALUE)));
    } else if (type == long.class || type == Long.class) {
      return Optional.of(
          ValueType.literal("whole number", text -> Literals.whole(text, Long.MAX_VALUE)));
    } else if (type == boolean.class || type == Boolean.class) {
      return Optional.of(ValueType.literal("true or false", Literals::truth));
    } else if (type == String.class) {
      return Optional.of(ValueType.literal("text", SpecText::unquote));
    }
    return type.isEnum() ? Optional.of(choice(type)) : Optional.empty();
  }

  private static ValueType choice(Class<?> type) {
    Map<String, Object> constants = new LinkedHashMap<>();
    for (Object constant : type.getEnumConstants()) {
      constants.put(
          ((Enum<?>) constant).name().toLowerCase(Locale.ROOT).replace('_', '-'), constant);
    }
    String description = "one of " + String.join(", ", constants.keySet());
    return ValueType.literal(
        description,
        text ->
            Optional.ofNullable(constants.get(text.toLowerCase(Locale.ROOT)))
                .orElseThrow(() -> Literals.expected(description, text)));
  }

  private static Optional<ValueType> file(Class<?> type) {
    if (type == Values.class) {
      return Optional.of(ValueType.of("number or file", FileValues::perCoordinate));
    } else if (type == double[].class) {
      return Optional.of(ValueType.of("file or numbers", FileValues::vector));
    } else if (type == Matrix.class) {
      return Optional.of(ValueType.of("matrix file", FileValues::matrix));
    } else if (type == LinearOperator.class) {
      return Optional.of(ValueType.of("matrix file or linear operator", FileValues::operator));
    }
    return type == Path.class
        ? Optional.of(ValueType.of("file", FileValues::path))
        : Optional.empty();
  }

  private static Optional<ValueType> nested(Class<?> type) {
    String number = type == StepRule.class ? "number or " : "";
    return KindInfo.of(type)
        .map(
            kind ->
                ValueType.of(
                    number + kind.noun(), (text, resolver) -> resolver.component(kind, text)));
  }

  private static ValueType optional(ValueType inner, Object empty, UnaryOperator<Object> present) {
    return ValueType.of(
        inner.description() + " or " + AUTO,
        (text, resolver) -> {
          if (text.equals(AUTO)) {
            return Value.constant(text, empty);
          }
          Value value = inner.reader().apply(text, resolver);
          return new Value(value.text(), value.factory().andThen(present));
        });
  }

  private static ValueType sized(ValueType inner) {
    return ValueType.of(
        inner.description(),
        (text, resolver) -> {
          Value value = inner.reader().apply(text, resolver);
          return new Value(
              value.text(),
              context ->
                  (Sized<Object>) size -> value.factory().apply(context.withDimension(size)));
        });
  }
}
