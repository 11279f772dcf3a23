package org.simplebilevel.problems.files.internal.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.params.provider.Arguments.arguments;
import static org.simplebilevel.problems.files.Fixtures.FILES;

import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.simplebilevel.problems.files.Fixtures;
import org.simplebilevel.spi.InputException;
import org.simplebilevel.spi.io.Contents;

/** Tables as people export them: read right, read with a warning, or refused. */
class RealTableTest {
  @TempDir Path folder;

  private Contents read(String text, String flags) {
    return FILES.inspect(Fixtures.write(folder, "t.csv", text), Fixtures.options(flags));
  }

  static Stream<Arguments> headers() {
    return Stream.of(
        arguments("2019,2020\n1.5,2.5\n4.5,0.5\n", "target=2020", "2019: 1.5 > 2.5 / 4.5 > 0.5"),
        arguments("0,1,2\n5,3,8\n2,9,4\n7,1,6\n", "target=0", "1,2: 3 8 > 5 / 9 4 > 2 / 1 6 > 7"),
        arguments("400,410,430\n5,3,8\n2,9,4\n", "features=410-430", "410,430: 3 8 / 9 4"),
        arguments(
            "x,2019,2020\n1,1.5,2.5\n2,4.5,0.5\n", "ignore=1", "2019,2020: 1.5 2.5 / 4.5 0.5"),
        arguments(",2019,2020\n0,1.5,2.5\n5,4.5,0.5\n", "", "2019,2020: 1.5 2.5 / 4.5 0.5"),
        arguments(
            ",a,a,y\n,2019,2020,2020\n0,1,2,3\n1,4,5,6\n",
            "target=y",
            "a 2019,a 2020: 1 2 > 3 / 4 5 > 6"),
        arguments(",a,b\n,7,3\nid,,\n0,1.5,2.5\n1,4.5,0.5\n", "", "a,b: 1.5 2.5 / 4.5 0.5"),
        arguments("25%,75%\n1.5,2.5\n4.5,0.5\n", "", "25%,75%: 1.5 2.5 / 4.5 0.5"),
        arguments("#,a\n1.5,2.5\n4.5,0.5\n", "ignore=#", "a: 2.5 / 0.5"),
        arguments("# of rooms,a\n1.5,2.5\n4.5,0.5\n", "", "# of rooms,a: 1.5 2.5 / 4.5 0.5"),
        arguments("% fat,a\nkg,m\n1.5,2.5\n4.5,0.5\n", "target=% fat", "a: 2.5 > 1.5 / 0.5 > 4.5"),
        arguments("# a, y\n1.5 2.5\n4.5 0.5\n", "target=y", "a: 1.5 > 2.5 / 4.5 > 0.5"),
        arguments("# a y\n\n1.5,2.5\n4.5,0.5\n", "target=y", "a: 1.5 > 2.5 / 4.5 > 0.5"),
        arguments("id,a\n#1001,2\n#1002,3\n", "ignore=id", "a: 2 / 3"),
        arguments("a,b\n#9,9\n1.5,2.5\n4.5,0.5\n", "", "a,b: 1.5 2.5 / 4.5 0.5"),
        arguments("a,b\n[s],kg/m3\n1.5,2.5\n4.5,0.5\n", "", "a,b: 1.5 2.5 / 4.5 0.5"),
        arguments("1,2,3\n4,5,7\n5,8,9\n6,2,1\n", "", "1 2 3 / 4 5 7 / 5 8 9 / 6 2 1"),
        arguments("0,1,2\n3,4,5\n6,7,8\n", "", "0 1 2 / 3 4 5 / 6 7 8"),
        arguments("0,1\n1,0\n1,1\n", "", "0 1 / 1 0 / 1 1"),
        arguments("2019,1.5\n2020,2.5\n", "", "2019 1.5 / 2020 2.5"));
  }

  static Stream<Arguments> cells() {
    return Stream.of(
        arguments("a,t\n1.5,1/5/2020 12:30\n2.5,1/6/2020 9:15\n", "ignore=t", "a: 1.5 / 2.5"),
        arguments("a\tt\n1.5\t12:30\n2.5\t9:15\n", "ignore=t", "a: 1.5 / 2.5"),
        arguments("1.5,Jan 2020\n2.5,Feb 2020\n", "ignore=2", "1.5 / 2.5"),
        arguments("id\ta\tm\nx\t1\tJan 2020\ny\t2\tFeb 2020\n", "ignore=id,m", "a: 1 / 2"),
        arguments("a;d\n1;Jan 5, 2020\n2;Feb 6, 2020\n", "ignore=d", "a: 1 / 2"),
        arguments("0.5,'-1'\n1.5,b'1'\n", "target=2", "0.5 > -1 / 1.5 > 1"),
        arguments("'-1' 1:2\n'+1' 2:3\n", "", "2 0 > -1 / 0 3 > 1"),
        arguments(
            "a,b\n5%,\"$1,200.50\"\n-0.7 %,($30)\n0, $-  \n1e1%,\"-$2,000\"\n",
            "", "a,b: 0.05 1200.5 / -0.007 -30 / 0 0 / 0.1 -2000"),
        arguments("a;b\n5,5 %;1.200,50 €\n7%;1 300 €\n", "", "a,b: 0.055 1200.5 / 0.07 1300"),
        arguments("price\n$1,200.50\n$2,300.25\n", "", "price: 1200.5 / 2300.25"),
        arguments("$1,5\n$2,7\n", "", "1 5 / 2 7"),
        arguments("a\ttel\n1\t555 1234\n2\t555 9876\n", "ignore=tel", "a: 1 / 2"),
        arguments("5 %\n7 %\n", "", "0.05 / 0.07"),
        arguments("1;1.200\n2;0.125\n", "", "1 1.2 / 2 0.125"),
        arguments("1.414 0\n0 1.414\n", "", "1.414 0 / 0 1.414"),
        arguments("1,5\n2,5\n", "decimal=comma", "1.5 / 2.5"),
        arguments("a:b\n! no\n1:2\n", "separator=: comments=!", "a,b: 1 2"),
        arguments("a,b\n1,2\n3,4\nSource: x\nEnd\n", "skip=2,4-", "a,b: 3 4"));
  }

  static Stream<Arguments> choices() {
    return Stream.of(
        arguments("a,b,c,d,y\n1,2,3,4,5\n", "target=y ignore=a,3-4", "b: 2 > 5"),
        arguments("a,b,c,d,y\n1,2,3,4,5\n", "target=c ignore=b-d", "a,y: 1 5 > 3"),
        arguments("a,b,c,d,y\n1,2,3,4,5\n", "target=y features=d,a:b", "a,b,d: 1 2 4 > 5"),
        arguments("a,b,c,d,y\n1,2,3,4,5\n", "features=3- ignore=d", "c,y: 3 5"),
        arguments("a,b,a-b,\"a,b\"\n1,2,3,4\n", "features=a-b", "a-b: 3"),
        arguments("a,b,a-b,\"a,b\"\n1,2,3,4\n", "features=a,b", "a,b: 4"),
        arguments(
            "g,x,y\nred,1,2\nblue,3,4\nred,5,6\n",
            "target=y dummies=g",
            "g=blue,g=red,x: 0 1 1 > 2 / 1 0 3 > 4 / 0 1 5 > 6"),
        arguments(
            "g,x,y\nred,1,2\nblue,3,4\nred,5,6\n",
            "target=y dummies=g drop-first",
            "g=red,x: 1 1 > 2 / 0 3 > 4 / 1 5 > 6"),
        arguments(
            "10,1\n9,2\n9.0,3\n",
            "dummies=1",
            "column 1=9,column 1=10,column 2: 0 1 1 / 1 0 2 / 1 0 3"),
        arguments(
            "g,y\nu,yes\nv,no\nu,no\n",
            "target=y dummies=g",
            "g=u,g=v: 1 0 > 1 / 0 1 > 0 / 1 0 > 0"),
        arguments(
            "g,x,z,y\np,1,,no\nq,NA,1,no\n,2,1,no\np,3,1,\nr,4,1,yes\n",
            "target=y dummies=g ignore=z drop-missing",
            "g=p,g=r,x: 1 0 1 > 0 / 0 1 4 > 1"),
        arguments(
            "a,y\n<LOD,ND\n1,-999.0\n2,3\n",
            "target=y missing=<LOD,ND,-999 drop-missing",
            "a: 2 > 3"));
  }

  static Stream<Arguments> doubtfulHeaders() {
    return Stream.of(
        arguments(
            "2019,2020\n1.5,2.5\n4.5,0.5\n",
            "",
            "2019 2020 / 1.5 2.5 / 4.5 0.5",
            "line 1 holds years",
            "header=1",
            "2019,2020: 1.5 2.5 / 4.5 0.5"),
        arguments(
            "0,1,2\n5,3,8\n2,9,4\n",
            "",
            "0 1 2 / 5 3 8 / 2 9 4",
            "line 1 counts from 0",
            "header=none",
            "0 1 2 / 5 3 8 / 2 9 4"),
        arguments("0\n0.5\n1.5\n", "", "0 / 0.5 / 1.5", "pandas", "header=1", "0: 0.5 / 1.5"),
        arguments(
            "10,20,30\n.5,.1,.7\n.2,.9,.4\n",
            "",
            "10 20 30 / 0.5 0.1 0.7 / 0.2 0.9 0.4",
            "line 1 rises",
            "header=1",
            "10,20,30: 0.5 0.1 0.7 / 0.2 0.9 0.4"),
        arguments(
            "a,b\n2019,2019\n1.5,2.5\n4.5,0.5\n",
            "",
            "a,b: 2019 2019 / 1.5 2.5 / 4.5 0.5",
            "line 2 could be a second",
            "skip=2",
            "a,b: 1.5 2.5 / 4.5 0.5"),
        arguments(
            "a,a\n2019,2020\n1.5,2.5\n4.5,0.5\n",
            "",
            "a 2019,a 2020: 1.5 2.5 / 4.5 0.5",
            "line 2 holds years",
            "header=1",
            "a,a: 2019 2020 / 1.5 2.5 / 4.5 0.5"),
        arguments(
            "a,b\nleft,right\n1.5,2.5\n4.5,0.5\n",
            "",
            "a,b: 1.5 2.5 / 4.5 0.5",
            "line 2 has no numbers",
            "skip=2",
            "a,b: 1.5 2.5 / 4.5 0.5"));
  }

  static Stream<Arguments> doubtfulRows() {
    return Stream.of(
        arguments(
            "555 1234\t2\n556 17\t4\n",
            "ignore=1",
            "1234 2 / 17 4",
            "line 1 has both tabs and spaces",
            "separator=tab",
            "2 / 4"),
        arguments(
            "tag,a\n#c,1\ngo,2\n",
            "ignore=tag",
            "a: 2",
            "line 2 could be data",
            "comments=none",
            "a: 1 / 2"),
        arguments(
            "id,a\n7,1\n#8,2\n9,3\n",
            "ignore=id",
            "a: 1 / 3",
            "line 3 could be data",
            "comments=#",
            "a: 1 / 3"),
        arguments(
            "a\n1,5\n2,25\n",
            "",
            "1 5 / 2 25",
            "line 2 is read as two cells",
            "decimal=comma",
            "a: 1.5 / 2.25"),
        arguments(
            "7 1:30\n8 2:45\n",
            "ignore=2",
            "30 > 7 / 0 > 8",
            "could be a time",
            "separator=spaces",
            "7 / 8"),
        arguments(
            "1;1.200\n2;850\n",
            "",
            "1 1.2 / 2 850",
            "line 1: '1.200' is ambiguous",
            "decimal=comma",
            "1 1200 / 2 850"),
        arguments(
            "1;850\n2;1,200\n",
            "",
            "1 850 / 2 1.2",
            "line 2: '1,200' is ambiguous",
            "decimal=point",
            "1 850 / 2 1200"),
        arguments(
            "1\t1.234\n2\t850\n",
            "",
            "1 1.234 / 2 850",
            "--decimal comma",
            "decimal=point",
            "1 1.234 / 2 850"),
        arguments(
            "id,a\nx,1\ny,2\nTotal,3\n",
            "ignore=id",
            "a: 1 / 2 / 3",
            "line 4 is called 'Total'",
            "skip=4",
            "a: 1 / 2"));
  }

  static Stream<Arguments> faults() {
    return Stream.of(
        arguments("id,a,y\ns1,<LOD,ND\ns2,2,2\n", "ignore=id", "line 2, column 2 (a): '<LOD'"),
        arguments("id,a,y\ns1,lost,wet\ns2,2,2\n", "ignore=id", "line 2, column 2"),
        arguments("id,a,y\nAnn,ill,ill\nBob,2,2\nEve,1,3\n", "ignore=id", "line 2, column 2"),
        arguments("<LOD,n.d.\n1,2\n3,4\n", "", "line 1, column 1"),
        arguments(
            "A =\n\n  1.0e+03 *\n\n 1.2 0.1\n 0.8 0.4\n",
            "",
            "line 3: '1.0e+03 *' is a scale factor"),
        arguments("7,2,3\n1,5,4\n", "target=7", "there is no column '7'"),
        arguments("a,b\n5%,1\n7,2\n", "", "line 3, column 1 (a): '7' stands among numbers in %"),
        arguments("a,b\n$5,1\n€7,2\n", "", "stands among numbers in $"),
        arguments("a,b\n(5),1\n(7),2\n", "", "'(5)' is not a number"),
        arguments("1;2.5\n", "decimal=comma", "does not fit the decimal comma"),
        arguments(
            "a,b\n1,-999\n", "missing=-999", "line 2, column 2 (b): '-999' marks a missing value"),
        arguments("a,b\n1,\n,2\n", "drop-missing", "every row has a gap"),
        arguments("a,b\n1,2\n", "header=5", "line 5 holds no header"),
        arguments("a,b,c,d\n1,2\n", "header=1", "line 1 has 4 names"),
        arguments("a,b,c,d,y\n1,2,3,4,5\n", "ignore=d-b", "the other way round"),
        arguments("a,b,c,d,y\n1,2,3,4,5\n", "ignore=2-9", "there is no column '2-9'"),
        arguments(
            "a,b,c,d,y\n1,2,3,4,5\n", "target=y features=a,y", "both the target and a feature"),
        arguments("a,b,c,d,y\n1,2,3,4,5\n", "ignore=a dummies=a", "both ignored and a dummy"),
        arguments("a,b,c,d,y\n1,2,3,4,5\n", "skip=0", "--skip takes lines"));
  }

  @ParameterizedTest
  @MethodSource({"headers", "cells", "choices"})
  void readsAClearTableWithoutAWarning(String text, String flags, String expected) {
    Contents contents = read(text, flags);
    assertThat(Fixtures.show(contents)).isEqualTo(expected);
    assertThat(contents.warnings()).isEmpty();
  }

  @ParameterizedTest
  @MethodSource({"doubtfulHeaders", "doubtfulRows"})
  void warnsOfADoubtWithTheFlagThatSettlesIt(
      String text, String flags, String reading, String warning, String flag, String settled) {
    Contents doubtful = read(text, flags);
    assertThat(Fixtures.show(doubtful)).isEqualTo(reading);
    assertThat(doubtful.warnings())
        .singleElement()
        .asString()
        .contains(warning, "--" + flag.split("=")[0]);
    Contents stated = read(text, (flags + " " + flag).strip());
    assertThat(Fixtures.show(stated)).isEqualTo(settled);
    assertThat(stated.warnings()).isEmpty();
  }

  @ParameterizedTest
  @MethodSource("faults")
  void refusesWhatWouldBeMisread(String text, String flags, String phrase) {
    assertThatThrownBy(() -> read(text, flags))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(phrase);
  }

  @Test
  void accountsForEveryLineThatIsNoRow() {
    assertThat(
            read("Run\n\na,b\nkg,m\n1,2\n# x\n,\n3,\n5,6\nend\n", "skip=10 drop-missing").notes())
        .contains(
            "header: line 3",
            "passed over: line 1 (title), line 4 (below the header), line 6 (comment), line 7"
                + " (empty), line 10 (--skip)",
            "dropped: 1 of 3 rows, for gaps (data row 2)");
  }

  @Test
  void noticesThousandsFarBelowTheSample() {
    assertThat(read("1;850\n".repeat(2000) + "2;1.200\n", "").warnings())
        .singleElement()
        .asString()
        .startsWith("line 2001: '1.200'");
  }

  /** A string for each cell of its first lines would take more than the tests' heap. */
  @Test
  void aWideTableNeedsLittleMoreMemoryThanItsMatrix() {
    String file = Fixtures.write(folder, "t.csv", ("7,".repeat(499_999) + "7\n").repeat(12));
    assertThat(FILES.matrix(file).matrix().values().length).isEqualTo(6_000_000);
  }

  @Test
  void spellingsOfOneWordAreOneDummyAndLookAlikesAreWarnedOf() {
    Contents read = read("g,a\n\u00e9,1\ne\u0301,2\n\u00c9.,3\n", "dummies=g");
    assertThat(read.table().columnNames()).containsExactly("g=\u00e9", "g=\u00c9.", "a");
    assertThat(read.table().matrix().values()).containsExactly(1, 0, 1, 1, 0, 2, 0, 1, 3);
    assertThat(read.warnings()).singleElement().asString().contains("spell them alike");
  }

  @Test
  void limitsTheValuesOfADummy() {
    StringBuilder text = new StringBuilder("id,a\n");
    for (int i = 0; i <= 10_000; i++) {
      text.append('p').append(i).append(",1\n");
    }
    assertThatThrownBy(() -> read(text.toString(), "dummies=id"))
        .hasMessageContaining("limit of 10000");
  }
}
