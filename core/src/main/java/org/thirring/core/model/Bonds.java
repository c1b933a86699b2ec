package org.thirring.core.model;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.thirring.core.InvalidInputException;

/**
 * A configuration: bonds on links, no two at one site. It lists the bonds and the open links, whose
 * ends are both free, so that a sampler draws either in O(1) without allocating.
 */
public final class Bonds {
  private final Links links;
  private final boolean[] occupied;
  private final LinkList bonds;
  private final LinkList open;

  /** Starts with no bond. */
  public Bonds(Links links) {
    this.links = links;
    occupied = new boolean[links.sites()];
    bonds = new LinkList(links.count());
    open = new LinkList(links.count());
    clear();
  }

  /** The places for a bond. */
  public Links links() {
    return links;
  }

  /** The number of bonds. */
  public int count() {
    return bonds.size;
  }

  /** The link of the k-th bond. */
  public int bond(int k) {
    return bonds.items[k];
  }

  /** The number of links that could take a bond. */
  public int openCount() {
    return open.size;
  }

  /** The k-th open link. */
  public int open(int k) {
    return open.items[k];
  }

  /** Whether both ends of a link are free. */
  public boolean isOpen(int link) {
    return open.contains(link);
  }

  /** Whether a link holds a bond. */
  public boolean has(int link) {
    return bonds.contains(link);
  }

  /** Whether a link would be open once the bond on another has left. */
  public boolean canMove(int from, int to) {
    return wouldBeFree(links.first(to), from) && wouldBeFree(links.second(to), from);
  }

  private boolean wouldBeFree(int site, int leaving) {
    return !occupied[site] || site == links.first(leaving) || site == links.second(leaving);
  }

  /** The bond density: the share of sites that are occupied. */
  public double density() {
    return 2.0 * bonds.size / occupied.length;
  }

  /** The occupied sites, in order. */
  public int[] occupiedSites() {
    return IntStream.range(0, occupied.length).filter(site -> occupied[site]).toArray();
  }

  /** Puts a bond on an open link. */
  public void add(int link) {
    if (!isOpen(link)) {
      throw new InvalidInputException("link " + link + " touches an occupied site");
    }
    bonds.add(link);
    occupy(links.first(link));
    occupy(links.second(link));
  }

  /** Takes a bond away. */
  public void remove(int link) {
    if (!has(link)) {
      throw new InvalidInputException("link " + link + " holds no bond");
    }
    bonds.remove(link);
    release(links.first(link));
    release(links.second(link));
  }

  /** Adds bonds in the order of the links until none is open. An empty lattice becomes full. */
  public void fill() {
    for (int link = 0; link < links.count(); link++) {
      if (isOpen(link)) {
        add(link);
      }
    }
  }

  /** The number of bonds, then both lists in their present order. */
  public int[] state() {
    int[] state = new int[1 + bonds.size + open.size];
    state[0] = bonds.size;
    System.arraycopy(bonds.items, 0, state, 1, bonds.size);
    System.arraycopy(open.items, 0, state, 1 + bonds.size, open.size);
    return state;
  }

  /** Returns to a {@link #state()}, so that the same random numbers draw the same links. */
  public void restore(int[] state) {
    require(state.length > 0 && state[0] >= 0 && state[0] < state.length);
    clear();
    int firstOpen = 1 + state[0];
    for (int k = 1; k < state.length; k++) {
      require(state[k] >= 0 && state[k] < links.count() && isOpen(state[k]));
      if (k < firstOpen) {
        add(state[k]);
      } else {
        open.remove(state[k]);
      }
    }
    require(open.size == 0);
    for (int k = firstOpen; k < state.length; k++) {
      open.add(state[k]);
    }
  }

  private static void require(boolean consistent) {
    if (!consistent) {
      throw new InvalidInputException("the stored bonds do not fit this lattice");
    }
  }

  private void clear() {
    Arrays.fill(occupied, false);
    bonds.clear();
    open.clear();
    for (int link = 0; link < links.count(); link++) {
      open.add(link);
    }
  }

  private void occupy(int site) {
    occupied[site] = true;
    for (int k = links.starts[site]; k < links.starts[site + 1]; k++) {
      if (open.contains(links.touching[k])) {
        open.remove(links.touching[k]);
      }
    }
  }

  private void release(int site) {
    occupied[site] = false;
    for (int k = links.starts[site]; k < links.starts[site + 1]; k++) {
      if (!occupied[links.across[k]]) {
        open.add(links.touching[k]);
      }
    }
  }

  /** A set of links with O(1) insertion, removal and access by position. */
  private static final class LinkList {
    private final int[] items;
    private final int[] positions;
    private int size;

    LinkList(int capacity) {
      items = new int[capacity];
      positions = new int[capacity];
    }

    void clear() {
      Arrays.fill(positions, -1);
      size = 0;
    }

    boolean contains(int link) {
      return positions[link] >= 0;
    }

    void add(int link) {
      positions[link] = size;
      items[size++] = link;
    }

    void remove(int link) {
      int last = items[--size];
      items[positions[link]] = last;
      positions[last] = positions[link];
      positions[link] = -1;
    }
  }
}
