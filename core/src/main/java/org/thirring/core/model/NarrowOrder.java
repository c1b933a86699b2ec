package org.thirring.core.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * An order in which to finish the sites so that few are open at a time. A site is open from when a
 * neighbour is finished until it is finished itself.
 */
final class NarrowOrder {
  private static final int STARTS = 8;

  final int[] sites;

  /** The most sites that are open together. */
  final int width;

  private NarrowOrder(int[] sites, int width) {
    this.sites = sites;
    this.width = width;
  }

  /** The best of a few greedy orders, unless all are wider than the limit. */
  static Optional<NarrowOrder> of(Links links, int limit) {
    Optional<NarrowOrder> best = Optional.empty();
    for (int start = 0; start < STARTS; start++) {
      int toBeat = best.map(order -> order.width - 1).orElse(limit);
      Optional<NarrowOrder> found = greedy(links, start * (links.sites() / STARTS + 1), toBeat);
      best = found.isPresent() ? found : best;
    }
    return best;
  }

  /** Finishes the open site that opens the fewest others, and among those the oldest. */
  private static Optional<NarrowOrder> greedy(Links links, int start, int limit) {
    int n = links.sites();
    int[] sites = new int[n];
    boolean[] seen = new boolean[n];
    List<Integer> open = new ArrayList<>();
    int width = 0;
    int root = start % n;
    for (int done = 0; done < n; done++) {
      if (open.isEmpty()) {
        while (seen[root]) {
          root = (root + 1) % n;
        }
        seen[root] = true;
        open.add(root);
      }
      int choice = 0;
      for (int k = 1; k < open.size(); k++) {
        if (unseen(links, open.get(k), seen).size()
            < unseen(links, open.get(choice), seen).size()) {
          choice = k;
        }
      }
      for (int neighbour : unseen(links, open.get(choice), seen)) {
        seen[neighbour] = true;
        open.add(neighbour);
      }
      width = Math.max(width, open.size());
      if (width > limit) {
        return Optional.empty();
      }
      sites[done] = open.remove(choice);
    }
    return Optional.of(new NarrowOrder(sites, width));
  }

  private static List<Integer> unseen(Links links, int site, boolean[] seen) {
    return Arrays.stream(links.across, links.starts[site], links.starts[site + 1])
        .filter(other -> !seen[other])
        .distinct()
        .boxed()
        .toList();
  }
}
