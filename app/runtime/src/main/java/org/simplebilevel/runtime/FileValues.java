package org.simplebilevel.runtime;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.simplebilevel.runtime.spec.SpecText;
import org.simplebilevel.spi.InputException;
import org.simplebilevel.spi.Kernels;
import org.simplebilevel.spi.Matrix;
import org.simplebilevel.spi.Values;
import org.simplebilevel.spi.io.DataFiles;

/** Arguments that name a file, or an array that the program defined under a name. */
final class FileValues {
  /** No file system takes a longer name for one file or folder. */
  private static final int LONGEST_NAME = 1024;

  private FileValues() {}

  /** A long list of numbers with one slip in it ends up here, and should not be repeated whole. */
  static String fileName(String text) {
    String name = SpecText.unquote(text);
    if (Stream.of(name.split("[/\\\\]")).anyMatch(part -> part.length() > LONGEST_NAME)) {
      throw new InputException(
          "'"
              + Literals.shown(name)
              + "' is too long to name a file; if it lists numbers, check each");
    }
    return name;
  }

  private interface VectorReader {
    double[] read(DataFiles files, String location, List<String> unknowns);
  }

  static Value path(String text, Resolver resolver) {
    try {
      Path path = Path.of(fileName(text));
      resolver.noteFile(() -> path);
      return Value.constant(text, path);
    } catch (InvalidPathException e) {
      throw new InputException(text + " is not a valid path", e);
    }
  }

  static Value vector(String text, Resolver resolver) {
    return vector(text, resolver, (files, location, unknowns) -> files.vector(location));
  }

  private static Value vector(String text, Resolver resolver, VectorReader reader) {
    Optional<double[]> defined = resolver.defined(double[].class, text);
    if (defined.isPresent()) {
      return new Value(text, context -> defined.get().clone());
    }
    List<String> words = List.of(SpecText.unquote(text).strip().split("[\\s,]+"));
    if (!words.isEmpty() && words.stream().allMatch(Literals::isNumber)) {
      return new Value(text, context -> words.stream().mapToDouble(Literals::number).toArray());
    }
    String location = resolver.location(text);
    return new Value(
        text, context -> reader.read(resolver.service(DataFiles.class), location, context.names()));
  }

  static Value perCoordinate(String text, Resolver resolver) {
    if (Literals.isNumber(text)) {
      return Value.constant(text, Values.of(Literals.number(text)));
    }
    Value vector = vector(text, resolver, DataFiles::bounds);
    return new Value(
        text,
        context -> {
          double[] each = (double[]) vector.factory().apply(context);
          int wanted = context.dimension().orElse(each.length);
          if (each.length != wanted) {
            throw new InputException(
                text + " has " + each.length + " entries, but there are " + wanted + " unknowns");
          }
          return Values.of(each);
        });
  }

  static Value matrix(String text, Resolver resolver) {
    Optional<Matrix> defined = resolver.defined(Matrix.class, text);
    if (defined.isPresent()) {
      return Value.constant(text, defined.get());
    }
    String location = resolver.location(text);
    return new Value(
        text,
        context -> resolver.service(DataFiles.class).matrix(location, context.names()).matrix());
  }

  static Value operator(String text, Resolver resolver) {
    if (resolver.knows(Kind.LINEAR, text)) {
      return resolver.component(Kind.LINEAR.info(), text);
    }
    Value matrix = matrix(text, resolver);
    return new Value(
        text,
        context ->
            resolver.service(Kernels.class).operator((Matrix) matrix.factory().apply(context)));
  }
}
