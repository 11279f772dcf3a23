package org.simplebilevel.spark;

import java.io.IOException;
import java.io.InputStream;
import java.io.Serializable;
import java.util.List;
import java.util.Optional;
import org.apache.hadoop.conf.Configuration;
import org.jspecify.annotations.Nullable;
import org.simplebilevel.problems.files.internal.sparsetext.LibsvmLineParser;
import org.simplebilevel.problems.files.internal.table.Layout;
import org.simplebilevel.problems.files.internal.table.RowParser;
import org.simplebilevel.problems.files.internal.text.LineReader;
import org.simplebilevel.spi.InputException;
import org.simplebilevel.spi.io.ReadRequest.Purpose;

/** A format of text, read on the executors by the very parsers that read it locally. */
interface Dialect extends Serializable {
  boolean isSparse();

  LineReader lines(InputStream text) throws IOException;

  Parser parser(RemoteFile file, Configuration hadoop) throws IOException;

  /** Parses the lines of one file. */
  interface Parser {
    /** Adds the current line to a block, if it is a row. */
    void parse(LineReader line, BlockBuilder block);

    default long firstDataLine() {
      return 1;
    }
  }

  /** LIBSVM. */
  record Libsvm() implements Dialect {
    @Override
    public boolean isSparse() {
      return true;
    }

    @Override
    public LineReader lines(InputStream text) throws IOException {
      return LineReader.of(text);
    }

    @Override
    public Parser parser(RemoteFile file, Configuration hadoop) {
      LibsvmLineParser row = new LibsvmLineParser();
      return (line, block) -> {
        if (row.parse(line.bytes(), line.start(), line.end())) {
          for (int k = 0; k < row.count(); k++) {
            block.add(row.index(k), row.value(k));
          }
          block.endRow(row.target(), row.label(), file.name(), line.number());
        }
      };
    }
  }

  /** Tables, each with a header of its own or none, that agree in their columns. */
  record Tables(@Nullable String target, List<String> ignored, Layout first) implements Dialect {
    static Layout layoutOf(
        RemoteFile file, Configuration hadoop, Optional<String> target, List<String> ignored)
        throws IOException {
      try (InputStream start = file.open(hadoop)) {
        return Layout.detect(start, Purpose.DATASET, target, ignored);
      }
    }

    @Override
    public boolean isSparse() {
      return false;
    }

    @Override
    public LineReader lines(InputStream text) throws IOException {
      return LineReader.ofTable(text);
    }

    @Override
    public Parser parser(RemoteFile file, Configuration hadoop) throws IOException {
      Layout layout = layoutOf(file, hadoop, Optional.ofNullable(target), ignored);
      if (layout.featureCount() != first.featureCount()
          || !layout.featureNames().equals(first.featureNames())) {
        throw new InputException(
            "its columns differ from those of the first file; give every file the same header and columns");
      }
      RowParser row = layout.newParser();
      double[] features = new double[layout.featureCount()];
      return new Parser() {
        @Override
        public void parse(LineReader line, BlockBuilder block) {
          if (row.parse(line.bytes(), line.start(), line.end(), features, 0)) {
            for (int j = 0; j < features.length; j++) {
              block.add(j, features[j]);
            }
            block.endRow(row.target(), row.label(), file.name(), line.number());
          }
        }

        @Override
        public long firstDataLine() {
          return layout.firstDataLine();
        }
      };
    }
  }
}
