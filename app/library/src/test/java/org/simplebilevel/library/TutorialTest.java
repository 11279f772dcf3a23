package org.simplebilevel.library;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Keeps the tutorial's code equal to the example plugin's, which .ci/packaging builds. */
class TutorialTest {
  private static final Pattern BLOCK = Pattern.compile("```java\n(.*?)```", Pattern.DOTALL);

  @Test
  void everyJavaBlockIsPartOfTheExamplePlugin() throws IOException {
    List<String> sources = new ArrayList<>();
    try (Stream<Path> files = Files.walk(Path.of("../../examples/plugin/src"))) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        sources.add(squeezed(Files.readString(file)));
      }
    }
    List<String> blocks =
        BLOCK
            .matcher(Files.readString(Path.of("../../docs/plugins.md")))
            .results()
            .map(match -> match.group(1))
            .toList();
    assertThat(blocks)
        .isNotEmpty()
        .allMatch(block -> sources.stream().anyMatch(source -> source.contains(squeezed(block))));
  }

  private static String squeezed(String code) {
    return code.replaceAll("\\s+", "");
  }
}
