package org.simplebilevel.problems.files;

import java.io.IOException;
import java.util.List;
import org.simplebilevel.problems.files.internal.source.Foreign;
import org.simplebilevel.problems.files.internal.sparsetext.LibsvmReader;
import org.simplebilevel.problems.files.internal.text.TextEncoding;
import org.simplebilevel.spi.Component;
import org.simplebilevel.spi.io.Contents;
import org.simplebilevel.spi.io.FileFormat;
import org.simplebilevel.spi.io.FileSample;
import org.simplebilevel.spi.io.ReadRequest;

/** The sparse text format of LIBSVM and SVMlight: a label, then pairs index:value. */
@Component(
    name = "libsvm",
    summary = "LIBSVM and SVMlight: label index:value ...",
    details =
        "Indices count from 0 if one of them is 0, and otherwise from 1. The matrix is sparse.")
public final class LibsvmFormat implements FileFormat {
  @Override
  public List<String> extensions() {
    return List.of("libsvm", "svm", "svmlight");
  }

  @Override
  public Match recognize(FileSample sample) {
    byte[] head = sample.head();
    if (!TextEncoding.isText(head)) {
      return Match.NO;
    }
    boolean named = extensions().contains(sample.extension()) && Foreign.describe(sample).isEmpty();
    return named || holdsPairs(TextEncoding.decode(head)) ? Match.LIKELY : Match.NO;
  }

  /** A time such as 12:30 looks like a pair, but comes below a header or has a leading zero. */
  private static boolean holdsPairs(String text) {
    int paired = 0;
    int times = 0;
    int others = 0;
    boolean tabular = false;
    for (String line : text.indexOf(':') < 0 ? List.<String>of() : text.lines().toList()) {
      int hash = line.indexOf('#');
      String[] words = (hash < 0 ? line : line.substring(0, hash)).strip().split("\\s+", 4);
      if (words.length < 2 || words[0].startsWith("%")) {
        continue;
      }
      boolean pairs =
          words[1].matches("(qid|\\d+):[^:,;]*") && (words.length == 2 || words[2].contains(":"));
      boolean time = pairs && words[1].matches("[012]?\\d:[0-5]\\d");
      // Several labels are joined by commas; any other separator shows a table's cells.
      if (pairs && words[0].matches(time ? "[^,;|/]+" : "[^,;|/]+|[\\d,]+")) {
        paired++;
        times += time ? 1 : 0;
        tabular |= time && words[1].matches("0\\d:..|.*:0.");
      } else {
        tabular |= paired == 0;
        others++;
      }
    }
    return paired > 0 && paired >= others && !(tabular && times == paired);
  }

  @Override
  public Contents read(ReadRequest request) throws IOException {
    return LibsvmReader.read(request);
  }
}
