package org.simplebilevel.experiments.internal.plot;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.DoubleStream;

/** A range of values with its ticks. On a log axis, positions are those of the logarithms. */
public final class Axis {
  private static final double MARGIN = 0.05;
  private static final double NARROWEST = 1e-9;
  private static final double LARGEST = 1e300;
  private static final int MOST_TICKS = 6;
  private static final int MOST_DECADES_WITH_MINOR_TICKS = 8;

  /**
   * A mark on the axis.
   *
   * @param share how far along the axis it is, from 0 to 1
   * @param text empty for a minor tick
   * @param exponent raised after the text, unless it is empty
   */
  public record Tick(double share, String text, String exponent) {}

  private final boolean log;
  private final boolean empty;
  private final double from;
  private final double to;

  /** Covers the values that are finite and, on a log axis, positive. */
  public Axis(DoubleStream values, boolean log, boolean padded) {
    this.log = log;
    DoubleSummaryStatistics shown =
        values.filter(value -> Double.isFinite(value) && (value > 0 || !log)).summaryStatistics();
    empty = shown.getCount() == 0;
    double least = empty ? 0 : position(shown.getMin());
    double most = empty ? 1 : position(shown.getMax());
    double size = log || most == 0 ? 1 : Math.abs(most);
    boolean flat = most - least <= NARROWEST * size;
    double pad = flat ? size / 2 : padded ? MARGIN * (most - least) : 0;
    from = least - pad;
    to = most + pad;
  }

  /** Returns whether it covers none of its values. */
  boolean isEmpty() {
    return empty;
  }

  /** Returns how far along the axis a value is; what lies beyond is put at the end. */
  public double share(double value) {
    return log && !(value > 0)
        ? 0
        : Math.max(0, Math.min(1, (position(value) - from) / (to - from)));
  }

  public List<Tick> ticks() {
    double decades = to - from;
    if (!log || decades < 0.75) {
      return evenTicks(log ? Math.pow(10, from) : from, log ? Math.pow(10, to) : to);
    }
    List<Tick> ticks = new ArrayList<>();
    int stride = (int) Math.ceil(decades / MOST_TICKS);
    for (int power = (int) Math.floor(from); power <= to; power++) {
      for (int digit = 1; digit <= (decades <= MOST_DECADES_WITH_MINOR_TICKS ? 9 : 1); digit++) {
        double share = (power + Math.log10(digit) - from) / decades;
        if (share < 0 || share > 1) {
          continue;
        }
        if (decades < 2 && (digit == 1 || digit == 2 || digit == 5)) {
          ticks.add(labelled(share, BigDecimal.valueOf(digit).scaleByPowerOfTen(power)));
        } else if (digit == 1 && power % stride == 0) {
          ticks.add(new Tick(share, "10", signed(power)));
        } else if (stride <= 4) {
          ticks.add(new Tick(share, "", ""));
        }
      }
    }
    return ticks;
  }

  private List<Tick> evenTicks(double least, double most) {
    double rough = Math.min(most - least, LARGEST) / (MOST_TICKS - 0.5);
    if (!(rough > 1 / LARGEST) || !Double.isFinite(most)) {
      return List.of();
    }
    int power = (int) Math.floor(Math.log10(rough));
    double leading = rough / Math.pow(10, power);
    BigDecimal step =
        BigDecimal.valueOf(leading > 5 ? 10 : leading > 2 ? 5 : 2).scaleByPowerOfTen(power);
    List<Tick> ticks = new ArrayList<>();
    long first = (long) Math.ceil(least / step.doubleValue());
    for (long i = first; i <= first + MOST_TICKS && i * step.doubleValue() <= most; i++) {
      BigDecimal value = step.multiply(BigDecimal.valueOf(i));
      ticks.add(labelled(share(value.doubleValue()), value));
    }
    return ticks;
  }

  private static Tick labelled(double share, BigDecimal exact) {
    BigDecimal value = exact.stripTrailingZeros();
    int power = value.precision() - value.scale() - 1;
    if (power >= -3 && power <= 4) {
      return new Tick(share, signed(value.toPlainString()), "");
    }
    String digits = value.scaleByPowerOfTen(-power).toPlainString();
    return new Tick(share, digits.equals("1") ? "10" : signed(digits) + "×10", signed(power));
  }

  private static String signed(Object number) {
    return number.toString().replace('-', '−');
  }

  private double position(double value) {
    return log ? Math.log10(value) : Math.max(-LARGEST, Math.min(LARGEST, value));
  }
}
