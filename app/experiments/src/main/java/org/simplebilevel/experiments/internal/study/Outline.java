package org.simplebilevel.experiments.internal.study;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.simplebilevel.experiments.internal.io.Fields;
import org.simplebilevel.experiments.internal.io.JsonText;
import org.simplebilevel.spi.InputException;

/** What an experiment consists of. With the stored runs, it is all that a report needs. */
public record Outline(
    String title, List<String> notes, List<Cell> cells, List<FigureRequest> figures) {
  public static Outline of(Fields fields) {
    List<Cell> cells = fields.list("cells", Fields.class).stream().map(Cell::of).toList();
    List<FigureRequest> figures =
        fields.list("figures", Fields.class).stream().map(FigureRequest::of).toList();
    Set<String> problems = cells.stream().map(Cell::problemLabel).collect(Collectors.toSet());
    if (cells.isEmpty() || !figures.stream().allMatch(f -> problems.containsAll(f.problems()))) {
      throw new InputException("its list of problems is damaged");
    }
    return new Outline(fields.text("title"), fields.list("notes", String.class), cells, figures);
  }

  /** Returns whether this study shows all that another does, so that it can take its place. */
  public boolean covers(Outline other) {
    Map<List<String>, Cell> byLabels = new HashMap<>();
    cells.forEach(cell -> byLabels.put(cell.labels(), cell));
    return title.equals(other.title)
        && Set.copyOf(notes).containsAll(other.notes)
        && figures.containsAll(other.figures)
        && other.cells.stream()
            .allMatch(
                old ->
                    Optional.ofNullable(byLabels.get(old.labels()))
                        .filter(cell -> cell.covers(old))
                        .isPresent());
  }

  public Stream<String> keys() {
    return cells.stream().flatMap(cell -> cell.keys().stream());
  }

  public String toJson() {
    return JsonText.of(
        Fields.versioned()
            .put("title", title)
            .put("notes", notes)
            .put("cells", cells.stream().map(Cell::toFields).toList())
            .put("figures", figures.stream().map(FigureRequest::toFields).toList()));
  }
}
