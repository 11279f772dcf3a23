package org.simplebilevel.experiments.internal.file;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Objects;
import java.util.function.Function;
import org.simplebilevel.spi.InputException;
import org.yaml.snakeyaml.error.Mark;
import org.yaml.snakeyaml.events.AliasEvent;
import org.yaml.snakeyaml.events.CollectionEndEvent;
import org.yaml.snakeyaml.events.CollectionStartEvent;
import org.yaml.snakeyaml.events.Event;
import org.yaml.snakeyaml.parser.Parser;

/** Passes YAML events on, but refuses too many, and a value that holds itself. */
final class BoundedParser implements Parser {
  private static final int MOST_EVENTS = 500_000;

  private final Parser parser;
  private final Function<Mark, String> place;
  private final Deque<String> openAnchors = new ArrayDeque<>();
  private int events;

  BoundedParser(Parser parser, Function<Mark, String> place) {
    this.parser = parser;
    this.place = place;
  }

  @Override
  public boolean checkEvent(Event.ID choice) {
    return parser.checkEvent(choice);
  }

  @Override
  public Event peekEvent() {
    return parser.peekEvent();
  }

  @Override
  public Event getEvent() {
    Event event = parser.getEvent();
    if (++events > MOST_EVENTS) {
      throw refusal(event, "an experiment file may have at most " + MOST_EVENTS + " values");
    } else if (event instanceof CollectionStartEvent start) {
      openAnchors.push(Objects.requireNonNullElse(start.getAnchor(), ""));
    } else if (event instanceof CollectionEndEvent) {
      openAnchors.pop();
    } else if (event instanceof AliasEvent alias && openAnchors.contains(alias.getAnchor())) {
      // The library would merge such a mapping into itself for ever.
      throw refusal(event, "*" + alias.getAnchor() + " stands inside the value that it names");
    }
    return event;
  }

  private InputException refusal(Event event, String message) {
    return new InputException(place.apply(event.getStartMark()) + message);
  }
}
