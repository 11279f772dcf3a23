package org.simplebilevel.cli;

import java.io.PrintWriter;
import java.nio.file.Path;
import org.simplebilevel.experiments.ExperimentListener;
import org.simplebilevel.experiments.RunRecord;

/** Tells standard error how an experiment is getting on. */
final class ExperimentDisplay implements ExperimentListener {
  private final StatusLine status;
  private final PrintWriter err;
  private int done;
  private int total;

  ExperimentDisplay(StatusLine status, PrintWriter err) {
    this.status = status;
    this.err = err;
  }

  @Override
  public void onWaiting(Path folder) {
    status.begin("waiting");
    onNotice("another command is using " + folder + "; waiting for it");
  }

  @Override
  public void onPhase(String name) {
    status.begin(name);
  }

  @Override
  public void onNotice(String message) {
    status.wipe();
    err.println("bilevel: " + message);
  }

  @Override
  public void onStart(int stored, int all) {
    status.begin("runs");
    if (stored > 0) {
      onNotice(stored + " of " + all + " runs are already stored");
    }
    done = stored;
    total = all;
    status.advance(done, total, done + " of " + total);
  }

  @Override
  public void onRun(RunRecord run) {
    done++;
    status.advance(done, total, done + " of " + total);
  }
}
