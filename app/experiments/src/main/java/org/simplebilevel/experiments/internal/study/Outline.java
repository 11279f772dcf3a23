package org.simplebilevel.experiments.internal.study;

import java.util.Arrays;
import java.util.Comparator;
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

/**
 * What an experiment consists of. With the stored runs, it is all that a report needs.
 *
 * @param accuracies the relative distances chosen for the profiles
 * @param ranked whether the tables lead with a ranking, and a refusal means "does not apply"
 */
public record Outline(
    String title,
    List<String> notes,
    List<Cell> cells,
    List<FigureRequest> figures,
    List<Double> accuracies,
    boolean ranked) {
  private static final String RANKED = "ranked";
  private static final String ACCURACIES = "accuracies";
  private static final int MOST_ACCURACIES = 20;

  /** Describes a study that chose no accuracies. */
  public Outline(String title, List<String> notes, List<Cell> cells, List<FigureRequest> figures) {
    this(title, notes, cells, figures, List.of(), false);
  }

  /** Returns accuracies from the coarsest to the finest, or refuses them. */
  public static List<Double> checked(double... accuracies) {
    if (accuracies.length > MOST_ACCURACIES) {
      throw new InputException("a study may have at most " + MOST_ACCURACIES + " accuracies");
    }
    for (double accuracy : accuracies) {
      if (!(accuracy > 0 && accuracy < 1)) {
        throw new InputException(
            "an accuracy is a relative distance between 0 and 1, such as 1e-3, but is " + accuracy);
      }
    }
    return Arrays.stream(accuracies).boxed().distinct().sorted(Comparator.reverseOrder()).toList();
  }

  public static Outline of(Fields fields) {
    List<Cell> cells = fields.list("cells", Fields.class).stream().map(Cell::of).toList();
    List<FigureRequest> figures =
        fields.list("figures", Fields.class).stream().map(FigureRequest::of).toList();
    Set<String> problems = cells.stream().map(Cell::problemLabel).collect(Collectors.toSet());
    if (cells.isEmpty() || !figures.stream().allMatch(f -> problems.containsAll(f.problems()))) {
      throw new InputException("its list of problems is damaged");
    }
    return new Outline(
        fields.text("title"),
        fields.list("notes", String.class),
        cells,
        figures,
        fields.has(ACCURACIES) ? checked(fields.numbers(ACCURACIES)) : List.of(),
        fields.has(RANKED) && fields.truth(RANKED));
  }

  /** Returns whether this study shows all that another does, so that it can take its place. */
  public boolean covers(Outline other) {
    Map<List<String>, Cell> byLabels = new HashMap<>();
    cells.forEach(cell -> byLabels.put(cell.labels(), cell));
    return title.equals(other.title)
        && Set.copyOf(notes).containsAll(other.notes)
        && figures.containsAll(other.figures)
        && accuracies.containsAll(other.accuracies)
        && (ranked || !other.ranked)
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
    Fields fields =
        Fields.versioned()
            .put("title", title)
            .put("notes", notes)
            .put("cells", cells.stream().map(Cell::toFields).toList())
            .put("figures", figures.stream().map(FigureRequest::toFields).toList());
    if (ranked) {
      fields.put(RANKED, true);
    }
    return JsonText.of(accuracies.isEmpty() ? fields : fields.put(ACCURACIES, accuracies));
  }
}
