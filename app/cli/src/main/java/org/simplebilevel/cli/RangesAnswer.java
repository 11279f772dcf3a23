package org.simplebilevel.cli;

import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.simplebilevel.experiments.internal.sheet.Sheet;
import org.simplebilevel.experiments.internal.sheet.TextSheet;
import org.simplebilevel.runtime.Range;
import org.simplebilevel.runtime.Ranges;

/** Ranges as a table for the terminal, and as JSON. */
final class RangesAnswer {
  private static final String UNKNOWN = "unknown";
  private static final int MOST_DOUBTS_SHOWN = 3;
  private static final int LABEL_WIDTH = 8;

  private record Doubt(Range range, String side, String reason) {}

  private RangesAnswer() {}

  static String json(Ranges ranges) throws IOException {
    List<Range> list = ranges.list();
    Map<String, Object> fields = new LinkedHashMap<>();
    fields.put("status", ranges.status().word());
    fields.put("reason", ranges.reason());
    fields.put("columns", list.stream().map(range -> range.column() + 1).toList());
    fields.put("names", list.stream().map(Range::name).toList());
    fields.put("lower", list.stream().map(range -> jsonOf(range.lower())).toList());
    fields.put("upper", list.stream().map(range -> jsonOf(range.upper())).toList());
    fields.put("solution", list.stream().map(range -> jsonOf(range.solution())).toList());
    fields.put(UNKNOWN, doubts(ranges).stream().map(RangesAnswer::fieldsOf).toList());
    fields.put("solves", ranges.solves());
    fields.put(
        "diagnoses",
        ranges.diagnoses().stream()
            .map(found -> new TreeMap<>(Map.of("code", found.code(), "message", found.message())))
            .toList());
    return Json.answer(fields);
  }

  static String text(Ranges ranges) {
    List<String> lines = new ArrayList<>();
    lines.add(labelled("status", ranges.status().word() + ": " + ranges.reason()));
    ranges.diagnoses().stream()
        .filter(found -> !ranges.reason().contains(found.message()))
        .forEach(found -> lines.add(labelled("note", found.message())));
    List<Doubt> doubts = doubts(ranges);
    doubts.stream()
        .filter(doubt -> !doubt.reason().startsWith("not sought"))
        .limit(MOST_DOUBTS_SHOWN)
        .map(doubt -> doubt.side() + " end of " + nameOf(doubt.range()) + ": " + doubt.reason())
        .forEach(doubt -> lines.add(labelled("note", doubt)));
    lines.add(labelled("work", ranges.solves() + (ranges.solves() == 1 ? " solve" : " solves")));
    if (doubts.size() < 2L * ranges.list().size()) {
      lines.add("");
      lines.add(table(ranges.list()));
    }
    return String.join(System.lineSeparator(), lines);
  }

  private static String table(List<Range> ranges) {
    List<Sheet.Column> columns =
        List.of(
            Sheet.Column.ofNumbers(
                "column", ranges.stream().map(r -> String.valueOf(r.column() + 1))),
            Sheet.Column.ofWords("name", ranges.stream().map(RangesAnswer::nameOf)),
            Sheet.Column.ofNumbers("lower", ranges.stream().map(r -> cell(r.lower()))),
            Sheet.Column.ofNumbers("upper", ranges.stream().map(r -> cell(r.upper()))).attach(),
            Sheet.Column.ofNumbers("solution", ranges.stream().map(r -> cell(r.solution()))));
    return new TextSheet(
            new Sheet(columns, 2, List.of(), List.of()),
            Console.width().orElse(Console.USUAL_WIDTH))
        .toString();
  }

  private static List<Doubt> doubts(Ranges ranges) {
    List<Doubt> doubts = new ArrayList<>();
    for (Range range : ranges.list()) {
      range.lowerDoubt().ifPresent(reason -> doubts.add(new Doubt(range, "lower", reason)));
      range.upperDoubt().ifPresent(reason -> doubts.add(new Doubt(range, "upper", reason)));
    }
    return doubts;
  }

  private static Map<String, Object> fieldsOf(Doubt doubt) {
    return new TreeMap<>(
        Map.of(
            "column", doubt.range().column() + 1, "side", doubt.side(), "reason", doubt.reason()));
  }

  /** JSON's null stands for no bound, so an unknown end needs a word of its own. */
  private static Object jsonOf(double value) {
    return Double.isNaN(value) ? UNKNOWN : (Object) value;
  }

  private static String cell(double value) {
    return Double.isNaN(value)
        ? UNKNOWN
        : Double.isInfinite(value) ? "unbounded" : Summary.number(value);
  }

  private static String nameOf(Range range) {
    return range.name().replaceAll("\\p{Cc}", "?");
  }

  private static String labelled(String label, String text) {
    return Columns.hanging(Columns.padded(label, LABEL_WIDTH), text);
  }
}
