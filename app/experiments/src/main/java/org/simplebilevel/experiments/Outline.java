package org.simplebilevel.experiments;

import java.util.List;

/** What an experiment consists of. With the stored runs, it is all that a report needs. */
record Outline(String title, List<String> notes, List<Cell> cells, List<FigureRequest> figures) {
  static Outline fromJson(String json) {
    Fields fields = Fields.parseVersioned(json);
    return new Outline(
        fields.text("title"),
        fields.list("notes", String.class),
        fields.list("cells", Fields.class).stream().map(Cell::of).toList(),
        fields.list("figures", Fields.class).stream().map(FigureRequest::of).toList());
  }

  String toJson() {
    return JsonText.of(
        Fields.versioned()
            .put("title", title)
            .put("notes", notes)
            .put("cells", cells.stream().map(Cell::toFields).toList())
            .put("figures", figures.stream().map(FigureRequest::toFields).toList()));
  }
}
