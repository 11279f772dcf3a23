package org.simplebilevel.problems.files.internal.matlab;

import io.jhdf.HdfFile;
import io.jhdf.api.Attribute;
import io.jhdf.api.Dataset;
import io.jhdf.api.Group;
import io.jhdf.api.Node;
import io.jhdf.object.datatype.CompoundDataType;
import java.io.IOException;
import java.lang.reflect.Array;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.simplebilevel.problems.files.internal.binary.Container;
import org.simplebilevel.problems.files.internal.binary.Shapes;
import org.simplebilevel.problems.files.internal.refusal.Limits;
import org.simplebilevel.problems.files.internal.refusal.Messages;
import org.simplebilevel.spi.DenseMatrix;
import org.simplebilevel.spi.InputException;
import org.simplebilevel.spi.Matrix;
import org.simplebilevel.spi.io.Contents;
import org.simplebilevel.spi.io.ReadRequest;

/** Reads version 7.3 MAT-files, which are HDF5 with reversed dimensions. */
public final class Mat73Reader {
  private static final String SPARSE_ROWS = "MATLAB_sparse";
  private static final int REFERENCE = 7;

  private final Container container;
  private final Map<String, Node> arrays = new HashMap<>();
  private int groups;

  private Mat73Reader(ReadRequest request) {
    container = new Container(request);
  }

  public static Contents read(ReadRequest request) throws IOException {
    try (HdfFile file = new HdfFile(request.source().file())) {
      Mat73Reader reader = new Mat73Reader(request);
      reader.list(file, "", 0);
      return reader.container.read(name -> load(Objects.requireNonNull(reader.arrays.get(name))));
    } catch (InputException e) {
      throw e;
    } catch (RuntimeException | StackOverflowError | InternalError e) {
      // The HDF5 library reports a bad file with whatever fault its bytes lead to.
      throw new InputException(
          "it is damaged or cut off, or uses a part of HDF5 that cannot be read; copy it again, or"
              + " save it with -v7",
          e);
    }
  }

  private void list(Group group, String prefix, int depth) {
    MatRefusals.checkNesting(depth);
    if (++groups > Limits.MOST_ARRAYS) {
      throw Limits.damaged("its structs contain each other");
    }
    for (Node node : new TreeMap<>(group.getChildren()).values()) {
      // Names with a hash are MATLAB's own bookkeeping, and a link could lead to any other file.
      if (node.getName().startsWith("#") || node.isLink()) {
        continue;
      }
      String name = prefix + node.getName();
      String kind =
          attribute(node, "MATLAB_class")
              .map(Object::toString)
              .orElse(node.isGroup() ? "struct" : "double");
      boolean numeric = kind.matches("double|single|logical|u?int(8|16|32|64)");
      if (attribute(node, "MATLAB_empty").isPresent()) {
        container.addOther(name, "empty; save numbers in it");
      } else if (kind.equals("struct") && node instanceof Group struct) {
        list(struct, name + ".", depth + 1);
      } else if (kind.equals("cell")
          || (node instanceof Dataset data && data.getDataType().getDataClass() == REFERENCE)) {
        container.addOther(name, "a cell or struct array; save the array alone, or with -v7");
      } else if (numeric) {
        arrays.put(name, node);
        container.addNumbers(name, shape(node));
      } else {
        container.addOther(name, kind.equals("char") ? MatRefusals.TEXT : MatRefusals.OBJECT);
      }
    }
  }

  private static long[] shape(Node node) {
    if (node instanceof Dataset data) {
      int[] sizes = data.getDimensions();
      return IntStream.range(0, sizes.length).mapToLong(k -> sizes[sizes.length - 1 - k]).toArray();
    }
    Object rows = attribute(node, SPARSE_ROWS).orElseThrow();
    return new long[] {((Number) rows).longValue(), part(node, "jc").orElseThrow().getSize() - 1};
  }

  private static Matrix load(Node node) {
    long[] plane = Shapes.plane(shape(node));
    if (node instanceof Dataset data) {
      DenseMatrix matrix = Limits.dense(plane[0], plane[1]);
      Object stored = flat(data);
      for (int k = 0; k < matrix.values().length; k++) {
        matrix.values()[k % matrix.rows() * matrix.columns() + k / matrix.rows()] =
            entry(stored, k);
      }
      return matrix;
    }
    Limits.requireSparse(plane[0], plane[1], part(node, "ir").map(Dataset::getSize).orElse(0L));
    return Shapes.compressed(
        plane[0], plane[1], true, indices(node, "jc"), indices(node, "ir"), numbers(node, "data"));
  }

  private static int[] indices(Node sparse, String name) {
    return Arrays.stream(numbers(sparse, name)).mapToInt(Shapes::index).toArray();
  }

  /** A sparse matrix of zeros has no members for its entries. */
  private static double[] numbers(Node sparse, String name) {
    Optional<Dataset> data = part(sparse, name);
    double[] values = Limits.dense(data.map(Dataset::getSize).orElse(0L), 1).values();
    if (values.length > 0) {
      Object stored = flat(data.orElseThrow());
      Arrays.setAll(values, k -> entry(stored, k));
    }
    return values;
  }

  private static Object flat(Dataset data) {
    if (data.getDataType() instanceof CompoundDataType) {
      throw Messages.complex();
    }
    if (data.getSizeInBytes() > Limits.MOST_ENTRIES) {
      throw new InputException(
          "it is over the limit of 2 GiB for an array of version 7.3; save it as .npy");
    }
    return data.getDataFlat();
  }

  private static double entry(Object array, int position) {
    if (array instanceof double[] doubles) {
      return doubles[position];
    }
    return ((Number) Array.get(array, position)).doubleValue();
  }

  private static Optional<Dataset> part(Node sparse, String name) {
    return ((Group) sparse).getChildren().get(name) instanceof Dataset data
        ? Optional.of(data)
        : Optional.empty();
  }

  private static Optional<Object> attribute(Node node, String name) {
    return Optional.ofNullable(node.getAttribute(name))
        .map(Attribute::getData)
        .map(value -> value.getClass().isArray() ? Array.get(value, 0) : value);
  }
}
