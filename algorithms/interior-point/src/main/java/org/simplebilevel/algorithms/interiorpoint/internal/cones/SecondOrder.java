package org.simplebilevel.algorithms.interiorpoint.internal.cones;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.simplebilevel.algorithms.auto.internal.shape.Conic;
import org.simplebilevel.algorithms.auto.internal.shape.Geometry;
import org.simplebilevel.operators.internal.Doubles;
import org.simplebilevel.operators.internal.factor.Row;
import org.simplebilevel.spi.Vectors;

/**
 * Rows z with {@code ‖(z_2, ..., z_n)‖₂ <= z_1}, and multipliers s in the same cone, in the scaling
 * of Nesterov and Todd: a symmetric W with {@code Ws = W⁻¹z}. It is diagonal in the frame of one
 * vector.
 */
public final class SecondOrder implements Barrier {
  private final int start;
  private final int size;
  private final double[] slack;
  private final double[] multiplier;
  private final double[] stretches;
  private Geometry.Frame frame;
  private double[] scaled;
  private double[] gap;
  private double[] wanted;
  private double[] imbalance;
  private double[] slackStep;
  private double[] multiplierStep;

  /** Starts inside the cone, near the rows' values. */
  public SecondOrder(int start, int size, double[] values) {
    this.start = start;
    this.size = size;
    slack = read(values);
    slack[0] = Math.max(slack[0], 1 + 1.5 * tail(slack));
    multiplier = new double[size];
    multiplier[0] = 1;
    stretches = new double[size];
    frame = new Conic(size).decompose(multiplier);
    scaled = new double[size];
    gap = scaled;
    wanted = scaled;
    imbalance = scaled;
    slackStep = scaled;
    multiplierStep = scaled;
  }

  @Override
  public int degree() {
    return 1;
  }

  @Override
  public double complementarity(Lengths lengths) {
    return IntStream.range(0, size)
        .mapToDouble(
            i ->
                (slack[i] + lengths.primal() * slackStep[i])
                    * (multiplier[i] + lengths.dual() * multiplierStep[i]))
        .sum();
  }

  @Override
  public double residual(double[] values, double[] slopes) {
    return Doubles.max(
        Doubles.of(
            size,
            i ->
                Math.abs(values[start + i] - slack[i])
                    + Math.abs(slopes[start + i] + multiplier[i])));
  }

  @Override
  public void linearize(double[] compliances) {
    double slackRoot = root(slack);
    double multiplierRoot = root(multiplier);
    double twice = Math.sqrt(2 + 2 * Vectors.dot(slack, multiplier) / slackRoot / multiplierRoot);
    double[] axis =
        Doubles.of(
            size,
            i ->
                (slack[i] / slackRoot + (i == 0 ? 1 : -1) * multiplier[i] / multiplierRoot)
                    / twice);
    frame = new Conic(size).decompose(axis);
    Arrays.fill(stretches, Math.sqrt(slackRoot / multiplierRoot));
    stretches[0] *= axis[0] + tail(axis);
    stretches[1] /= axis[0] + tail(axis);
    scaled = stretched(multiplier, 1);
    IntStream.range(0, size).forEach(i -> compliances[start + i] = stretches[i] * stretches[i]);
  }

  @Override
  public void turn(double[] v) {
    double[] part = read(v);
    frame.turn(part);
    System.arraycopy(part, 0, v, start, size);
  }

  @Override
  public void turnBack(double[] v) {
    double[] part = read(v);
    frame.turnBack(part);
    System.arraycopy(part, 0, v, start, size);
  }

  @Override
  public void turn(Row[] rows) {
    System.arraycopy(
        Row.mixed(Arrays.asList(rows).subList(start, start + size), frame::turn),
        0,
        rows,
        start,
        size);
  }

  @Override
  public void aim(double[] values, double[] slopes, Aim aim, double[] right) {
    double[] change = Doubles.times(-1, product(scaled, scaled));
    change[0] += aim.product();
    if (aim.corrected()) {
      Doubles.add(-1, product(stretched(slackStep, -1), stretched(multiplierStep, 1)), change);
    }
    wanted = stretched(quotient(change, scaled), 1);
    gap = Doubles.times(aim.share(), Doubles.minus(read(values), slack));
    imbalance = Doubles.of(size, i -> aim.share() * (slopes[start + i] + multiplier[i]));
    double[] yielded = stretched(imbalance, 2);
    IntStream.range(0, size).forEach(i -> right[start + i] = wanted[i] + yielded[i] - gap[i]);
  }

  @Override
  public void follow(double[] valueSteps, double[] slopeSteps) {
    slackStep = Doubles.of(size, i -> valueSteps[start + i] + gap[i]);
    multiplierStep = Doubles.of(size, i -> -slopeSteps[start + i] - imbalance[i]);
  }

  @Override
  public Lengths reach() {
    return new Lengths(
        reach(scaled, stretched(slackStep, -1)), reach(scaled, stretched(multiplierStep, 1)));
  }

  /** Maps the point to the cone's axis, where the step's least eigenvalue tells when it leaves. */
  private static double reach(double[] point, double[] step) {
    double root = root(point);
    double along = (2 * point[0] * step[0] - Vectors.dot(point, step)) / root;
    double share = (along + step[0]) / (point[0] + root);
    double inward =
        Vectors.norm(Doubles.of(point.length - 1, i -> step[i + 1] - share * point[i + 1])) - along;
    return inward > 0 ? root / inward : Double.POSITIVE_INFINITY;
  }

  @Override
  public void move(Lengths lengths) {
    Doubles.add(lengths.primal(), slackStep, slack);
    Doubles.add(lengths.dual(), multiplierStep, multiplier);
  }

  private double[] stretched(double[] v, int power) {
    double[] turned = v.clone();
    frame.turn(turned);
    Arrays.setAll(
        turned,
        i ->
            power < 0
                ? turned[i] / stretches[i]
                : turned[i] * stretches[i] * (power == 2 ? stretches[i] : 1));
    frame.turnBack(turned);
    return turned;
  }

  private double[] read(double[] all) {
    return Arrays.copyOfRange(all, start, start + size);
  }

  private static double tail(double[] v) {
    return Vectors.norm(Arrays.copyOfRange(v, 1, v.length));
  }

  private static double root(double[] v) {
    return Math.sqrt((v[0] - tail(v)) * (v[0] + tail(v)));
  }

  /** Jordan's product. */
  private static double[] product(double[] a, double[] b) {
    return Doubles.of(a.length, i -> i == 0 ? Vectors.dot(a, b) : a[0] * b[i] + b[0] * a[i]);
  }

  /** Returns the q whose product with b is a. */
  private static double[] quotient(double[] a, double[] b) {
    double first = (2 * b[0] * a[0] - Vectors.dot(a, b)) / Math.pow(root(b), 2);
    return Doubles.of(a.length, i -> i == 0 ? first : (a[i] - first * b[i]) / b[0]);
  }
}
