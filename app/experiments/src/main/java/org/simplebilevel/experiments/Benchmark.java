package org.simplebilevel.experiments;

import java.util.List;
import org.simplebilevel.experiments.internal.io.Resources;
import org.simplebilevel.spi.InputException;
import org.simplebilevel.spi.Require;

/**
 * A fixed suite of the literature's problem types, on which the published methods are ranked at
 * equal work. A version never changes.
 */
public final class Benchmark {
  /** The newest version of the suite. */
  public static final int NEWEST = 1;

  private static final int FULL_RUNS = 10;
  private static final String FULL_WORK = "gradients(100000)";

  private Benchmark() {}

  /**
   * Returns the YAML text of a version's quick form.
   *
   * @throws InputException if there is no such version
   */
  public static String yaml(int version) {
    Require.that(
        version >= 1 && version <= NEWEST,
        "the suite's version",
        version,
        NEWEST == 1 ? "1" : "from 1 to " + NEWEST);
    return Resources.text(Benchmark.class, "benchmark/suite-" + version + ".yaml");
  }

  /**
   * Returns the quick form: 5 draws of each problem, and 10,000 gradients for each run.
   *
   * @param own the specs of further methods, which come first and so stand out in the figures
   */
  public static Experiment quick(int version, List<String> own) {
    String[] parts = yaml(version).split("algorithms:\n", -1);
    Experiment suite = Experiment.parse(parts[0], "suite-" + version + ".yaml");
    own.forEach(suite::algorithm);
    parts[1].lines().forEach(item -> suite.algorithm(item.substring(item.indexOf("- ") + 2)));
    return suite;
  }

  /** Returns the full form: 10 draws and 100,000 gradients. */
  public static Experiment full(int version, List<String> own) {
    return quick(version, own)
        .title("Benchmark suite " + version + ", full form")
        .runs(FULL_RUNS)
        .stop(FULL_WORK);
  }
}
