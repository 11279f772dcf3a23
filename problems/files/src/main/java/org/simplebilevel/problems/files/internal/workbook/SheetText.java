package org.simplebilevel.problems.files.internal.workbook;

import java.io.BufferedReader;
import java.io.Closeable;
import java.io.IOException;
import java.io.Writer;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.Row;
import org.jspecify.annotations.Nullable;
import org.simplebilevel.problems.files.internal.refusal.LimitedStream;
import org.simplebilevel.problems.files.internal.refusal.Limits;
import org.simplebilevel.problems.files.internal.refusal.Tally;
import org.simplebilevel.problems.files.internal.source.LocalFile;
import org.simplebilevel.problems.files.internal.source.TemporaryFiles;
import org.simplebilevel.problems.files.internal.text.NumberParser;
import org.simplebilevel.spi.InputException;
import org.simplebilevel.spi.io.ByteSource;

/** A sheet as a temporary file with tabs, in which each line has the number of its row. */
final class SheetText implements Closeable {
  private static final int MOST_ROWS = 1 << 20;
  private static final int MOST_COLUMNS = 1 << 14;
  private static final double LAST_DATE = 2_958_465;

  private final TemporaryFiles files = new TemporaryFiles();
  private final char decimalMark;
  private final Path ragged;
  private final Writer output;
  private final Map<Integer, Boolean> dateFormats = new HashMap<>();
  private final Tally hidden = new Tally();
  private int rows;
  private int width;
  private long written;
  private long formulas;
  private long zeroFormulas;

  SheetText(char decimalMark) throws IOException {
    this.decimalMark = decimalMark;
    ragged = files.create();
    output = Files.newBufferedWriter(ragged);
  }

  static boolean holdsValues(Row row) {
    return row.stream().anyMatch(cell -> cell != null && !cell.getText().isBlank());
  }

  void add(Row row) throws IOException {
    if (row.getRowNum() > MOST_ROWS || rows > MOST_ROWS || row.getCellCount() > MOST_COLUMNS) {
      throw new InputException(
          "a sheet is beyond the limit of " + MOST_ROWS + " rows and " + MOST_COLUMNS + " columns");
    }
    for (rows++; rows < row.getRowNum(); rows++) {
      output.write('\n');
    }
    StringBuilder line = new StringBuilder();
    int filled = 0;
    for (int j = 0; j < row.getCellCount(); j++) {
      String text = row.getOptionalCell(j).map(this::text).orElse("");
      if (!text.isEmpty()) {
        line.append("\t".repeat(j - Math.max(0, filled - 1))).append(text);
        filled = j + 1;
      }
    }
    width = Math.max(width, filled);
    if (row.isHidden() && filled > 0) {
      hidden.add(rows);
    }
    write(output, line.toString());
  }

  /** Returns the text, with every row as wide as the widest. */
  ByteSource finish() throws IOException {
    output.close();
    Path even = files.create();
    written = 0;
    try (BufferedReader lines = Files.newBufferedReader(ragged);
        Writer padded = Files.newBufferedWriter(even)) {
      for (String line = lines.readLine(); line != null; line = lines.readLine()) {
        int tabs = (int) line.chars().filter(c -> c == '\t').count();
        write(padded, line.isEmpty() ? line : line + "\t".repeat(width - 1 - tabs));
      }
    }
    return LocalFile.of(even, Limits.MOST_UNPACKED_BYTES);
  }

  List<String> warnings() {
    List<String> warnings = new ArrayList<>();
    if (formulas > 0 && zeroFormulas == formulas) {
      warnings.add(
          "every formula has the saved value 0, as if none was ever computed; open and save the"
              + " workbook in a spreadsheet");
    }
    if (hidden.count() > 0) {
      warnings.add(
          "hidden rows are read like the others ("
              + hidden.describe("line")
              + "); --skip passes over lines");
    }
    return warnings;
  }

  @Override
  public void close() throws IOException {
    try (files) {
      output.close();
    }
  }

  private void write(Writer to, String line) throws IOException {
    written += line.length();
    if (written > Limits.MOST_UNPACKED_BYTES) {
      throw LimitedStream.beyond(Limits.MOST_UNPACKED_BYTES);
    }
    to.write(line);
    to.write('\n');
  }

  private String text(Cell cell) {
    Object value = cell.getValue();
    if (value instanceof BigDecimal number) {
      if (cell.getType() == CellType.FORMULA) {
        formulas++;
        zeroFormulas += number.signum() == 0 ? 1 : 0;
      }
      double days = number.doubleValue();
      if (days >= 0 && days <= LAST_DATE && isDate(cell)) {
        return cell.asDate().toString().replaceFirst("T00:00$", "").replace('T', ' ');
      }
      return cell.getRawValue().strip().replace('.', decimalMark);
    }
    String text = cell.getType() == CellType.ERROR ? "#VALUE!" : cell.getText();
    if (value == null && cell.getFormula() != null && !yieldsText(cell)) {
      text = "=" + cell.getFormula();
    } else if (value instanceof String saved) {
      text = saved;
    }
    String line = NumberParser.trim(text.replaceAll("[\\p{Cc}\\p{Cs}]", " "));
    return line.contains("\"") ? '"' + line.replace("\"", "\"\"") + '"' : line;
  }

  /** A formula such as IF(A1, 5, "") may have computed an empty text, which is a gap. */
  private static boolean yieldsText(Cell cell) {
    return cell.getFormula().contains("\"\"");
  }

  private boolean isDate(Cell cell) {
    Integer format = cell.getDataFormatId();
    return format != null
        && dateFormats.computeIfAbsent(format, id -> isDate(id, cell.getDataFormatString()));
  }

  private static boolean isDate(int id, @Nullable String pattern) {
    if (pattern == null) {
      // The standard leaves the patterns of East Asian dates unsaid.
      return (id >= 27 && id <= 36) || (id >= 50 && id <= 58);
    }
    return pattern.replaceAll("\"[^\"]*\"|\\[[^\\]]*\\]|[\\\\_*].", "").matches("(?is).*[ymdhs].*");
  }
}
