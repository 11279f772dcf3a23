package org.simplebilevel.testkit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.simplebilevel.testkit.Verdicts.assertCaught;
import static org.simplebilevel.testkit.Verdicts.assertSound;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.simplebilevel.spi.DenseMatrix;
import org.simplebilevel.spi.InputException;
import org.simplebilevel.spi.Matrix;
import org.simplebilevel.spi.io.Contents;
import org.simplebilevel.spi.io.FileFormat;
import org.simplebilevel.spi.io.FileSample;
import org.simplebilevel.spi.io.ReadRequest;
import org.simplebilevel.spi.io.WriteRequest;

class FormatFaultsTest {
  /** The numbers of rows and columns, then the entries, separated by spaces. */
  private static class Words implements FileFormat {
    List<Check> checks() {
      return Checks.of(FileFormat.class, fixture -> this);
    }

    String word(double number) {
      return Double.toString(number);
    }

    RuntimeException refusal(RuntimeException cause) {
      return new InputException("not a words file", cause);
    }

    @Override
    public List<String> extensions() {
      return List.of("words");
    }

    @Override
    public Contents read(ReadRequest request) throws IOException {
      try (InputStream input = request.source().open()) {
        double[] numbers =
            Stream.of(new String(input.readAllBytes(), StandardCharsets.UTF_8).split(" "))
                .mapToDouble(Double::parseDouble)
                .toArray();
        return Contents.of(
            new DenseMatrix(
                (int) numbers[0],
                (int) numbers[1],
                Arrays.copyOfRange(numbers, 2, numbers.length)));
      } catch (NumberFormatException | IndexOutOfBoundsException e) {
        throw refusal(e);
      }
    }

    @Override
    public Capacity capacity() {
      return Capacity.ONE_ARRAY;
    }

    @Override
    public void write(WriteRequest request, OutputStream output) throws IOException {
      Matrix matrix = request.first();
      String entries =
          Arrays.stream(matrix.toDense().values())
              .mapToObj(this::word)
              .collect(Collectors.joining(" "));
      output.write(
          (matrix.rows() + " " + matrix.columns() + " " + entries)
              .getBytes(StandardCharsets.UTF_8));
    }
  }

  @Test
  void aCorrectOnePasses() {
    assertSound(new Words().checks());
  }

  @ParameterizedTest
  @CsvSource({"%.15g, bit for bit", "%.17g, locale"})
  void lostDigitsAndDecimalCommas(String pattern, String check) {
    assertCaught(
        new Words() {
          @Override
          String word(double number) {
            return String.format(pattern, number);
          }
        }.checks(),
        check);
  }

  @Test
  void aRawException() {
    assertThat(
            assertCaught(
                new Words() {
                  @Override
                  RuntimeException refusal(RuntimeException cause) {
                    return cause;
                  }
                }.checks(),
                "damaged"))
        .contains("a .words file that holds \"\"");
  }

  @Test
  void aClosedStream() {
    assertThat(
            assertCaught(
                new Words() {
                  @Override
                  public void write(WriteRequest request, OutputStream output) throws IOException {
                    super.write(request, output);
                    output.close();
                  }
                }.checks(),
                "bit for bit"))
        .contains("closed the stream");
  }

  @Test
  void wrongDeclarations() {
    List<Check> checks =
        new Words() {
          @Override
          public List<String> extensions() {
            return List.of(".words");
          }

          @Override
          public Match recognize(FileSample sample) {
            return Match.CERTAIN;
          }

          @Override
          public Capacity capacity() {
            return Capacity.NAMED_ARRAYS;
          }
        }.checks();
    assertCaught(checks, "extensions");
    assertCaught(checks, "foreign file");
    assertCaught(checks, "by their names");
  }

  @Test
  void aFileOfTheCallers(@TempDir Path folder) throws IOException {
    Path file = Files.writeString(folder.resolve("row.words"), "1 2 3 4");
    assertSound(
        Checks.onFile(fixture -> new Words(), file, DenseMatrix.of(new double[][] {{3, 4}})));
    assertCaught(
        Checks.onFile(fixture -> new Words(), file, DenseMatrix.of(new double[][] {{3}, {4}})),
        "reads as expected");
  }
}
