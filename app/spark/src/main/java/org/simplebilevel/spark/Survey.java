package org.simplebilevel.spark;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.DoubleStream;
import org.simplebilevel.problems.files.internal.column.TwoClasses;
import org.simplebilevel.spi.InputException;

/** What is known of a stretch of rows. Surveys of neighbouring stretches add up, in order. */
final class Survey implements Serializable {
  private static final long serialVersionUID = 1L;
  private static final int MOST_SIGHTINGS = 6;

  private final ArrayList<Sighting> sightings = new ArrayList<>();
  private Fingerprint fingerprint = Fingerprint.EMPTY;
  private long entries;
  private int leastIndex = Integer.MAX_VALUE;
  private int largestIndex = -1;
  private double[] landmarks = {};
  private String lastFile = "";
  private long lines;
  private boolean hopeless;

  void count(Fingerprint rows, int entryCount, int least, int largest) {
    fingerprint = rows;
    entries = entryCount;
    leastIndex = least;
    largestIndex = largest;
  }

  /** Records how many lines of a file this stretch covers, so that later ones can be numbered. */
  void cover(String file, long lineCount) {
    lastFile = file;
    lines = lineCount;
  }

  void noteTargets(double[] targets) {
    double[] all = DoubleStream.concat(Arrays.stream(landmarks), Arrays.stream(targets)).toArray();
    if (all.length > 0) {
      double low = Arrays.stream(all).min().orElseThrow();
      double high = Arrays.stream(all).max().orElseThrow();
      DoubleStream between = Arrays.stream(all).filter(b -> b != low && b != high).limit(1);
      landmarks = DoubleStream.concat(DoubleStream.of(low, high), between).toArray();
    }
  }

  void sight(Sighting sighting) {
    if (sightings.size() < MOST_SIGHTINGS && sightings.stream().noneMatch(sighting::repeats)) {
      sightings.add(sighting);
    }
    hopeless |=
        sighting.kind == Sighting.Kind.FAULT
            || sighting.kind == Sighting.Kind.BAD_CUT
            || sightings.size() > 2;
  }

  /** Returns whether reading on is pointless, because the data will be refused. */
  boolean isHopeless() {
    return hopeless;
  }

  /** Returns the survey of this stretch and the next. Both stay unchanged: they are cached. */
  Survey plus(Survey next) {
    Survey sum = new Survey();
    sightings.forEach(sum::sight);
    next.sightings.forEach(
        seen -> sum.sight(seen.file.equals(lastFile) ? seen.after(lines) : seen));
    sum.fingerprint = fingerprint.plus(next.fingerprint);
    sum.entries = entries + next.entries;
    sum.leastIndex = Math.min(leastIndex, next.leastIndex);
    sum.largestIndex = Math.max(largestIndex, next.largestIndex);
    sum.noteTargets(landmarks);
    sum.noteTargets(next.landmarks);
    sum.cover(next.lastFile, next.lines + (next.lastFile.equals(lastFile) ? lines : 0));
    return sum;
  }

  long rows() {
    return fingerprint.rows();
  }

  Fingerprint fingerprint() {
    return fingerprint;
  }

  long entries() {
    return entries;
  }

  int leastIndex() {
    return leastIndex;
  }

  int largestIndex() {
    return largestIndex;
  }

  /** Returns the least and the greatest target and, if there is one, a target between them. */
  double[] landmarks() {
    return landmarks.clone();
  }

  boolean hasBadCut() {
    for (Sighting seen : sightings) {
      if (seen.kind == Sighting.Kind.FAULT || seen.kind == Sighting.Kind.BAD_CUT) {
        return seen.kind == Sighting.Kind.BAD_CUT;
      }
    }
    return false;
  }

  /**
   * Returns the two classes in their order, or none if the targets are numbers.
   *
   * @param unit what a place counts: lines or rows
   * @throws InputException with the first fault, in the order of the rows
   */
  List<String> classes(String unit) {
    List<String> labels = new ArrayList<>();
    boolean numeric = false;
    for (Sighting seen : sightings) {
      switch (seen.kind) {
        case NUMBER -> numeric = true;
        case LABEL -> labels.add(seen.text);
        case FAULT, BAD_CUT -> throw seen.complaint(unit, seen.text);
      }
      if (numeric && !labels.isEmpty()) {
        throw seen.complaint(
            unit,
            "the target mixes numbers and text such as '"
                + labels.get(0)
                + "'; use one or the other");
      }
      if (labels.size() > 2) {
        throw seen.complaint(
            unit,
            "the target has a third class: "
                + String.join(", ", labels)
                + "; give two classes, or numbers");
      }
    }
    if (!labels.isEmpty()) {
      try {
        labels.sort(Comparator.comparingDouble(new TwoClasses(labels)::value));
      } catch (InputException e) {
        throw new InputException(sightings.get(0).file + ": " + e.getMessage(), e);
      }
    }
    return List.copyOf(labels);
  }
}
