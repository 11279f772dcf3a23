package org.simplebilevel.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import org.simplebilevel.runtime.Listener;
import org.simplebilevel.spi.InputException;
import org.simplebilevel.spi.Progress;

/** Streams the history to a temporary file, which replaces the target only when it is whole. */
final class TraceFile implements Listener, AutoCloseable {
  private static final int FORMAT_VERSION = 1;

  private final Path target;
  private final Path pending;
  private final PrintWriter lines;

  private TraceFile(Path target, Path pending) throws IOException {
    this.target = target;
    this.pending = pending;
    // A PrintWriter defers errors, so a full disk costs the trace and not the solve.
    this.lines = new PrintWriter(Files.newBufferedWriter(pending));
    lines.print(
        "iteration,gradientEvaluations,seconds,innerValue,outerValue,accuracy,formatVersion\n");
  }

  static TraceFile create(Path file) {
    try {
      Path target = Files.exists(file) ? file.toRealPath() : file;
      if (Files.exists(target) && !(Files.isRegularFile(target) && Files.isWritable(target))) {
        throw new InputException("cannot write the trace: " + file + " is not a writable file");
      }
      String name = "." + target.getFileName() + "." + ProcessHandle.current().pid() + ".tmp";
      return new TraceFile(target, target.resolveSibling(name));
    } catch (IOException e) {
      throw new InputException(
          "cannot write the trace " + file + "; check that its folder exists and is writable", e);
    }
  }

  @Override
  public void onStep(Progress at) {
    double accuracy = at.accuracy().value();
    lines.print(at.iteration() + "," + at.gradientEvaluations() + "," + at.seconds() + ",");
    lines.print(at.innerValue() + "," + at.outerValue() + ",");
    lines.print((Double.isFinite(accuracy) ? accuracy : "") + "," + FORMAT_VERSION + "\n");
  }

  void commit() throws IOException {
    lines.close();
    if (lines.checkError()) {
      throw new InputException("cannot write the trace " + target + "; the disk may be full");
    }
    Files.move(pending, target, StandardCopyOption.ATOMIC_MOVE);
  }

  @Override
  public void close() throws IOException {
    lines.close();
    Files.deleteIfExists(pending);
  }
}
