package org.simplebilevel.experiments;

import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.simplebilevel.experiments.internal.run.LocalExecutor;
import org.simplebilevel.runtime.Engine;

/** Does an experiment's runs: on this machine, or on others. */
@FunctionalInterface
public interface RunExecutor {
  /**
   * Has a {@link RunWorker} do each task, in any order, and returns when all are done.
   *
   * @param engine holds the plugins, and the number of threads on this machine
   * @param finished takes each record as soon as it exists, from any thread; if it throws, the
   *     executor stops and throws the same
   * @param cancelled once it is true, the executor returns soon, leaving tasks undone
   */
  void execute(
      Engine engine, List<RunTask> tasks, Consumer<RunRecord> finished, BooleanSupplier cancelled);

  /** Returns the executor that runs tasks in parallel on the engine's threads. */
  static RunExecutor local() {
    return new LocalExecutor();
  }
}
