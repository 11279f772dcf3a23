package org.simplebilevel.runtime;

import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.simplebilevel.spi.Accuracy;
import org.simplebilevel.spi.Diagnosis;
import org.simplebilevel.spi.Iteration;
import org.simplebilevel.spi.ability.NamedKernel;

/** The outcome of a solve. Its values are recomputed from the point that it holds. */
public final class Result {
  private final SolveLoop.Ending ending;
  private final double[] solution;
  private final double innerValue;
  private final double outerValue;
  private final List<Double> laterValues;
  private final Accuracy accuracy;
  private final double tolerance;
  private final long iterations;
  private final long gradientEvaluations;
  private final long proxEvaluations;
  private final long linearMinimizations;
  private final long sampledRows;
  private final double seconds;
  private final String kernel;
  private final List<String> names;
  private final Map<String, String> specs;
  private final Map<String, String> details;
  private final List<Diagnosis> diagnoses;

  Result(SolveLoop.Ending ending, RunProgress last, Iteration run, RunSettings settings) {
    this.ending = ending;
    solution = last.point().clone();
    innerValue = last.innerValue();
    outerValue = last.outerValue();
    double[] point = solution;
    laterValues = last.problem().laterLevels().stream().map(level -> level.value(point)).toList();
    boolean sound =
        ending.status() != Status.DIVERGED
            && Double.isFinite(innerValue)
            && Double.isFinite(outerValue)
            && laterValues.stream().allMatch(Double::isFinite);
    accuracy = sound ? last.accuracy() : Accuracy.UNKNOWN;
    tolerance = settings.request().tolerance();
    iterations = last.iteration();
    gradientEvaluations = last.gradientEvaluations();
    proxEvaluations = last.proxEvaluations();
    linearMinimizations = last.linearMinimizations();
    sampledRows = last.sampledRows();
    seconds = last.seconds();
    kernel =
        last.problem().loss().ability(NamedKernel.class).map(NamedKernel::kernel).orElse("custom");
    names = last.problem().names();
    specs = Collections.unmodifiableMap(settings.specs());
    details = Collections.unmodifiableMap(new TreeMap<>(run.details()));
    diagnoses =
        Stream.concat(run.diagnoses().stream(), last.doubtAboutReference().stream()).toList();
  }

  /** Returns how the run ended. Only {@code CONVERGED} vouches for the solution. */
  public Status status() {
    return ending.status();
  }

  /** Returns why it ended. */
  public String reason() {
    return ending.reason();
  }

  /** Returns a copy of the last finite point. */
  public double[] solution() {
    return solution.clone();
  }

  /** Returns a name for each entry of the solution, or an empty list. */
  public List<String> names() {
    return names;
  }

  /** Returns f + g at the solution. */
  public double innerValue() {
    return innerValue;
  }

  /** Returns h at the solution. */
  public double outerValue() {
    return outerValue;
  }

  /** Returns the value of each level after h at the solution; empty for two levels. */
  public List<Double> laterValues() {
    return laterValues;
  }

  /**
   * Returns what is known of the relative distance to the bilevel solution: nothing if the run
   * diverged, or if an objective is not finite at the point.
   */
  public Accuracy accuracy() {
    return accuracy;
  }

  /** Returns the relative distance that was asked for. */
  public double tolerance() {
    return tolerance;
  }

  /** Returns the number of steps. */
  public long iterations() {
    return iterations;
  }

  /** Returns how many gradients of f were used, with other work on A counted in gradients. */
  public long gradientEvaluations() {
    return gradientEvaluations;
  }

  /** Returns how many proxes of g the algorithm counted. The default solver counts none. */
  public long proxEvaluations() {
    return proxEvaluations;
  }

  /** Returns how many linear minimizations over a set the algorithm counted. */
  public long linearMinimizations() {
    return linearMinimizations;
  }

  /** Returns how many gradients of single terms of f were used. They count as gradients too. */
  public long sampledRows() {
    return sampledRows;
  }

  /** Returns the time of the solve with its set-up, without listeners and the reference. */
  public double seconds() {
    return seconds;
  }

  /** Returns the algorithm's spec with every default filled in. */
  public String algorithm() {
    return specs.getOrDefault("algorithm", "");
  }

  /** Returns every spec of the run by role: {@code loss}, {@code algorithm}, {@code stop}, ... */
  public Map<String, String> specs() {
    return specs;
  }

  /** Returns which code did the products with A. */
  public String kernel() {
    return kernel;
  }

  /** Returns what the algorithm decided at run time, such as a step size or a method. */
  public Map<String, String> details() {
    return details;
  }

  /** Returns what the user should know about the problem or the answer. */
  public List<Diagnosis> diagnoses() {
    return diagnoses;
  }

  /** Returns the result as one JSON object, with a format version. */
  public String toJson() {
    return ResultJson.of(this);
  }

  @Override
  public String toString() {
    return String.format(
        Locale.ROOT,
        "%s after %d iterations (%s): inner %.10g, outer %.10g",
        status().word(),
        iterations,
        reason(),
        innerValue,
        outerValue);
  }
}
