package org.simplebilevel.problems.files.internal.mps;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.simplebilevel.operators.linear.LinearOperators;
import org.simplebilevel.problems.files.MpsModel;
import org.simplebilevel.problems.files.internal.mps.Program.Interval;
import org.simplebilevel.problems.files.internal.source.FileFaults;
import org.simplebilevel.spi.BilevelProblem;
import org.simplebilevel.spi.InputException;
import org.simplebilevel.spi.io.ReadListener;

/** The rules of the MPS format. In these files a slash ends a line. */
class MpsModelTest {
  private static final double INF = Double.POSITIVE_INFINITY;
  private static final String START = "NAME t/ROWS/ N c/ L r/COLUMNS/ x c 1 r 2/ y c -3 r 1/";
  private static final Optional<String> FIRST = Optional.empty();

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({"G,3,5,8", "G,-3,5,8", "L,3,2,5", "L,-3,2,5", "E,3,5,8", "E,-3,2,5", "L,0,5,5"})
  void aRangeFollowsTheTypeOfItsRow(String type, int range, int lower, int upper)
      throws IOException {
    String text = START.replace(" L ", " " + type + " ") + "RHS/ b r 5/RANGES/ r " + range;
    assertThat(program(text + "/ENDATA").rowBounds()).containsExactly(new Interval(lower, upper));
  }

  @ParameterizedTest
  @CsvSource({
    "UP b x 4, 0, 4",
    "UP x 0, 0, 0",
    "UP b x -4, -Infinity, -4",
    "UP b x -4/ LO b x -9, -9, -4",
    "FX b x 2.5D0, 2.5, 2.5",
    "UP b x 4/ MI b x, -Infinity, 4",
    "UP b x 4/ PL x, 0, Infinity",
    "FR b x 0, -Infinity, Infinity",
    "LO b x -1e30/ UP b x inf, -Infinity, Infinity",
    "UP b x 4/ UP other x 1/ LO other x 1, 0, 4"
  })
  void readsBounds(String lines, double lower, double upper) throws IOException {
    assertThat(program(START + "BOUNDS/ " + lines + "/ENDATA").bounds())
        .containsExactly(new Interval(lower, upper), new Interval(0, INF));
  }

  @Test
  void takesTheFirstSetUnlessAnotherIsNamed() throws IOException {
    String text = START + "RHS/ summer r 5/ winter r 7/ENDATA";
    assertThat(program(text, FIRST).rowBounds()).containsExactly(new Interval(-INF, 5));
    assertThat(program(text, Optional.of("winter")).rowBounds())
        .containsExactly(new Interval(-INF, 7));
    assertThatThrownBy(() -> program(text, Optional.of("fall")))
        .hasMessageContaining("summer, winter");
  }

  @Test
  void linesAboveTheFirstNameBelongToItsSet() throws IOException {
    assertThat(program(START + "BOUNDS/ UP x 4/ UP b y 3/ENDATA").bounds())
        .containsExactly(new Interval(0, 4), new Interval(0, 3));
  }

  @ParameterizedTest
  @CsvSource({"BND, differ only in case", "'\033[32mbnd', invisible", "bnd\u200b, invisible"})
  void aSlipInASetsNameDropsNoLine(String name, String phrase) {
    assertThatThrownBy(() -> program(START + "BOUNDS/ UP bnd x 4/ UP " + name + " y 3/ENDATA"))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("line 10")
        .hasMessageContaining(phrase);
  }

  @Test
  void readsAFixedModelThatWasCopiedFromAPage() throws IOException {
    String text =
        "# Exported today/ROWS/ N  COST/COLUMNS/    X ONE     COST               1.5/ENDATA";
    Program program = program(text.replace(' ', '\u00a0'));
    assertThat(program.names()).containsExactly("X ONE");
    assertThat(program.costs()).containsExactly(1.5);
  }

  @Test
  void leavesOutFreeRowsButTheObjective() throws IOException {
    String text = "ROWS/ N a/ N b/COLUMNS/ x a 1 b 2/RHS/ s b 4/ENDATA";
    assertThat(problem(text).innerValue(new double[] {10})).isEqualTo(10);
    assertThat(problem("OBJNAME/ b/" + text).innerValue(new double[] {10})).isEqualTo(16);
  }

  @ParameterizedTest
  @CsvSource({
    "'', QUADOBJ/ x x 2/ x y 1/ y y 4, 13",
    "'', QUADOBJ/ x x 2/ y x 1/ y y 4, 13",
    "'', QMATRIX/ x x 2/ x y 1/ y x 1/ y y 4, 13",
    "OBJSENSE MAX/, QUADOBJ/ x x -2/ x y -1/ y y -4, 9",
    "OBJSENSE/    MAXIMIZE/, BOUNDS, -2"
  })
  void theValueHasTheConstantAndHalfTheForm(String sense, String form, double value)
      throws IOException {
    // At (1, 2) the linear part is -5, the constant 7, and half the form 11.
    BilevelProblem problem = problem(sense + START + "RHS/ b r 9 c -7/" + form + "/ENDATA");
    assertThat(problem.innerValue(new double[] {1, 2})).isEqualTo(value);
    assertThat(problem.loss().gradient(new double[] {1, 2}, new double[2])).isEqualTo(value);
    assertThat(problem.innerValue(new double[] {5, 2})).isInfinite();
  }

  @Test
  void namesHoldBlanksInTheFixedFormat() throws IOException {
    Program program =
        program(
            """
            NAME          A B
            ROWS
             N  NET COST
             G  ROW 1
            COLUMNS
                COL 1     NET COST           1.5   ROW 1                2
                COL 2     NET COST             3   $ a remark
                          ROW 1                4
            RHS
                          ROW 1                6
            BOUNDS
             UP           COL 2                7
            ENDATA
            """);
    assertThat(program.names()).containsExactly("COL 1", "COL 2");
    assertThat(program.costs()).containsExactly(1.5, 3.0);
    assertThat(program.matrix().toDense().values()).containsExactly(2, 4);
    assertThat(program.rowBounds()).containsExactly(new Interval(6, INF));
    assertThat(program.bounds().get(1)).isEqualTo(new Interval(0, 7));
  }

  @Test
  void readsAPackedFileFromWindows() throws IOException {
    Path file = folder.resolve("a.mps.gz");
    String text = "\ufeff* remark/" + START.replace("y", "é") + "ENDATA/";
    try (OutputStream packed = new GZIPOutputStream(Files.newOutputStream(file))) {
      packed.write(text.replace("/", "\r\n").getBytes(StandardCharsets.UTF_16LE));
    }
    assertThat(create(file).names()).containsExactly("x", "é");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "z q 1/ENDATA | line 8: row 'q' is not declared",
        "z r 1,5/ENDATA | line 8: '1,5' is not a number",
        "z r NaN/ENDATA | line 8: 'NaN' is not a number",
        "z r 1e999/ENDATA | line 8: the coefficient '1e999' is not finite",
        "z r/ENDATA | line 8: expected a column's name",
        "y r 1/ENDATA | line 8: column 'y' has a second entry",
        "x r 1/ENDATA | line 8: column 'x' comes again",
        "m 'MARKER' 'INTORG'/ z r 1/ENDATA | line 9: column 'z' is marked as integer",
        "BOUNDS/ BV b x/ENDATA | line 9: the bound BV makes a variable integer",
        "BOUNDS/ UP b z 1/ENDATA | line 9: column 'z' is not in COLUMNS",
        "BOUNDS/ UP b x/ENDATA | line 9: expected UP",
        "BOUNDS/ LO b x 1e30/ENDATA | line 9: column 'x' would have to be infinite",
        "BOUND/ENDATA | line 8: 'BOUND' is no section",
        "RHS/ b r 1 r 2/ENDATA | line 9: row 'r' has a second right-hand side",
        "RHS/ b r 1 | cut off: it ends at line 9",
        "QCMATRIX r/ENDATA | line 8: section QCMATRIX",
        "QUADOBJ/ x y 1/ y x 1/ENDATA | line 10: the entry for 'y' and 'x' was given in line 9",
        "QMATRIX/ x y 1/ENDATA | line 9: the entry for 'x' and 'y' has no equal",
        "QUADOBJ/ x x 1/ x y 2/ y y 1/ENDATA | not convex",
        "OBJSENSE MAX/QUADOBJ/ x x 1/ENDATA | not concave",
        "ENDATA/NAME q/QUADOBJ/ x x 1/ENDATA | line 10: QUADOBJ comes after ENDATA"
      })
  void saysWhereAndWhy(String rest, String message) {
    assertThatThrownBy(() -> problem(START + rest))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("a.mps: ", message);
  }

  private Path save(String text) throws IOException {
    return Files.writeString(folder.resolve("a.mps"), text.replace('/', '\n'));
  }

  private Program program(String text) throws IOException {
    return program(text, FIRST);
  }

  private Program program(String text, Optional<String> rhs) throws IOException {
    MpsReader.Sets sets = new MpsReader.Sets(rhs, FIRST, FIRST);
    return FileFaults.reading("a.mps", save(text), source -> MpsReader.read(source, sets));
  }

  private BilevelProblem problem(String text) throws IOException {
    return create(save(text));
  }

  private static BilevelProblem create(Path file) {
    return new MpsModel(file, FIRST, FIRST, FIRST, LinearOperators::of, ReadListener.logging())
        .create();
  }

  @Test
  void saysThatAMaximumIsNegated() throws IOException {
    assertThat(program(START.replace("ROWS", "OBJSENSE/ MAX/ROWS") + "ENDATA", FIRST).notes())
        .containsExactly(
            "1 by 2",
            "objective: linear, maximized, so the inner value is its negative",
            "format: mps");
  }
}
