package org.simplebilevel.operators.schedule;

import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.simplebilevel.spi.InputException;
import org.simplebilevel.spi.Require;

/** Turns an expression in n into a function that allocates nothing when it is called. */
final class FormulaParser {
  // Bounds the depth of recursion, both here and in the function that is built.
  private static final int LONGEST = 500;
  private static final Pattern NUMBER = Pattern.compile("(\\d+\\.?\\d*|\\.\\d+)([eE][+-]?\\d+)?");
  private static final Pattern WORD = Pattern.compile("[A-Za-z]\\w*");
  private static final Map<String, DoubleUnaryOperator> VALUES =
      Map.of("n", n -> n, "pi", n -> Math.PI, "e", n -> Math.E);
  private static final Map<String, DoubleUnaryOperator> UNARY =
      Map.of(
          "sqrt", Math::sqrt,
          "exp", Math::exp,
          "log", Math::log,
          "log2", x -> Math.log(x) / Math.log(2),
          "log10", Math::log10,
          "abs", Math::abs,
          "floor", Math::floor,
          "ceil", Math::ceil,
          "sin", Math::sin,
          "cos", Math::cos);
  private static final Map<String, DoubleBinaryOperator> BINARY =
      Map.of("min", Math::min, "max", Math::max);

  private final String text;
  private int position;

  private FormulaParser(String text) {
    this.text = text;
  }

  static DoubleUnaryOperator parse(String text) {
    Require.that(
        text.length() <= LONGEST, "a formula's length", text.length(), "at most " + LONGEST);
    FormulaParser parser = new FormulaParser(text);
    DoubleUnaryOperator whole = parser.sum();
    parser.skipSpaces();
    if (parser.position < text.length()) {
      throw parser.expected("one of + - * / ^");
    }
    return whole;
  }

  private DoubleUnaryOperator sum() {
    DoubleUnaryOperator left = product();
    while (true) {
      if (take("+")) {
        left = join(left, Double::sum, product());
      } else if (take("-")) {
        left = join(left, (a, b) -> a - b, product());
      } else {
        return left;
      }
    }
  }

  private DoubleUnaryOperator product() {
    DoubleUnaryOperator left = signedPower();
    while (true) {
      if (take("*")) {
        left = join(left, (a, b) -> a * b, signedPower());
      } else if (take("/")) {
        left = join(left, (a, b) -> a / b, signedPower());
      } else {
        return left;
      }
    }
  }

  private DoubleUnaryOperator signedPower() {
    if (take("-")) {
      return signedPower().andThen(x -> -x);
    }
    if (take("+")) {
      return signedPower();
    }
    DoubleUnaryOperator base = atom();
    return take("^") || take("**") ? join(base, Math::pow, signedPower()) : base;
  }

  private DoubleUnaryOperator atom() {
    if (take("(")) {
      return sumUpTo(")");
    }
    String number = take(NUMBER);
    if (!number.isEmpty()) {
      double value = Double.parseDouble(number);
      return n -> value;
    }
    String word = take(WORD);
    DoubleUnaryOperator value = VALUES.get(word);
    if (value != null) {
      return value;
    }
    DoubleUnaryOperator unary = UNARY.get(word);
    if (unary != null) {
      require("(");
      return sumUpTo(")").andThen(unary);
    }
    DoubleBinaryOperator binary = BINARY.get(word);
    if (binary != null) {
      require("(");
      return join(sumUpTo(","), binary, sumUpTo(")"));
    }
    position -= word.length();
    Set<String> functions = new TreeSet<>(UNARY.keySet());
    functions.addAll(BINARY.keySet());
    throw expected("a number, n, pi, e or a function (" + String.join(", ", functions) + ")");
  }

  private DoubleUnaryOperator sumUpTo(String closing) {
    DoubleUnaryOperator inside = sum();
    require(closing);
    return inside;
  }

  private static DoubleUnaryOperator join(
      DoubleUnaryOperator left, DoubleBinaryOperator operator, DoubleUnaryOperator right) {
    return n -> operator.applyAsDouble(left.applyAsDouble(n), right.applyAsDouble(n));
  }

  private void require(String symbol) {
    if (!take(symbol)) {
      throw expected("'" + symbol + "'");
    }
  }

  private boolean take(String symbol) {
    skipSpaces();
    boolean found = text.startsWith(symbol, position);
    position += found ? symbol.length() : 0;
    return found;
  }

  private String take(Pattern token) {
    Matcher matcher = token.matcher(text).region(position, text.length());
    String found = matcher.lookingAt() ? matcher.group() : "";
    position += found.length();
    return found;
  }

  private void skipSpaces() {
    while (position < text.length() && Character.isWhitespace(text.charAt(position))) {
      position++;
    }
  }

  private InputException expected(String what) {
    String place =
        position < text.length()
            ? "at character " + (position + 1) + ", where it has '" + text.substring(position) + "'"
            : "at its end";
    return new InputException("the formula '" + text + "' needs " + what + " " + place);
  }
}
