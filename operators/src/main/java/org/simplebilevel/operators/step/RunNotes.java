package org.simplebilevel.operators.step;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.simplebilevel.spi.Diagnosis;
import org.simplebilevel.spi.InputException;
import org.simplebilevel.spi.Require;

/** What a run tells its user: the values that it chose, the assumptions that fail, and its work. */
public final class RunNotes {
  private static final MathContext SHOWN_DIGITS = new MathContext(6);

  private final boolean unchecked;
  private final Map<String, String> details = new LinkedHashMap<>();
  private final List<Diagnosis> diagnoses = new ArrayList<>();
  private long values;
  private long proxes;
  private long linearMinimizations;

  /** Starts empty. If unchecked, a parameter outside the theory's range is noted, not refused. */
  public RunNotes(boolean unchecked) {
    this.unchecked = unchecked;
  }

  /** Returns a number to six digits, for a message. */
  public static String brief(double value) {
    if (!Double.isFinite(value)) {
      return Double.toString(value);
    }
    String rounded = Double.toString(new BigDecimal(value, SHOWN_DIGITS).doubleValue());
    return rounded.replaceFirst("\\.0(?=E|$)", "").replace('E', 'e');
  }

  /**
   * Checks a parameter against the range in which the method is proved to converge.
   *
   * @param allowed completes the sentence "name must be ..."
   * @throws InputException if the condition fails and the run is not unchecked
   */
  public void assume(boolean holds, String name, double value, String allowed) {
    Require.that(holds || unchecked, name, value, allowed + " unless unchecked=true");
    if (!holds) {
      diagnose(
          "outside-theory", name + " is " + brief(value) + ", but the theory needs it " + allowed);
    }
  }

  /** Records a number in full, so that a spec can repeat the run, and returns it. */
  public double detail(String name, double value) {
    detail(name, Double.toString(value));
    return value;
  }

  /** Records a choice. */
  public void detail(String name, String value) {
    details.put(name, value);
  }

  /** Records something that the user should know. */
  public void diagnose(String code, String message) {
    diagnoses.add(new Diagnosis(code, message));
  }

  /** Counts a value of f, which is half a gradient. The parts in this package count their own. */
  public void countValue() {
    values++;
  }

  /** Counts a prox of g. */
  public void countProx() {
    proxes++;
  }

  /** Counts a linear minimization. */
  public void countLinearMinimization() {
    linearMinimizations++;
  }

  long values() {
    return values;
  }

  long proxes() {
    return proxes;
  }

  long linearMinimizations() {
    return linearMinimizations;
  }

  Map<String, String> details() {
    return Collections.unmodifiableMap(new LinkedHashMap<>(details));
  }

  List<Diagnosis> diagnoses() {
    return List.copyOf(diagnoses);
  }
}
