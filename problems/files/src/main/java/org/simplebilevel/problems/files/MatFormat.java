package org.simplebilevel.problems.files;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.List;
import org.simplebilevel.problems.files.internal.matlab.Mat4Reader;
import org.simplebilevel.problems.files.internal.matlab.Mat5Reader;
import org.simplebilevel.problems.files.internal.matlab.Mat5Writer;
import org.simplebilevel.problems.files.internal.matlab.Mat73Reader;
import org.simplebilevel.problems.files.internal.refusal.Limits;
import org.simplebilevel.spi.Component;
import org.simplebilevel.spi.io.Contents;
import org.simplebilevel.spi.io.FileFormat;
import org.simplebilevel.spi.io.FileSample;
import org.simplebilevel.spi.io.ReadRequest;
import org.simplebilevel.spi.io.WriteRequest;

/** MATLAB's MAT-files of every version. It writes version 5, which all of them read. */
@Component(
    name = "mat",
    summary = "MATLAB (.mat), versions 4 to 7.3",
    details = "Dense and sparse. FILE:name, FILE:struct.field and FILE:cell{2} pick an array.")
public final class MatFormat implements FileFormat {

  private static final int VERSION_AT = 124;
  private static final int HEADER_BYTES = 128;

  @Override
  public List<String> extensions() {
    return List.of("mat");
  }

  @Override
  public Match recognize(FileSample sample) {
    if (isVersion5(sample) || isVersion73(sample)) {
      return Match.CERTAIN;
    }
    boolean cutInHeader = sample.has(0, "MATLAB ") && sample.has(10, " MAT-file");
    return cutInHeader || Mat4Reader.startsHere(sample.head()) ? Match.LIKELY : Match.NO;
  }

  @Override
  public Contents read(ReadRequest request) throws IOException {
    FileSample sample;
    try (InputStream start = request.source().open()) {
      sample = new FileSample("", start.readNBytes(HEADER_BYTES));
    }
    if (isVersion73(sample)) {
      return Mat73Reader.read(request);
    }
    if (isVersion5(sample)) {
      return Mat5Reader.read(request);
    }
    if (sample.has(0, "MATLAB")) {
      throw Limits.damaged("its header is incomplete");
    }
    return Mat4Reader.read(request);
  }

  @Override
  public Capacity capacity() {
    return Capacity.NAMED_ARRAYS;
  }

  @Override
  public void write(WriteRequest request, OutputStream output) throws IOException {
    Mat5Writer.write(request.arrays(), output);
  }

  private static boolean isVersion5(FileSample sample) {
    return sample.has(VERSION_AT, "\0\1IM") || sample.has(VERSION_AT, "\1\0MI");
  }

  private static boolean isVersion73(FileSample sample) {
    return sample.has(VERSION_AT, "\0\2IM") || sample.has(VERSION_AT, "\2\0MI");
  }
}
