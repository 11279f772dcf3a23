package org.simplebilevel.problems.files.internal.mps;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.simplebilevel.problems.files.internal.matrix.Triplets;
import org.simplebilevel.problems.files.internal.refusal.Messages;
import org.simplebilevel.spi.InputException;
import org.simplebilevel.spi.SparseMatrix;

/** The Q of {@code x'Qx/2} in an MPS file: QUADOBJ lists one triangle, and QMATRIX all of it. */
final class MpsHessian {
  private record Place(int row, int column) {
    Place mirrored() {
      return new Place(/* row= */ column, /* column= */ row);
    }
  }

  private record Entry(double value, long line) {}

  private final MpsColumns columns;
  private final Map<Place, Entry> entries = new LinkedHashMap<>();

  MpsHessian(MpsColumns columns) {
    this.columns = columns;
  }

  void read(List<String> fields, boolean triangle, long line) {
    if (fields.size() < 3 || fields.size() % 2 == 0) {
      throw MpsFields.wrongCount(fields, "two columns and a number");
    }
    for (int k = 1; k < fields.size(); k += 2) {
      Place place = new Place(columns.indexOf(fields.get(0)), columns.indexOf(fields.get(k)));
      Entry entry = new Entry(MpsFields.coefficient(fields.get(k + 1)), line);
      Entry earlier = entries.put(place, entry);
      if (earlier != null) {
        throw new InputException(
            describe(place)
                + " was given in line "
                + earlier.line()
                + (triangle ? "; QUADOBJ lists one triangle, and QMATRIX both" : "; keep one"));
      }
      if (triangle) {
        entries.put(place.mirrored(), entry);
      }
    }
  }

  /** Returns Q times a sign, unless it is zero. */
  Optional<SparseMatrix> matrix(double sign) {
    if (entries.values().stream().allMatch(entry -> entry.value() == 0)) {
      return Optional.empty();
    }
    int size = columns.names().size();
    Triplets matrix = new Triplets(size, size, entries.size());
    entries.forEach(
        (place, entry) -> {
          Entry mirror = entries.get(place.mirrored());
          if (entry.value() != (mirror == null ? 0 : mirror.value())) {
            throw new InputException(
                "line "
                    + entry.line()
                    + ": "
                    + describe(place)
                    + " has no equal across the diagonal; QMATRIX lists both triangles, and"
                    + " QUADOBJ one");
          }
          matrix.add(place.row(), place.column(), sign * entry.value());
        });
    return Optional.of(matrix.toMatrix());
  }

  private String describe(Place place) {
    return "the entry for "
        + Messages.quote(columns.names().get(place.row()))
        + " and "
        + Messages.quote(columns.names().get(place.column()));
  }
}
