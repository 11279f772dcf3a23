package org.simplebilevel.algorithms.auto;

import java.util.Optional;
import java.util.function.Supplier;
import org.simplebilevel.algorithms.continuation.Continuation;
import org.simplebilevel.operators.smooth.SquaredNorm;
import org.simplebilevel.spi.Algorithm;
import org.simplebilevel.spi.BilevelProblem;
import org.simplebilevel.spi.Component;
import org.simplebilevel.spi.Iteration;
import org.simplebilevel.spi.SolveRequest;
import org.simplebilevel.spi.ability.Reducible;

/** The default algorithm. It picks a method from the abilities that the problem's parts declare. */
@Component(
    name = "auto",
    summary = "picks active-set, multipliers or continuation, and reaches the true solution",
    details =
        "A loss of Ax with bounds, l1 and quadratic terms goes to active-set if it is small. A large"
            + " one goes to multipliers, and on to active-set if that proves the cheaper. Anything"
            + " else goes to continuation. The result's details name the choice.",
    defaultFor = Component.Role.ALGORITHM)
public final class Auto implements Algorithm {
  private static final double CHEAP_FLOPS = 5e9;
  private static final double BEARABLE_FLOPS = 2e11;
  private static final long LEAST_FIRST_ORDER_GRADIENTS = 3000;

  /** Makes the algorithm, which has no settings. */
  public Auto() {}

  @Override
  public Iteration start(SolveRequest request) {
    BilevelProblem problem = request.problem();
    Optional<Reducible> reducible = problem.loss().ability(Reducible.class);
    if (reducible.isPresent() && Structure.lackBesidesLoss(problem).isEmpty()) {
      return new Choice(
          "active-set", "on a small factor of the data", new ReducedRun(request, reducible.get()));
    }
    Optional<String> lack = Structure.lack(problem);
    if (lack.isPresent()) {
      return withoutStructure(request, lack.get());
    }
    Structure structure = Structure.of(problem, "auto");
    double cost =
        ActiveSetRun.fits(structure) ? ActiveSetRun.cost(structure) : Double.POSITIVE_INFINITY;
    if (cost <= CHEAP_FLOPS) {
      return new Choice(
          "active-set", "A is cheap to factorize", new ActiveSetRun(request, structure));
    }
    Choice choice =
        new Choice(
            "multipliers", "A is costly to factorize", new MultipliersRun(request, structure));
    if (cost <= BEARABLE_FLOPS) {
      choice.fallBackAfter(
          Math.max(LEAST_FIRST_ORDER_GRADIENTS, (long) (cost / (4 * structure.entries()))),
          () -> new ActiveSetRun(request, structure));
    }
    return choice;
  }

  private static Iteration withoutStructure(SolveRequest request, String lack) {
    Supplier<Iteration> general =
        () -> new Choice("continuation", lack, new Continuation().start(request));
    BilevelProblem inner = request.problem().toBuilder().outer(new SquaredNorm()).build();
    if (Structure.lack(inner).isPresent()) {
      return general.get();
    }
    Structure structure = Structure.of(inner, "auto");
    if (!ActiveSetRun.fits(structure) || ActiveSetRun.cost(structure) > CHEAP_FLOPS) {
      return general.get();
    }
    Iteration exact = new ActiveSetRun(request.withProblem(inner), structure);
    return new UniquenessFirst(
        request.problem(),
        new Choice("active-set", "the inner problem decides alone", exact),
        general);
  }
}
