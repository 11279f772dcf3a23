package org.simplebilevel.runtime;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.simplebilevel.runtime.spec.Spec;
import org.simplebilevel.runtime.spec.SpecText;
import org.simplebilevel.spi.InputException;
import org.simplebilevel.spi.ProxOperator;
import org.simplebilevel.spi.SmoothFunction;

/** The outer function as a user states it: a smooth function, a prox operator, or their sum. */
record OuterSpec(
    Optional<ResolvedSpec<SmoothFunction>> smooth, Optional<ResolvedSpec<ProxOperator>> prox) {

  static OuterSpec resolve(Engine engine, String text, Context context) {
    List<String> parts = SpecText.split(text, '+');
    if (parts.size() > 2) {
      throw new InputException(
          "the outer function '" + text + "' has too many terms; write smooth+prox");
    }
    Resolver names = engine.resolver(context);
    for (String part : parts) {
      if (!names.knows(Kind.SMOOTH, part) && !names.knows(Kind.PROX, part)) {
        engine.catalog().require(List.of(Kind.SMOOTH, Kind.PROX), Spec.parse(part).name());
      }
    }
    String first = parts.get(0);
    if (parts.size() == 1) {
      return names.knows(Kind.SMOOTH, first)
          ? smoothOrProx(engine, first, context)
          : proxOnly(engine, first, context);
    }
    boolean inOrder = names.knows(Kind.SMOOTH, first) && names.knows(Kind.PROX, parts.get(1));
    boolean swapped =
        !inOrder && names.knows(Kind.PROX, first) && names.knows(Kind.SMOOTH, parts.get(1));
    return new OuterSpec(
        Optional.of(engine.resolve(SmoothFunction.class, parts.get(swapped ? 1 : 0), context)),
        Optional.of(engine.resolve(ProxOperator.class, parts.get(swapped ? 0 : 1), context)));
  }

  /** A rule such as scaling exists for both kinds; what it wraps decides which is meant. */
  private static OuterSpec smoothOrProx(Engine engine, String text, Context context) {
    try {
      return new OuterSpec(
          Optional.of(engine.resolve(SmoothFunction.class, text, context)), Optional.empty());
    } catch (InputException asSmooth) {
      try {
        return proxOnly(engine, text, context);
      } catch (InputException asProx) {
        // The reading that got past the names has the more useful complaint.
        boolean wrongKind = String.valueOf(asSmooth.getMessage()).contains("no smooth function");
        throw wrongKind && engine.resolver(context).knows(Kind.PROX, text) ? asProx : asSmooth;
      }
    }
  }

  private static OuterSpec proxOnly(Engine engine, String text, Context context) {
    return new OuterSpec(
        Optional.empty(), Optional.of(engine.resolve(ProxOperator.class, text, context)));
  }

  List<ResolvedSpec<?>> parts() {
    List<ResolvedSpec<?>> parts = new ArrayList<>();
    smooth.ifPresent(parts::add);
    prox.ifPresent(parts::add);
    return parts;
  }
}
