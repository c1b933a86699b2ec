package org.thirring.core.ratio.internal.dissection;

import java.util.Arrays;
import java.util.Objects;

/**
 * The blocks of a tree, each computed when it is first needed. Every node has one for its inside.
 * The nodes on the path to the present leaf also have one for everything outside them.
 */
final class Complements {
  static final Block NOTHING = new Block(0);

  private final Tree tree;
  private final Fronts fronts;
  private final Block[] inside;
  private final boolean[] current;
  private final Node[] path;
  private final Block[] outside;
  private final int[] holder;

  /** The outside blocks are valid down to this depth. */
  private int reached;

  Complements(Tree tree, Fronts fronts) {
    this.tree = tree;
    this.fronts = fronts;
    inside = new Block[tree.root.end];
    current = new boolean[inside.length];
    path = new Node[tree.height];
    outside = new Block[tree.height];
    holder = fronts.holder;
    path[0] = tree.root;
    outside[0] = NOTHING;
    int[] widest = new int[tree.height];
    allocate(tree.root, 0, widest);
    for (int depth = 1; depth < tree.height; depth++) {
      outside[depth] = new Block(widest[depth]);
    }
  }

  private void allocate(Node node, int depth, int[] widest) {
    inside[node.id] = new Block(node.rim.length);
    widest[depth] = Math.max(widest[depth], node.rim.length);
    if (node.left != null && node.right != null) {
      allocate(node.left, depth + 1, widest);
      allocate(node.right, depth + 1, widest);
    }
  }

  void forget() {
    Arrays.fill(current, false);
    reached = 0;
  }

  /** The block of the whole lattice. It has no rows unless the weight is zero. */
  Block whole() {
    return inside(tree.root);
  }

  private Block inside(Node node) {
    Block block = inside[node.id];
    if (!current[node.id]) {
      if (node.left == null || node.right == null) {
        fronts.name(block, node.rim, node.inner, node, false);
        fronts.reduce(block, node, NOTHING);
      } else {
        Block left = inside(node.left);
        Block right = inside(node.right);
        fronts.name(block, node.rim, node.inner, node, false);
        fronts.reduce(block, left, right);
      }
      current[node.id] = true;
    }
    return block;
  }

  /** Moves the path to the leaf of this number, and returns that leaf. */
  Node descend(int leaf) {
    ascend(leaf);
    for (Node node = path[reached]; node.id != leaf; node = path[reached]) {
      Node left = Objects.requireNonNull(node.left);
      Node right = Objects.requireNonNull(node.right);
      Node child = left.contains(leaf) ? left : right;
      Block block = outside[reached + 1];
      Block sibling = inside(left.contains(leaf) ? right : left);
      fronts.name(block, child.rim, child.outer, child, true);
      fronts.reduce(block, outside[reached], sibling);
      path[++reached] = child;
    }
    return path[reached];
  }

  private void ascend(int leaf) {
    while (!path[reached].contains(leaf)) {
      reached--;
    }
  }

  /** Everything outside the leaf of the last descent. */
  Block outside() {
    return outside[reached];
  }

  boolean isHeldElsewhere(int site, int leaf) {
    return holder[site] != Fronts.NOBODY && holder[site] != leaf;
  }

  /** Notes that the present leaf holds an occupied site, which no other leaf is known to hold. */
  void hold(int site, int leaf) {
    holder[site] = leaf;
  }

  /** Notes that the present leaf has freed a site. */
  void letGo(int site) {
    holder[site] = Fronts.NOBODY;
  }

  /** Outdates all that depends on a site, which may lie anywhere. */
  void outdateSite(int site) {
    outdate(holder[site] == Fronts.NOBODY ? tree.homeOf(site) : holder[site]);
    holder[site] = Fronts.NOBODY;
  }

  /** Outdates the blocks that have a leaf on their side. */
  void outdate(int leaf) {
    ascend(leaf);
    Node node = tree.root;
    current[node.id] = false;
    while (node.left != null && node.right != null) {
      node = node.left.contains(leaf) ? node.left : node.right;
      current[node.id] = false;
    }
  }
}
