package org.simplebilevel.cli;

import java.io.PrintWriter;
import java.nio.file.Path;
import me.tongfei.progressbar.ProgressBar;
import org.jspecify.annotations.Nullable;
import org.simplebilevel.experiments.ExperimentListener;
import org.simplebilevel.experiments.RunRecord;

/** Tells standard error how an experiment is getting on, with a bar on a terminal. */
final class ExperimentDisplay implements ExperimentListener, AutoCloseable {
  private final PrintWriter err;
  private @Nullable ProgressBar bar;

  ExperimentDisplay(PrintWriter err) {
    this.err = err;
  }

  @Override
  public void onWaiting(Path folder) {
    err.println("bilevel: another command is using " + folder + "; waiting for it");
  }

  @Override
  public void onStart(int stored, int total) {
    if (stored > 0) {
      err.println("bilevel: " + stored + " of " + total + " runs are already stored");
    }
    if (stored < total && Console.showsProgress()) {
      bar = ProgressDisplay.bar("runs", total).stepTo(stored);
    }
  }

  @Override
  public void onRun(RunRecord run) {
    if (bar != null) {
      bar.step();
    }
  }

  @Override
  public void close() {
    if (bar != null) {
      ProgressDisplay.remove(bar);
    }
  }
}
