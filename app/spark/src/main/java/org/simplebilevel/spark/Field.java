package org.simplebilevel.spark;

import java.io.Serializable;
import java.util.List;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.catalyst.util.ArrayData;
import org.apache.spark.sql.types.ArrayType;
import org.apache.spark.sql.types.BooleanType;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.NumericType;
import org.apache.spark.sql.types.StringType;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.sql.types.UserDefinedType;
import org.simplebilevel.spi.InputException;

/**
 * A column of a Dataset, once its numbers are cast to doubles.
 *
 * @param label how messages name it
 */
record Field(String label, Shape shape) implements Serializable {
  private static final List<String> VECTOR_PARTS = List.of("type", "size", "indices", "values");

  enum Shape {
    NUMBER,
    TEXT,
    ARRAY,
    /** MLlib's vector, known by its layout so that MLlib need not be installed. */
    VECTOR,
    OTHER;

    static Shape of(DataType declared) {
      DataType type = declared instanceof UserDefinedType<?> user ? user.sqlType() : declared;
      if (type instanceof NumericType || type instanceof BooleanType) {
        return NUMBER;
      } else if (type instanceof StringType) {
        return TEXT;
      } else if (type instanceof ArrayType array && of(array.elementType()) == NUMBER) {
        return ARRAY;
      }
      return type instanceof StructType parts && List.of(parts.fieldNames()).equals(VECTOR_PARTS)
          ? VECTOR
          : OTHER;
    }
  }

  /** Returns how many features this field holds in a row. */
  int width(InternalRow row, int position) {
    requirePresent(row.isNullAt(position));
    if (shape != Shape.VECTOR) {
      return shape == Shape.ARRAY ? row.getArray(position).numElements() : 1;
    }
    InternalRow vector = row.getStruct(position, VECTOR_PARTS.size());
    return isSparse(vector) ? vector.getInt(1) : vector.getArray(3).numElements();
  }

  /** Adds this field's features to a row, from a given column of A on. */
  void copy(InternalRow row, int position, int first, BlockBuilder block) {
    if (shape == Shape.NUMBER) {
      block.add(first, number(row, position));
      return;
    }
    InternalRow vector =
        shape == Shape.VECTOR ? row.getStruct(position, VECTOR_PARTS.size()) : null;
    ArrayData values = vector == null ? row.getArray(position) : vector.getArray(3);
    ArrayData indices = vector != null && isSparse(vector) ? vector.getArray(2) : null;
    for (int k = 0; k < values.numElements(); k++) {
      requirePresent(values.isNullAt(k));
      block.add(first + (indices == null ? k : indices.getInt(k)), finite(values.getDouble(k)));
    }
  }

  double number(InternalRow row, int position) {
    requirePresent(row.isNullAt(position));
    return finite(row.getDouble(position));
  }

  String text(InternalRow row, int position) {
    String text = row.isNullAt(position) ? "" : row.getUTF8String(position).toString().strip();
    requirePresent(text.isEmpty());
    return text;
  }

  double finite(double value) {
    if (!Double.isFinite(value)) {
      throw fault(value + " is not a finite number; replace it, or remove the row");
    }
    return value;
  }

  InputException fault(String complaint) {
    return new InputException(label + ": " + complaint);
  }

  private void requirePresent(boolean missing) {
    if (missing) {
      throw fault("the value is missing; fill it in, or remove the row");
    }
  }

  private static boolean isSparse(InternalRow vector) {
    return vector.getByte(0) == 0;
  }
}
