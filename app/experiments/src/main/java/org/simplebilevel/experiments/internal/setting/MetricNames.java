package org.simplebilevel.experiments.internal.setting;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.simplebilevel.experiments.Setting;
import org.simplebilevel.spi.InputException;

/** Names the metrics of a run for tables and figures. */
public final class MetricNames {
  private static final int MOST_METRICS = 20;

  private MetricNames() {}

  /** Returns each metric's bare name, or its whole spec where two share that name. */
  public static List<String> in(Choices settings) {
    List<String> specs = settings.list(Setting.METRICS).stream().map(String::strip).toList();
    if (specs.size() > MOST_METRICS) {
      throw new InputException("a run may have at most " + MOST_METRICS + " metrics");
    }
    List<String> bare = specs.stream().map(spec -> spec.split("\\(", -1)[0].strip()).toList();
    List<String> names = new ArrayList<>();
    for (int k = 0; k < specs.size(); k++) {
      String name = Collections.frequency(bare, bare.get(k)) == 1 ? bare.get(k) : specs.get(k);
      if (names.contains(name)) {
        throw new InputException("the metric " + name + " is given twice; drop one");
      }
      names.add(name);
    }
    return names;
  }
}
