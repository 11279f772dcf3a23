package org.simplebilevel.experiments;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.simplebilevel.experiments.internal.figure.Gallery;
import org.simplebilevel.experiments.internal.report.HtmlReport;
import org.simplebilevel.experiments.internal.store.Store;
import org.simplebilevel.experiments.internal.table.RunTable;
import org.simplebilevel.experiments.internal.table.SummaryTable;
import org.simplebilevel.spi.InputException;

/** Under a small heap, each damaged experiment file or stored study gives a result or a refusal. */
@Timeout(300)
class ReadersFuzzTest {
  private static final int TRIALS = Integer.getInteger("trials", 120);
  private static final Pattern TOKEN = Pattern.compile("\"[^\"]*\"|[\\w.=+/-]+|\\[[^\\[\\]]*]");
  private static final List<String> VALUES =
      List.of(
          "0",
          "-1",
          "1",
          "3",
          "1e308",
          "-1e308",
          "1e-320",
          "1e999",
          "1e999999999",
          "999999",
          "2147483648",
          "9223372036854775807",
          "null",
          "true",
          "\"\"",
          "\"x\"",
          "\"AAAA\"",
          "[]",
          "{}",
          "[1]",
          "[null]",
          "[1e308,-1e308]",
          "[[",
          "\"\\u0000\"",
          "\"\\ud800\"",
          "../..",
          "&a [*a]",
          "&b {<<: *b}",
          "*c",
          "!!binary x",
          "a(".repeat(5000),
          "[".repeat(5000));

  @TempDir Path folder;

  @Test
  void everyInputIsReadOrRefused() throws Exception {
    Process fuzzer = Fixtures.start(Fuzzer.class, folder, "-Xmx64m", "-Dtrials=" + TRIALS);
    try {
      // The timeout can interrupt this wait, but not a read.
      int status = fuzzer.waitFor();
      String output = new String(fuzzer.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
      assertThat(status).as(output).isZero();
    } finally {
      fuzzer.destroyForcibly();
    }
  }

  /** Reads the inputs, in a process of its own. */
  static final class Fuzzer {
    private final SplittableRandom random = new SplittableRandom(14);
    private final Map<String, String> faults = new TreeMap<>();

    public static void main(String[] args) throws Exception {
      Path folder = Path.of(args[0]);
      Path samples = Path.of(Fuzzer.class.getResource("/format-1").toURI());
      try (Stream<Path> files = Files.walk(samples)) {
        for (Path file : files.skip(1).toList()) {
          Files.copy(file, folder.resolve(samples.relativize(file).toString()));
        }
      }
      Fuzzer fuzzer = new Fuzzer();
      fuzzer.experimentFiles(folder);
      fuzzer.storedStudies(folder.resolve("stored"));
      assertThat(fuzzer.faults).isEmpty();
    }

    private void experimentFiles(Path folder) throws IOException {
      Path file = folder.resolve("experiment.yaml");
      AtomicInteger count = new AtomicInteger();
      Runnable plan =
          () ->
              Experiment.read(file)
                  .figureFormats(Set.of())
                  .executor((engine, tasks, finished, cancelled) -> {})
                  .run(folder.resolve("results" + count.incrementAndGet()));
      mutate(List.of(file), plan);
      for (String text :
          List.of(
              "title: &a " + "x".repeat(100_000) + "\nnotes: [" + "*a,".repeat(20_000) + "]",
              "notes: [" + "a,".repeat(1_400_000) + "]",
              "problem: baart(n=" + "[1,2]".repeat(900) + ")",
              "problem: baart(n=" + "[1]".repeat(300_000) + ")",
              "problem: baart(n=" + "1".repeat(500_000) + "[0,1,2,3,4,5,6,7,8,9]".repeat(4) + ")",
              "problem: baart\nruns: 1000000",
              "problem: baart\nruns: " + "9".repeat(500_000),
              "problem: baart\nouter: box(upper=" + "\"\"".repeat(50_000) + ")",
              "x".repeat(3_000_001))) {
        Files.writeString(file, text);
        String start = text.substring(0, 28);
        assertThat(isRead(plan, start)).as(start).isFalse();
      }
    }

    private void storedStudies(Path folder) throws IOException {
      Runnable draw =
          () -> {
            Results results = Results.open(folder);
            Gallery gallery = new Gallery(results.study());
            assertThat(
                    RunTable.ofRuns(results.study()) + new SummaryTable(results.study()).toLatex())
                .isNotEmpty();
            assertThat(HtmlReport.of(results.study(), gallery, () -> {})).contains("</html>");
            gallery.figures().forEach(figure -> assertThat(figure.toSvg()).doesNotContain("NaN"));
          };
      mutate(List.of(folder.resolve(Store.OUTLINE)), draw);
      // A damaged run counts as missing.
      mutate(
          Fixtures.storedRuns(folder),
          () -> {
            draw.run();
            if (Results.open(folder).missingRuns() > 0) {
              throw new InputException("a run is missing");
            }
          });
      // Written in pieces, since the whole text would not fit this heap either.
      try (Writer outline = Files.newBufferedWriter(folder.resolve(Store.OUTLINE))) {
        outline.write("{\"a\":[");
        for (int entry = 0; entry < 8_000_000; entry++) {
          outline.write("1,");
        }
        outline.write("1]}");
      }
      assertThat(isRead(draw, "a long array")).isFalse();
    }

    private void mutate(List<Path> files, Runnable reading) throws IOException {
      assertThat(isRead(reading, "the sample")).as("%s", faults).isTrue();
      int read = 0;
      for (int trial = 0; trial < TRIALS; trial++) {
        Path file = files.get(random.nextInt(files.size()));
        String whole = Files.readString(file);
        List<MatchResult> tokens = TOKEN.matcher(whole).results().toList();
        MatchResult token = tokens.get(random.nextInt(tokens.size()));
        String other =
            switch (random.nextInt(6)) {
              case 0 -> tokens.get(random.nextInt(tokens.size())).group();
              case 1 -> token.group().substring(1) + (char) random.nextInt(256);
              default -> VALUES.get(random.nextInt(VALUES.size()));
            };
        String head = whole.substring(0, token.start());
        String tail = random.nextInt(20) == 0 ? "" : whole.substring(token.end());
        Files.writeString(file, head + other + tail, StandardCharsets.ISO_8859_1);
        String place = head.substring(Math.max(0, head.length() - 60));
        read += isRead(reading, place + other.substring(0, Math.min(other.length(), 40))) ? 1 : 0;
        Files.writeString(file, whole);
      }
      assertThat(read).isBetween(1, TRIALS - 1);
    }

    private boolean isRead(Runnable reading, String input) {
      try {
        reading.run();
        return true;
      } catch (InputException e) {
        assertThat(e.getMessage()).isNotBlank();
      } catch (RuntimeException | Error e) {
        faults.putIfAbsent(
            e.getClass().getName() + Stream.of(e.getStackTrace()).limit(8).toList(), input);
      }
      return false;
    }
  }
}
