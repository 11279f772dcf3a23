package org.simplebilevel.library;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Keeps the guides' code equal to that of the example plugin and of the tests of plugins. */
class PluginGuideTest {
  private static final Pattern BLOCK = Pattern.compile("```java\n(.*?)```", Pattern.DOTALL);

  @ParameterizedTest
  @ValueSource(strings = {"plugins.md", "oracles.md"})
  void everyJavaBlockIsPartOfCodeThatIsRun(String page) throws IOException {
    List<String> sources = new ArrayList<>();
    for (String folder :
        List.of("../../examples/plugin/src", "src/test/java/org/simplebilevel/library/plugin")) {
      try (Stream<Path> files = Files.walk(Path.of(folder))) {
        for (Path file : files.filter(Files::isRegularFile).toList()) {
          sources.add(squeezed(Files.readString(file)));
        }
      }
    }
    List<String> blocks =
        BLOCK
            .matcher(Files.readString(Path.of("../../docs", page)))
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
