package org.simplebilevel.experiments;

import java.nio.file.Path;
import java.util.Map;
import java.util.function.Function;
import org.simplebilevel.experiments.internal.study.Task;
import org.simplebilevel.spi.InputException;

/** One run, stated so that any process with the same plugins and files can do it. */
public final class RunTask {
  private final Task task;

  RunTask(Task task) {
    this.task = task;
  }

  /**
   * Reads what {@link #toJson} wrote.
   *
   * @throws InputException if the text is not a task of this release
   */
  public static RunTask fromJson(String json) {
    return new RunTask(Task.fromJson(json));
  }

  /** Returns the task as one line of JSON, with a format version. */
  public String toJson() {
    return task.toJson();
  }

  /** Returns a checksum of everything that decides the run's numbers. */
  public String key() {
    return task.key();
  }

  /**
   * Returns a text that is equal for tasks on the same draw of a problem. Give them to one {@link
   * RunWorker}, which then computes their reference once.
   */
  public String draw() {
    return task.draw();
  }

  /** Returns the seed of every component whose spec names none. */
  public long seed() {
    return task.seed();
  }

  /** Returns what is to be run. */
  public Settings settings() {
    return new Settings(task.settings());
  }

  /** Returns the paths of the files that the run reads, each with its SHA-256. */
  public Map<String, String> inputs() {
    return task.inputs();
  }

  /**
   * Returns this task, under the same key, for a machine that has the files elsewhere.
   *
   * @param places maps each path of {@link #inputs} to its copy
   */
  public RunTask withInputsAt(Function<String, Path> places) {
    return new RunTask(task.withInputsAt(places));
  }

  Task task() {
    return task;
  }
}
