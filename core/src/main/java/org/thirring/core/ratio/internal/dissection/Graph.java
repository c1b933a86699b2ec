package org.thirring.core.ratio.internal.dissection;

import java.util.stream.IntStream;
import org.thirring.core.model.Links;

/** A model's links as edges, followed by a loop for each site that has no link. */
final class Graph {
  final int sites;
  final int links;
  final int[] first;
  final int[] second;

  /** The edges at a site are touching[starts[site]] up to touching[starts[site + 1]]. */
  final int[] starts;

  final int[] touching;

  /** Whether a site lies an odd number of steps from the first of its piece. */
  final boolean[] odd;

  Graph(Links model) {
    sites = model.sites();
    links = model.count();
    boolean[] linked = new boolean[sites];
    for (int link = 0; link < links; link++) {
      linked[model.first(link)] = true;
      linked[model.second(link)] = true;
    }
    int[] alone = IntStream.range(0, sites).filter(site -> !linked[site]).toArray();
    first = new int[links + alone.length];
    second = new int[first.length];
    starts = new int[sites + 1];
    for (int edge = 0; edge < first.length; edge++) {
      first[edge] = edge < links ? model.first(edge) : alone[edge - links];
      second[edge] = edge < links ? model.second(edge) : alone[edge - links];
      starts[first[edge] + 1]++;
      starts[second[edge] + 1]++;
    }
    for (int site = 0; site < sites; site++) {
      starts[site + 1] += starts[site];
    }
    touching = new int[2 * first.length];
    int[] next = starts.clone();
    for (int edge = 0; edge < first.length; edge++) {
      touching[next[first[edge]]++] = edge;
      touching[next[second[edge]]++] = edge;
    }
    odd = new boolean[sites];
    colour();
  }

  private void colour() {
    boolean[] seen = new boolean[sites];
    int[] queue = new int[sites];
    for (int start = 0, head = 0, tail = 0; start < sites; start++) {
      if (!seen[start]) {
        seen[start] = true;
        queue[tail++] = start;
      }
      while (head < tail) {
        int site = queue[head++];
        for (int k = starts[site]; k < starts[site + 1]; k++) {
          int other = across(touching[k], site);
          if (!seen[other]) {
            seen[other] = true;
            odd[other] = !odd[site];
            queue[tail++] = other;
          }
        }
      }
    }
  }

  int degree(int site) {
    return starts[site + 1] - starts[site];
  }

  int across(int edge, int site) {
    return first[edge] + second[edge] - site;
  }
}
