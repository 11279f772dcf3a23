package org.simplebilevel.experiments.internal.study;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/** Why numbers that are measured against a reference may mislead. The worst comes first. */
public enum Doubt {
  FAILED(
      "failed reference",
      "The search for the solution failed on some or all draws, which have no gap or distance."),
  ILL_POSED(
      "ill-posed reference",
      "The exact solution is mostly amplified noise, so a method that is nearer to it may have the worse signal."),
  UNCONFIRMED(
      "doubtful reference",
      "The reference is not shown to be the solution, so gaps and distances may be off."),
  ACCURACY(
      "doubtful accuracy",
      "The solution that the accuracy is measured against is ill-posed or in doubt.");

  /** Ties a flagged label to its note. */
  public static final String MARK = "†";

  private final String flag;
  private final String meaning;

  Doubt(String flag, String meaning) {
    this.flag = flag;
    this.meaning = meaning;
  }

  /** Returns the worst doubt about the references of these rows. */
  public static Optional<Doubt> about(List<StudyRow> rows) {
    return rows.stream()
        .flatMap(row -> row.runs().stream())
        .flatMap(run -> about(run).stream())
        .min(Comparator.naturalOrder());
  }

  private static Optional<Doubt> about(StoredRun run) {
    return switch (run.referenceFlag()) {
      case "" -> run.caveat().isEmpty() ? Optional.empty() : Optional.of(ACCURACY);
      case "failed" -> Optional.of(FAILED);
      case "ill-posed" -> Optional.of(ILL_POSED);
      default -> Optional.of(UNCONFIRMED);
    };
  }

  /** Returns two words for a heading, an axis or a cell of CSV. */
  public String flag() {
    return flag;
  }

  /** Returns the note that explains the flag. */
  public String note() {
    return MARK + " " + heading() + ". " + meaning;
  }

  /** Returns that note for a figure, which has no marks and so names the problems. */
  public String noteOn(String problems) {
    return heading() + " on " + problems + ". " + meaning;
  }

  private String heading() {
    return Character.toUpperCase(flag.charAt(0)) + flag.substring(1);
  }

  /** Returns whether gaps and distances are in doubt, and not the accuracy alone. */
  public boolean concernsDistance() {
    return this != ACCURACY;
  }
}
