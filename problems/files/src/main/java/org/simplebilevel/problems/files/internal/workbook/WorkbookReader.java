package org.simplebilevel.problems.files.internal.workbook;

import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.dhatim.fastexcel.reader.ExcelReaderException;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Row;
import org.dhatim.fastexcel.reader.Sheet;
import org.dhatim.fastexcel.reader.SheetVisibility;
import org.simplebilevel.problems.files.internal.column.ColumnChoice;
import org.simplebilevel.problems.files.internal.refusal.Limits;
import org.simplebilevel.problems.files.internal.refusal.Messages;
import org.simplebilevel.problems.files.internal.source.Archives;
import org.simplebilevel.problems.files.internal.table.TableReader;
import org.simplebilevel.spi.InputException;
import org.simplebilevel.spi.io.Contents;
import org.simplebilevel.spi.io.ReadOptions;
import org.simplebilevel.spi.io.ReadRequest;

/** Reads one sheet by way of text, so that every rule for tables holds for it. */
public final class WorkbookReader {
  private WorkbookReader() {}

  public static Contents read(ReadRequest request) throws IOException {
    Path file = request.source().file();
    Archives.verify(file, Limits.MOST_UNPACKED_BYTES);
    ReadOptions stated = request.options();
    char decimal = stated.decimal().orElse('.');
    try (SheetText text = new SheetText(decimal)) {
      List<String> sheets = transcribe(file.toFile(), request.member(), text);
      String name = sheets.get(0);
      ReadOptions options =
          stated
              .withSeparator("tab")
              .withDecimal(String.valueOf(decimal))
              .withComments(stated.comments().filter(marks -> !marks.isEmpty()).orElse("none"));
      Contents table;
      try {
        table =
            TableReader.read(
                new ReadRequest(text.finish(), request.purpose()).withOptions(options));
      } catch (InputException e) {
        String others = sheets.size() > 1 ? "; " + choice(sheets) : "";
        throw request.member().isPresent()
            ? e
            : new InputException(
                "sheet " + Messages.shorten(name) + ": " + e.getMessage() + others, e);
      }
      List<String> warnings = new ArrayList<>(text.warnings());
      if (sheets.size() > 1) {
        warnings.add("the first sheet, " + Messages.quote(name) + ", is read; " + choice(sheets));
      }
      List<String> notes = new ArrayList<>(List.of("sheet: " + Messages.shorten(name)));
      table.notes().stream().filter(note -> !note.startsWith("separator")).forEach(notes::add);
      Contents contents =
          Contents.of(table.table())
              .withOptionsApplied()
              .withMember(name)
              .withRowNames(table.rowNames())
              .withCategories(table.categories())
              .withNotes(notes)
              .withWarnings(warnings)
              .withWarnings(table.warnings());
      return table.targets().map(contents::withTargets).orElse(contents);
    }
  }

  /** Returns the sheets that could be meant, of which the first was taken. */
  private static List<String> transcribe(File file, Optional<String> member, SheetText text)
      throws IOException {
    try (ReadableWorkbook workbook = open(file)) {
      List<Sheet> all = workbook.getSheets().toList();
      List<Sheet> meant = member.isPresent() ? List.of(find(all, member.get())) : withCells(all);
      if (meant.isEmpty()) {
        throw new InputException("no visible sheet holds a cell; save the table in the workbook");
      }
      try (Stream<Row> rows = meant.get(0).openStream()) {
        for (Row row : (Iterable<Row>) rows::iterator) {
          text.add(row);
        }
      }
      return meant.stream().map(sheet -> String.valueOf(sheet.getName())).toList();
    } catch (InputException e) {
      throw e;
    } catch (RuntimeException e) {
      throw new InputException(
          "it is a workbook that cannot be read; save it again as an Excel workbook (.xlsx), or"
              + " save the sheet as CSV",
          e);
    }
  }

  private static ReadableWorkbook open(File file) throws IOException {
    try {
      return new ReadableWorkbook(file, new ReadingOptions(true, true));
    } catch (ExcelReaderException e) {
      // Styles tell dates from numbers, but a workbook need not have any.
      return new ReadableWorkbook(file, new ReadingOptions(false, true));
    }
  }

  private static List<Sheet> withCells(List<Sheet> sheets) throws IOException {
    List<Sheet> filled = new ArrayList<>();
    for (Sheet sheet : sheets) {
      if (sheet.getVisibility() == SheetVisibility.VISIBLE) {
        try (Stream<Row> rows = sheet.openStream()) {
          if (rows.anyMatch(SheetText::holdsValues)) {
            filled.add(sheet);
          }
        }
      }
    }
    return filled;
  }

  private static Sheet find(List<Sheet> sheets, String wanted) {
    List<String> names = sheets.stream().map(Sheet::getName).toList();
    return sheets.get(
        ColumnChoice.lookUp(wanted, names, names.size())
            .orElseThrow(
                () ->
                    new InputException(
                        "there is no sheet " + Messages.quote(wanted) + "; " + choice(names))));
  }

  private static String choice(List<String> sheets) {
    return "choose among the sheets " + Messages.list(sheets) + " by ending the path in :NAME";
  }
}
