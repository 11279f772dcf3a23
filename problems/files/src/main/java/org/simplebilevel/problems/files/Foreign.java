package org.simplebilevel.problems.files;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.simplebilevel.spi.io.FileSample;

/** Files that people bring but no built-in format reads, each with the way to convert it. */
final class Foreign {
  private static final String WORKBOOK = "a spreadsheet workbook; save the sheet as CSV";
  private static final String FROM_R = "an R data file; in R, save the table with write.csv";
  private static final String FROM_OCTAVE = "; in Octave, save it with save('-v7', 'data.mat')";
  private static final String HDF5 =
      "an HDF5 file that is not MATLAB's; save the array as .npy, or in Octave with save -v7";

  private static final String[][] SIGNATURES = {
    {"\320\317\021\340", WORKBOOK},
    {"BZh", "packed with bzip2; unpack it with bunzip2"},
    {"\3757zXZ", "packed with xz; unpack it with unxz"},
    {"(\265/\375", "packed with Zstandard; unpack it with unzstd"},
    {"7z\274\257", "a 7-Zip archive; unpack it and name the file inside"},
    {"\037\213", "gzipped twice; unpack it once with gunzip"},
    {"RDX2\n", FROM_R},
    {"RDX3\n", FROM_R},
    {"X\n\0\0\0", FROM_R},
    {"Octave-1-", "in Octave's binary format" + FROM_OCTAVE},
    {"\211HDF\r\n", HDF5},
    {"PAR1\025", "a Parquet file; save it as CSV, or solve with --spark"},
    {"%PDF-", "a PDF document; save the table as CSV"},
    {"\211PNG", "an image; save its pixels as CSV or .npy"},
  };

  private Foreign() {}

  /** Returns what the file is and how to convert it, completing "it is ...". */
  static Optional<String> describe(FileSample sample) {
    for (String[] signature : SIGNATURES) {
      if (sample.has(0, signature[0]) && (!signature[0].equals("BZh") || sample.has(4, "1AY&SY"))) {
        return Optional.of(signature[1]);
      }
    }
    if (sample.has(257, "ustar")) {
      return Optional.of("a tar archive; unpack it and name the file inside");
    }
    byte[] head = sample.head();
    if (head.length > 2 && head[0] == (byte) 0x80 && head[1] >= 2 && head[1] <= 5) {
      return Optional.of("a Python pickle, which is never loaded; save the array with numpy.save");
    }
    String text = TextEncoding.decode(head);
    if (sample.has(0, "PK\003\004")) {
      boolean workbook =
          Stream.of("xl/", "[Content_Types]", "opendocument").anyMatch(text::contains)
              || List.of("xlsx", "xlsm", "ods", "numbers").contains(sample.extension());
      return Optional.of(workbook ? WORKBOOK : "a zip archive; unpack it and name the file inside");
    }
    return describeText(text.stripLeading());
  }

  private static Optional<String> describeText(String text) {
    if (text.contains("# name: ") && text.contains("# type: ")) {
      return Optional.of("in Octave's text format" + FROM_OCTAVE);
    }
    String start = text.substring(0, Math.min(16, text.length())).toLowerCase(Locale.ROOT);
    if (start.startsWith("<?xml") || start.startsWith("<!doctype") || start.startsWith("<html")) {
      return Optional.of("a web page or XML; download the raw data, or save the table as CSV");
    }
    if (text.startsWith("version https://git-lfs")) {
      return Optional.of("a Git LFS pointer; fetch the data with git lfs pull");
    }
    return Optional.empty();
  }
}
