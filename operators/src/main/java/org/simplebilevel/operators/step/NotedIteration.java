package org.simplebilevel.operators.step;

import java.util.List;
import java.util.Map;
import org.simplebilevel.spi.Diagnosis;
import org.simplebilevel.spi.Iteration;

/** An iteration whose details, diagnoses and counts are its {@link RunNotes}. */
public abstract class NotedIteration implements Iteration {
  /** The notes, which may grow during the run. */
  protected final RunNotes notes;

  /** Starts with empty notes; see {@link RunNotes#RunNotes(boolean)}. */
  protected NotedIteration(boolean unchecked) {
    notes = new RunNotes(unchecked);
  }

  @Override
  public final Map<String, String> details() {
    return notes.details();
  }

  @Override
  public final List<Diagnosis> diagnoses() {
    return notes.diagnoses();
  }

  @Override
  public long extraGradientEvaluations() {
    return notes.values() / 2;
  }

  @Override
  public long proxEvaluations() {
    return notes.proxes();
  }

  @Override
  public long linearMinimizations() {
    return notes.linearMinimizations();
  }
}
