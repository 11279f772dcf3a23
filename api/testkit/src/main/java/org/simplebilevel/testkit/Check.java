package org.simplebilevel.testkit;

import java.time.Duration;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.simplebilevel.testkit.Outcome.Status;

/** One promise of one component. Its inputs are seeded, and the smallest are tried first. */
public final class Check {
  private static final Duration PATIENCE = Duration.ofMinutes(2);

  private final String name;
  private final Body body;

  /** Tries the promise, and returns the reason if nothing could be tried. */
  interface Body {
    Optional<String> verify(Trial trial) throws Exception;
  }

  Check(String name, Body body) {
    this.name = name;
    this.body = body;
  }

  /** Returns the promise, as a phrase. */
  public String name() {
    return name;
  }

  /** Tries the promise. A component that throws, or takes over two minutes, fails. */
  public Outcome run() {
    return run(PATIENCE);
  }

  Outcome run(Duration patience) {
    Trial trial = new Trial();
    FutureTask<Optional<String>> task = new FutureTask<>(() -> body.verify(trial));
    // A daemon, because an endless loop cannot be stopped and must not keep the JVM alive.
    Thread worker = new Thread(task, "bilevel-check");
    worker.setDaemon(true);
    worker.start();
    try {
      return task.get(patience.toMillis(), TimeUnit.MILLISECONDS)
          .map(reason -> new Outcome(Status.SKIPPED, reason, null))
          .orElseGet(() -> new Outcome(Status.PASSED, "", null));
    } catch (ExecutionException e) {
      return failure(Objects.requireNonNullElse(e.getCause(), e), trial);
    } catch (TimeoutException e) {
      String late = "it did not finish in " + patience.toSeconds() + " s";
      return new Outcome(Status.FAILED, trial.withInput(late), null);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      return new Outcome(Status.FAILED, "the check was interrupted", e);
    } finally {
      task.cancel(true);
    }
  }

  private static Outcome failure(Throwable thrown, Trial trial) {
    if (thrown instanceof Trial.Violation) {
      return new Outcome(Status.FAILED, trial.withInput(String.valueOf(thrown.getMessage())), null);
    }
    return new Outcome(Status.FAILED, trial.withInput("it threw " + Text.of(thrown)), thrown);
  }

  @Override
  public String toString() {
    return name;
  }
}
