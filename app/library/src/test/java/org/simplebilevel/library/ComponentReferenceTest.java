package org.simplebilevel.library;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.simplebilevel.runtime.Bilevel;

class ComponentReferenceTest {
  private static final Path PAGE = Path.of("../../docs/components.md");

  @Test
  void thePageMatchesTheDeclarations() throws IOException {
    String expected = ComponentReference.of(Bilevel.engine().catalog());
    if (Boolean.getBoolean("regenerate")) {
      Files.writeString(PAGE, expected);
    }
    assertThat(Files.readString(PAGE))
        .withFailMessage("docs/components.md is stale; run: %s", ComponentReference.REGENERATE)
        .isEqualTo(expected);
  }

  @Test
  void everyComponentAndParameterIsExplained() {
    assertThat(Bilevel.engine().catalog().allComponents())
        .allSatisfy(
            info -> {
              assertThat(info.summary()).as(info.name()).isNotBlank();
              assertThat(info.parameters())
                  .as(info.name())
                  .noneMatch(parameter -> parameter.doc().isBlank());
            });
  }
}
