package org.simplebilevel.cli;

import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.simplebilevel.runtime.KindInfo;
import org.simplebilevel.spi.Algorithm;
import org.simplebilevel.spi.InertiaRule;
import org.simplebilevel.spi.InputException;
import org.simplebilevel.spi.LinearOperator;
import org.simplebilevel.spi.Metric;
import org.simplebilevel.spi.ProblemSource;
import org.simplebilevel.spi.ProxOperator;
import org.simplebilevel.spi.SmoothFunction;
import org.simplebilevel.spi.StepRule;
import org.simplebilevel.spi.StepSchedule;
import org.simplebilevel.spi.StoppingRule;
import org.simplebilevel.spi.io.FileFormat;

/** The working component that a new plugin starts from, for each kind. */
enum Starter {
  ALGORITHM(
      Algorithm.class, "method", "FallingWeight", "benchmark %s --algorithm %s --out benchmark"),
  SMOOTH(SmoothFunction.class, "function", "SoftAbsolute", Starter.SOLVE + " --outer %s"),
  PROX(ProxOperator.class, "penalty", "PositivePart", Starter.SOLVE + " --penalty %s"),
  LINEAR(
      LinearOperator.class,
      "operator",
      "RunningSums",
      Starter.SOLVE + " --outer \"compose(squared-norm, operator=%s)\""),
  SCHEDULE(
      StepSchedule.class, "schedule", "Staircase", Starter.VARY + "\"ibig-sam(averaging=%s)\""),
  INERTIA(InertiaRule.class, "inertia", "Pausing", Starter.VARY + "\"ibig-sam(inertia=%s)\""),
  STEP(StepRule.class, "step", "Secant", Starter.VARY + "\"ibig-sam(step=%s)\""),
  STOP(StoppingRule.class, "stop", "LowEnough", Starter.SOLVE + " --algorithm ibig-sam --stop %s"),
  METRIC(
      Metric.class,
      "metric",
      "LargestError",
      "compare %s --problem \"lasso(m=20, n=50)\" --algorithm ibig-sam --stop \"iterations(1000)\" --metric %s"),
  PROBLEM(ProblemSource.class, "problem", "RandomPlane", "solve %s --problem %s"),
  FORMAT(FileFormat.class, "format", "RawDoubles", Starter.SOLVE + " --out x.doubles");

  private static final String SOLVE = "solve %s --problem \"lasso(m=20, n=50)\"";
  private static final String VARY = SOLVE + " --stop \"iterations(1000)\" --algorithm ";

  private final Class<?> type;
  private final String suffix;
  private final String className;
  private final String usage;

  Starter(Class<?> type, String suffix, String className, String usage) {
    this.type = type;
    this.suffix = suffix;
    this.className = className;
    this.usage = usage;
  }

  /** Returns the starter of the kind that a word names. */
  static Starter of(String word) {
    List<String> known = Stream.of(values()).map(starter -> starter.kind().word()).toList();
    int place = known.indexOf(word.strip().toLowerCase(Locale.ROOT));
    if (place < 0) {
      throw new InputException(
          "--kind: there is no kind '" + word + "'. Known: " + String.join(", ", known));
    }
    return values()[place];
  }

  KindInfo kind() {
    return KindInfo.of(type).orElseThrow();
  }

  String className() {
    return className;
  }

  /** Returns the name in specs. It holds the project's, so that two projects load side by side. */
  String component(String artifact) {
    return artifact + "-" + suffix;
  }

  /** Returns a command that uses the component. */
  String command(String artifact, String jar) {
    return "bilevel " + String.format(usage, "--plugins " + jar, component(artifact));
  }
}
