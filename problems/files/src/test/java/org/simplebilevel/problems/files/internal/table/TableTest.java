package org.simplebilevel.problems.files.internal.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.params.provider.Arguments.arguments;
import static org.simplebilevel.problems.files.Fixtures.FILES;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.simplebilevel.problems.files.Fixtures;
import org.simplebilevel.spi.io.Dataset;
import org.simplebilevel.spi.io.ReadRequest.Purpose;

class TableTest {
  private static final double[][] NUMBERS = {{1.5, 2, 5.5}, {3, -1.25, 1000}};
  private static final String BODY = "1.5,2,5.5\n3,-1.25,1000\n";

  @TempDir Path folder;

  private String file(String text) {
    return Fixtures.write(folder, "t.csv", text);
  }

  private Dataset dataset(String text, String target, String... ignored) {
    return FILES.dataset(file(text), Optional.of(target), List.of(ignored));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "a,b,y\n" + BODY,
        "A, B , Y \r1.5, 2, 5.5\r3, -1.25, 1e3",
        "a;b;y\r\n1,5;2;5,5\r\n3;-1,25;1,0E+3\r\n;;\r\n\032",
        "sep=;\na;b;y\n1,5;2;5,5\n3;-1,25;1.000,0\n",
        "a\tb\ty\n1,5\t2\t5,5\n3\t-1,25\t1\u00a0000\n",
        "  a    b  y\n1,5  2 5,5\n 3\t-1,25   1000\n",
        "a\tb\ty\n1.5\t\t2\t5.5\n3\t-1.25\t1000\n",
        "a,b,y\n\"1,5\",2,\"5,5\"\n3,\"-1,25\",1000\n",
        "a,b,y\n1.5,2,5.5\n3,\u22121.25,\"1,000\"\n",
        "a b y\n0.15D+01 2. 5.5d0\n+3 -.125E1 1.0D+03\n",
        "Run 7, March\nAuthor,Me\nVersion,2\n\na,b,y\n\n" + BODY + ",,\n \n",
        "Title,,\n,,\na,b,y\nkg,-,m\n" + BODY,
        "a,b,y\n-,-,-\n" + BODY,
        "group,,other\na,b,y\n" + BODY,
        "# made \"today\n# a,b,y\n1.5,2,5.5 # first, \"odd\n% skip\n3,-1.25,1000\n",
        "a,b,y,\n1.5,2,5.5,\n3,-1.25,1000,\n",
        "\"\",\"a\",\"b\",\"y\"\n\"x 1\",1.5,2,5.5\n\"x,\n\"\"2\",3,-1.25,1000\n",
        "\"a\" \"b\" \"y\"\n\"7\" 1.5 2 5.5\n\"4\" 3 -1.25 1000\n",
        "a,b,y\n1,1.5,2,5.5\n2,3,-1.25,1000\n",
        "a\tb\ty\ngene\t1.5\t2\t5.5\nother\t3\t-1.25\t1000\n",
        ",a,b,y\n9,1.5,2,5.5\n4,3,-1.25,1000\n",
        ",a,b,y\n,1.5,2,5.5\nbob,3,-1.25,1000\n",
        ",Unnamed: 0,a,b,y\n0,0,1.5,2,5.5\n1,1,3,-1.25,1000\n",
        "| a | b | y |\n|---|---|---|\n| 1.5 | 2 | 5.5 |\n| 3 | -1.25 | 1000 |\n",
      })
  void readsEveryDialectAsTheCleanTable(String text) {
    assertThat(Fixtures.read(file(text))).isDeepEqualTo(NUMBERS);
    Dataset data = dataset(text, "y");
    assertThat(data.features().matrix().values()).containsExactly(1.5, 2, 3, -1.25);
    assertThat(data.features().columnNames()).map(String::toLowerCase).containsExactly("a", "b");
    assertThat(data.targets()).containsExactly(5.5, 1000);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        BODY,
        "My matrix\n" + BODY,
        "My matrix\n1.5 2 5.5\n3 -1.25 1000\n",
        "2024-01-05\n" + BODY,
        "Results of run 31415926\n" + BODY,
        "Run number 3\n\n1.5 2 5.5\n3 -1.25 1000\n",
        "a,b,c,\n\"7\",1.5,2,5.5,\n\"4\",3,-1.25,1000,\n",
        "```\n" + BODY + "```\n",
        "\t1.5\t2\t5.5\n\t3\t-1.25\t1000\n",
        "\"1\",\"2\",\"3\"\n" + BODY,
        "\"1\" 1.5 2 5.5\n\"2\" 3 -1.25 1000\n",
        ",0,1,2\n0,1.5,2,5.5\n1,3,-1.25,1000\n",
        ",2019,2020,2021\nx,1.5,2,5.5\ny,3,-1.25,1000\n",
        "Na,inf,K\n" + BODY,
      })
  void findsTheDataWithoutNamesToGoBy(String text) {
    assertThat(Fixtures.read(file(text))).isDeepEqualTo(NUMBERS);
  }

  @ParameterizedTest
  @ValueSource(strings = {"1,5\n2,5\n", "\t1,5\t\n\t2,5\t\n", "1, 5 \n2 ,5\n", "b\n1,5\n2,5"})
  void aCommaSeparatesUnlessAnotherSeparatorIsPresent(String text) {
    assertThat(Fixtures.read(file(text))).isDeepEqualTo(new double[][] {{1, 5}, {2, 5}});
    assertThatThrownBy(() -> FILES.vector(file(text))).hasMessageContaining("2 rows and 2 columns");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "1.5,-2",
        "1.5\n-2\n",
        "my b\n1.5\n\n-2\n",
        "1,5;-2",
        "1,5 -2",
        "\"1,5\"\n-2\n",
        ",0\n0,1.5\n1,-2\n",
        "\"x\"\n\"1\" 1.5\n\"2\" -2\n",
        "age,1.5\nsex,-2\n"
      })
  void aVectorIsARowOrAColumn(String text) {
    assertThat(FILES.vector(file(text))).containsExactly(1.5, -2);
  }

  static Stream<Arguments> faults() {
    return Stream.of(
        arguments("a,b\n1,2\n3,\n", "line 3, column 2 (b): the value is missing"),
        arguments(",2,3\n4,5,6\n7,8,9\n", "line 1, column 1: the value is missing"),
        arguments("1,,2\n3,,4\n", "line 1, column 2: the value is missing"),
        arguments("1\t\t2\n3\t4\t5\n", "line 1, column 2: the value is missing"),
        arguments("b\n1\n\"\"\n2\n", "line 3, column 1 (b): the value is missing"),
        arguments("NaN,NA\n1,2\n", "line 1, column 1: 'NaN' marks a missing value"),
        arguments("1,2\n#N/A,3\n", "line 2, column 1: '#N/A' marks a missing value"),
        arguments("1,2\n#####,3\n", "line 2, column 1"),
        arguments("1,2\n3,1e999\n", "'1e999' is not finite"),
        arguments("1,x,3\n4,5,6\n", "line 1, column 2: 'x' is not a number"),
        arguments("1,x\n4,5,6\n", "line 1: this row has 2 cells"),
        arguments("1.2.3\n4\n5\n", "line 1, column 1: '1.2.3' is not a number"),
        arguments("1,2\n3,4f\n", "'4f' is not a number"),
        arguments("1,2\n3,4+5i\n", "is complex"),
        arguments("(1+2j)\n(3+4j)\n", "is complex"),
        arguments("1,2\n3,4,5\n6,7,8\n", "line 1: this row has 2 cells, but the table has 3"),
        arguments("1,2\n3,4\n5", "line 3: this row has 1 cell"),
        arguments("1;2;3\n4,5,6\n7,8,9\n", "line 1: this row has 1 cell"),
        arguments("a,b\n1,2\na,b\n3,4\n", "line 3, column 1 (a)"),
        arguments("a,b\n1,5,2,5\n3,5,4,5\n", "line 1 has 2 names, but line 2 has 4 cells"),
        arguments("a b\n7 1.5 2\n4 3 1\n", "line 1 has 2 names, but line 2 has 3 cells"),
        arguments("1,234\t5,678\n2,345\t6,789\n", "'1,234' is ambiguous"),
        arguments("1,5;1.234\n2;3\n", "'1.234' is ambiguous"),
        arguments("0,1,2\n0.5,1.5,2.5\n1.5,2.5,3.5\n", "header that pandas writes"),
        arguments("a,b\n1,\"2\n3,4\n", "line 2: a quote is never closed"),
        arguments(",a\nx,1\n#y,2\n", "could be a name or a comment"),
        arguments("a,b\n", "no rows of numbers"),
        arguments("", "it is empty"));
  }

  @ParameterizedTest
  @MethodSource("faults")
  void namesThePlaceOfAFault(String text, String phrase) {
    Fixtures.assertRefused(file(text), phrase);
  }

  @ParameterizedTest
  @CsvSource({
    "UTF-8,true,Größe", "UTF-16LE,true,Größe", "UTF-16BE,true,цена", "UTF-16LE,false,Größe",
    "UTF-32LE,true,価格", "windows-1252,false,Größe", "windows-1251,false,цена",
        "windows-31j,false,価格"
  })
  void findsANameInAnyEncoding(String charset, boolean marked, String name) {
    String text = (marked ? "\ufeff" : "") + name + ",b,y\n" + BODY;
    String file = Fixtures.write(folder, "t.csv", text.getBytes(Charset.forName(charset)));
    assertThat(FILES.dataset(file, Optional.of(name), List.of()).targets()).containsExactly(1.5, 3);
  }

  @Test
  void choosesColumnsByNameOrNumber() {
    assertThat(dataset(BODY, "1", "3").features().matrix().values()).containsExactly(2, -1.25);
    assertThat(dataset("2019,2020,y\n" + BODY, "y").features().columnNames())
        .containsExactly("2019", "2020");
    assertThat(dataset("\"3\",\"2\",\"1\"\n" + BODY, "3").targets()).containsExactly(1.5, 3);
    assertThat(dataset("y,Y,z\n" + BODY, "Y").targets()).containsExactly(2, -1.25);
  }

  @Test
  void ignoredColumnsMayHoldAnything() {
    Dataset data = dataset("id,a,y,note\nRoom 12,5,1,\nRoom #3,6,0,x; y\n", "y", "id", "note");
    assertThat(data.features().matrix().values()).containsExactly(5, 6);
  }

  @Test
  void refusesUnclearColumns() {
    assertThatThrownBy(() -> dataset("a,b,y\n" + BODY, "z")).hasMessageContaining("one of a, b, y");
    assertThatThrownBy(() -> dataset("y,b,y\n" + BODY, "y")).hasMessageContaining("both named");
    assertThatThrownBy(() -> dataset("a,b,y\n" + BODY, "y", "3"))
        .hasMessageContaining("both the target");
    assertThatThrownBy(() -> FILES.dataset(file(BODY), Optional.empty(), List.of()))
        .hasMessageContaining("--target");
  }

  @Test
  void numbersTwoClassesAlphabeticallyAndTruthValuesAsOneAndZero() {
    Dataset data = dataset("a,y\nTrue,yes\nFalse,no\nTRUE,yes\n", "y");
    assertThat(data.targets()).containsExactly(1, 0, 1);
    assertThat(data.features().matrix().values()).containsExactly(1, 0, 1);
    assertThat(dataset("1,M\n2,B\n3,M\n", "2").targets()).containsExactly(1, 0, 1);
    assertThatThrownBy(() -> dataset("a,y\n1,p\n2,q\n3,r\n", "y"))
        .hasMessageContainingAll("line 4", "third class");
    assertThatThrownBy(() -> dataset("a,y\n1,p\n2,NA\n3,p\n", "y")).hasMessageContaining("missing");
    assertThatThrownBy(() -> dataset("a,y\n1,1/5\n2,2/5\n", "y"))
        .hasMessageContaining("not a number");
    assertThatThrownBy(() -> dataset("a,y\n1,2\n2,x\n", "y")).hasMessageContaining("not a number");
  }

  @Test
  void onlyBoundsMayBeInfinite() {
    assertThat(FILES.bounds(file("-inf\n2\nInfinity\n")))
        .containsExactly(Double.NEGATIVE_INFINITY, 2, Double.POSITIVE_INFINITY);
    assertThatThrownBy(() -> FILES.vector(file("-inf\n2\n"))).hasMessageContaining("not finite");
    assertThatThrownBy(() -> FILES.bounds(file("1\nnan\n"))).hasMessageContaining("line 2");
  }

  @Test
  void countsLinesFarBeyondTheSampleAndTheBuffer() {
    String rows = "1;2\r\n".repeat(40_000);
    assertThat(Fixtures.read(file(rows + "3,5;4"))[40_000]).containsExactly(3.5, 4);
    Fixtures.assertRefused(file(rows + "3;x"), "line 40001, column 2");
    assertThat(FILES.vector(file("1,".repeat(99_999) + "7"))).hasSize(100_000).endsWith(7);
  }

  @Test
  void aLayoutCanBeSentToParseLinesElsewhere() throws Exception {
    byte[] head = "Title\n\na;y\n1,5;2\n".getBytes(StandardCharsets.UTF_8);
    ByteArrayOutputStream sent = new ByteArrayOutputStream();
    try (ObjectOutputStream output = new ObjectOutputStream(sent)) {
      output.writeObject(
          Layout.detect(
              new ByteArrayInputStream(head), Purpose.DATASET, Optional.of("y"), List.of()));
    }
    Layout layout =
        (Layout) new ObjectInputStream(new ByteArrayInputStream(sent.toByteArray())).readObject();
    RowParser parser = layout.newParser();
    byte[] line = "7,250;-3".getBytes(StandardCharsets.UTF_8);
    double[] features = new double[layout.featureCount()];
    assertThat(layout.firstDataLine()).isEqualTo(4);
    assertThat(parser.parse(line, 0, line.length, features, 0)).isTrue();
    assertThat(features).containsExactly(7.25);
    assertThat(parser.target()).isEqualTo(-3);
  }
}
