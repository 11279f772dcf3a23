package org.simplebilevel.problems.files.internal.service;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.simplebilevel.problems.files.internal.column.ColumnChoice;
import org.simplebilevel.problems.files.internal.refusal.Messages;
import org.simplebilevel.problems.files.internal.source.FileFaults;
import org.simplebilevel.problems.files.internal.source.Foreign;
import org.simplebilevel.problems.files.internal.source.Location;
import org.simplebilevel.problems.files.internal.source.Packing;
import org.simplebilevel.problems.files.internal.text.GapMarks;
import org.simplebilevel.spi.InputException;
import org.simplebilevel.spi.Matrix;
import org.simplebilevel.spi.io.Contents;
import org.simplebilevel.spi.io.FileFormat;
import org.simplebilevel.spi.io.FileFormat.Match;
import org.simplebilevel.spi.io.FileSample;
import org.simplebilevel.spi.io.ReadOptions;
import org.simplebilevel.spi.io.ReadRequest;
import org.simplebilevel.spi.io.ReadRequest.Purpose;

/** Unpacks a file, finds its format, and has that read it. */
final class Decoder {
  private final Supplier<Map<String, FileFormat>> formats;

  Decoder(Supplier<Map<String, FileFormat>> formats) {
    this.formats = formats;
  }

  /** Reads a file and chooses its columns. Gaps and categories are left as they are. */
  Contents decode(String text, Purpose purpose, ReadOptions options) {
    if (options.dropsFirst() && options.dummies().isEmpty() && !purpose.wantsVector()) {
      throw new InputException("--drop-first leaves out a dummy; give --dummies too");
    }
    Location location = Location.parse(text);
    return FileFaults.reading(
        text,
        location.file(),
        source -> {
          Map<String, FileFormat> installed = formats.get();
          Optional<String> member = location.member();
          FileSample sample = source.sample();
          while (Packing.of(sample).isPresent() && !isClaimed(sample, installed)) {
            member = source.unpack(Packing.of(sample).get(), member);
            sample = source.sample();
          }
          Map.Entry<String, FileFormat> format = recognize(sample, installed);
          // A stated separator settles that text is a table, whatever else it looks like.
          FileFormat table = installed.get("table");
          if (options.separator().isPresent()
              && table != null
              && table.recognize(sample) != Match.NO
              && format.getValue().recognize(sample) != Match.CERTAIN) {
            format = Map.entry("table", table);
          }
          ReadRequest whole = new ReadRequest(source, purpose).withOptions(options);
          ReadRequest request = member.map(whole::withMember).orElse(whole);
          List<String> kind = new ArrayList<>(List.of("format: " + format.getKey()));
          kind.addAll(source.layers());
          return finish(format.getValue().read(request), request)
              .withNotes(List.of(String.join(", ", kind)));
        });
  }

  /** A format may itself be an archive, as .npz and .xlsx are. */
  private static boolean isClaimed(FileSample sample, Map<String, FileFormat> installed) {
    return installed.values().stream()
        .anyMatch(format -> format.recognize(sample).compareTo(Match.LIKELY) >= 0);
  }

  static Map.Entry<String, FileFormat> recognize(
      FileSample sample, Map<String, FileFormat> installed) {
    if (sample.head().length == 0) {
      throw new InputException("it is empty; export the data again");
    }
    Map.Entry<String, FileFormat> best = null;
    Match bestMatch = Match.NO;
    for (Map.Entry<String, FileFormat> entry : installed.entrySet()) {
      Match match = entry.getValue().recognize(sample);
      boolean named = entry.getValue().extensions().contains(sample.extension());
      if (match.compareTo(bestMatch) > 0 || (match == bestMatch && match != Match.NO && named)) {
        best = entry;
        bestMatch = match;
      }
    }
    Optional<String> foreign =
        bestMatch.compareTo(Match.LIKELY) < 0 ? Foreign.describe(sample) : Optional.empty();
    if (foreign.isPresent()) {
      throw new InputException("it is " + foreign.get());
    }
    if (best == null) {
      throw new InputException(
          "it is damaged, or in no known format; save it as one of: "
              + String.join(", ", installed.keySet()));
    }
    return best;
  }

  private static Contents finish(Contents read, ReadRequest request) {
    if (request.member().isPresent() && read.member().isEmpty()) {
      throw new InputException(
          "this file holds no named arrays; leave out :" + request.member().get());
    }
    Contents chosen = read.optionsApplied() ? read : applyOptions(read, request);
    try {
      Entries.check(chosen, request);
    } catch (InputException e) {
      throw read.member().isPresent() ? Messages.at("array " + read.member().get(), e) : e;
    }
    Matrix matrix = chosen.table().matrix();
    if (chosen.targets().isEmpty() && request.purpose() == Purpose.DATASET) {
      throw ColumnChoice.targetNeeded(chosen.table().columnNames(), matrix.columns());
    }
    if (chosen.targets().isEmpty()
        && request.purpose().wantsVector()
        && matrix.rows() != 1
        && matrix.columns() != 1) {
      throw new InputException(
          "a vector is needed, but this has "
              + matrix.rows()
              + " rows and "
              + matrix.columns()
              + " columns; give one row or one column"
              + (matrix.columns() == 2
                  ? " (in one column, a comma is a decimal mark only with --decimal comma)"
                  : ""));
    }
    return chosen;
  }

  private static Contents applyOptions(Contents read, ReadRequest request) {
    ReadOptions options = request.options();
    if (options.header().orElse(0) > 0 || !options.skipped().isEmpty()) {
      throw new InputException("--header and --skip count the lines of a table, and this is none");
    }
    boolean choosesMore = !options.features().isEmpty() || !options.dummies().isEmpty();
    if (read.columnsChosen() && choosesMore) {
      throw new InputException("this format takes neither --features nor --dummies; use --ignore");
    }
    Contents marked = Gaps.mark(read, new GapMarks(options.missing()));
    return read.columnsChosen() || options.isEmpty()
        ? marked
        : ColumnChoice.choose(marked, request);
  }
}
