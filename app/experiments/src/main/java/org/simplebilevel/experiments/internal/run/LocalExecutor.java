package org.simplebilevel.experiments.internal.run;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.simplebilevel.experiments.RunExecutor;
import org.simplebilevel.experiments.RunRecord;
import org.simplebilevel.experiments.RunTask;
import org.simplebilevel.experiments.RunWorker;
import org.simplebilevel.experiments.internal.setting.Choices;
import org.simplebilevel.runtime.Engine;

/** Runs tasks on threads. Each takes whole draws, so that none waits for another's reference. */
public final class LocalExecutor implements RunExecutor {
  @Override
  public void execute(
      Engine engine, List<RunTask> tasks, Consumer<RunRecord> finished, BooleanSupplier cancelled) {
    Map<String, Queue<RunTask>> byDraw = new LinkedHashMap<>();
    int widest = 1;
    for (RunTask task : tasks) {
      byDraw.computeIfAbsent(task.draw(), draw -> new ConcurrentLinkedQueue<>()).add(task);
      widest = Math.max(widest, Choices.of(task.settings()).threadsPerRun());
    }
    Pool pool = new Pool(new RunWorker(engine), List.copyOf(byDraw.values()), finished, cancelled);
    pool.run(Math.min(tasks.size(), Math.max(1, engine.threads() / widest)));
  }

  private static final class Pool {
    private final RunWorker worker;
    private final List<Queue<RunTask>> draws;
    private final Consumer<RunRecord> finished;
    private final BooleanSupplier cancelled;
    private final AtomicInteger taken = new AtomicInteger();
    private final AtomicReference<Throwable> fault = new AtomicReference<>();
    private volatile boolean interrupted;

    Pool(
        RunWorker worker,
        List<Queue<RunTask>> draws,
        Consumer<RunRecord> finished,
        BooleanSupplier cancelled) {
      this.worker = worker;
      this.draws = draws;
      this.finished = finished;
      this.cancelled = cancelled;
    }

    void run(int threadCount) {
      List<Thread> threads = new ArrayList<>();
      for (int i = 0; i < threadCount; i++) {
        Thread thread = new Thread(this::work, "bilevel-run-" + i);
        thread.setUncaughtExceptionHandler((from, thrown) -> fault.compareAndSet(null, thrown));
        thread.start();
        threads.add(thread);
      }
      threads.forEach(this::await);
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
      if (fault.get() instanceof RuntimeException exception) {
        throw exception;
      } else if (fault.get() instanceof Error error) {
        throw error;
      }
    }

    private void work() {
      for (int i = taken.getAndIncrement(); i < draws.size(); i = taken.getAndIncrement()) {
        drain(draws.get(i));
      }
      // With no draw left to start, help with those that other threads began.
      draws.forEach(this::drain);
    }

    private void drain(Queue<RunTask> draw) {
      for (RunTask task = draw.poll(); task != null && !isOver(); task = draw.poll()) {
        worker.run(task, this::isOver).ifPresent(finished);
      }
    }

    private boolean isOver() {
      return interrupted || fault.get() != null || cancelled.getAsBoolean();
    }

    private void await(Thread thread) {
      while (thread.isAlive()) {
        try {
          thread.join();
        } catch (InterruptedException e) {
          interrupted = true;
        }
      }
    }
  }
}
