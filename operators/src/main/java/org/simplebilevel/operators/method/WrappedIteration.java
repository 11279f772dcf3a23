package org.simplebilevel.operators.method;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.simplebilevel.spi.Algorithm;
import org.simplebilevel.spi.Diagnosis;
import org.simplebilevel.spi.InputException;
import org.simplebilevel.spi.Iteration;
import org.simplebilevel.spi.SolveRequest;
import org.simplebilevel.spi.Stop;
import org.simplebilevel.spi.ability.Movable;

/**
 * An iteration around another, which it may move. It passes on the other's point, ending, notes and
 * counts, so a wrapper writes only its step. It makes no claim of accuracy.
 */
public abstract class WrappedIteration implements Iteration, Movable {
  /** The wrapped run. */
  protected final Iteration inner;

  private final Movable moves;
  private final String name;

  /**
   * Starts the wrapped method.
   *
   * @param name the wrapper's, for messages
   * @throws InputException if the method cannot be moved
   */
  protected WrappedIteration(String name, Algorithm method, SolveRequest request) {
    this.name = name;
    inner = method.start(request);
    moves =
        inner
            .ability(Movable.class)
            .orElseThrow(
                () ->
                    new InputException(
                        name
                            + " needs a method that can go on from another point, and this one cannot;"
                            + " wrap one such as ibig-sam, ire-pg, bi-fista or ir-cg"));
  }

  @Override
  public double[] iterate() {
    return moves.iterate();
  }

  @Override
  public void moveTo(double[] x) {
    moves.moveTo(x);
  }

  @Override
  public double[] point() {
    return inner.point();
  }

  @Override
  public Optional<Stop> finished() {
    return inner.finished();
  }

  @Override
  public Map<String, String> details() {
    return inner.details();
  }

  @Override
  public List<Diagnosis> diagnoses() {
    List<Diagnosis> all = new ArrayList<>(inner.diagnoses());
    all.add(
        new Diagnosis(
            "outside-theory",
            name
                + " moves the iterates, so the method's proof of convergence does not cover this run"));
    return all;
  }

  @Override
  public long extraGradientEvaluations() {
    return inner.extraGradientEvaluations();
  }

  @Override
  public long proxEvaluations() {
    return inner.proxEvaluations();
  }

  @Override
  public long linearMinimizations() {
    return inner.linearMinimizations();
  }
}
