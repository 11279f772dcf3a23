package org.simplebilevel.spark;

import com.google.common.collect.Iterators;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Iterator;
import java.util.List;
import org.apache.hadoop.conf.Configuration;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.util.SerializableConfiguration;
import org.simplebilevel.problems.files.internal.column.ColumnChoice;
import org.simplebilevel.problems.files.internal.table.Layout;
import org.simplebilevel.problems.files.internal.text.LineReader;
import org.simplebilevel.spi.InputException;

/** Cuts files of text into partitions, and reads them on the executors. */
final class TextInput {
  private static final String UNIT = "line";
  private static final long LONGEST_LONE_HEADER = 1 << 20;

  private final JavaSparkContext context;
  private final Configuration hadoop;
  private final List<RemoteFile> files;
  private final Source source;
  private List<String> notes = List.of();
  private List<String> warnings = List.of();

  TextInput(SparkSession spark, List<RemoteFile> files, Source source) {
    this.context = JavaSparkContext.fromSparkContext(spark.sparkContext());
    this.hadoop = context.hadoopConfiguration();
    this.files = new ArrayList<>(files);
    this.source = source;
  }

  SparkData libsvm() throws IOException {
    if (source.target().isPresent()) {
      throw source.fault("this format marks its own target; leave out --target");
    }
    CachedBlocks cached = read(new Dialect.Libsvm());
    int base = Math.min(1, cached.survey().leastIndex());
    int width = Math.max(base, cached.survey().largestIndex() + 1);
    return cached.accept(source, UNIT, width, () -> skipped(base, width), List.of());
  }

  SparkData table() throws IOException {
    if (files.size() > 1 && holdsOnlyHeader(files.get(0))) {
      files.remove(0);
    }
    Layout layout;
    try {
      layout = Dialect.Tables.layoutOf(files.get(0), hadoop, source.target(), source.ignored());
    } catch (InputException e) {
      throw new InputException(files.get(0).name() + ": " + e.getMessage(), e);
    }
    notes = layout.notes();
    warnings = layout.warnings();
    return read(new Dialect.Tables(
            source.target().orElse(null), List.copyOf(source.ignored()), layout))
        .accept(source, UNIT, layout.featureCount(), BitSet::new, layout.featureNames());
  }

  /** Returns how the first lines of a table that was read were understood. */
  List<String> notes() {
    return notes;
  }

  List<String> warnings() {
    return warnings;
  }

  /** Spark writes its first partition even if that has no rows. */
  private boolean holdsOnlyHeader(RemoteFile file) throws IOException {
    if (file.length() > LONGEST_LONE_HEADER) {
      return false;
    }
    try (LineReader lines = LineReader.ofTable(file.open(hadoop));
        LineReader next = LineReader.ofTable(files.get(1).open(hadoop))) {
      return lines.next()
          && next.next()
          && Arrays.equals(
              lines.bytes(), lines.start(), lines.end(), next.bytes(), next.start(), next.end())
          && !lines.next()
          && Dialect.Tables.layoutOf(files.get(1), hadoop, source.target(), source.ignored())
                  .firstDataLine()
              > 1;
    } catch (InputException e) {
      // Reading the files reports the same fault, with its place.
      return false;
    }
  }

  private BitSet skipped(int base, int width) {
    BitSet skipped = new BitSet();
    skipped.set(0, base);
    ColumnChoice.ignored(source.ignored(), -1, List.of(), width - base).stream()
        .forEach(j -> skipped.set(j + base));
    return skipped;
  }

  private CachedBlocks read(Dialect dialect) throws IOException {
    CachedBlocks cached = read(dialect, partitions(true));
    if (!cached.survey().hasBadCut()) {
      return cached;
    }
    cached.release();
    return read(dialect, partitions(false));
  }

  private CachedBlocks read(Dialect dialect, List<List<Piece>> partitions) {
    Broadcast<SerializableConfiguration> shared =
        context.broadcast(new SerializableConfiguration(hadoop));

    List<String[][]> packed =
        partitions.stream()
            .map(pieces -> pieces.stream().map(Piece::pack).toArray(String[][]::new))
            .toList();
    return CachedBlocks.of(
        context
            .parallelize(packed, packed.size())
            .flatMap(pieces -> blocks(pieces, dialect, shared.value().value())));
  }

  private static Iterator<RowBlock> blocks(
      String[][] pieces, Dialect dialect, Configuration hadoop) {

    return Iterators.concat(
        Iterators.transform(
            Iterators.forArray(pieces),
            piece -> new PieceReader(Piece.unpack(piece), dialect, hadoop)));
  }

  /** Large files are cut, and small ones share a partition. */
  private List<List<Piece>> partitions(boolean cut) throws IOException {
    long size =
        new Settings(context.getConf())
            .partitionBytes(files.stream().mapToLong(RemoteFile::length).sum());
    List<List<Piece>> partitions = new ArrayList<>();
    long room = 0;
    for (RemoteFile file : files) {
      long step = cut && file.length() > size && file.canBeCut(hadoop) ? size : file.length();
      for (long from = 0; from < file.length(); from += step) {
        Piece piece = new Piece(file, from, Math.min(file.length(), from + step));
        if (piece.to() - from > room) {
          partitions.add(new ArrayList<>());
          room = size;
        }
        partitions.get(partitions.size() - 1).add(piece);
        room -= piece.to() - from;
      }
    }
    return partitions;
  }
}
