package org.simplebilevel.problems.files;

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
import org.simplebilevel.spi.InputException;
import org.simplebilevel.spi.io.ReadRequest.Purpose;

/**
 * How a table of text is to be read: its separator, its decimal mark, where its data starts, and
 * the use of each column. It is worked out from the first lines, and can then be sent to wherever
 * the other lines are parsed.
 */
public final class TableLayout implements Serializable {
  /** The header of a vector that is written with names. */
  static final List<String> NAMED_VECTOR = List.of("name", "value");

  private static final long serialVersionUID = 1L;

  enum Use {
    FEATURE,
    TARGET,
    CLASS_LABEL,
    SKIPPED,
    /** Has neither a name nor values. */
    EMPTY
  }

  private final char separator;
  private final NumberStyle style;
  private final long firstDataLine;
  private final String[] names;
  private final Use[] uses;
  private final boolean rowNames;
  private final boolean startsWithText;
  private final boolean infinitiesAllowed;

  private TableLayout(
      TableSample sample, Purpose purpose, Optional<String> target, List<String> ignored) {
    List<String> wanted = new ArrayList<>(ignored);
    target.ifPresent(wanted::add);
    TableOutline outline = new TableOutline(sample, wanted);
    List<String> header = CodePages.reread(outline.names(), wanted);
    int width = outline.width();
    separator = sample.separator();
    firstDataLine = outline.body().get(0).line();
    names = header.toArray(new String[0]);
    infinitiesAllowed = purpose == Purpose.BOUNDS;
    startsWithText = width > 1 && outline.holdsOnlyText(0);
    uses = new Use[width];
    Arrays.fill(uses, Use.FEATURE);
    markEmpty(outline);
    rowNames = uses[0] == Use.FEATURE && width > 1 && markRowNames(outline, purpose);
    if (purpose == Purpose.DATASET && target.isEmpty()) {
      throw Columns.targetNeeded(header, width);
    }
    int targetColumn = target.map(name -> Columns.find(name, header, width)).orElse(-1);
    Columns.ignored(ignored, targetColumn, header, width).stream()
        .forEach(j -> uses[j] = Use.SKIPPED);
    if (targetColumn >= 0) {
      uses[targetColumn] = outline.holdsOnlyWords(targetColumn) ? Use.CLASS_LABEL : Use.TARGET;
    }
    Set<Spelling> seen = EnumSet.noneOf(Spelling.class);
    for (SampleRow row : outline.body()) {
      for (int j = 0; j < width; j++) {
        if (uses[j] == Use.FEATURE || uses[j] == Use.TARGET) {
          seen.add(row.spelling(j));
        }
      }
    }
    style = NumberStyle.of(seen, separator);
  }

  /**
   * Works out the layout from the start of an unpacked text in any usual encoding.
   *
   * @param target the target's column, by name or by number from 1
   * @param ignored columns to leave out
   * @throws InputException with the place and the mend, but not the file's name
   */
  public static TableLayout detect(
      InputStream text, Purpose purpose, Optional<String> target, List<String> ignored)
      throws IOException {
    return new TableLayout(new TableSample(Lines.ofTable(text)), purpose, target, ignored);
  }

  /** Returns a parser for the lines from {@link #firstDataLine} on, for one thread. */
  public TableRowParser newParser() {
    return new TableRowParser(this);
  }

  /** Returns the number, from 1, of the first line below the titles and the header. */
  public long firstDataLine() {
    return firstDataLine;
  }

  /** Returns how many columns go into the matrix. */
  public int featureCount() {
    return Collections.frequency(Arrays.asList(uses), Use.FEATURE);
  }

  /** Returns the names of the matrix's columns, or an empty list if there is no header. */
  public List<String> featureNames() {
    List<String> features = new ArrayList<>();
    for (int j = 0; j < names.length; j++) {
      if (uses[j] == Use.FEATURE) {
        features.add(names[j].isEmpty() ? "column " + (j + 1) : names[j]);
      }
    }
    return features;
  }

  /** Returns whether the target is text, which {@link ClassLabels} turns into numbers. */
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
    notes.add(
        "data: from line "
            + firstDataLine
            + (names.length == 0 ? ", no header" : ", below a header"));
    if (rowNames && uses[0] == Use.SKIPPED) {
      notes.add("row names: column 1, left out");
    }
    return notes;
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
    boolean named = column < names.length && !names[column].isEmpty();
    return "column " + (column + 1) + (named ? " (" + Messages.shorten(names[column]) + ")" : "");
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
