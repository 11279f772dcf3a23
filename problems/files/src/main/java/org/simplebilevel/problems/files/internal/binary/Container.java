package org.simplebilevel.problems.files.internal.binary;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.simplebilevel.problems.files.internal.refusal.Limits;
import org.simplebilevel.problems.files.internal.refusal.Messages;
import org.simplebilevel.spi.InputException;
import org.simplebilevel.spi.Matrix;
import org.simplebilevel.spi.io.Contents;
import org.simplebilevel.spi.io.ReadRequest;

/** Lists the named arrays of a file, and reads the one that a request asks for. */
public final class Container {
  private final ReadRequest request;
  private final Map<String, String> descriptions = new LinkedHashMap<>();
  private final Map<String, String> unusable = new HashMap<>();

  /** The names of the scalars, the vectors and the matrices. */
  private final List<List<String>> byRank =
      List.of(new ArrayList<>(), new ArrayList<>(), new ArrayList<>());

  public Container(ReadRequest request) {
    this.request = request;
  }

  public void addNumbers(String name, long[] shape) {
    add(name, Shapes.describe(shape));
    if (Arrays.stream(shape).allMatch(size -> size > 0)) {
      byRank
          .get((int) Math.min(2, Arrays.stream(shape).filter(size -> size > 1).count()))
          .add(name);
    }
  }

  /** Lists something that is not numbers, with a complaint that completes "it is ...". */
  public void addOther(String name, String complaint) {
    add(name, "");
    unusable.put(name, complaint);
  }

  public Contents read(Loader loader) throws IOException {
    String name =
        request.member().isPresent()
            ? find(request.member().get())
            : onlyFitting(descriptions.keySet());
    try {
      if (unusable.containsKey(name)) {
        throw new InputException("it is " + unusable.get(name));
      }
      List<String> notes = new ArrayList<>(List.of("array: " + name));
      List<String> others =
          descriptions.keySet().stream().filter(other -> !other.equals(name)).toList();
      if (others.stream().anyMatch(other -> !unusable.containsKey(other))) {
        notes.add("other arrays: " + list(others));
      }
      return Contents.of(loader.load(name))
          .withMember(name)
          .withNotes(notes)
          .withWarnings(request.member().isPresent() ? List.of() : doubts(name));
    } catch (InputException e) {
      throw request.member().equals(Optional.of(name))
          ? e
          : Messages.at("array " + Messages.shorten(name), e);
    }
  }

  private void add(String name, String description) {
    if (descriptions.size() == Limits.MOST_ARRAYS) {
      throw new InputException(
          "it holds more than the limit of "
              + Limits.MOST_ARRAYS
              + " arrays; save the one you need alone");
    }
    // A name that is saved again replaces the earlier array.
    if (descriptions.put(name, description) != null) {
      unusable.remove(name);
      byRank.forEach(names -> names.remove(name));
    }
  }

  private String find(String wanted) {
    if (descriptions.containsKey(wanted)) {
      return wanted;
    }
    List<String> inside =
        descriptions.keySet().stream()
            .filter(
                name -> Stream.of(".", "(", "{").anyMatch(mark -> name.startsWith(wanted + mark)))
            .toList();
    if (inside.isEmpty()) {
      throw new InputException(
          "there is no array "
              + Messages.quote(wanted)
              + "; the file holds "
              + list(descriptions.keySet()));
    }
    return onlyFitting(new LinkedHashSet<>(inside));
  }

  private String onlyFitting(Set<String> among) {
    int[] ranks = request.purpose().wantsVector() ? new int[] {1, 0, 2} : new int[] {2, 1, 0};
    for (int rank : ranks) {
      List<String> fitting = byRank.get(rank).stream().filter(among::contains).toList();
      if (fitting.size() == 1) {
        refuseStandIn(fitting.get(0), among, rank == ranks[0]);
        return fitting.get(0);
      }
      if (fitting.size() > 1) {
        throw new InputException(
            "it holds several arrays that could be meant: "
                + list(among)
                + "; choose one by ending the path in :NAME, such as :"
                + fitting.get(0));
      }
    }
    if (among.size() == 1) {
      return among.iterator().next();
    }
    throw new InputException("it holds no array of numbers; save one in it");
  }

  /** What is left must not pass for the array that is meant, just because that is unreadable. */
  private void refuseStandIn(String left, Set<String> among, boolean hasWantedShape) {
    for (String name : among) {
      if (unusable.containsKey(name)
          && (hasUsualName(name) ? !hasUsualName(left) : !hasWantedShape && mayHoldNumbers(name))) {
        throw new InputException(
            "array "
                + Messages.shorten(name)
                + " is "
                + unusable.get(name)
                + "; or, if "
                + Messages.shorten(left)
                + " is meant, end the path in :"
                + Messages.shorten(left));
      }
    }
  }

  private List<String> doubts(String taken) {
    List<String> rivals = descriptions.keySet().stream().filter(this::mayHoldNumbers).toList();
    return rivals.isEmpty() || hasUsualName(taken)
        ? List.of()
        : List.of(
            "array "
                + Messages.shorten(taken)
                + " is taken, as "
                + Messages.list(rivals)
                + " cannot be read; end the path in :"
                + Messages.shorten(taken)
                + " if it is the one you mean");
  }

  private boolean mayHoldNumbers(String name) {
    String complaint = unusable.get(name);
    return complaint != null && !complaint.startsWith("text") && !complaint.startsWith("empty");
  }

  private boolean hasUsualName(String name) {
    return name.matches(request.purpose().wantsVector() ? "(.*\\.)?[by]" : "(.*\\.)?[AX]");
  }

  private String list(Collection<String> names) {
    List<String> numeric =
        names.stream()
            .filter(name -> !unusable.containsKey(name))
            .map(name -> name + " (" + descriptions.get(name) + ")")
            .toList();
    return numeric.isEmpty() ? "no array of numbers" : Messages.list(numeric);
  }

  /** Reads an array once it is chosen. */
  public interface Loader {
    Matrix load(String name) throws IOException;
  }
}
