package org.simplebilevel.experiments;

import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * One algorithm on one problem: a line of the summary.
 *
 * @param specs by role, with every default filled in but the seed
 * @param keys those of its runs, in the order of their seeds
 * @param published figures from elsewhere to show beside ours
 */
record Cell(
    String problemLabel,
    String algorithmLabel,
    Map<String, String> specs,
    List<String> keys,
    Optional<Published> published) {
  static Cell of(Fields fields) {
    return new Cell(
        fields.text("problemLabel"),
        fields.text("algorithmLabel"),
        fields.texts("specs"),
        fields.list("runs", String.class),
        fields.optionalObject("published").map(Published::of));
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
