package org.simplebilevel.experiments.internal.store;

import java.util.Collection;
import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import org.simplebilevel.experiments.internal.study.Outline;
import org.simplebilevel.experiments.internal.study.StoredRun;

/** The finished runs of an experiment, on disk and in memory. */
public final class Ledger {
  private final Store store;
  private final Set<String> pictured = new HashSet<>();
  private final Map<String, StoredRun> runs = new ConcurrentHashMap<>();

  public Ledger(Store store, Outline outline) {
    this.store = store;
    outline.cells().forEach(cell -> cell.keys().stream().limit(1).forEach(pictured::add));
  }

  /** Takes a run from the disk, and returns whether it was there and is wanted. */
  public boolean load(String key, Predicate<StoredRun> wanted) {
    Optional<StoredRun> run = store.run(key).filter(wanted);
    run.ifPresent(this::keep);
    return run.isPresent();
  }

  /** Stores a run and announces it, one thread at a time. */
  public synchronized void add(StoredRun run, Runnable announce) {
    store.save(run);
    keep(run);
    announce.run();
  }

  public Collection<StoredRun> runs() {
    return runs.values();
  }

  /** Reports show the first draw's picture only, so the others stay on the disk. */
  private void keep(StoredRun run) {
    runs.put(run.key(), pictured.contains(run.key()) ? run : run.withoutPicture());
  }
}
