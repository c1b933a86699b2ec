package org.thirring.core.ratio.internal.dissection;

import org.jspecify.annotations.Nullable;

/** A set of links, and its two halves unless it is a leaf. Sites are listed in the tree's order. */
final class Node {
  private static final int[] NONE = {};

  /** Numbers the nodes depth first, so that those below this one follow it, up to the end. */
  final int id;

  int end;

  /** The sites that also touch a link outside. */
  final int[] rim;

  /** The other sites of a leaf, or of the rims of the halves. */
  int[] inner = NONE;

  /** The other sites of the parent's and the sibling's rims. */
  int[] outer = NONE;

  @Nullable Node left;
  @Nullable Node right;

  /** Of a leaf only, like the links. */
  int[] sites = NONE;

  int[] links = NONE;

  Node(int id, int[] rim) {
    this.id = id;
    this.rim = rim;
  }

  boolean contains(int node) {
    return id <= node && node < end;
  }
}
