package org.simplebilevel.experiments;

import java.util.Optional;
import java.util.function.BooleanSupplier;
import org.simplebilevel.experiments.internal.run.Worker;
import org.simplebilevel.runtime.Engine;

/**
 * Does runs in this process. Each run builds its problem afresh; only data files, references and
 * compiled code are shared. Threads may share a worker.
 */
public final class RunWorker {
  private final Worker worker;

  /** Creates a worker with the engine's plugins. Tasks say how many threads they use. */
  public RunWorker(Engine engine) {
    worker = new Worker(engine);
  }

  /**
   * Does a run. Whatever it throws becomes its record.
   *
   * @return the record, or empty if the run was cancelled or its thread interrupted
   */
  public Optional<RunRecord> run(RunTask task, BooleanSupplier cancelled) {
    return worker.run(task.task(), cancelled).map(RunRecord::new);
  }
}
