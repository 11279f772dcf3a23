package org.simplebilevel.problems.files;

import java.io.IOException;
import java.util.List;
import org.simplebilevel.problems.files.internal.source.Foreign;
import org.simplebilevel.problems.files.internal.workbook.WorkbookReader;
import org.simplebilevel.spi.Component;
import org.simplebilevel.spi.io.Contents;
import org.simplebilevel.spi.io.FileFormat;
import org.simplebilevel.spi.io.FileSample;
import org.simplebilevel.spi.io.ReadRequest;

/** Workbooks of Excel and other spreadsheets, whose sheets are read as tables. */
@Component(
    name = "xlsx",
    summary = "Excel workbooks (.xlsx, .xlsm)",
    details =
        "FILE:name picks a sheet, which is read like a table. Formulas give their saved values.")
public final class WorkbookFormat implements FileFormat {
  @Override
  public List<String> extensions() {
    return List.of("xlsx", "xlsm");
  }

  @Override
  public Match recognize(FileSample sample) {
    if (!sample.has(0, "PK\003\004")) {
      return Match.NO;
    }
    return Foreign.describeDocument(sample).filter(Foreign.WORKBOOK::equals).isPresent()
        ? Match.LIKELY
        : Match.NO;
  }

  @Override
  public Contents read(ReadRequest request) throws IOException {
    return WorkbookReader.read(request);
  }
}
