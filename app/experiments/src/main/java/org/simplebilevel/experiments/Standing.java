package org.simplebilevel.experiments;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * An algorithm's place in the ranking of a {@linkplain Experiment#ranked ranked} experiment.
 *
 * @param rank from 1; algorithms with equal shares have the same
 * @param algorithm its label
 * @param won the share of its duels that it won, with a tie as half; NaN if it had none
 * @param distances its median distance to the reference, under the label of each problem that it
 *     takes: infinite if half its runs failed or diverged, and NaN if there is no reference
 */
public record Standing(int rank, String algorithm, double won, Map<String, Double> distances) {
  /** Copies the distances, in their order. */
  public Standing {
    distances = Collections.unmodifiableMap(new LinkedHashMap<>(distances));
  }

  /** Returns how many problems the algorithm takes. */
  public int problems() {
    return distances.size();
  }
}
