package org.simplebilevel.spark;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.UUID;
import java.util.concurrent.ExecutionException;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.apache.spark.api.java.JavaFutureAction;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.SparkSession;
import org.simplebilevel.experiments.RunExecutor;
import org.simplebilevel.experiments.RunRecord;
import org.simplebilevel.experiments.RunTask;
import org.simplebilevel.runtime.Engine;
import org.simplebilevel.spi.InputException;

/**
 * Spreads an experiment's runs over Spark's executors, with the plugin jars and the files that they
 * read. Each run is a job of its own: it is stored as soon as it ends, and fails alone.
 */
public final class SparkExecutor implements RunExecutor {
  private static final int LEAST_BACKLOG = 64;
  private static final long POLL_MILLIS = 10;

  private final JavaSparkContext context;

  private record Submitted(RunTask task, JavaFutureAction<List<String>> answer) {}

  /** Uses a session, and leaves it open. */
  public SparkExecutor(SparkSession spark) {
    context = JavaSparkContext.fromSparkContext(spark.sparkContext());
  }

  @Override
  public void execute(
      Engine engine, List<RunTask> tasks, Consumer<RunRecord> finished, BooleanSupplier cancelled) {
    if (!engine.definedNames().isEmpty()) {
      throw new InputException(
          "objects such as "
              + engine.definedNames().iterator().next()
              + " cannot be sent to Spark; put them in a plugin jar, and name them by spec");
    }
    RemoteRun run = new RemoteRun(UUID.randomUUID().toString(), new ShippedEngine(context, engine));
    ShippedFiles files = new ShippedFiles(context);
    Iterator<RunTask> waiting = tasks.iterator();
    List<Submitted> running = new ArrayList<>();
    try {
      while ((waiting.hasNext() || !running.isEmpty()) && !cancelled.getAsBoolean()) {
        if (waiting.hasNext()
            && running.size() < Math.max(LEAST_BACKLOG, 2 * context.defaultParallelism())) {
          RunTask task = waiting.next();
          files.send(task);
          running.add(
              new Submitted(
                  task,
                  Jobs.run(
                      context.parallelize(List.of(task.toJson()), 1).flatMap(run)::collectAsync)));
        } else {
          Thread.sleep(POLL_MILLIS);
        }
        collect(running, finished);
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    } finally {
      if (!context.sc().isStopped()) {
        running.forEach(submitted -> submitted.answer().cancel(true));
      }
    }
  }

  private void collect(List<Submitted> running, Consumer<RunRecord> finished)
      throws InterruptedException {
    for (Iterator<Submitted> all = running.iterator(); all.hasNext(); ) {
      Submitted submitted = all.next();
      if (submitted.answer().isDone()) {
        all.remove();
        recordsOf(submitted).forEach(finished);
      }
    }
  }

  private List<RunRecord> recordsOf(Submitted submitted) throws InterruptedException {
    try {
      return submitted.answer().get().stream().map(RunRecord::fromJson).toList();
    } catch (ExecutionException e) {
      RuntimeException fault = Jobs.explain(Objects.requireNonNullElse(e.getCause(), e));
      if (fault instanceof InputException || context.sc().isStopped()) {
        throw fault;
      }
      return List.of(RunRecord.failure(submitted.task(), Jobs.firstLine(fault)));
    }
  }
}
