package org.thirring.core.sampling;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.thirring.core.model.Bonds;
import org.thirring.core.model.Links;

/**
 * The proposals of a chain that sweeps: group after group of links, in a fixed order. Within a
 * group each link in turn is offered a bond or its removal, and then a bond at each site in turn is
 * offered another of the site's links in the group. Each proposal is its own reverse, so each one
 * obeys detailed balance, and the sweep keeps the distribution.
 */
final class Sweep {
  /** At weaker coupling a sweep renews nearly every bond, and turning them gains nothing. */
  private static final double TURNING_ABOVE = 0.5;

  /** From here few proposals are accepted, and they cost less than reaching the next group. */
  private static final double REPEATING_FROM = 8;

  /** A link, or the complement of a star's number. */
  private final int[] places;

  /** The links of one group at one site are stars[starts[k]] up to stars[starts[k + 1]]. */
  private final int[] starts;

  private final int[] stars;
  private int position;

  Sweep(Links links, List<int[]> groups, double coupling) {
    int passes = coupling < REPEATING_FROM ? 1 : 3;
    boolean turning = coupling > TURNING_ABOVE;
    IntStream.Builder order = IntStream.builder();
    IntStream.Builder ends = IntStream.builder().add(0);
    stars = new int[2 * links.count()];
    int size = 0;
    int count = 0;
    for (int[] group : groups) {
      long[] bySite = new long[2 * group.length];
      for (int k = 0; k < group.length; k++) {
        bySite[2 * k] = (long) links.first(group[k]) << 32 | group[k];
        bySite[2 * k + 1] = (long) links.second(group[k]) << 32 | group[k];
      }
      Arrays.sort(bySite);
      int firstStar = count;
      for (int from = 0, to = 0; turning && from < bySite.length; from = to) {
        while (to < bySite.length && bySite[to] >> 32 == bySite[from] >> 32) {
          to++;
        }
        if (to - from > 1) {
          for (int k = from; k < to; k++) {
            stars[size++] = (int) bySite[k];
          }
          ends.add(size);
          count++;
        }
      }
      for (int pass = 0; pass < passes; pass++) {
        Arrays.stream(group).forEach(order);
        IntStream.range(firstStar, count).forEach(star -> order.add(~star));
      }
    }
    places = order.build().toArray();
    starts = ends.build().toArray();
  }

  int length() {
    return places.length;
  }

  /** The next link, or a negative number for a star. */
  int next() {
    int place = places[position];
    position = position + 1 == places.length ? 0 : position + 1;
    return place;
  }

  /** The link of a star that holds a bond, or -1. */
  int bondIn(int star, Bonds bonds) {
    for (int k = starts[~star]; k < starts[~star + 1]; k++) {
      if (bonds.has(stars[k])) {
        return stars[k];
      }
    }
    return -1;
  }

  /** Any other link of the star, each with the same chance. */
  int other(int star, int link, UniformRandomProvider random) {
    int last = starts[~star + 1] - 1;
    int drawn = stars[starts[~star] + random.nextInt(last - starts[~star])];
    return drawn == link ? stars[last] : drawn;
  }
}
