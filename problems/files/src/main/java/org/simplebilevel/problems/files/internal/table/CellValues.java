package org.simplebilevel.problems.files.internal.table;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.simplebilevel.problems.files.internal.refusal.Messages;
import org.simplebilevel.problems.files.internal.table.Layout.Use;
import org.simplebilevel.problems.files.internal.text.Amount;
import org.simplebilevel.problems.files.internal.text.Cells;
import org.simplebilevel.problems.files.internal.text.NumberParser;
import org.simplebilevel.problems.files.internal.text.NumberStyle;
import org.simplebilevel.problems.files.internal.text.NumberStyle.Basis;
import org.simplebilevel.problems.files.internal.text.NumberStyle.Mark;
import org.simplebilevel.problems.files.internal.text.Spelling;
import org.simplebilevel.spi.InputException;

/** Gives the cells of a table's current row their meaning: numbers, amounts, labels and gaps. */
final class CellValues {
  private final Layout layout;
  private final Use[] uses;
  private final Cells cells;
  private final NumberParser numbers;
  private final ThousandsWatch[] watches;
  private final boolean plain;
  private final Map<Integer, String> laterCurrencies = new HashMap<>();

  CellValues(Layout layout, Use[] uses, Cells cells) {
    this.layout = layout;
    this.uses = uses;
    this.cells = cells;
    this.numbers = new NumberParser(layout.style());
    this.watches = watchesFor(layout, uses.length);
    this.plain = !layout.hasUnits() && layout.gaps().isEmpty();
  }

  /** Returns a cell's number, or NaN for a gap where those are allowed. */
  double number(int column, byte[] line, long lineNumber) {
    if (plain) {
      double value = cells.number(column, numbers);
      if (Double.isFinite(value)) {
        return watched(value, column, line, lineNumber);
      }
    }
    return carefully(column, line, lineNumber);
  }

  /** Returns a cell's text, or nothing for a gap where those are allowed. */
  Optional<String> label(int column) {
    String text = cells.text(column);
    Spelling spelling = Spelling.of(NumberParser.normalize(text));
    // "none" and "-" are usual names for a class.
    boolean missing =
        spelling == Spelling.MISSING && !text.equalsIgnoreCase("none") && !text.equals("-");
    if (spelling == Spelling.EMPTY || missing || layout.gaps().holds(text)) {
      gap(column, text);
      return Optional.empty();
    }
    if (uses[column] == Use.CLASS_LABEL && spelling.isNumber()) {
      throw fault(column, "the target mixes text and numbers; use one or the other");
    }
    return Optional.of(text);
  }

  List<String> warnings() {
    List<String> warnings = new ArrayList<>();
    for (ThousandsWatch watch : watches) {
      watch.warning().ifPresent(warnings::add);
    }
    return warnings;
  }

  InputException fault(int column, String complaint) {
    return new InputException(layout.describe(column) + ": " + complaint);
  }

  private double carefully(int column, byte[] line, long lineNumber) {
    String unit = layout.unit(column);
    Optional<Amount> amount = unit.isEmpty() ? Optional.empty() : Amount.of(cells.text(column));
    double value = amount.isPresent() ? Double.NaN : cells.number(column, numbers);
    if (!NumberParser.isUsable(value, layout.infinitiesAllowed())) {
      return unusual(column, amount, lineNumber);
    }
    if (layout.gaps().holds(value)) {
      return gap(column, cells.text(column));
    }
    if (value != 0 && Double.isFinite(value) && unit.equals(Amount.PERCENT)) {
      throw mixed(column, unit);
    }
    return watched(value, column, line, lineNumber);
  }

  private double watched(double value, int column, byte[] line, long lineNumber) {
    for (ThousandsWatch watch : watches) {
      watch.see(line, cells.start(column), cells.end(column), value, column, lineNumber);
    }
    return value;
  }

  private double unusual(int column, Optional<Amount> known, long lineNumber) {
    String text = cells.text(column);
    if (layout.gaps().holds(text)) {
      return gap(column, text);
    }
    Optional<Amount> amount = known.isPresent() ? known : Amount.of(text);
    if (amount.isPresent()) {
      return valueOf(amount.get(), column, lineNumber);
    }
    Spelling spelling = Spelling.of(NumberParser.normalize(text));
    if (spelling == Spelling.EMPTY || spelling == Spelling.MISSING) {
      return gap(column, text);
    }
    String mend = "";
    if (spelling == Spelling.WORD || spelling == Spelling.MALFORMED) {
      mend = ", or name it as a gap (--missing, with --drop-missing)";
      if (uses[column] == Use.FEATURE && uses.length > 1) {
        mend += ", leave the column out (--ignore), or code it (--dummies)";
      }
    }
    throw fault(column, numbers.complaint(text) + mend);
  }

  private double valueOf(Amount amount, int column, long lineNumber) {
    String unit = layout.unit(column);
    if (unit.isEmpty() && amount.isMoney()) {
      unit = laterCurrencies.computeIfAbsent(column, j -> amount.unit());
    }
    if (!amount.unit().equals(unit) && (amount.isPercent() || !unit.isEmpty())) {
      throw mixed(column, unit);
    }
    double value = amount.value(numbers);
    if (!Double.isFinite(value)) {
      throw fault(column, numbers.complaint(amount.number()));
    }
    for (ThousandsWatch watch : watches) {
      watch.see(amount, value, column, lineNumber);
    }
    return layout.gaps().holds(value) ? gap(column, cells.text(column)) : value;
  }

  private double gap(int column, String text) {
    if (layout.gapsAllowed()) {
      return Double.NaN;
    }
    throw fault(
        column,
        (text.isEmpty() ? "the value is missing" : Messages.quote(text) + " marks a missing value")
            + "; fill it in, or drop such rows with --drop-missing");
  }

  private InputException mixed(int column, String unit) {
    return fault(
        column,
        Messages.quote(cells.text(column))
            + " stands among "
            + (unit.isEmpty() ? "plain numbers" : "numbers in " + unit)
            + "; write the whole column in one unit");
  }

  /** Between commas no spreadsheet groups thousands by points, unless it quotes an amount. */
  private static ThousandsWatch[] watchesFor(Layout layout, int width) {
    NumberStyle style = layout.style();
    if (style.basis() != Basis.ASSUMED
        || (layout.separator() == ',' && width > 1 && !layout.hasUnits())) {
      return new ThousandsWatch[0];
    }
    ThousandsWatch point = new ThousandsWatch('.', layout.separator() == ';', width);
    return style.comma() == Mark.DECIMAL
        ? new ThousandsWatch[] {point, new ThousandsWatch(',', false, width)}
        : new ThousandsWatch[] {point};
  }
}
