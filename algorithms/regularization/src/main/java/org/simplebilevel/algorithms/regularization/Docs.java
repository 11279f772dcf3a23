package org.simplebilevel.algorithms.regularization;

/** What several methods say of a parameter. */
final class Docs {
  static final String SCALE = "multiplies the weight of h; above 0; auto is L/Lh, in any units";
  static final String GAMMA = "the weight of f + g against h, with units; above 0";
  static final String TOLERANCE =
      "it stops at a move shorter than this, in the units of x; at least 0";
  static final String GREEDY_STEP = "the first step; auto is 1.3/M, with M = L + Lh/gamma";
  static final String STRONGLY_CONVEX =
      "takes the inertia of the -sc form, from h's strong convexity";

  private Docs() {}
}
