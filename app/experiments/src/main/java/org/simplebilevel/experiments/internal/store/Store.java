package org.simplebilevel.experiments.internal.store;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.simplebilevel.experiments.ExperimentListener;
import org.simplebilevel.experiments.FigureFormat;
import org.simplebilevel.experiments.internal.io.Disk;
import org.simplebilevel.experiments.internal.io.Fields;
import org.simplebilevel.experiments.internal.io.JsonText;
import org.simplebilevel.experiments.internal.io.Unicode;
import org.simplebilevel.experiments.internal.study.Cell;
import org.simplebilevel.experiments.internal.study.Outline;
import org.simplebilevel.experiments.internal.study.StoredRun;
import org.simplebilevel.experiments.internal.study.Study;
import org.simplebilevel.spi.InputException;

/** An experiment's folder: its outline, and a file for each finished run, named by its key. */
public final class Store {
  public static final String OUTLINE = "experiment.json";
  static final String RUNS = "runs";
  private static final int MOST_OUTLINE_MEGABYTES = 256;
  private static final int MOST_RUN_MEGABYTES = 16;
  private static final String MEND =
      "; if a study ran there, repeat the command that started it, which reuses the stored runs";

  private final Path folder;

  public Store(Path folder) {
    this.folder = folder;
  }

  /** Does work while no other command has the folder, which is created if need be. */
  public <T> T locked(Runnable onWaiting, BooleanSupplier cancelled, Supplier<T> work) {
    try {
      Files.createDirectories(folder.resolve(RUNS));
      FolderLock lock = FolderLock.acquire(folder, onWaiting, cancelled);
      try (lock) {
        removeHalfWrittenRuns();
        return work.get();
      }
    } catch (IOException e) {
      throw Disk.cannotWrite(folder, e);
    }
  }

  /** Refuses a folder in which an experiment would overwrite files that it did not write. */
  public void requireHarmless(Collection<String> inputs) {
    // Whatever a later release wrote is left alone.
    if (attempt(this::outlineFields)
        .flatMap(fields -> attempt(() -> fields.whole(Fields.VERSION_FIELD)))
        .filter(version -> version > Fields.FORMAT_VERSION)
        .isPresent()) {
      outline();
    }
    boolean own = heldAStudy() || attempt(this::outline).isPresent();
    for (String name : EarlierStudies.FILES) {
      Path file = folder.resolve(name);
      if (Files.exists(file)
          && (!own || inputs.stream().anyMatch(input -> isSame(Path.of(input), file)))) {
        throw new InputException("the results would overwrite " + file + "; choose another folder");
      }
    }
  }

  /** Makes a study the folder's own. One that it does not cover is put aside first. */
  public void begin(Outline next, ExperimentListener listener) {
    Optional<Outline> last = attempt(this::outline);
    if (last.isPresent() && !next.covers(last.get())) {
      listener.onNotice("the folder's earlier study is kept in " + putAside());
    } else if (last.isEmpty()
        && EarlierStudies.FILES.stream().map(folder::resolve).anyMatch(Files::exists)) {
      listener.onNotice(
          folder.resolve(OUTLINE)
              + " was damaged or missing, and is written anew; what the folder showed is kept in "
              + putAside());
    }
    Disk.write(folder.resolve(OUTLINE), next.toJson() + "\n");
  }

  /**
   * Writes the tables, the figures and the report. Tables that show runs which have since been lost
   * are put aside first.
   *
   * @param checkpoint is run between the drawings, and may throw to end them
   */
  public void publish(
      Study results, Set<FigureFormat> formats, ExperimentListener listener, Runnable checkpoint) {
    if (ReportFiles.showRunsMissingFrom(results, folder)) {
      listener.onNotice(
          "the earlier tables show runs that are no longer stored, and are kept in " + putAside());
    }
    listener.onPhase("drawing");
    ReportFiles.write(results, folder, formats, checkpoint);
  }

  /** Reads the study that last ran here. */
  public Study study() {
    Outline outline = outline();
    Ledger ledger = new Ledger(this, outline);
    List<String> damaged =
        outline
            .keys()
            .filter(key -> !ledger.load(key, run -> true) && has(key))
            .map(key -> RUNS + "/" + key + ".json")
            .toList();
    return new Study(outline, ledger.runs(), damaged);
  }

  /** Reads the study, and writes its tables, figures and report again. */
  public Study redraw(Set<FigureFormat> formats, ExperimentListener listener) {
    outline();
    return locked(
        () -> listener.onWaiting(folder),
        () -> false,
        () -> {
          Study study = study();
          publish(study, formats, listener, () -> {});
          return study;
        });
  }

  public Outline outline() {
    Path file = folder.resolve(OUTLINE);
    if (!Files.exists(file)) {
      throw new InputException(folder + " holds no experiment: it has no " + OUTLINE + MEND);
    }
    String mend = MEND;
    try {
      Fields fields = outlineFields();
      long version = fields.whole(Fields.VERSION_FIELD);
      mend = version > Fields.FORMAT_VERSION ? "" : MEND;
      Fields.requireKnownVersion(version);
      return Outline.of(fields);
    } catch (InputException e) {
      throw new InputException("cannot read " + file + ": " + e.getMessage() + mend, e);
    }
  }

  void save(StoredRun run) {
    Disk.write(fileOf(run.key()), run.toJson() + "\n");
  }

  /** Returns a stored run. One that is damaged counts as missing, and so is run again. */
  public Optional<StoredRun> run(String key) {
    return text(key)
        .flatMap(json -> attempt(() -> StoredRun.fromJson(json)))
        .filter(run -> run.key().equals(key));
  }

  public boolean has(String key) {
    return Files.exists(fileOf(key));
  }

  /** Returns the part of a stored run that states its task, unless that is damaged. */
  Optional<Fields> task(String key) {
    return text(key).flatMap(json -> attempt(() -> JsonText.parseUpTo(json, "status")));
  }

  /** Returns the keys of all the files of runs, whichever study they belong to. */
  List<String> keys() {
    try (Stream<Path> files = Files.list(folder.resolve(RUNS))) {
      return files
          .map(file -> String.valueOf(file.getFileName()))
          .filter(name -> name.endsWith(".json"))
          .map(name -> name.substring(0, name.lastIndexOf('.')))
          .filter(Cell.KEY.asMatchPredicate())
          .sorted()
          .toList();
    } catch (IOException e) {
      throw new InputException("cannot read " + folder.resolve(RUNS) + ": " + Disk.cause(e), e);
    }
  }

  private boolean heldAStudy() {
    return Files.isDirectory(folder.resolve(RUNS))
        && (Files.exists(folder.resolve(FolderLock.NAME)) || !keys().isEmpty());
  }

  private Path putAside() {
    Stream<String> keys = attempt(this::outline).stream().flatMap(Outline::keys);
    return new EarlierStudies(folder).keep(keys.map(this::fileOf).toList());
  }

  private Fields outlineFields() {
    try {
      return JsonText.parse(read(folder.resolve(OUTLINE), MOST_OUTLINE_MEGABYTES));
    } catch (IOException e) {
      throw new InputException(Disk.cause(e), e);
    } catch (OutOfMemoryError e) {
      throw new InputException("it does not fit in the heap", e);
    }
  }

  private Optional<String> text(String key) {
    Path file = fileOf(key);
    try {
      return Files.exists(file) ? Optional.of(read(file, MOST_RUN_MEGABYTES)) : Optional.empty();
    } catch (InputException e) {
      return Optional.empty();
    } catch (IOException e) {
      throw new InputException("cannot read " + file + ": " + Disk.cause(e), e);
    }
  }

  private Path fileOf(String key) {
    return folder.resolve(RUNS).resolve(key + ".json");
  }

  private static String read(Path file, long mostMegabytes) throws IOException {
    if (!Files.isRegularFile(file) || Files.size(file) > mostMegabytes << 20) {
      throw new InputException("it is not a file of at most " + mostMegabytes + " MB");
    }
    return Unicode.decode(Files.readAllBytes(file));
  }

  private static <T> Optional<T> attempt(Supplier<T> reading) {
    try {
      return Optional.of(reading.get());
    } catch (InputException e) {
      return Optional.empty();
    }
  }

  private void removeHalfWrittenRuns() throws IOException {
    try (Stream<Path> files = Files.list(folder.resolve(RUNS))) {
      for (Path file : files.filter(path -> path.toString().endsWith(Disk.PENDING)).toList()) {
        Files.deleteIfExists(file);
      }
    }
  }

  private static boolean isSame(Path one, Path other) {
    try {
      return Files.isSameFile(one, other);
    } catch (IOException e) {
      return false;
    }
  }
}
