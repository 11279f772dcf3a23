package org.simplebilevel.operators.method;

import java.util.Optional;
import org.simplebilevel.operators.step.NotedIteration;
import org.simplebilevel.spi.Component;
import org.simplebilevel.spi.SolveRequest;
import org.simplebilevel.spi.Stop;
import org.simplebilevel.spi.ability.Movable;

/** The iteration of a {@link Method}: it counts the steps, and reports the point. */
final class MethodIteration extends NotedIteration {
  private final Run run;
  private final Method.Step step;
  private final double[] point;
  private long k;

  MethodIteration(Method method, SolveRequest request) {
    super(method.unchecked());
    Component declared = method.getClass().getAnnotation(Component.class);
    point = request.start();
    run = new Run(declared == null ? "the method" : declared.name(), request, notes);
    step = method.prepare(run);
  }

  @Override
  public void step() {
    if (run.ending().isEmpty()) {
      step.take(k++);
      run.writeReported(point);
    }
  }

  @Override
  public double[] point() {
    return point;
  }

  @Override
  public Optional<Stop> finished() {
    return run.ending();
  }

  @Override
  public <T> Optional<T> ability(Class<T> type) {
    return type == Movable.class ? run.movable().map(type::cast) : super.ability(type);
  }
}
