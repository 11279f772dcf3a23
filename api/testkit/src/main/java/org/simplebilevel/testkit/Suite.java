package org.simplebilevel.testkit;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import org.simplebilevel.spi.Capable;

/** Collects the checks of some specimens. A law becomes one check over all of them. */
final class Suite<T> {
  private final String prefix;
  private final List<Specimen<T>> specimens;
  private final List<Check> checks;

  /** A promise, tried on one specimen. */
  interface Law<T> {
    void verify(T subject, int size, Trial trial) throws Exception;
  }

  /** A promise that ties an ability to the object that declares it. */
  interface AbilityLaw<T, A> {
    void verify(T subject, A ability, int size, Trial trial) throws Exception;
  }

  Suite(String prefix, List<Specimen<T>> specimens, List<Check> checks) {
    this.prefix = prefix;
    this.specimens = specimens;
    this.checks = checks;
  }

  /** Adds a check, unless there is no specimen. */
  Suite<T> law(String name, Law<T> law) {
    if (!specimens.isEmpty()) {
      checks.add(new Check(prefix + name, trial -> verifyAll(law, trial)));
    }
    return this;
  }

  /** Adds a check of the specimens that declare an ability. */
  static <T extends Capable, A> void abilityLaw(
      Suite<T> suite, Class<A> type, String name, AbilityLaw<T, A> law) {
    suite
        .where(type.getSimpleName(), subject -> subject.ability(type).isPresent())
        .law(
            name,
            (subject, size, trial) ->
                law.verify(subject, subject.ability(type).orElseThrow(), size, trial));
  }

  /** Returns the suite of the last specimen of the greatest size, for a law that takes long. */
  Suite<T> largest() {
    return new Suite<>(
        prefix,
        specimens.stream().reduce((one, next) -> next.size() >= one.size() ? next : one).stream()
            .toList(),
        checks);
  }

  /** Returns the suite of the specimens that meet a condition. */
  Suite<T> where(String label, Predicate<T> condition) {
    return view(label, subject -> Optional.of(subject).filter(condition));
  }

  /** Returns the suite of a part that each specimen may have, and that has its size. */
  <U> Suite<U> view(String label, Function<T, Optional<U>> part) {
    return parts(
        label, specimen -> part.apply(specimen.subject()).stream().map(specimen::part).toList());
  }

  /** Returns the suite of the specimens' parts. Throwing while being taken apart is a failure. */
  <U> Suite<U> parts(String label, Function<Specimen<T>, List<Specimen<U>>> split) {
    String longer = label.isEmpty() ? prefix : prefix + label + ": ";
    List<Specimen<U>> parts = new ArrayList<>();
    for (Specimen<T> specimen : specimens) {
      try {
        parts.addAll(split.apply(specimen));
      } catch (RuntimeException | LinkageError | AssertionError | StackOverflowError e) {
        checks.add(
            new Check(
                longer + "can be asked for",
                trial -> {
                  trial.begin(specimen.setting());
                  throw e;
                }));
        break;
      }
    }
    return new Suite<>(longer, parts, checks);
  }

  private Optional<String> verifyAll(Law<T> law, Trial trial) throws Exception {
    List<String> skipped = new ArrayList<>();
    int untried = 0;
    for (Specimen<T> specimen : specimens) {
      trial.begin(specimen.setting());
      try {
        law.verify(specimen.subject(), specimen.size(), trial);
      } catch (Trial.Untried e) {
        Trial.require(++untried < specimens.size(), "{}", e.getMessage());
      } catch (Trial.Inapplicable e) {
        skipped.add(String.valueOf(e.getMessage()));
      }
    }
    return skipped.size() < specimens.size() ? Optional.empty() : Optional.of(skipped.get(0));
  }
}
