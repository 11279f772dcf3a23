package org.simplebilevel.operators.internal.factor;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.DoubleConsumer;

/**
 * An order of elimination that keeps a symmetric factor sparse. Eliminated nodes become cliques of
 * a quotient graph, and degrees are the upper bounds of Amestoy, Davis and Duff.
 */
final class MinimumDegree {
  private static final int[] NONE = {};

  private final int size;
  private final int[][] neighbours;
  private final int[][] cliques;
  private final int[][] members;
  private final boolean[] gone;
  private final boolean[] absorbed;
  private final int[] degrees;
  private final int[] marks;
  private final int[] outside;
  private final int[] outsideAt;
  private final int[] gathered;
  private final Turn[] turns;

  /** A doubly linked list of the nodes for each key, which is twice the degree, or one more. */
  private final int[] heads;

  private final int[] next;
  private final int[] previous;
  private int leastKey;

  /** When a node is eliminated. */
  enum Turn {
    /** As its degree says. */
    FREE,
    /** After the free nodes of the same degree. */
    LATE,
    /** At the end, in the order of the graph. */
    LAST
  }

  private MinimumDegree(int[][] graph, Turn[] turns) {
    this.turns = turns;
    heads = new int[2 * graph.length + 2];
    Arrays.fill(heads, -1);
    next = new int[graph.length];
    previous = new int[graph.length];
    size = graph.length;
    neighbours = graph.clone();
    cliques = new int[size][];
    Arrays.fill(cliques, NONE);
    members = cliques.clone();
    gone = new boolean[size];
    absorbed = new boolean[size];
    degrees = new int[size];
    marks = new int[size];
    outside = new int[size];
    outsideAt = new int[size];
    gathered = new int[size];
  }

  /** Returns the order for a graph, or empty once the factor is seen to cost more than allowed. */
  static Optional<int[]> of(int[][] graph, Turn[] turns, double mostFlops, DoubleConsumer flops) {
    return new MinimumDegree(graph, turns).order(mostFlops, flops);
  }

  private Optional<int[]> order(double mostFlops, DoubleConsumer flops) {
    int[] order = new int[size];
    int last = size;
    for (int i = size - 1; i >= 0; i--) {
      if (turns[i] == Turn.LAST) {
        gone[i] = true;
        order[--last] = i;
      }
    }
    int asked = last;
    for (int i = size - 1; i >= 0; i--) {
      // A hub would be touched by every step, and comes last in any good order.
      if (!gone[i] && neighbours[i].length > 16 + 10 * Math.sqrt(size)) {
        gone[i] = true;
        order[--last] = i;
      } else if (!gone[i]) {
        enqueue(i, neighbours[i].length);
      }
    }
    double cost = Math.pow(asked - last, 3) / 3;
    for (int done = 0; done < last; ) {
      while (heads[leastKey] < 0) {
        leastKey++;
      }
      int pivot = heads[leastKey];
      dequeue(pivot);
      order[done++] = pivot;
      int[] clique = eliminate(pivot, done);
      double square = (double) clique.length * clique.length;
      cost += square;
      flops.accept(20.0 * clique.length);
      if (cost + square * clique.length / 3 > mostFlops) {
        return Optional.empty();
      } else if (clique.length == last - done) {
        System.arraycopy(clique, 0, order, done, clique.length);
        break;
      }
      updateDegrees(pivot, done, last - done);
    }
    return Optional.of(order);
  }

  private int[] eliminate(int pivot, int stamp) {
    gone[pivot] = true;
    int count = gather(neighbours[pivot], stamp, 0);
    for (int clique : cliques[pivot]) {
      if (!absorbed[clique]) {
        count = gather(members[clique], stamp, count);
        absorb(clique);
      }
    }
    members[pivot] = Arrays.copyOf(gathered, count);
    return members[pivot];
  }

  private int gather(int[] nodes, int stamp, int from) {
    int count = from;
    for (int node : nodes) {
      if (!gone[node] && marks[node] != stamp) {
        marks[node] = stamp;
        gathered[count++] = node;
      }
    }
    return count;
  }

  private void updateDegrees(int pivot, int stamp, int left) {
    for (int node : members[pivot]) {
      for (int clique : cliques[node]) {
        outside[clique] =
            (outsideAt[clique] == stamp ? outside[clique] : members[clique].length) - 1;
        outsideAt[clique] = stamp;
      }
    }
    for (int node : members[pivot]) {
      int count = 0;
      for (int other : neighbours[node]) {
        if (!gone[other] && marks[other] != stamp) {
          gathered[count++] = other;
        }
      }
      neighbours[node] =
          count == neighbours[node].length ? neighbours[node] : Arrays.copyOf(gathered, count);
      long degree = count + members[pivot].length - 1L;
      count = 0;
      for (int clique : cliques[node]) {
        if (!absorbed[clique] && outside[clique] > 0) {
          gathered[count++] = clique;
          degree += outside[clique];
        } else {
          absorb(clique);
        }
      }
      gathered[count++] = pivot;
      // Usually the new clique takes the place of one that it has absorbed.
      cliques[node] = count == cliques[node].length ? cliques[node] : new int[count];
      System.arraycopy(gathered, 0, cliques[node], 0, count);
      int bound = (int) Math.min(degree, left - 1);
      if (bound != degrees[node]) {
        dequeue(node);
        enqueue(node, bound);
      }
    }
  }

  private void absorb(int clique) {
    absorbed[clique] = true;
    members[clique] = NONE;
  }

  private void enqueue(int node, int degree) {
    degrees[node] = degree;
    int key = keyOf(node);
    next[node] = heads[key];
    previous[node] = -1;
    if (heads[key] >= 0) {
      previous[heads[key]] = node;
    }
    heads[key] = node;
    leastKey = Math.min(leastKey, key);
  }

  private void dequeue(int node) {
    if (previous[node] < 0) {
      heads[keyOf(node)] = next[node];
    } else {
      next[previous[node]] = next[node];
    }
    if (next[node] >= 0) {
      previous[next[node]] = previous[node];
    }
  }

  private int keyOf(int node) {
    return 2 * degrees[node] + (turns[node] == Turn.LATE ? 1 : 0);
  }
}
