package org.simplebilevel.experiments;

import java.util.List;
import org.simplebilevel.experiments.internal.io.Resources;
import org.simplebilevel.spi.InputException;

/** The experiments of the iBiG-SAM paper, which are bundled as YAML files. */
public final class PaperExperiments {
  /** Their names. */
  public static final List<String> NAMES = List.of("table1", "table2", "figures");

  private PaperExperiments() {}

  /**
   * Returns the YAML text of one.
   *
   * @throws InputException if the name is unknown
   */
  public static String yaml(String name) {
    if (!NAMES.contains(name)) {
      throw new InputException(
          "the paper has no experiment '" + name + "'; choose from " + String.join(", ", NAMES));
    }
    return Resources.text(PaperExperiments.class, "paper/" + name + ".yaml");
  }

  /** Returns one, ready to run or to change. */
  public static Experiment named(String name) {
    return Experiment.parse(yaml(name), name + ".yaml");
  }
}
