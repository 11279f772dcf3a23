package org.simplebilevel.experiments.internal.study;

import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/**
 * The named numbers in a spec or a label, but for its seed.
 *
 * @param shape the text with those numbers blanked, which variants of one component share
 * @param values as they were written
 */
public record Parameters(String shape, List<String> names, List<String> values) {
  public static final String NUMBER = "[-+]?(?:\\d+\\.?\\d*|\\.\\d+)(?:[eE][-+]?\\d+)?";

  private static final Pattern NAMED =
      Pattern.compile("(?<=[(, ])(?!seed=)([\\w-]+)=(" + NUMBER + ")(?=[,)]|$)");

  public static Parameters of(String text) {
    List<MatchResult> found = NAMED.matcher(text).results().toList();
    return new Parameters(
        NAMED.matcher(text).replaceAll("$1=0"),
        found.stream().map(one -> one.group(1)).toList(),
        found.stream().map(one -> one.group(2)).toList());
  }

  /** Returns a label less the numbers that have these names. */
  public static String without(String label, List<String> names) {
    String rest = label;
    for (String name : names) {
      rest =
          rest.replaceAll(
              "(?<![\\w-])" + Pattern.quote(name) + "\\s*=\\s*" + NUMBER + "\\s*,?\\s*", "");
    }
    if (rest.equals(label)) {
      // The numbers were given without their names.
      rest = rest.split("[(,]", -1)[0];
    }
    return rest.replaceAll(",\\s*(\\)|$)", "$1").replace("()", "");
  }
}
