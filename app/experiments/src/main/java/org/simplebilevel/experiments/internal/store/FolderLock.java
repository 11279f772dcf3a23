package org.simplebilevel.experiments.internal.store;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** Gives one command at a time a folder. The system frees the lock when its process dies. */
final class FolderLock implements AutoCloseable {
  static final String NAME = ".lock";
  private static final long POLL_MILLIS = 100;

  /** Closing any channel drops the whole process's lock, so its threads take turns here first. */
  private static final Set<Path> HELD = ConcurrentHashMap.newKeySet();

  private final Path file;
  private final FileChannel channel;

  private FolderLock(Path file, FileChannel channel) {
    this.file = file;
    this.channel = channel;
  }

  /**
   * Waits for the folder.
   *
   * @throws CancellationException if the wait is cancelled
   */
  static FolderLock acquire(Path folder, Runnable onWaiting, BooleanSupplier cancelled)
      throws IOException {
    Path file = folder.toRealPath().resolve(NAME);
    Optional<FolderLock> lock = attempt(file);
    if (lock.isEmpty()) {
      onWaiting.run();
    }
    while (lock.isEmpty()) {
      try {
        Thread.sleep(POLL_MILLIS);
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
      }
      if (cancelled.getAsBoolean() || Thread.currentThread().isInterrupted()) {
        throw new CancellationException("interrupted while waiting for " + folder);
      }
      lock = attempt(file);
    }
    return lock.get();
  }

  private static Optional<FolderLock> attempt(Path file) throws IOException {
    if (!HELD.add(file)) {
      return Optional.empty();
    }
    FileChannel channel = null;
    boolean locked = false;
    try {
      channel = FileChannel.open(file, StandardOpenOption.CREATE, StandardOpenOption.WRITE);
      locked = channel.tryLock() != null;
      return locked ? Optional.of(new FolderLock(file, channel)) : Optional.empty();
    } finally {
      if (!locked) {
        release(file, channel);
      }
    }
  }

  private static void release(Path file, @Nullable FileChannel channel) throws IOException {
    try {
      if (channel != null) {
        channel.close();
      }
    } finally {
      HELD.remove(file);
    }
  }

  @Override
  public void close() throws IOException {
    release(file, channel);
  }
}
