package org.simplebilevel.problems.files;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.simplebilevel.problems.files.internal.matrix.Matrices;
import org.simplebilevel.problems.files.internal.table.Layout;
import org.simplebilevel.problems.files.internal.table.TableReader;
import org.simplebilevel.problems.files.internal.text.TextEncoding;
import org.simplebilevel.spi.Component;
import org.simplebilevel.spi.Matrix;
import org.simplebilevel.spi.io.Contents;
import org.simplebilevel.spi.io.FileFormat;
import org.simplebilevel.spi.io.FileSample;
import org.simplebilevel.spi.io.ReadRequest;
import org.simplebilevel.spi.io.WriteRequest;

/** Tables of text, as spreadsheets, R, pandas, NumPy and MATLAB write them. */
@Component(
    name = "table",
    summary = "CSV and other tables of text",
    details =
        "Finds the encoding, separator, decimal mark, titles, header and row names by itself."
            + " Writes commas for .csv, tabs for .tsv, and spaces for .txt and .dat.")
public final class TableFormat implements FileFormat {
  @Override
  public List<String> extensions() {
    return List.of("csv", "tsv", "txt", "dat");
  }

  @Override
  public Match recognize(FileSample sample) {
    return TextEncoding.isText(sample.head()) ? Match.POSSIBLE : Match.NO;
  }

  @Override
  public Contents read(ReadRequest request) throws IOException {
    return TableReader.read(request);
  }

  @Override
  public Capacity capacity() {
    return Capacity.ONE_ARRAY;
  }

  @Override
  public void write(WriteRequest request, OutputStream output) throws IOException {
    String separator =
        switch (request.extension()) {
          case "csv" -> ",";
          case "tsv" -> "\t";
          default -> " ";
        };
    Writer text = new BufferedWriter(new OutputStreamWriter(output, StandardCharsets.UTF_8));
    List<String> names = request.rowNames();
    if (!names.isEmpty()) {
      // Without a byte-order mark, Excel takes UTF-8 for the local code page.
      boolean ascii = StandardCharsets.US_ASCII.newEncoder().canEncode(String.join("", names));
      text.write((ascii ? "" : "\ufeff") + String.join(separator, Layout.NAMED_VECTOR) + "\n");
    }
    Matrix matrix = request.first();
    double[] row = new double[matrix.columns()];
    for (int i = 0; i < matrix.rows(); i++) {
      if (!names.isEmpty()) {
        text.write(asText(names.get(i)) + separator);
      }
      Matrices.copyRow(matrix, i, row);
      for (int j = 0; j < row.length; j++) {
        text.write(Double.toString(row[j]));
        text.write(j + 1 < row.length ? separator : "\n");
      }
    }
    text.flush();
  }

  /** Quotes a name where needed, and keeps a spreadsheet from running it as a formula. */
  private static String asText(String name) {
    String line = name.replaceAll("\\p{Cc}", " ").strip();
    if (line.matches("\\p{L}[\\p{L}\\d_.]*")) {
      return line;
    }
    boolean formula =
        !line.isEmpty() && "=+-@\uff1d\uff0b\uff0d\uff20".indexOf(line.charAt(0)) >= 0;
    return (formula ? "\"'" : "\"") + line.replace("\"", "\"\"") + "\"";
  }
}
