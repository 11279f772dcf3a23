package org.simplebilevel.problems.files.internal.service;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.simplebilevel.problems.files.Fixtures;
import org.simplebilevel.spi.DenseMatrix;
import org.simplebilevel.spi.io.Contents;
import org.simplebilevel.spi.io.DataFiles;
import org.simplebilevel.spi.io.Dataset;
import org.simplebilevel.spi.io.ReadOptions;

/** Files that must agree: A with b, and a vector or a matrix with the unknowns. */
class MatchingTest {
  private static final List<String> UNKNOWNS = List.of("a", "b", "c");

  @TempDir Path folder;

  private final List<String> warnings = new ArrayList<>();
  private final DataFiles files =
      new FileService(Fixtures.FORMATS, (location, read) -> warnings.addAll(read.warnings()));

  private String file(String text) {
    return Fixtures.write(folder, "v.csv", text);
  }

  private String pair(String a, String b, String flags) {
    return show(
        files.dataset(Fixtures.write(folder, "A.csv", a), file(b), Fixtures.options(flags)));
  }

  private static String show(Dataset data) {
    return Fixtures.show(Contents.of(data.features()).withTargets(data.targets()));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "name,value\nc,3\na,1\nb,2\n",
        "C,3\nB,2\nA,1\n",
        ",0\nb,2\nc,3\na,1\n",
        "c,a,b\n3,1,2\n",
        "1\n2\n3\n",
        ",0\n0,1\n1,2\n2,3\n"
      })
  void namedEntriesGoToTheirUnknowns(String text) {
    assertThat(files.bounds(file(text), UNKNOWNS)).containsExactly(1, 2, 3);
    assertThat(warnings).isEmpty();
  }

  @Test
  void otherNamesGoByPositionWithAWarningUnlessSomeAreMisplaced() {
    assertThat(files.vector(file("p,1\nq,2\nr,3\n"), UNKNOWNS)).containsExactly(1, 2, 3);
    assertThat(warnings).singleElement().asString().contains("by position");
    assertThatThrownBy(() -> files.vector(file("c,1\nb,2\nz,3\n"), UNKNOWNS))
        .hasMessageContaining("exactly once: a");
    assertThatThrownBy(() -> files.vector(file("c,1\nb,2\n"), UNKNOWNS))
        .hasMessageContaining("exactly once: a");
  }

  @Test
  void surplusNamesGoUnusedWithAWarning() {
    assertThat(files.vector(file("z,9\nc,3\nb,2\na,1\n"), UNKNOWNS)).containsExactly(1, 2, 3);
    assertThat(warnings).singleElement().asString().contains("for z");
  }

  @Test
  void aSavedSolutionFindsItsUnknownsAgain() {
    Path saved = folder.resolve("x.csv");
    files.writeVector(saved, new double[] {1, 2, 3}, List.of("=a", "# of b", "2020"));
    assertThat(files.vector(saved.toString(), List.of("2020", "=a", "# of b")))
        .containsExactly(3, 1, 2);
  }

  @Test
  void theColumnsOfConstraintsGoToTheirUnknowns() {
    assertThat(files.matrix(file("c,a,b\n3,1,2\n"), UNKNOWNS).matrix().values())
        .containsExactly(1, 2, 3);
    assertThat(files.matrix(file("b,a\n1,2\n2,5\n"), List.of("a", "b")).matrix().values())
        .containsExactly(1, 2, 2, 5);
    assertThat(warnings).singleElement().asString().contains("by position");
  }

  @Test
  void aGapInEitherFileDropsTheRowFromBoth() {
    assertThat(pair("id,a\nx,1\ny,\nz,3\nw,4\n", "5\n6\nNA\n8\n", "ignore=id drop-missing"))
        .isEqualTo("a: 1 > 5 / 4 > 8");
  }

  @Test
  void theTargetIsAColumnOfTheRightHandSide() {
    assertThat(pair("1\n2\n", "id,y,z\np,5,\nq,6,\n", "target=y")).isEqualTo("1 > 5 / 2 > 6");
  }

  @Test
  void aStatedHeaderHoldsForBothFilesOfPandas() {
    assertThat(pair("0,1\n5,3\n2,9\n", "0\n7\n8\n", "header=1"))
        .isEqualTo("0,1: 5 3 > 7 / 2 9 > 8");
    assertThatThrownBy(() -> pair("a,b\n5,3\n2,9\n", "0\n7\n8\n", ""))
        .hasMessageContainingAll("has 2 rows", "has 3 entries", "--header");
  }

  @Test
  void warnsOfRowsThatAreNamedInAnotherOrder() {
    assertThat(pair(",a\np,1\nq,2\n", ",y\nq,5\np,6\n", "")).isEqualTo("a: 1 > 5 / 2 > 6");
    assertThat(warnings).singleElement().asString().contains("another order");
  }

  @Test
  void arraysTakeTheSameOptionsAsTables() {
    Path file = folder.resolve("t.npy");
    double[] values = {7, 1, 0, 2, 8, Double.NaN, 0, 3, 9, 4, 0, 5};
    files.writeArrays(file, Map.of("t", new DenseMatrix(3, 4, values)));
    ReadOptions options = Fixtures.options("target=4 features=1-2 dummies=1 drop-missing");
    assertThat(show(files.dataset(file.toString(), options)))
        .isEqualTo("column 1=7,column 1=9,column 2: 1 0 1 > 2 / 0 1 4 > 5");
  }

  private static byte[] npy(String type, String shape, int bytes) {
    String header = "{'descr': '" + type + "', 'fortran_order': False, 'shape': " + shape + "}\n";
    return ("\223NUMPY\1\0" + (char) header.length() + "\0" + header + "\0".repeat(bytes))
        .getBytes(StandardCharsets.ISO_8859_1);
  }

  private String archive(String name, byte[] array) throws IOException {
    return Fixtures.write(
        folder,
        "p.npz",
        Fixtures.zip(Map.of(name + ".npy", array, "b.npy", npy("<f8", "(2,)", 16))));
  }

  @Test
  void theRightHandSideNeverStandsInForAnUnreadableMatrix() throws IOException {
    String pickled = archive("design", npy("|O", "()", 0));
    Fixtures.assertRefused(pickled, "array design is an array of pickled", ":b");
    assertThat(files.matrix(pickled + ":b").matrix().rows()).isEqualTo(2);
    String text = archive("design", npy("<U1", "(2, 2)", 16));
    assertThatThrownBy(() -> files.dataset(text, text, ReadOptions.none()))
        .hasMessageContaining("both A and b");
  }

  @Test
  void aSkewSymmetricMatrixHasNoDiagonal() {
    Fixtures.assertRefused(
        file("%%MatrixMarket matrix coordinate real skew-symmetric\n2 2 1\n1 1 5\n"),
        "line 3",
        "diagonal");
  }
}
