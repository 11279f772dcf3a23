package org.simplebilevel.problems.files.internal.mps;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import org.simplebilevel.problems.files.internal.matrix.Triplets;
import org.simplebilevel.problems.files.internal.mps.Program.Interval;
import org.simplebilevel.problems.files.internal.refusal.Limits;
import org.simplebilevel.problems.files.internal.refusal.Messages;
import org.simplebilevel.problems.files.internal.text.LineReader;
import org.simplebilevel.spi.InputException;
import org.simplebilevel.spi.io.ByteSource;

/** Reads a linear or quadratic program in MPS. */
public final class MpsReader {
  /** The names of the sets to use, where not the first. */
  public record Sets(Optional<String> rhs, Optional<String> ranges, Optional<String> bounds) {}

  private static final int LONGEST_LINE = 1 << 16;

  private final MpsLayout layout;
  private final MpsSet sideSet;
  private final MpsSet rangeSet;
  private final MpsSet boundSet;
  private final MpsRows rows = new MpsRows();
  private final MpsColumns columns = new MpsColumns(rows);
  private final MpsHessian hessian = new MpsHessian(columns);
  private final MpsBounds bounds;
  private final Set<MpsSection> seen = EnumSet.noneOf(MpsSection.class);
  private MpsSection section = MpsSection.NAME;
  private boolean maximize;
  private long line;

  private MpsReader(MpsLayout layout, Sets sets) {
    this.layout = layout;
    sideSet = new MpsSet("RHS", sets.rhs());
    rangeSet = new MpsSet("RANGES", sets.ranges());
    boundSet = new MpsSet("BOUNDS", sets.bounds());
    bounds = new MpsBounds(columns, boundSet);
  }

  /** Tries the free layout, then the fixed. If both fail, the one that got further says why. */
  public static Program read(ByteSource source, Sets sets) throws IOException {
    MpsReader free = new MpsReader(MpsLayout.FREE, sets);
    try {
      return free.read(source);
    } catch (InputException asFree) {
      MpsReader fixed = new MpsReader(MpsLayout.FIXED, sets);
      try {
        return fixed.read(source);
      } catch (InputException asFixed) {
        throw fixed.line > free.line ? asFixed : asFree;
      }
    }
  }

  private Program read(ByteSource source) throws IOException {
    try (InputStream bytes = source.open();
        LineReader lines = LineReader.of(bytes)) {
      while (section != MpsSection.ENDATA && lines.next()) {
        line = lines.number();
        try {
          if (lines.end() - lines.start() > LONGEST_LINE) {
            throw new InputException("it is longer than the limit of " + LONGEST_LINE + " bytes");
          }
          readLine(lines.text().replace('\u00a0', ' '));
        } catch (InputException e) {
          throw Messages.at("line " + line, e);
        }
      }
      if (section != MpsSection.ENDATA) {
        throw seen.isEmpty()
            ? new InputException("it is empty; export the model again")
            : Limits.cutOff("it ends at line " + line + ", in " + section + ", without ENDATA");
      }
      requireNoMoreSections(lines);
      // A packed file's checksum comes last.
      bytes.transferTo(OutputStream.nullOutputStream());
    }
    return program();
  }

  /** Some writers append the quadratic part as a second model, which must not be lost unsaid. */
  private static void requireNoMoreSections(LineReader lines) throws IOException {
    while (lines.next()) {
      String text = lines.text().strip();
      if (text.matches("(?i)ROWS|COLUMNS|RHS|RANGES|BOUNDS|QUADOBJ|QMATRIX|QSECTION|OBJSENSE")) {
        throw new InputException(
            "line " + lines.number() + ": " + text + " comes after ENDATA; end the file only once");
      }
    }
  }

  private void readLine(String text) {
    List<String> words = MpsLayout.FREE.fields(text);
    // Further down, a name may start with a hash.
    boolean preamble = seen.isEmpty() && text.startsWith("#");
    if (words.isEmpty() || preamble || text.startsWith("*") || words.get(0).equals("*")) {
      return;
    }
    boolean indented = !text.startsWith(words.get(0));
    Optional<MpsSection> opened = MpsSection.openedBy(words, indented && !seen.isEmpty());
    if (opened.isPresent() && (words.size() == 1 || !seen.contains(opened.get()))) {
      open(opened.get());
      if (words.size() > 1 && section != MpsSection.NAME) {
        readValue(words.subList(1, words.size()));
      }
    } else if (section.takesValue()) {
      readValue(words);
    } else if (words.size() == 1 && !indented) {
      throw new InputException(
          Messages.quote(words.get(0))
              + " is no section; those read are "
              + EnumSet.allOf(MpsSection.class).toString().replaceAll("[\\[\\]]", ""));
    } else {
      readData(layout.fields(text));
    }
  }

  private void open(MpsSection next) {
    if (!seen.add(next)) {
      throw new InputException("section " + next + " comes twice; join the two");
    }
    if (seen.contains(MpsSection.QUADOBJ) && seen.contains(MpsSection.QMATRIX)) {
      throw new InputException("QUADOBJ and QMATRIX both give the quadratic part; keep one");
    }
    if (next == MpsSection.COLUMNS) {
      requireBefore(MpsSection.ROWS, next);
      rows.requireObjective();
    } else if (next.compareTo(MpsSection.COLUMNS) > 0) {
      requireBefore(MpsSection.COLUMNS, next);
    } else if (next == MpsSection.OBJNAME && seen.contains(MpsSection.COLUMNS)) {
      throw new InputException("OBJNAME must come before COLUMNS");
    }
    section = next;
  }

  private void requireBefore(MpsSection needed, MpsSection next) {
    if (!seen.contains(needed)) {
      throw new InputException("section " + needed + " must come before " + next);
    }
  }

  private void readValue(List<String> words) {
    String value = String.join(" ", words);
    if (section == MpsSection.OBJNAME) {
      rows.nameObjective(value);
    } else if (section == MpsSection.NAME) {
      throw new InputException(
          "expected a section of MPS, such as NAME or ROWS, but found "
              + Messages.quote(value)
              + "; export the model as MPS, and start a comment with *");
    } else if (value.matches("(?i)(MAX|MIN)(IMI[ZS]E)?")) {
      maximize = value.toUpperCase(Locale.ROOT).startsWith("MAX");
    } else {
      throw MpsFields.wrongCount(words, "MIN or MAX");
    }
  }

  private void readData(List<String> fields) {
    if (fields.isEmpty()) {
      throw new InputException("it holds no field");
    }
    switch (section) {
      case ROWS -> rows.declare(fields);
      case COLUMNS -> columns.read(fields);
      case RHS -> readRowValues(fields, sideSet, MpsRows.Row::setSide);
      case RANGES -> readRowValues(fields, rangeSet, MpsRows.Row::setRange);
      case BOUNDS -> bounds.read(fields);
      default -> hessian.read(fields, section == MpsSection.QUADOBJ, line);
    }
  }

  private void readRowValues(
      List<String> fields, MpsSet set, BiConsumer<MpsRows.Row, String> setter) {
    int first = fields.size() % 2;
    if (fields.size() < 2 || (first == 0 && !rows.has(fields.get(0)) && rows.has(fields.get(1)))) {
      throw MpsFields.wrongCount(fields, "a set's name, then pairs of a row and a number");
    }
    boolean taken = set.takes(first == 1 ? fields.get(0) : "");
    for (int k = first; k < fields.size(); k += 2) {
      MpsRows.Row row = rows.get(fields.get(k));
      if (taken) {
        setter.accept(row, fields.get(k + 1));
      }
    }
  }

  private Program program() {
    List.of(sideSet, rangeSet, boundSet).forEach(MpsSet::requireFound);
    if (columns.names().isEmpty()) {
      throw new InputException("COLUMNS is empty, so there is nothing to solve for");
    }
    List<Interval> rowBounds = new ArrayList<>();
    rows.constraints().forEach(row -> rowBounds.add(new Interval(row.lower(), row.upper())));
    List<Interval> columnBounds = new ArrayList<>();
    List<Integer> crossed = new ArrayList<>();
    for (int j = 0; j < columns.names().size(); j++) {
      // Crossed bounds make the problem empty, not the file wrong. One becomes a row, so that the
      // solver finds the conflict like any other.
      boolean ordered = bounds.lower(j) <= bounds.upper(j);
      columnBounds.add(
          new Interval(bounds.lower(j), ordered ? bounds.upper(j) : Double.POSITIVE_INFINITY));
      if (!ordered) {
        crossed.add(j);
        rowBounds.add(new Interval(Double.NEGATIVE_INFINITY, bounds.upper(j)));
      }
    }
    Triplets matrix = columns.drain(rowBounds.size());
    for (int k = 0; k < crossed.size(); k++) {
      matrix.add((long) rows.constraints().size() + k, crossed.get(k), 1);
    }
    double sign = maximize ? -1 : 1;
    return new Program(
        columns.names(),
        maximize,
        sign * rows.constant(),
        columns.costs().stream().map(cost -> sign * cost).toList(),
        hessian.matrix(sign),
        columnBounds,
        matrix.toMatrix(),
        rowBounds);
  }
}
