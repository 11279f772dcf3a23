package org.simplebilevel.operators.metric;

import jakarta.inject.Inject;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.simplebilevel.operators.internal.Entries;
import org.simplebilevel.operators.linear.LinearOperators;
import org.simplebilevel.spi.BilevelProblem;
import org.simplebilevel.spi.Component;
import org.simplebilevel.spi.DenseMatrix;
import org.simplebilevel.spi.InputException;
import org.simplebilevel.spi.Matrix;
import org.simplebilevel.spi.Metric;
import org.simplebilevel.spi.Observations;
import org.simplebilevel.spi.Param;
import org.simplebilevel.spi.Progress;
import org.simplebilevel.spi.Vectors;
import org.simplebilevel.spi.io.DataFiles;
import org.simplebilevel.spi.io.Dataset;
import org.simplebilevel.spi.io.ReadOptions;

/** The error of the predictions {@code Ax} on rows that the fit has not seen. */
@Component(
    name = "held-out",
    summary = "the error of the predictions on rows that the fit has not seen",
    details =
        "The rows are those of a file, or else the ones that a generated problem holds back. Named"
            + " columns are matched to the unknowns by name, and an intercept needs no column.",
    examples = "held-out(error=mean-absolute)")
public final class HeldOutError implements Metric {
  private static final String INTERCEPT = "intercept";

  /** The ways to sum up the errors. */
  public enum Summary {
    ROOT_MEAN_SQUARE,
    MEAN_ABSOLUTE,
    /** The share of rows whose prediction lacks the label's sign; a label of 0 is negative. */
    MISCLASSIFIED
  }

  private final Optional<Path> data;
  private final Optional<String> target;
  private final Optional<Path> rhs;
  private final Summary summary;
  private final DataFiles files;
  private @Nullable Observations rows;

  /** Takes where the rows are. They are read at the first measurement. */
  @Inject
  public HeldOutError(
      @Param(name = "data", orElse = "auto", doc = "the rows; auto is the problem's own")
          Optional<Path> data,
      @Param(name = "target", orElse = "auto", doc = "the column of data that holds b")
          Optional<String> target,
      @Param(name = "rhs", orElse = "auto", doc = "b, if data holds only A") Optional<Path> rhs,
      @Param(
              name = "error",
              orElse = "root-mean-square",
              doc = "how the rows' errors are summed up")
          Summary summary,
      DataFiles files) {
    if ((target.isPresent() || rhs.isPresent())
        && (data.isEmpty() || target.isPresent() == rhs.isPresent())) {
      throw new InputException("give data with either target or rhs");
    }
    this.data = data;
    this.target = target;
    this.rhs = rhs;
    this.summary = summary;
    this.files = files;
  }

  @Override
  public double measure(Progress progress) {
    if (rows == null) {
      rows = rowsFor(progress.problem());
    }
    double[] x = progress.point();
    int features = rows.operator().columns();
    double[] b = rows.targets();
    double[] z = new double[b.length];
    rows.operator().apply(Arrays.copyOf(x, features), z);
    Arrays.setAll(z, i -> z[i] + (features < x.length ? x[features] : 0));
    return switch (summary) {
      case ROOT_MEAN_SQUARE -> Vectors.distance(z, b) / Math.sqrt(b.length);
      case MEAN_ABSOLUTE -> mean(b.length, i -> Math.abs(z[i] - b[i]));
      case MISCLASSIFIED -> mean(b.length, i -> (z[i] > 0) == (b[i] > 0) ? 0 : 1);
    };
  }

  private static double mean(int count, IntToDoubleFunction error) {
    return IntStream.range(0, count).mapToDouble(error).average().orElse(Double.NaN);
  }

  private Observations rowsFor(BilevelProblem problem) {
    Observations found =
        data.isPresent()
            ? read(data.get().toString(), problem)
            : problem
                .heldOut()
                .orElseThrow(
                    () ->
                        new InputException(
                            "held-out: the problem holds no rows back; write held-out(data=FILE, target=COLUMN)"));
    if (summary == Summary.MISCLASSIFIED
        && Arrays.stream(found.targets()).anyMatch(b -> b != 0 && Math.abs(b) != 1)) {
      throw new InputException(
          "held-out: error=misclassified needs the labels 1 and -1, or 1 and 0");
    }
    return found;
  }

  private Observations read(String file, BilevelProblem problem) {
    List<String> names = problem.names();
    boolean intercept = !names.isEmpty() && names.get(names.size() - 1).equals(INTERCEPT);
    List<String> features = names.subList(0, names.size() - (intercept ? 1 : 0));
    Dataset set =
        rhs.isPresent()
            ? new Dataset(files.matrix(file), files.vector(rhs.get().toString()))
            : dataset(file, features);
    Matrix a = set.features().matrix();
    List<String> columns = set.features().columnNames();
    if (!columns.isEmpty() && !features.isEmpty()) {
      a = picked(a, columns, columns.contains(INTERCEPT) ? names : features, file);
    }
    int unknowns = problem.dimension();
    if (a.columns() != unknowns && !(intercept && a.columns() == unknowns - 1)) {
      throw new InputException(
          "held-out: "
              + file
              + " has "
              + a.columns()
              + " features, but there are "
              + unknowns
              + " unknowns; give it the columns of the fit");
    }
    return new Observations(LinearOperators.of(a), set.targets());
  }

  /** A table may have further columns, even of text, which the fit did not use either. */
  private Dataset dataset(String file, List<String> features) {
    try {
      return files.dataset(file, target, List.of());
    } catch (InputException e) {
      if (features.isEmpty() || target.isEmpty()) {
        throw e;
      }
      return files.dataset(
          file, ReadOptions.none().withTarget(target.get()).withFeatures(features));
    }
  }

  private static Matrix picked(Matrix a, List<String> columns, List<String> wanted, String file) {
    if (columns.equals(wanted)) {
      return a;
    }
    DenseMatrix ordered = DenseMatrix.zeros(a.rows(), wanted.size());
    for (int j = 0; j < wanted.size(); j++) {
      int source = columns.indexOf(wanted.get(j));
      if (source < 0) {
        throw new InputException(
            "held-out: "
                + file
                + " has no column '"
                + wanted.get(j)
                + "'; give it the columns of the fit");
      }
      for (int i = 0; i < a.rows(); i++) {
        ordered.values()[i * wanted.size() + j] = Entries.get(a, i, source);
      }
    }
    return ordered;
  }
}
