package org.simplebilevel.problems.files.internal.matlab;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import io.jhdf.filter.Lz4Filter;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Collections;
import org.junit.jupiter.api.Test;

class Lz4Test {
  @Test
  void theHdf5ReaderUnpacksWithTheKeptLibraryAlone() throws IOException {
    // One literal, ten bytes copied from one back, and five literals.
    byte[] block = "\026a\001\000\120bcdef".getBytes(ISO_8859_1);
    ByteBuffer chunk =
        ByteBuffer.allocate(16 + block.length)
            .putLong(16)
            .putInt(16)
            .putInt(block.length)
            .put(block);
    assertThat(new Lz4Filter().decode(chunk.array(), new int[0]))
        .asString(ISO_8859_1)
        .isEqualTo("aaaaaaaaaaabcdef");
    assertThat(
            Collections.list(
                getClass().getClassLoader().getResources("net/jpountz/lz4/LZ4Factory.class")))
        .singleElement()
        .asString()
        .contains("at/yawk/lz4");
  }
}
