package org.simplebilevel.experiments.internal.table;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.simplebilevel.experiments.Standing;
import org.simplebilevel.experiments.internal.sheet.HtmlSheet;
import org.simplebilevel.experiments.internal.sheet.LatexSheet;
import org.simplebilevel.experiments.internal.sheet.Sheet;
import org.simplebilevel.experiments.internal.sheet.Sheet.Column;
import org.simplebilevel.experiments.internal.sheet.TextSheet;
import org.simplebilevel.experiments.internal.study.Doubt;
import org.simplebilevel.experiments.internal.study.Ranking;
import org.simplebilevel.experiments.internal.study.Study;

/** The ranking: a row for each algorithm, and a column for each problem. */
public final class RankingTable {
  private static final String EXPLANATION =
      "On each problem, each two algorithms that take it fight a duel. The one with the smaller median distance to"
          + " the reference, shown here, wins; a difference within the reference's accuracy is a tie, and counts half."
          + " An algorithm does not take a problem where its cell is blank.";
  private static final int LETTERS = 26;

  private final Study study;
  private final List<Standing> standings;
  private final Map<String, Optional<Doubt>> problems = new LinkedHashMap<>();

  public RankingTable(Study study) {
    this.study = study;
    this.standings = Ranking.of(study);
    study
        .byProblem()
        .forEach(
            (label, rows) ->
                problems.put(label, Doubt.about(rows).filter(Doubt::concernsDistance)));
  }

  /** Heads the problems by letters if that keeps in one piece what their labels would split. */
  public String toText(int width) {
    TextSheet labelled = new TextSheet(sheet(false), width);
    TextSheet lettered = new TextSheet(sheet(true), width);
    return (lettered.parts() < labelled.parts() ? lettered : labelled).toString();
  }

  public String toLatex() {
    LatexSheet labelled = new LatexSheet(sheet(false));
    LatexSheet lettered = new LatexSheet(sheet(true));
    return (lettered.parts() < labelled.parts() ? lettered : labelled).toString();
  }

  public String toHtml() {
    return HtmlSheet.of(sheet(false), "ranking");
  }

  public String toCsv() {
    List<Object> header = new ArrayList<>(List.of("rank", "algorithm", "won", "problems"));
    problems.forEach(
        (label, doubt) -> header.add(label + doubt.map(d -> " (" + d.flag() + ")").orElse("")));
    Csv csv = new Csv().line(header);
    for (Standing standing : standings) {
      List<Object> line =
          new ArrayList<>(
              List.of(standing.rank(), standing.algorithm(), standing.won(), standing.problems()));
      for (String problem : problems.keySet()) {
        double distance = standing.distances().getOrDefault(problem, Double.NaN);
        line.add(Double.isInfinite(distance) ? "Inf" : distance);
      }
      csv.line(line);
    }
    return csv.toString();
  }

  private Sheet sheet(boolean lettered) {
    List<Column> columns = new ArrayList<>();
    columns.add(Column.ofNumbers("rank", standings.stream().map(one -> "" + one.rank())));
    columns.add(Column.ofWords("algorithm", standings.stream().map(Standing::algorithm)));
    columns.add(Column.ofNumbers("won", standings.stream().map(one -> percent(one.won()))));
    columns.add(Column.ofNumbers("takes", standings.stream().map(one -> "" + one.problems())));
    List<String> legend = new ArrayList<>();
    problems.forEach(
        (label, doubt) -> {
          String letter = letter(legend.size());
          legend.add(letter + ": " + label);
          columns.add(
              Column.ofNumbers(
                  (lettered ? letter : label) + (doubt.isPresent() ? Doubt.MARK : ""),
                  standings.stream()
                      .map(
                          one ->
                              Optional.ofNullable(one.distances().get(label))
                                  .map(RankingTable::brief)
                                  .orElse(""))));
        });
    List<String> notes =
        new ArrayList<>(lettered ? List.of(String.join("; ", legend) + ".") : List.of());
    notes.add(EXPLANATION);
    problems.values().stream()
        .flatMap(Optional::stream)
        .distinct()
        .forEach(doubt -> notes.add(doubt.note() + " On: " + flagged(doubt) + "."));
    List<String> idle = study.idleAlgorithms();
    if (!idle.isEmpty()) {
      notes.add("No problem is taken by " + String.join(", ", idle) + "; results.csv says why.");
    }
    return new Sheet(columns, 2, List.of(), notes);
  }

  private String flagged(Doubt doubt) {
    return problems.entrySet().stream()
        .filter(problem -> problem.getValue().equals(Optional.of(doubt)))
        .map(Map.Entry::getKey)
        .collect(Collectors.joining("; "));
  }

  private static String letter(int index) {
    return (index < LETTERS ? "" : letter(index / LETTERS - 1)) + (char) ('A' + index % LETTERS);
  }

  private static String percent(double share) {
    return Double.isNaN(share) ? Sheet.MISSING : Math.round(100 * share) + "%";
  }

  /** Takes five characters at most, so that ten problems fit side by side. */
  private static String brief(double distance) {
    if (Double.isInfinite(distance)) {
      return "fails";
    }
    return Numbers.rounded(distance, distance >= 0.01 && distance < 1e4 ? 2 : 1);
  }
}
