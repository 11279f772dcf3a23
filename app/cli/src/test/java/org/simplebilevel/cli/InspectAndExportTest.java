package org.simplebilevel.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class InspectAndExportTest {
  @TempDir Path folder;

  private static String run(int status, String... args) {
    StringWriter text = new StringWriter();
    PrintWriter both = new PrintWriter(text, true);
    assertThat(Main.run(args, both, both)).as("%s", text).isEqualTo(status);
    return text.toString();
  }

  @Test
  void showsHowATableWasRead() throws IOException {
    String file = Files.writeString(folder.resolve("t"), "Title\na;b;y\n3;-4,0;2\n").toString();
    assertThat(run(0, "inspect", file, "--target", "y", "--json"))
        .contains(
            "\"rows\":1,\"columns\":2", "\"sum\":-1.0", "\"frobeniusNorm\":5.0", "\"rhsNorm\":2.0");
    assertThat(run(0, "inspect", file)).contains("1 by 3, dense", "from line 3", "';'");
  }

  @ParameterizedTest
  @CsvSource({"p.mat,p.mat:A", "p.npz,p.npz:A", "p.csv,p-A.csv", "p.mtx.gz,p-A.mtx.gz"})
  void anExportedMatrixIsTheProblems(String out, String matrix) {
    String spec = "baart(n=6)";
    run(0, "export", "--problem", spec, "--out", folder.resolve(out).toString());
    String saved = run(0, "inspect", folder + "/" + matrix, "--json");
    assertThat(run(0, "inspect", "--problem", spec, "--json"))
        .contains(saved.substring(saved.indexOf("\"rows\""), saved.indexOf("\"columnNames\"")));
  }

  @Test
  void needsExactlyOneThingToInspect() {
    assertThat(run(2, "inspect")).contains("either");
    assertThat(run(2, "inspect", "A.csv", "--problem", "baart")).contains("either");
  }
}
