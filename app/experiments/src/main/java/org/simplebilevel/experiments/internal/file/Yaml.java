package org.simplebilevel.experiments.internal.file;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.simplebilevel.runtime.internal.Typos;
import org.simplebilevel.spi.InputException;
import org.yaml.snakeyaml.LoaderOptions;
import org.yaml.snakeyaml.composer.Composer;
import org.yaml.snakeyaml.error.Mark;
import org.yaml.snakeyaml.error.MarkedYAMLException;
import org.yaml.snakeyaml.error.YAMLException;
import org.yaml.snakeyaml.nodes.MappingNode;
import org.yaml.snakeyaml.nodes.Node;
import org.yaml.snakeyaml.nodes.NodeTuple;
import org.yaml.snakeyaml.nodes.ScalarNode;
import org.yaml.snakeyaml.nodes.SequenceNode;
import org.yaml.snakeyaml.nodes.Tag;
import org.yaml.snakeyaml.parser.Parser;
import org.yaml.snakeyaml.parser.ParserImpl;
import org.yaml.snakeyaml.reader.StreamReader;
import org.yaml.snakeyaml.resolver.Resolver;

/** A piece of a YAML file. Values stay text, and every refusal names its line. */
final class Yaml {
  private static final String NO_BREAK_SPACE = Character.toString(0xA0);
  private static final Set<Tag> PLAIN_TAGS =
      Set.of(Tag.STR, Tag.INT, Tag.FLOAT, Tag.BOOL, Tag.TIMESTAMP);

  private static final int MOST_CHARACTERS = 20_000_000;

  private final String file;
  private final Node node;

  /** Counts what has been read of the whole file, which aliases can make far more than its size. */
  private final AtomicLong characters;

  private Yaml(String file, Node node, AtomicLong characters) {
    this.characters = characters;
    this.file = file;
    this.node = node;
  }

  static Yaml parse(String text, String file) {
    LoaderOptions options = new LoaderOptions();
    options.setMergeOnCompose(true);
    try {
      Parser events =
          new BoundedParser(new ParserImpl(new StreamReader(text), options), at -> place(file, at));
      Node root = new Composer(events, new Resolver(), options).getSingleNode();
      if (root == null) {
        throw new InputException(file + " is empty; list problems and algorithms in it");
      }
      return new Yaml(file, root, new AtomicLong());
    } catch (MarkedYAMLException e) {
      throw new InputException(
          place(file, e.getProblemMark()) + e.getProblem() + mend(text, e.getProblemMark()), e);
    } catch (YAMLException e) {
      throw new InputException(file + " is not YAML: " + e.getMessage(), e);
    } catch (OutOfMemoryError e) {
      throw new InputException(file + " does not fit in the heap; raise that, or shorten it", e);
    }
  }

  boolean isMapping() {
    return node instanceof MappingNode;
  }

  boolean isList() {
    return node instanceof SequenceNode;
  }

  /** Returns the entries of a mapping, whose keys must be among the known ones. */
  Map<String, Yaml> entries(Collection<String> known) {
    if (!(node instanceof MappingNode mapping)) {
      throw refusal("expected lines of the form 'key: value', with a space after the colon");
    }
    Map<String, Yaml> entries = new LinkedHashMap<>();
    for (NodeTuple tuple : mapping.getValue()) {
      Yaml key = new Yaml(file, tuple.getKeyNode(), characters);
      String name = key.text();
      if (!known.contains(name)) {
        throw key.refusal(
            "there is no key '"
                + name
                + "' here."
                + Typos.suggestion(name, known)
                + " Known: "
                + String.join(", ", known));
      }
      if (entries.put(name, new Yaml(file, tuple.getValueNode(), characters)) != null) {
        throw key.refusal(name + " is given twice");
      }
    }
    return entries;
  }

  /** Returns the value under a key, before the other keys are checked. */
  Optional<Yaml> peek(String key) {
    List<NodeTuple> tuples = node instanceof MappingNode mapping ? mapping.getValue() : List.of();
    return tuples.stream()
        .filter(
            tuple -> tuple.getKeyNode() instanceof ScalarNode name && name.getValue().equals(key))
        .map(tuple -> new Yaml(file, tuple.getValueNode(), characters))
        .findFirst();
  }

  /** Returns the elements of a list. Anything else is a list of one. */
  List<Yaml> elements() {
    return node instanceof SequenceNode list
        ? list.getValue().stream().map(element -> new Yaml(file, element, characters)).toList()
        : List.of(this);
  }

  List<String> texts() {
    return elements().stream().map(Yaml::text).toList();
  }

  String text() {
    if (!(node instanceof ScalarNode scalar)) {
      throw refusal("expected one value; put text with a colon or a bracket in quotes");
    }
    if (scalar.getTag().equals(Tag.NULL)) {
      throw refusal("a value is missing; give one or remove the line");
    }
    if (!PLAIN_TAGS.contains(scalar.getTag())) {
      throw refusal("a leading ! starts a YAML tag; put the text in quotes");
    }
    if (characters.addAndGet(scalar.getValue().length() + 1L) > MOST_CHARACTERS) {
      throw refusal("its aliases repeat too much text; a study may have 20 million characters");
    }
    return scalar.getValue().strip();
  }

  /** Does something with this piece, and adds its line to any refusal. */
  <T> T at(Supplier<T> work) {
    try {
      return work.get();
    } catch (InputException e) {
      throw String.valueOf(e.getMessage()).startsWith(file + ", line ")
          ? e
          : new InputException(place(file, node.getStartMark()) + e.getMessage(), e);
    }
  }

  InputException refusal(String message) {
    return new InputException(place(file, node.getStartMark()) + message);
  }

  private static String place(String file, @Nullable Mark mark) {
    return file + ", line " + (mark == null ? 1 : mark.getLine() + 1) + ": ";
  }

  private static String mend(String text, @Nullable Mark mark) {
    String line = mark == null ? "" : text.lines().skip(mark.getLine()).findFirst().orElse("");
    if (line.startsWith("```")) {
      return "; remove the lines of backticks around the text";
    } else if (text.contains(NO_BREAK_SPACE) && !line.contains("\t")) {
      return "; the file has no-break spaces, as from a web page: type plain ones";
    }
    return line.contains("\t")
        ? "; indent with spaces, not tabs"
        : "; check the indentation, and put text with a colon or a bracket in quotes";
  }
}
