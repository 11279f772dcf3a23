package org.simplebilevel.problems.files.internal.source;

import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.simplebilevel.problems.files.internal.text.TextEncoding;
import org.simplebilevel.spi.io.FileSample;

/** Files that people bring but no built-in format reads, each with the way to convert it. */
public final class Foreign {
  public static final String WORKBOOK = "an Excel workbook; save the sheet as CSV";

  private static final String AS_CSV = "; export the table as CSV";
  private static final String UNPACK = "; unpack it and name the file inside";
  private static final String IMAGE = "an image; save its pixels as CSV or .npy";
  private static final String STATA = "a Stata data file; in Stata, use export delimited";
  private static final String SPSS = "an SPSS data file" + AS_CSV;
  private static final String ARROW = "an Arrow or Feather file" + AS_CSV;
  private static final String NETCDF = "a NetCDF file; save the variable as .npy or CSV";
  private static final String FROM_R = "an R data file; in R, save the table with write.csv";
  private static final String FROM_OCTAVE = "; in Octave, save it with save('-v7', 'data.mat')";
  private static final String HDF5 =
      "an HDF5 file that is not MATLAB's; save the array as .npy, or in Octave with save -v7";

  private static final int FIRST_NAME_AT = 30;

  private static final String[][] SIGNATURES = {
    {
      "\320\317\021\340",
      "an old (.xls) or encrypted Excel workbook; save it as .xlsx with no password, or as CSV"
    },
    {"<stata_dta>", STATA},
    {"$FL2", SPSS},
    {"$FL3", SPSS},
    {"\0\0\0\0\0\0\0\0\0\0\0\0\302\352\201\140", "a SAS data set; in SAS, use proc export"},
    {"HEADER RECORD*******", "a SAS transport file; in SAS, use proc export"},
    {"ARROW1\0", ARROW},
    {"FEA1\0", ARROW},
    {"Obj\001", "an Avro file" + AS_CSV},
    {"SQLite format 3\0", "an SQLite database" + AS_CSV},
    {"\0\001\0\0Standard ", "an Access database" + AS_CSV},
    {"CDF\001", NETCDF},
    {"CDF\002", NETCDF},
    {"CDF\005", NETCDF},
    {"SIMPLE  =", "a FITS file; save the array as .npy"},
    {"HDF5-based Julia", "a Julia JLD2 file; in Julia, save the table with writedlm"},
    {"Rar!\032", "a RAR archive" + UNPACK},
    {"\004\"M\030", "packed with LZ4; unpack it with unlz4"},
    {"\037\235", "packed with compress; unpack it with gunzip"},
    {"{\\rtf", "a document in rich text; save it as plain text"},
    {"\377\330\377", IMAGE},
    {"GIF87a", IMAGE},
    {"GIF89a", IMAGE},
    {"II*\0", IMAGE},
    {"MM\0*", IMAGE},
    {"BZh", "packed with bzip2; unpack it with bunzip2"},
    {"\3757zXZ", "packed with xz; unpack it with unxz"},
    {"(\265/\375", "packed with Zstandard; unpack it with unzstd"},
    {"7z\274\257", "a 7-Zip archive" + UNPACK},
    {"\037\213", "gzipped twice; unpack it once with gunzip"},
    {"RDX2\n", FROM_R},
    {"RDX3\n", FROM_R},
    {"X\n\0\0\0", FROM_R},
    {"Octave-1-", "in Octave's binary format" + FROM_OCTAVE},
    {"\211HDF\r\n", HDF5},
    {"PAR1\025", "a Parquet file; save it as CSV, or solve with --spark"},
    {"%PDF-", "a PDF document; save the table as CSV"},
    {"\211PNG", IMAGE},
  };

  private Foreign() {}

  /** Returns what the file is and how to convert it, completing "it is ...". */
  public static Optional<String> describe(FileSample sample) {
    for (String[] signature : SIGNATURES) {
      if (sample.has(0, signature[0]) && (!signature[0].equals("BZh") || sample.has(4, "1AY&SY"))) {
        return Optional.of(signature[1]);
      }
    }
    if (sample.has(257, "ustar")) {
      return Optional.of("a tar archive" + UNPACK);
    }
    byte[] head = sample.head();
    if (head.length > 2 && head[0] == (byte) 0x80 && head[1] >= 2 && head[1] <= 5) {
      return Optional.of("a Python pickle, which is never loaded; save the array with numpy.save");
    }
    if (sample.has(0, "PK\003\004")) {
      return describeDocument(sample).or(() -> Optional.of("a zip archive" + UNPACK));
    }
    if (!TextEncoding.isText(head)) {
      return describeBinary(sample);
    }
    return describeText(TextEncoding.decode(head).stripLeading(), sample.extension());
  }

  /** Tells the documents that are zip archives inside from an archive of data. */
  public static Optional<String> describeDocument(FileSample sample) {
    String start = new String(sample.head(), StandardCharsets.ISO_8859_1);
    // A stored workbook shows its own names, so only the archive's first name counts.
    String first = start.substring(Math.min(FIRST_NAME_AT, start.length()));
    boolean office =
        Stream.of("[Content_Types]", "_rels/", "docProps/", "xl/").anyMatch(first::startsWith)
            || (!sample.extension().equals("zip") && start.contains("[Content_Types]"));
    if (first.startsWith("mimetype") || sample.extension().equals("ods")) {
      return Optional.of("an OpenDocument workbook or text; save it as .xlsx or CSV");
    }
    if (first.startsWith("Index/") || sample.extension().equals("numbers")) {
      return Optional.of("a Numbers workbook; export it as .xlsx or CSV");
    }
    if (sample.extension().equals("xlsb") || (office && start.contains("xl/workbook.bin"))) {
      return Optional.of("a binary Excel workbook; save it as .xlsx or CSV");
    }
    if (office && (start.contains("word/") || start.contains("ppt/")) && !start.contains("xl/")) {
      return Optional.of("a Word or PowerPoint document; copy the table into a spreadsheet");
    }
    if (first.matches("(?s)[\\w.-]{1,200}/data\\.pkl.*")) {
      return Optional.of("a PyTorch file, which is never loaded; save the tensor with numpy.save");
    }
    boolean named = List.of("xlsx", "xlsm").contains(sample.extension());
    return office || named ? Optional.of(WORKBOOK) : Optional.empty();
  }

  /** These have no signature, or one that a table could start with. */
  private static Optional<String> describeBinary(FileSample sample) {
    if (sample.has(0, "ORC")) {
      return Optional.of("an ORC file" + AS_CSV);
    }
    if (sample.has(8, "DUCK")) {
      return Optional.of("a DuckDB database" + AS_CSV);
    }
    return switch (sample.extension()) {
      case "dta" -> Optional.of(STATA);
      case "dbf" -> Optional.of("a dBASE table" + AS_CSV);
      case "arrow", "arrows", "feather" -> Optional.of(ARROW);
      case "rds", "rda", "rdata" -> Optional.of(FROM_R);
      default -> Optional.empty();
    };
  }

  private static Optional<String> describeText(String text, String extension) {
    boolean opensJson = text.startsWith("{") || text.startsWith("[");
    if (opensJson
        && (extension.contains("json")
            || (text.contains("\":")
                && text.lines().allMatch(line -> line.matches("\\s*([\\[\\]{}\"].*)?"))))) {
      return Optional.of("JSON" + AS_CSV);
    }
    if (extension.equals("mps") && text.contains("ROWS")) {
      return Optional.of("a program in MPS; give it with --model");
    }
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
