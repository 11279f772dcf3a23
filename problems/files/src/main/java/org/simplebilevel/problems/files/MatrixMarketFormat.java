package org.simplebilevel.problems.files;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.simplebilevel.problems.files.internal.source.Foreign;
import org.simplebilevel.problems.files.internal.sparsetext.MatrixMarketReader;
import org.simplebilevel.problems.files.internal.text.LineReader;
import org.simplebilevel.problems.files.internal.text.TextEncoding;
import org.simplebilevel.spi.Component;
import org.simplebilevel.spi.Matrix;
import org.simplebilevel.spi.SparseMatrix;
import org.simplebilevel.spi.io.Contents;
import org.simplebilevel.spi.io.FileFormat;
import org.simplebilevel.spi.io.FileSample;
import org.simplebilevel.spi.io.ReadRequest;
import org.simplebilevel.spi.io.WriteRequest;

/** The Matrix Market exchange format, which the SuiteSparse collection uses. */
@Component(
    name = "matrix-market",
    summary = "Matrix Market (.mtx), dense or sparse",
    details =
        "Array and coordinate; real, integer and pattern; general, symmetric and skew-symmetric."
            + " Repeated entries add up.")
public final class MatrixMarketFormat implements FileFormat {
  @Override
  public List<String> extensions() {
    return List.of("mtx", "mm");
  }

  @Override
  public Match recognize(FileSample sample) {
    String start = TextEncoding.decode(sample.head());
    if (start
        .lines()
        .limit(MatrixMarketReader.BANNER_WITHIN)
        .anyMatch(MatrixMarketReader::isBanner)) {
      return Match.CERTAIN;
    }
    // Without its banner, such a file would pass for a table of three columns.
    boolean named = extensions().contains(sample.extension()) && TextEncoding.isText(sample.head());
    return named && Foreign.describe(sample).isEmpty() ? Match.LIKELY : Match.NO;
  }

  @Override
  public Contents read(ReadRequest request) throws IOException {
    try (LineReader lines = LineReader.of(request.source().open())) {
      return MatrixMarketReader.read(lines, request);
    }
  }

  @Override
  public Capacity capacity() {
    return Capacity.ONE_ARRAY;
  }

  @Override
  public void write(WriteRequest request, OutputStream output) throws IOException {
    Writer text = new BufferedWriter(new OutputStreamWriter(output, StandardCharsets.UTF_8));
    Matrix matrix = request.first();
    double[] values = matrix.values();
    String shape = matrix.rows() + " " + matrix.columns();
    if (matrix instanceof SparseMatrix sparse) {
      text.write(
          "%%MatrixMarket matrix coordinate real general\n" + shape + " " + values.length + "\n");
      for (int i = 0; i < sparse.rows(); i++) {
        for (int k = sparse.rowStarts()[i]; k < sparse.rowStarts()[i + 1]; k++) {
          text.write((i + 1) + " " + (sparse.columnIndices()[k] + 1) + " " + values[k] + "\n");
        }
      }
    } else {
      text.write("%%MatrixMarket matrix array real general\n" + shape + "\n");
      for (int j = 0; j < matrix.columns(); j++) {
        for (int i = 0; i < matrix.rows(); i++) {
          text.write(values[i * matrix.columns() + j] + "\n");
        }
      }
    }
    text.flush();
  }
}
