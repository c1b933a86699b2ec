package org.thirring.core.ratio.internal.dissection;

import java.lang.ref.SoftReference;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.thirring.core.InvalidInputException;
import org.thirring.core.model.Links;
import org.thirring.core.model.Model;
import org.thirring.core.ratio.internal.Memory;

/**
 * The links of a model, halved again and again. It depends on the graph alone, and does not change
 * once it is built. Its order of sites is the even ones, then the odd ones.
 */
public final class Tree {
  /** A set with no more sites than this is not halved. */
  private static final int LEAF_SITES = 64;

  /** A matrix that cannot be halved is refused from this order. */
  private static final int DENSE_FROM = 129;

  /** Replicas, masses and checks ask for the same tree, one after the other. */
  private static SoftReference<@Nullable Tree> last = new SoftReference<>(null);

  final Graph graph;
  final Node root;
  final List<Node> leaves = new ArrayList<>();

  /** The leaf of each edge, as a node's number. */
  final int[] leafOf;

  int height;
  private final String lattice;
  private final int leafSites;
  private final int[] count;
  private final Footprint footprint;
  private int nodes;

  /** Halves down to leaves of at most this many sites, where the graph allows. */
  public Tree(Model model, int leafSites) {
    this.leafSites = leafSites;
    lattice = model.lattice();
    graph = new Graph(model.links());
    leafOf = new int[graph.first.length];
    count = new int[graph.sites];
    footprint = new Footprint(graph.sites, graph.links);
    root = build(new Bisector(model, graph), IntStream.range(0, leafOf.length).toArray(), 0);
    if (root.sites.length >= DENSE_FROM) {
      throw new InvalidInputException(
          "the strategy 'dissection' needs a sparse matrix, but no small set of sites cuts this one"
              + " in two; use switching");
    }
  }

  /** The tree with leaves of the fastest size. Refuses a matrix that is dense or cannot fit. */
  public static synchronized Tree of(Model model) {
    Tree tree = last.get();
    if (tree == null || !tree.lattice.equals(model.lattice()) || !tree.has(model.links())) {
      tree = new Tree(model, LEAF_SITES);
      last = new SoftReference<>(tree);
    }
    return tree;
  }

  private boolean has(Links links) {
    return links.sites() == graph.sites
        && links.count() == graph.links
        && IntStream.range(0, graph.links)
            .allMatch(k -> links.first(k) == graph.first[k] && links.second(k) == graph.second[k]);
  }

  Footprint footprint() {
    return footprint;
  }

  private Node build(Bisector bisector, int[] edges, int depth) {
    height = Math.max(height, depth + 1);
    int[] sites = new int[Math.min(graph.sites, 2 * edges.length)];
    int found = 0;
    for (int edge : edges) {
      if (count[graph.first[edge]]++ == 0) {
        sites[found++] = graph.first[edge];
      }
      if (count[graph.second[edge]]++ == 0) {
        sites[found++] = graph.second[edge];
      }
    }
    sites = Arrays.copyOf(sites, found);
    Node node =
        new Node(nodes++, ordered(Arrays.stream(sites).filter(s -> count[s] < graph.degree(s))));
    mark(sites, 0);
    boolean[] goesLeft = found > leafSites ? bisector.halve(edges, sites, depth) : new boolean[0];
    footprint.add(1, goesLeft.length == 0 ? found : node.rim.length);
    Memory.require("dissection", graph.sites, footprint.bytes(), "at least");
    if (goesLeft.length == 0) {
      node.sites = ordered(Arrays.stream(sites));
      node.links = Arrays.stream(edges).filter(edge -> edge < graph.links).toArray();
      node.inner = beyond(node.rim, sites, new int[0]);
      for (int edge : edges) {
        leafOf[edge] = node.id;
      }
      leaves.add(node);
    } else {
      Node left = build(bisector, side(edges, goesLeft, true), depth + 1);
      Node right = build(bisector, side(edges, goesLeft, false), depth + 1);
      node.inner = beyond(node.rim, left.rim, right.rim);
      left.outer = beyond(left.rim, node.rim, right.rim);
      right.outer = beyond(right.rim, node.rim, left.rim);
      node.left = left;
      node.right = right;
    }
    node.end = nodes;
    return node;
  }

  /** The sites of two lists that are not on a rim. */
  private int[] beyond(int[] rim, int[] first, int[] second) {
    mark(rim, 1);
    IntStream.Builder others = IntStream.builder();
    for (int[] list : List.of(first, second)) {
      for (int site : list) {
        if (count[site]++ == 0) {
          others.add(site);
        }
      }
    }
    mark(rim, 0);
    mark(first, 0);
    mark(second, 0);
    return ordered(others.build());
  }

  private void mark(int[] sites, int value) {
    for (int site : sites) {
      count[site] = value;
    }
  }

  private int[] ordered(IntStream sites) {
    int n = graph.sites;
    return sites.map(s -> graph.odd[s] ? n + s : s).sorted().map(key -> key % n).toArray();
  }

  private static int[] side(int[] edges, boolean[] goesLeft, boolean left) {
    int[] side = new int[edges.length];
    int size = 0;
    for (int k = 0; k < edges.length; k++) {
      if (goesLeft[k] == left) {
        side[size++] = edges[k];
      }
    }
    return Arrays.copyOf(side, size);
  }

  /** The links of each leaf, in the order of a sweep. */
  List<int[]> order() {
    return leaves.stream().map(leaf -> leaf.links.clone()).toList();
  }

  /** The leaf that holds a site's diagonal entry. */
  int homeOf(int site) {
    return leafOf[graph.touching[graph.starts[site]]];
  }

  /** The leaf that holds an entry of the matrix. */
  int homeOf(int row, int column) {
    int site = graph.degree(row) <= graph.degree(column) ? row : column;
    for (int k = graph.starts[site]; k < graph.starts[site + 1]; k++) {
      if (graph.across(graph.touching[k], site) == row + column - site) {
        return leafOf[graph.touching[k]];
      }
    }
    return homeOf(row);
  }
}
