package org.simplebilevel.experiments.internal.study;

import java.util.List;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.simplebilevel.experiments.internal.io.Fields;
import org.simplebilevel.spi.InputException;

/**
 * A figure of the user's own, with a panel for each problem.
 *
 * @param name that of its file
 * @param problems their labels; empty for all
 */
public record FigureRequest(String name, String caption, Measure y, Cost x, List<String> problems) {
  public FigureRequest {
    if (!name.matches("[A-Za-z0-9][A-Za-z0-9_-]{0,79}")) {
      throw new InputException(
          "a figure's name must be letters, digits and hyphens, but is '" + name + "'");
    }
  }

  public static FigureRequest of(
      String name, String caption, String y, String x, List<String> problems) {
    return new FigureRequest(
        name,
        caption,
        choose("y", y, Measure.values(), Measure::key),
        choose("x", x, Cost.values(), Cost::key),
        List.copyOf(problems));
  }

  public static FigureRequest of(Fields fields) {
    return of(
        fields.text("name"),
        fields.text("caption"),
        fields.text("y"),
        fields.text("x"),
        fields.list("problems", String.class));
  }

  public FigureRequest withLabels(UnaryOperator<String> change) {
    return new FigureRequest(name, caption, y, x, problems.stream().map(change).toList());
  }

  Fields toFields() {
    return new Fields()
        .put("name", name)
        .put("caption", caption)
        .put("y", y.key())
        .put("x", x.key())
        .put("problems", problems);
  }

  private static <T> T choose(String what, String text, T[] choices, Function<T, String> key) {
    List<String> keys = Stream.of(choices).map(key).toList();
    if (!keys.contains(text)) {
      throw new InputException(
          what + " must be one of " + String.join(", ", keys) + ", but is '" + text + "'");
    }
    return choices[keys.indexOf(text)];
  }
}
