package org.simplebilevel.runtime;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.simplebilevel.spi.BilevelProblem;
import org.simplebilevel.spi.Component;
import org.simplebilevel.spi.ProxOperator;
import org.simplebilevel.spi.SmoothFunction;

/** States a problem by specs, by objects, or by both. What is not stated keeps its default. */
public final class ProblemBuilder {
  private final Engine engine;
  private final ProblemData data;
  private Context seeded = Context.empty();
  private boolean intercept;
  private @Nullable Function<Context, ResolvedSpec<SmoothFunction>> loss;
  private @Nullable Function<Context, ResolvedSpec<ProxOperator>> penalty;
  private @Nullable Function<Context, OuterSpec> outer;

  ProblemBuilder(Engine engine, ProblemData data) {
    this.engine = engine;
    this.data = data;
  }

  /** Sets f by spec. */
  public ProblemBuilder loss(String spec) {
    loss = context -> engine.resolve(SmoothFunction.class, spec, context);
    return this;
  }

  /** Sets f. */
  public ProblemBuilder loss(SmoothFunction f) {
    loss = context -> ResolvedSpec.of(SmoothFunction.class, f);
    return this;
  }

  /** Sets g by spec. */
  public ProblemBuilder penalty(String spec) {
    penalty = context -> engine.resolve(ProxOperator.class, spec, context);
    return this;
  }

  /** Sets g. */
  public ProblemBuilder penalty(ProxOperator g) {
    penalty = context -> ResolvedSpec.of(ProxOperator.class, g);
    return this;
  }

  /** Sets h by spec: a smooth function, a prox operator, or {@code smooth+prox}. */
  public ProblemBuilder outer(String spec) {
    outer = context -> OuterSpec.resolve(engine, spec, context);
    return this;
  }

  /** Sets h to a smooth function. */
  public ProblemBuilder outer(SmoothFunction smooth) {
    return outer(smooth, null);
  }

  /** Sets h to the sum of two parts, of which one may be absent. */
  public ProblemBuilder outer(@Nullable SmoothFunction smooth, @Nullable ProxOperator prox) {
    OuterSpec given =
        new OuterSpec(
            Optional.ofNullable(smooth).map(h -> ResolvedSpec.of(SmoothFunction.class, h)),
            Optional.ofNullable(prox).map(h -> ResolvedSpec.of(ProxOperator.class, h)));
    outer = context -> given;
    return this;
  }

  /** Sets h to a function with a prox. */
  public ProblemBuilder outerProx(ProxOperator prox) {
    return outer(null, prox);
  }

  /** Appends a column of ones, last, to which the penalty does not apply. */
  public ProblemBuilder intercept() {
    intercept = true;
    return this;
  }

  /** Sets the seed of every component whose spec names none, here and in {@link #solver()}. */
  public ProblemBuilder seed(long seed) {
    seeded = seeded.withSeed(seed);
    return this;
  }

  /** Builds the problem afresh. */
  public BilevelProblem build() {
    return assemble().problem();
  }

  /** Builds the problem afresh, and says what it was built from. */
  public AssembledProblem assemble() {
    return engine.guarded(this::assembleUnguarded);
  }

  /** Builds the problem and starts the settings of a solve, whose result records these specs. */
  public Solver solver() {
    AssembledProblem assembled = assemble();
    Solver solver = new Solver(engine, assembled.problem(), assembled.specs());
    solver.builtFrom(assembled.resolvedSpecs());
    seeded.seed().ifPresent(solver::seed);
    return solver;
  }

  private AssembledProblem assembleUnguarded() {
    ProblemData.Prepared prepared = data.prepare(engine, seeded, intercept);
    BilevelProblem.Builder builder = prepared.builder();
    Context context = prepared.context();
    Map<String, List<ResolvedSpec<?>>> parts = new LinkedHashMap<>();
    prepared.source().ifPresent(source -> parts.put("problem", List.of(source)));
    if (!prepared.complete()) {
      fillDefaults();
    }
    if (loss != null) {
      ResolvedSpec<SmoothFunction> f = loss.apply(context);
      builder.loss(data.loss(engine, f, context, intercept));
      parts.put("loss", List.of(f));
    }
    if (penalty != null) {
      ResolvedSpec<ProxOperator> g = penalty.apply(context);
      builder.penalty(intercept ? withoutIntercept(g, context) : g.build(context));
      parts.put("penalty", List.of(g));
    }
    if (outer != null) {
      OuterSpec h = outer.apply(context);
      builder.outer(
          h.smooth().map(part -> part.build(context)).orElse(null),
          h.prox().map(part -> part.build(context)).orElse(null));
      parts.put("outer", h.parts());
    }
    return new AssembledProblem(builder.build(), parts);
  }

  private void fillDefaults() {
    if (loss == null) {
      loss(engine.catalog().defaultFor(Component.Role.LOSS));
    }
    if (penalty == null) {
      penalty(engine.catalog().defaultFor(Component.Role.PENALTY));
    }
    if (outer == null) {
      outer(engine.catalog().defaultFor(Component.Role.OUTER));
    }
  }

  private static ProxOperator withoutIntercept(ResolvedSpec<ProxOperator> g, Context context) {
    int features = context.dimension().orElseThrow() - 1;
    return Intercept.exemptFrom(g.build(context.withDimension(features)), features);
  }
}
