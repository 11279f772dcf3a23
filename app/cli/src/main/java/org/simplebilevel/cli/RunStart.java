package org.simplebilevel.cli;

import java.util.Set;
import java.util.stream.IntStream;
import org.simplebilevel.runtime.Listener;
import org.simplebilevel.runtime.Result;
import org.simplebilevel.runtime.Status;
import org.simplebilevel.spi.Progress;

/** Notes where a run starts, to tell afterwards whether it has a result of its own. */
final class RunStart implements Listener {
  /** After these the last point is no fit, or an arbitrary one far out. */
  private static final Set<String> NO_POINT =
      Set.of("inner-infeasible", "inner-unbounded", "outer-unbounded");

  private final boolean needsReference;
  private double[] start = {};

  /** With {@code needsReference}, the reference is found before the first step. */
  RunStart(boolean needsReference) {
    this.needsReference = needsReference;
  }

  @Override
  public boolean wants(long iteration) {
    return iteration == 0;
  }

  @Override
  public void onStep(Progress progress) {
    start = progress.point().clone();
    if (needsReference) {
      progress.reference();
    }
  }

  boolean hasOwnResult(Result result) {
    if (result.status().isSuccess()) {
      return true;
    }
    // A rule asks for its reference after the first step.
    boolean endedInSearch =
        result.status() == Status.INTERRUPTED
            && result.iterations() <= 1
            && result.diagnoses().stream().anyMatch(found -> found.code().endsWith("-reference"));
    double[] last = result.solution();
    return !endedInSearch
        && result.diagnoses().stream().noneMatch(found -> NO_POINT.contains(found.code()))
        && IntStream.range(0, start.length).anyMatch(i -> last[i] != start[i]);
  }
}
