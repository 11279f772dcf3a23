package org.simplebilevel.experiments.internal.sheet;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.simplebilevel.experiments.internal.sheet.Sheet.Column;
import org.simplebilevel.experiments.internal.sheet.Sheet.Entry;

class SheetTest {
  private static Sheet wide(String label) {
    List<Column> columns = new ArrayList<>(List.of(Column.ofWords("name", Stream.of(label, "b"))));
    for (int j = 0; j < 12; j++) {
      Entry spread = new Entry("1.2345e-" + (10 + j), "[1.0e-" + (10 + j) + ", 2.0]", true);
      columns.add(new Column("column" + j, true, j % 2 == 1, List.of(spread, Entry.of("7"))));
    }
    return new Sheet(columns, 1, List.of(label, label), List.of(label));
  }

  @ParameterizedTest
  @ValueSource(ints = {50, 80, 100, 300})
  void textFitsItsWidthWithEveryNumberWhole(int width) {
    String text =
        new TextSheet(wide("a-method(" + "x".repeat(200) + ", step=1e-5)"), width).toString();
    assertThat(text.lines()).allMatch(line -> line.length() <= width);
    for (int j = 0; j < 12; j++) {
      assertThat(text).contains("*1.2345e-" + (10 + j), "[1.0e-" + (10 + j) + ", 2.0]");
    }
    for (int j = 0; j < 12; j += 2) {
      assertThat(text).containsPattern("column" + j + " +column" + (j + 1));
    }
  }

  @Test
  void wideLettersTakeTwoColumns() {
    List<Column> columns =
        List.of(
            Column.ofWords("name", Stream.of("慣性法", "abc")),
            Column.ofNumbers("n", Stream.of("1", "2")));
    assertThat(new TextSheet(new Sheet(columns, 1, List.of(), List.of()), 80).toString().lines())
        .containsExactly("name    n", "慣性法  1", "abc     2");
  }

  @Test
  void anyLabelStaysTextInLatex() {
    assertThat(LatexText.escape("\\input{x} é ą α₁ ％"))
        .isEqualTo("$\\backslash$input\\{x\\} \\'{e} a $\\alpha$$_1$ \\%");
    assertThat(LatexText.escape("Жук 日"))
        .isEqualTo("\\bilevelforeign{1046}{Жук}{Zhuk} \\bilevelforeign{26085}{日}{(U+65E5)}");
  }

  @Test
  void anyLabelStaysTextOnAPage() {
    assertThat(HtmlSheet.of(wide("<i>"), "t")).doesNotContain("<i>").contains("&lt;i&gt;");
  }

  @Test
  void aWrappedLabelIsNotTakenForTwoRows() {
    List<Column> columns =
        List.of(
            Column.ofWords("name", Stream.of("x".repeat(25) + " " + "y".repeat(25), "z")),
            Column.ofNumbers("n", Stream.of("1", "2")));
    Sheet sheet = new Sheet(columns, 1, List.of(), List.of());
    assertThat(new TextSheet(sheet, 40).toString().lines()).contains("  " + "y".repeat(25));
    assertThat(new LatexSheet(sheet).toString()).contains("\\quad yyy");
  }
}
