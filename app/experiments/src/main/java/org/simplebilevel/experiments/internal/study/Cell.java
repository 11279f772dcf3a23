package org.simplebilevel.experiments.internal.study;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.simplebilevel.experiments.internal.io.Fields;
import org.simplebilevel.spi.InputException;

/**
 * One algorithm on one problem: a line of the summary.
 *
 * @param specs by role, with every default filled in but the seed
 * @param keys those of its runs, in the order of their seeds
 * @param published figures from elsewhere to show beside ours
 */
public record Cell(
    String problemLabel,
    String algorithmLabel,
    Map<String, String> specs,
    List<String> keys,
    Optional<Published> published) {
  public static final Pattern KEY = Pattern.compile("[0-9a-f]{32}");

  static Cell of(Fields fields) {
    List<String> keys = fields.list("runs", String.class);
    if (!keys.stream().allMatch(KEY.asMatchPredicate())) {
      throw new InputException("its field 'runs' is damaged");
    }
    return new Cell(
        fields.text("problemLabel"),
        fields.text("algorithmLabel"),
        fields.texts("specs"),
        keys,
        fields.optionalObject("published").map(Published::of));
  }

  List<String> labels() {
    return List.of(problemLabel, algorithmLabel);
  }

  public boolean covers(Cell other) {
    return Set.copyOf(keys).containsAll(other.keys)
        && (other.published.isEmpty() || other.published.equals(published));
  }

  Fields toFields() {
    Fields fields =
        new Fields()
            .put("problemLabel", problemLabel)
            .put("algorithmLabel", algorithmLabel)
            .putTexts("specs", specs)
            .put("runs", keys);
    published.ifPresent(figures -> fields.put("published", figures.toFields()));
    return fields;
  }
}
