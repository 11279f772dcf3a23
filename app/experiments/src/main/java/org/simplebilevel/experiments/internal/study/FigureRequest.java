package org.simplebilevel.experiments.internal.study;

import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.simplebilevel.experiments.internal.io.Fields;
import org.simplebilevel.spi.InputException;

/**
 * A figure of the user's own, with a panel for each problem.
 *
 * @param name that of its file
 * @param y the name of a {@link Measure}
 * @param problems their labels; empty for all
 */
public record FigureRequest(String name, String caption, String y, Cost x, List<String> problems) {
  public FigureRequest {
    if (!name.matches("[A-Za-z0-9][A-Za-z0-9_-]{0,79}")) {
      throw new InputException(
          "a figure's name must be letters, digits and hyphens, but is '" + name + "'");
    }
  }

  public static FigureRequest of(
      String name, String caption, String y, String x, List<String> problems) {
    return new FigureRequest(name, caption, y, costNamed(x), List.copyOf(problems));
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
        .put("y", y)
        .put("x", x.key())
        .put("problems", problems);
  }

  /** Refuses a {@code y} that is neither built in nor among a study's metrics. */
  public static void requireMeasure(String y, Collection<String> metrics) {
    List<String> known =
        Stream.concat(Measure.BUILT_IN.stream().map(Measure::name), metrics.stream())
            .distinct()
            .toList();
    if (!known.contains(y)) {
      throw new InputException(
          "a figure's y must be one of "
              + String.join(", ", known)
              + ", or a metric that the study lists, but is '"
              + y
              + "'");
    }
  }

  private static Cost costNamed(String text) {
    List<String> keys = Stream.of(Cost.values()).map(Cost::key).toList();
    if (!keys.contains(text)) {
      throw new InputException(
          "x must be one of " + String.join(", ", keys) + ", but is '" + text + "'");
    }
    return Cost.valueOf(text.toUpperCase(Locale.ROOT));
  }
}
