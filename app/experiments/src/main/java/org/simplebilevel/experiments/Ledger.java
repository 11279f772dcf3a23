package org.simplebilevel.experiments;

import java.util.Collection;
import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;

/** The finished runs of an experiment, on disk and in memory. */
final class Ledger {
  private final Store store;
  private final Set<String> pictured = new HashSet<>();
  private final Map<String, RunRecord> runs = new ConcurrentHashMap<>();

  Ledger(Store store, Outline outline) {
    this.store = store;
    outline.cells().forEach(cell -> cell.keys().stream().limit(1).forEach(pictured::add));
  }

  /** Takes a run from the disk, and returns whether it was there and is wanted. */
  boolean load(String key, Predicate<RunRecord> wanted) {
    Optional<RunRecord> run = store.run(key).filter(wanted);
    run.ifPresent(this::keep);
    return run.isPresent();
  }

  synchronized void add(RunRecord run, ExperimentListener listener) {
    store.save(run);
    keep(run);
    listener.onRun(run);
  }

  Collection<RunRecord> runs() {
    return runs.values();
  }

  /** Reports show the first draw's picture only, so the others stay on the disk. */
  private void keep(RunRecord run) {
    runs.put(run.key(), pictured.contains(run.key()) ? run : run.withoutPicture());
  }
}
