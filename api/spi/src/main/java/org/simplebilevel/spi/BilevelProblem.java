package org.simplebilevel.spi;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;

/** Minimize h over the minimizers of f + g, where h has a smooth part, a prox part, or both. */
public final class BilevelProblem {
  private final Builder parts;
  private final SmoothFunction loss;

  private BilevelProblem(Builder parts, SmoothFunction loss) {
    this.parts = parts;
    this.loss = loss;
  }

  /** Starts a problem in the given number of unknowns. */
  public static Builder builder(int dimension) {
    return new Builder(Require.atLeast("the number of unknowns", dimension, 1));
  }

  /** Returns a builder that holds this problem's parts. */
  public Builder toBuilder() {
    return parts.copy();
  }

  /** Returns the number of unknowns. */
  public int dimension() {
    return parts.dimension;
  }

  /** Returns f. */
  public SmoothFunction loss() {
    return loss;
  }

  /** Returns g: the zero function if none was given. */
  public ProxOperator penalty() {
    return parts.penalty;
  }

  /** Returns the smooth part of h. */
  public Optional<SmoothFunction> outerSmooth() {
    return Optional.ofNullable(parts.outerSmooth);
  }

  /** Returns the prox part of h. */
  public Optional<ProxOperator> outerProx() {
    return Optional.ofNullable(parts.outerProx);
  }

  /**
   * Returns the levels after h, of which each is minimized over the solutions so far. Each is a
   * smooth function, a prox operator, or a sum of both that declares {@code SumOfTerms}.
   */
  public List<ConvexFunction> laterLevels() {
    return parts.laterLevels;
  }

  /** Returns the spec that builds f, g or h from this problem's data, if the problem states one. */
  public Optional<String> spec(Component.Role role) {
    return Optional.ofNullable(parts.specs.get(role));
  }

  /** Returns the data behind f, from which another loss can be built. */
  public Optional<Observations> observations() {
    return Optional.ofNullable(parts.observations);
  }

  /** Returns further rows from the source of the data, which neither level has seen. */
  public Optional<Observations> heldOut() {
    return Optional.ofNullable(parts.heldOut);
  }

  /** Returns the signal that generated the data. It need not be the bilevel solution. */
  public Optional<double[]> planted() {
    return Optional.ofNullable(parts.planted).map(double[]::clone);
  }

  /** Returns the bilevel solution, where it is known in closed form. */
  public Optional<double[]> knownSolution() {
    return Optional.ofNullable(parts.knownSolution).map(double[]::clone);
  }

  /** Returns the norm of the noise in b, where it is known. */
  public OptionalDouble noiseNorm() {
    return parts.noiseNorm;
  }

  /** Returns the width, if x is an image stored row by row. */
  public OptionalInt imageWidth() {
    return parts.imageWidth;
  }

  /** Returns a name for each unknown, or an empty list. */
  public List<String> names() {
    return parts.names;
  }

  /** Returns f(x) + g(x). */
  public double innerValue(double[] x) {
    return loss.value(x) + parts.penalty.value(x);
  }

  /** Returns h(x). */
  public double outerValue(double[] x) {
    SmoothFunction smooth = parts.outerSmooth;
    ProxOperator prox = parts.outerProx;
    return (smooth == null ? 0 : smooth.value(x)) + (prox == null ? 0 : prox.value(x));
  }

  void requireDimension(String what, int length) {
    parts.requireDimension(what, length);
  }

  /** Collects the parts of a problem. A loss and an outer function are required. */
  public static final class Builder {
    private final int dimension;
    private final Map<Component.Role, String> specs = new EnumMap<>(Component.Role.class);
    private @Nullable SmoothFunction loss;
    private ProxOperator penalty = new NoPenalty();
    private @Nullable SmoothFunction outerSmooth;
    private @Nullable ProxOperator outerProx;
    private @Nullable Observations observations;
    private @Nullable Observations heldOut;
    private double @Nullable [] planted;
    private double @Nullable [] knownSolution;
    private OptionalDouble noiseNorm = OptionalDouble.empty();
    private OptionalInt imageWidth = OptionalInt.empty();
    private List<String> names = List.of();
    private List<ConvexFunction> laterLevels = List.of();

    private Builder(int dimension) {
      this.dimension = dimension;
    }

    /** Sets f. Like every change of a function, it drops a known solution set before. */
    public Builder loss(SmoothFunction f) {
      loss = f;
      specs.remove(Component.Role.LOSS);
      knownSolution = null;
      return this;
    }

    /** Sets g. */
    public Builder penalty(ProxOperator g) {
      penalty = g;
      specs.remove(Component.Role.PENALTY);
      knownSolution = null;
      return this;
    }

    /** Sets h to a smooth function. */
    public Builder outer(SmoothFunction smooth) {
      return outer(smooth, null);
    }

    /** Sets h to the sum of two parts, of which one may be absent. */
    public Builder outer(@Nullable SmoothFunction smooth, @Nullable ProxOperator prox) {
      outerSmooth = smooth;
      outerProx = prox;
      specs.remove(Component.Role.OUTER);
      knownSolution = null;
      return this;
    }

    /** Sets h to a function with a prox. */
    public Builder outerProx(ProxOperator prox) {
      return outer(null, prox);
    }

    /** Sets the levels after h; an empty list leaves two levels. */
    public Builder laterLevels(List<? extends ConvexFunction> levels) {
      laterLevels = List.copyOf(levels);
      knownSolution = null;
      return this;
    }

    /** Records the spec that builds f, g or h, for results to show. Call it after that is set. */
    public Builder spec(Component.Role role, String spec) {
      specs.put(role, spec);
      return this;
    }

    /** Records the data behind f. */
    public Builder observations(Observations data) {
      requireDimension("a row of the matrix", data.operator().columns());
      observations = data;
      return this;
    }

    /** Records rows to test a solution on. */
    public Builder heldOut(Observations data) {
      requireDimension("a held-out row", data.operator().columns());
      heldOut = data;
      return this;
    }

    /** Records the signal that generated the data. */
    public Builder planted(double[] signal) {
      requireDimension("the planted signal", signal.length);
      planted = signal.clone();
      return this;
    }

    /** Records the bilevel solution. Call it after the functions are set. */
    public Builder knownSolution(double[] solution) {
      requireDimension("the known solution", solution.length);
      knownSolution = solution.clone();
      return this;
    }

    /** Records the norm of the noise in b. */
    public Builder noiseNorm(double norm) {
      noiseNorm = OptionalDouble.of(Require.nonnegative("the noise norm", norm));
      return this;
    }

    /** Records that x is an image of this width, stored row by row. */
    public Builder imageWidth(int width) {
      Require.that(
          width > 0 && dimension % width == 0, "the width", width, "a divisor of " + dimension);
      imageWidth = OptionalInt.of(width);
      return this;
    }

    /** Names the unknowns; an empty list leaves them unnamed. */
    public Builder names(List<String> unknowns) {
      if (!unknowns.isEmpty()) {
        requireDimension("the list of names", unknowns.size());
      }
      names = List.copyOf(unknowns);
      return this;
    }

    /**
     * Returns the problem.
     *
     * @throws InputException if the loss or the outer function is missing
     */
    public BilevelProblem build() {
      if (loss == null || (outerSmooth == null && outerProx == null)) {
        throw new InputException("a problem needs a loss and an outer function");
      }
      return new BilevelProblem(copy(), loss);
    }

    private void requireDimension(String what, int length) {
      if (length != dimension) {
        throw new InputException(
            what + " has " + length + " entries, but the problem has " + dimension + " unknowns");
      }
    }

    private Builder copy() {
      Builder copy = new Builder(dimension);
      copy.specs.putAll(specs);
      copy.loss = loss;
      copy.penalty = penalty;
      copy.outerSmooth = outerSmooth;
      copy.outerProx = outerProx;
      copy.observations = observations;
      copy.heldOut = heldOut;
      copy.planted = planted;
      copy.knownSolution = knownSolution;
      copy.noiseNorm = noiseNorm;
      copy.imageWidth = imageWidth;
      copy.names = names;
      copy.laterLevels = laterLevels;
      return copy;
    }
  }
}
