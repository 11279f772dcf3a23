package org.simplebilevel.problems.files.internal.table;

import java.io.IOException;
import java.io.InputStream;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.simplebilevel.problems.files.internal.column.ColumnChoice;
import org.simplebilevel.problems.files.internal.column.ColumnRoles;
import org.simplebilevel.problems.files.internal.column.TwoClasses;
import org.simplebilevel.problems.files.internal.outline.CommentMarks;
import org.simplebilevel.problems.files.internal.outline.LineRanges;
import org.simplebilevel.problems.files.internal.outline.SampleRow;
import org.simplebilevel.problems.files.internal.outline.TableOutline;
import org.simplebilevel.problems.files.internal.outline.TableSample;
import org.simplebilevel.problems.files.internal.outline.WantedNames;
import org.simplebilevel.problems.files.internal.refusal.Tally;
import org.simplebilevel.problems.files.internal.text.Amount;
import org.simplebilevel.problems.files.internal.text.Cells;
import org.simplebilevel.problems.files.internal.text.CodePages;
import org.simplebilevel.problems.files.internal.text.GapMarks;
import org.simplebilevel.problems.files.internal.text.LineReader;
import org.simplebilevel.problems.files.internal.text.NumberStyle;
import org.simplebilevel.problems.files.internal.text.Spelling;
import org.simplebilevel.spi.InputException;
import org.simplebilevel.spi.io.ReadOptions;
import org.simplebilevel.spi.io.ReadRequest.Purpose;

/**
 * How a table of text is to be read: its separator, its decimal mark, where its data starts, and
 * the use of each column. It is worked out from the first lines, and can then be sent to wherever
 * the other lines are parsed.
 */
public final class Layout implements Serializable {
  /** The header of a vector that is written with names. */
  public static final List<String> NAMED_VECTOR = List.of("name", "value");

  private static final long serialVersionUID = 1L;

  enum Use {
    FEATURE,
    TARGET,
    CLASS_LABEL,
    /** Goes into the matrix as the number of its value, and later becomes dummies. */
    CATEGORY,
    SKIPPED,
    /** Has neither a name nor values. */
    EMPTY
  }

  private final char separator;
  private final NumberStyle style;
  private final CommentMarks comments;
  private final GapMarks gaps;
  private final LineRanges skipped;
  private final long firstDataLine;
  private final long[] headerLines;
  private final String[] names;
  private final Use[] uses;
  private final String[] units;
  private final String[] warnings;
  private final int leastCells;
  private final boolean rowNames;
  private final boolean startsWithText;
  private final boolean infinitiesAllowed;
  private final boolean gapsAllowed;

  private Layout(TableSample sample, Purpose purpose, ReadOptions options) {
    WantedNames wanted = new WantedNames(options);
    TableOutline outline = new TableOutline(sample, wanted, options, purpose);
    List<String> header = CodePages.reread(outline.names(), wanted.all());
    int width = outline.width();
    separator = sample.separator();
    comments = sample.splitter().comments();
    gaps = sample.splitter().gaps();
    skipped = sample.skipped();
    firstDataLine = outline.body().get(0).line();
    headerLines = outline.headerLines().stream().mapToLong(Long::longValue).toArray();
    names = header.toArray(new String[0]);
    warnings = outline.warnings().toArray(new String[0]);
    infinitiesAllowed = purpose == Purpose.BOUNDS;
    gapsAllowed = options.dropsMissing();
    startsWithText = width > 1 && outline.holdsOnlyText(0);
    uses = new Use[width];
    Arrays.fill(uses, Use.FEATURE);
    markEmpty(outline);
    int needed = width;
    while (needed > 0 && uses[needed - 1] == Use.EMPTY) {
      needed--;
    }
    leastCells = needed;
    rowNames = uses[0] == Use.FEATURE && width > 1 && markRowNames(outline, purpose);
    if (purpose == Purpose.DATASET && options.target().isEmpty()) {
      throw ColumnChoice.targetNeeded(header, width);
    }
    assign(ColumnRoles.of(options, purpose, header, width), outline);
    units = findUnits(outline.body());
    style = options.decimal().map(NumberStyle::stated).orElseGet(() -> learnStyle(outline.body()));
  }

  /**
   * Works out the layout from the start of an unpacked text in any usual encoding.
   *
   * @param target the target's column, by name or by number from 1
   * @param ignored columns to leave out
   * @throws InputException with the place and the mend, but not the file's name
   */
  public static Layout detect(
      InputStream text, Purpose purpose, Optional<String> target, List<String> ignored)
      throws IOException {
    return detect(text, purpose, ReadOptions.none().withColumns(target, ignored));
  }

  static Layout detect(InputStream text, Purpose purpose, ReadOptions options) throws IOException {
    return new Layout(new TableSample(LineReader.ofTable(text), options), purpose, options);
  }

  /** Returns a parser for the lines from {@link #firstDataLine} on, for one thread. */
  public RowParser newParser() {
    return new RowParser(this);
  }

  /** Returns the number, from 1, of the first line below the titles and the header. */
  public long firstDataLine() {
    return firstDataLine;
  }

  /** Returns how many columns go into the matrix. */
  public int featureCount() {
    List<Use> all = Arrays.asList(uses);
    return Collections.frequency(all, Use.FEATURE) + Collections.frequency(all, Use.CATEGORY);
  }

  /** Returns the names of the matrix's columns, or an empty list if there is no header. */
  public List<String> featureNames() {
    List<String> features = new ArrayList<>();
    boolean named = names.length > 0 || Arrays.asList(uses).contains(Use.CATEGORY);
    for (int j = 0; named && j < uses.length; j++) {
      if (uses[j] == Use.FEATURE || uses[j] == Use.CATEGORY) {
        features.add(names.length == 0 || names[j].isEmpty() ? "column " + (j + 1) : names[j]);
      }
    }
    return features;
  }

  /** Returns whether the target is text, which {@link TwoClasses} turns into numbers. */
  public boolean hasClassLabels() {
    return Arrays.asList(uses).contains(Use.CLASS_LABEL);
  }

  /** Returns remarks on the layout for a user. */
  public List<String> notes() {
    List<String> notes = new ArrayList<>();
    if (uses.length > 1) {
      notes.add(
          "separator: "
              + (separator == '\t'
                  ? "tab"
                  : separator == Cells.SPACES ? "spaces" : "'" + separator + "'"));
    }
    if (style.point() != NumberStyle.Mark.DECIMAL) {
      notes.add("decimal mark: comma");
    }
    Tally header = new Tally();
    Arrays.stream(headerLines).forEach(header::add);
    notes.add("header: " + (header.count() == 0 ? "none" : header.describe("line")));
    notes.add("data: from line " + firstDataLine);
    if (hasRowNames()) {
      notes.add("row names: column 1, left out");
    }
    Tally percent = new Tally();
    Tally empty = new Tally();
    for (int j = 0; j < uses.length; j++) {
      if (uses[j] == Use.TARGET || uses[j] == Use.CLASS_LABEL) {
        notes.add("target: " + describe(j));
      }
      if (uses[j] == Use.EMPTY) {
        empty.add(j + 1L);
      }
      if (unit(j).equals(Amount.PERCENT)) {
        percent.add(j + 1L);
      }
    }
    if (empty.count() > 0) {
      notes.add("empty: " + empty.describe("column") + ", left out");
    }
    if (percent.count() > 0) {
      notes.add("percent: " + percent.describe("column") + ", divided by 100");
    }
    return notes;
  }

  /** Returns the doubts about the first lines, each with the line, the cause and the mend. */
  public List<String> warnings() {
    return List.of(warnings);
  }

  /** Returns the header's last line, or 0. */
  long lastHeaderLine() {
    return headerLines.length == 0 ? 0 : headerLines[headerLines.length - 1];
  }

  boolean isHeader(long line) {
    return headerLines.length > 0 && (line == headerLines[0] || line == lastHeaderLine());
  }

  /** Returns how many cells a row needs; it may leave out empty columns at its end. */
  int leastCells() {
    return leastCells;
  }

  boolean skips(long line) {
    return skipped.holds(line);
  }

  boolean hasRowNames() {
    return rowNames && uses[0] == Use.SKIPPED;
  }

  CommentMarks comments() {
    return comments;
  }

  GapMarks gaps() {
    return gaps;
  }

  boolean gapsAllowed() {
    return gapsAllowed;
  }

  boolean hasUnits() {
    return units.length > 0;
  }

  /** Returns the sign of percent or of a currency that a column has in the first lines, or "". */
  String unit(int column) {
    return hasUnits() ? units[column] : "";
  }

  char separator() {
    return separator;
  }

  NumberStyle style() {
    return style;
  }

  Use[] uses() {
    return uses.clone();
  }

  boolean infinitiesAllowed() {
    return infinitiesAllowed;
  }

  boolean startsWithText() {
    return startsWithText;
  }

  String describe(int column) {
    return ColumnChoice.describe(column, Arrays.asList(names));
  }

  private void assign(ColumnRoles roles, TableOutline outline) {
    for (int j = 0; j < uses.length; j++) {
      if (j == roles.target()) {
        uses[j] = outline.holdsOnlyWords(j) ? Use.CLASS_LABEL : Use.TARGET;
      } else if (!roles.kept().get(j)) {
        uses[j] = Use.SKIPPED;
      } else if (roles.listed().get(j) && uses[j] != Use.EMPTY) {
        uses[j] = roles.dummies().get(j) ? Use.CATEGORY : Use.FEATURE;
      }
    }
  }

  private boolean isNumeric(int column) {
    return uses[column] == Use.FEATURE || uses[column] == Use.TARGET;
  }

  private String[] findUnits(List<SampleRow> body) {
    List<SampleRow> dressed = body.stream().filter(SampleRow::holdsAmounts).toList();
    String[] found = new String[dressed.isEmpty() ? 0 : uses.length];
    Arrays.fill(found, "");
    for (SampleRow row : dressed) {
      for (int j = 0; j < found.length; j++) {
        if (found[j].isEmpty() && isNumeric(j)) {
          found[j] = row.amount(j).map(Amount::unit).orElse("");
        }
      }
    }
    return found;
  }

  private NumberStyle learnStyle(List<SampleRow> body) {
    Set<Spelling> seen = EnumSet.noneOf(Spelling.class);
    for (SampleRow row : body) {
      for (int j = 0; j < uses.length; j++) {
        if (isNumeric(j)) {
          seen.add(row.spelling(j));
        }
      }
    }
    return NumberStyle.of(seen, separator);
  }

  /** Between commas with no header, a gap in every row may still be a value that is missing. */
  private void markEmpty(TableOutline outline) {
    BitSet empty = new BitSet();
    for (int j = 0; j < uses.length; j++) {
      empty.set(j, (names.length == 0 || names[j].isEmpty()) && outline.isEmpty(j));
    }
    int first = empty.nextClearBit(0);
    int last = empty.previousClearBit(uses.length - 1);
    boolean anywhere = names.length > 0 || (separator == '\t' && outline.body().size() > 1);
    for (int j = empty.nextSetBit(0); j >= 0; j = empty.nextSetBit(j + 1)) {
      if (anywhere || j < first || j > last) {
        uses[j] = Use.EMPTY;
      }
    }
  }

  private boolean markRowNames(TableOutline outline, Purpose purpose) {
    boolean labelled =
        Arrays.asList(names).equals(NAMED_VECTOR)
            || (purpose.wantsVector()
                && uses.length == 2
                && outline.holdsOnlyText(0)
                && outline.body().size() > 1);
    int count = labelled || (names.length == 0 && outline.quotesOnlyFirstColumn()) ? 1 : 0;
    while (count < names.length - 1 && isIndexName(names[count])) {
      count++;
    }
    Arrays.fill(uses, 0, count, Use.SKIPPED);
    return count > 0;
  }

  private static boolean isIndexName(String name) {
    return name.isEmpty() || name.startsWith("Unnamed: 0") || name.equals("rownames");
  }
}
