package org.simplebilevel.spark;

import com.google.common.collect.AbstractIterator;
import java.io.EOFException;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.ZipException;
import org.apache.hadoop.conf.Configuration;
import org.apache.spark.TaskContext;
import org.apache.spark.util.TaskCompletionListener;
import org.jspecify.annotations.Nullable;
import org.simplebilevel.problems.files.internal.text.LineReader;
import org.simplebilevel.spi.InputException;

/**
 * The blocks of one piece. Lines count from the piece's start, and the last block records how many
 * there were. A fault is handed to the driver as data, so that Spark does not try the task again.
 */
final class PieceReader extends AbstractIterator<RowBlock> {
  static final String DAMAGED = "it is damaged or cut off; copy or export it again";

  private static final Pattern NUMBERED = Pattern.compile("line (\\d+):? (.*)");

  private final Piece piece;
  private final Dialect dialect;
  private final Configuration hadoop;
  private @Nullable Opened opened;
  private boolean finished;

  private record Opened(LineReader lines, Dialect.Parser parser) {}

  PieceReader(Piece piece, Dialect dialect, Configuration hadoop) {
    this.piece = piece;
    this.dialect = dialect;
    this.hadoop = hadoop;
    TaskContext.get().addTaskCompletionListener((TaskCompletionListener) task -> finish());
  }

  @Override
  protected @Nullable RowBlock computeNext() {
    if (finished) {
      return endOfData();
    }
    BlockBuilder block = new BlockBuilder(dialect.isSparse());
    try {
      if (opened == null) {
        Dialect.Parser parser = dialect.parser(piece.file(), hadoop);
        opened = new Opened(dialect.lines(piece.open(hadoop)), parser);
      }
      fill(block, opened.lines(), opened.parser());
    } catch (InputException e) {
      note(block, Sighting.Kind.FAULT, 0, e.getMessage());
    } catch (FileNotFoundException e) {
      note(
          block,
          Sighting.Kind.FAULT,
          0,
          "an executor cannot open it; put it where every machine sees it under this path, such as HDFS, S3 or a shared disk");
    } catch (EOFException | ZipException e) {
      note(block, Sighting.Kind.FAULT, 0, DAMAGED);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    if (block.survey().isHopeless()) {
      finish();
    }
    return block.build();
  }

  private void fill(BlockBuilder block, LineReader lines, Dialect.Parser parser)
      throws IOException {
    long firstData = piece.isFirst() ? parser.firstDataLine() : 1;
    while (!block.isFull()) {
      if (!advance(lines, block)) {
        if (lines.number() < firstData) {
          note(block, Sighting.Kind.BAD_CUT, 0, "its header is longer than a partition");
        }
        block.survey().cover(piece.file().name(), lines.number() - 1);
        finish();
        return;
      }
      try {
        if (lines.number() >= firstData) {
          parser.parse(lines, block);
        }
      } catch (InputException e) {
        note(block, Sighting.Kind.FAULT, lines.number(), e.getMessage());
      }
    }
  }

  private boolean advance(LineReader lines, BlockBuilder block) throws IOException {
    try {
      return lines.next();
    } catch (InputException e) {
      // An open quote at the end of a piece may well be closed in the next.
      Sighting.Kind kind = piece.isLast() ? Sighting.Kind.FAULT : Sighting.Kind.BAD_CUT;
      Matcher numbered = NUMBERED.matcher(String.valueOf(e.getMessage()));
      note(block, kind, lines.number(), numbered.matches() ? numbered.group(2) : e.getMessage());
      return false;
    }
  }

  private void note(BlockBuilder block, Sighting.Kind kind, long line, @Nullable String message) {
    block.survey().sight(new Sighting(kind, String.valueOf(message), piece.file().name(), line));
  }

  private void finish() {
    finished = true;
    try {
      if (opened != null) {
        opened.lines().close();
        opened = null;
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
