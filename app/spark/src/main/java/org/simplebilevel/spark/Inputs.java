package org.simplebilevel.spark;

import java.io.EOFException;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.zip.ZipException;
import org.apache.hadoop.conf.Configuration;
import org.apache.spark.sql.SparkSession;
import org.simplebilevel.problems.files.LibsvmFormat;
import org.simplebilevel.problems.files.TableFormat;
import org.simplebilevel.problems.files.internal.service.FileService;
import org.simplebilevel.runtime.Engine;
import org.simplebilevel.spi.Components;
import org.simplebilevel.spi.io.DataFiles;
import org.simplebilevel.spi.io.Dataset;
import org.simplebilevel.spi.io.FileFormat;
import org.simplebilevel.spi.io.FileSample;
import org.simplebilevel.spi.io.ReadListener;

/** Finds out what is at a location, and chooses how to read it. */
record Inputs(SparkSession spark, Engine engine) {
  private static final String PARQUET_SIGNATURE = "PAR1";

  SparkData read(Source source) {
    Configuration hadoop = spark.sparkContext().hadoopConfiguration();
    try {
      List<Listing.Entry> entries =
          source.location().contains("://") || !needsDriver(source)
              ? Listing.of(source.location(), spark)
              : List.of();
      List<RemoteFile> files = entries.stream().map(Listing.Entry::file).toList();
      if (files.isEmpty()) {
        return readOnDriver(source);
      }
      FileSample sample = files.get(0).sample(hadoop);
      if (sample.has(0, PARQUET_SIGNATURE) && files.get(0).endsWith(PARQUET_SIGNATURE, hadoop)) {
        return reported(
            source,
            new ParquetInput(spark, entries, source).read(),
            "parquet",
            List.of(),
            List.of());
      }
      FileService formats = new FileService(engine.service(Components.class));
      Map.Entry<String, FileFormat> format = source.naming(() -> formats.recognize(sample));
      if (format.getValue() instanceof LibsvmFormat) {
        return reported(
            source,
            new TextInput(spark, files, source).libsvm(),
            format.getKey(),
            List.of(),
            List.of());
      } else if (format.getValue() instanceof TableFormat) {
        TextInput text = new TextInput(spark, files, source);
        SparkData data = text.table();
        return reported(source, data, format.getKey(), text.notes(), text.warnings());
      } else if (!Files.isRegularFile(Path.of(source.location()))) {
        throw source.fault(
            "Spark reads LIBSVM, tables of text and Parquet, and this is "
                + format.getKey()
                + "; convert it, or name a file on this machine");
      }
      return readOnDriver(source);
    } catch (FileNotFoundException e) {
      throw source.fault("there is no such file, or no permission to read it; check the path");
    } catch (EOFException | ZipException e) {
      throw source.fault(PieceReader.DAMAGED);
    } catch (IOException e) {
      throw source.fault("it cannot be read (" + Jobs.firstLine(e) + ")");
    }
  }

  private SparkData reported(
      Source source, SparkData data, String format, List<String> layout, List<String> warnings) {
    List<String> notes = new ArrayList<>(layout);
    notes.add(0, data.rows() + " by " + data.columns());
    notes.add("format: " + format);
    engine.service(ReadListener.class).described(source.location(), notes, warnings);
    return data;
  }

  /** Only this process can read a pipe, and only the local readers know {@code FILE:name}. */
  private boolean needsDriver(Source source) {
    Path file = engine.service(DataFiles.class).fileOf(source.location());
    return Files.isRegularFile(file)
        ? !file.equals(Path.of(source.location()))
        : Files.exists(file) && !Files.isDirectory(file);
  }

  private SparkData readOnDriver(Source source) {
    Dataset data =
        engine
            .service(DataFiles.class)
            .dataset(source.location(), source.target(), source.ignored());
    return StoredInput.spread(spark, data);
  }
}
