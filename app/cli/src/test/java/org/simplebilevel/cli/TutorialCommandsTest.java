package org.simplebilevel.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Follows the tutorial as a reader does: saves its files, runs its commands, reads the output. */
class TutorialCommandsTest {
  private static final Pattern BLOCK =
      Pattern.compile("(?:`([\\w.]+)`:\\s+)?```(csv|sh|text)\\R(.*?)```", Pattern.DOTALL);
  private static final Pattern ARGUMENT = Pattern.compile("'([^']*)'|[^\\s\\\\]+");

  @TempDir Path folder;

  @Test
  @Timeout(300)
  void everyCommandPrintsWhatThePageShows() throws IOException, InterruptedException {
    Matcher block = BLOCK.matcher(Files.readString(Path.of("../../docs/tutorial.md")));
    String printed = "";
    int outputs = 0;
    while (block.find()) {
      switch (block.group(2)) {
        case "csv" -> Files.writeString(folder.resolve(block.group(1)), block.group(3));
        case "sh" -> printed = run(block.group(3));
        default -> {
          assertThat(printed).containsPattern(excerpt(block.group(3)));
          outputs++;
        }
      }
    }
    assertThat(outputs).isGreaterThanOrEqualTo(6);
    assertThat(List.of("week.csv", "rain.html", "study2/report.html", "study2/table.tex"))
        .allSatisfy(name -> assertThat(folder.resolve(name)).isNotEmptyFile());
  }

  /** Lines may be left out between those shown, and {@code ...} stands for a part of a line. */
  private static Pattern excerpt(String shown) {
    return Pattern.compile(
        shown
            .lines()
            .filter(line -> !line.equals("..."))
            .map(
                line ->
                    Stream.of(line.strip().split(" +"))
                        .map(word -> word.equals("...") ? ".*" : Pattern.quote(word))
                        .collect(Collectors.joining(" +", "(?<!\\S)", "(?!\\S)")))
            .collect(Collectors.joining("(?s:.*?)")));
  }

  /** Runs a command in a JVM of its own, since its paths are relative. */
  private String run(String line) throws IOException, InterruptedException {
    assertThat(line).startsWith("bilevel ");
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(List.of("-XX:+UseSerialGC", "-XX:TieredStopAtLevel=1"));
    command.addAll(List.of("-cp", System.getProperty("java.class.path"), Main.class.getName()));
    ARGUMENT
        .matcher(line)
        .results()
        .skip(1)
        .forEach(word -> command.add(word.group(1) == null ? word.group() : word.group(1)));
    Process process =
        new ProcessBuilder(command).directory(folder.toFile()).redirectErrorStream(true).start();
    String printed = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    assertThat(process.waitFor()).as("%s%s", line, printed).isZero();
    return printed;
  }
}
