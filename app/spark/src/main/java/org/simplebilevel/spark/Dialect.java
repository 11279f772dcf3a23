package org.simplebilevel.spark;

import java.io.IOException;
import java.io.InputStream;
import java.io.Serializable;
import java.util.List;
import java.util.Optional;
import org.apache.hadoop.conf.Configuration;
import org.jspecify.annotations.Nullable;
import org.simplebilevel.problems.files.LibsvmRowParser;
import org.simplebilevel.problems.files.Lines;
import org.simplebilevel.problems.files.TableLayout;
import org.simplebilevel.problems.files.TableRowParser;
import org.simplebilevel.spi.InputException;
import org.simplebilevel.spi.io.ReadRequest.Purpose;

/** A format of text, read on the executors by the very parsers that read it locally. */
interface Dialect extends Serializable {
  boolean isSparse();

  Lines lines(InputStream text) throws IOException;

  Parser parser(RemoteFile file, Configuration hadoop) throws IOException;

  /** Parses the lines of one file. */
  interface Parser {
    /** Adds the current line to a block, if it is a row. */
    void parse(Lines line, BlockBuilder block);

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
    public Lines lines(InputStream text) throws IOException {
      return Lines.of(text);
    }

    @Override
    public Parser parser(RemoteFile file, Configuration hadoop) {
      LibsvmRowParser row = new LibsvmRowParser();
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
  record Tables(@Nullable String target, List<String> ignored, TableLayout first)
      implements Dialect {
    static TableLayout layoutOf(
        RemoteFile file, Configuration hadoop, Optional<String> target, List<String> ignored)
        throws IOException {
      try (InputStream start = file.open(hadoop)) {
        return TableLayout.detect(start, Purpose.DATASET, target, ignored);
      }
    }

    @Override
    public boolean isSparse() {
      return false;
    }

    @Override
    public Lines lines(InputStream text) throws IOException {
      return Lines.ofTable(text);
    }

    @Override
    public Parser parser(RemoteFile file, Configuration hadoop) throws IOException {
      TableLayout layout = layoutOf(file, hadoop, Optional.ofNullable(target), ignored);
      if (layout.featureCount() != first.featureCount()
          || !layout.featureNames().equals(first.featureNames())) {
        throw new InputException(
            "its columns differ from those of the first file; give every file the same header and columns");
      }
      TableRowParser row = layout.newParser();
      double[] features = new double[layout.featureCount()];
      return new Parser() {
        @Override
        public void parse(Lines line, BlockBuilder block) {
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
