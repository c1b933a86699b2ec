package org.thirring.bench.question.speed;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.thirring.bench.harness.BondBenchmark;
import org.thirring.bench.harness.TraceBenchmark;
import org.thirring.bench.harness.primitive.Primitive;
import org.thirring.bench.measure.Case;
import org.thirring.bench.question.sparse.SparseQuestion;
import org.thirring.core.linalg.Backends;
import org.thirring.core.model.Staggered;

/** What the plan "speed" compares, and what it aims for. */
final class Targets {
  static final String TUNED = "tuned";
  static final String FREE_SITE = "free-site";
  static final String PROPAGATOR = "propagator";
  static final int IMMEDIATE = 1;
  static final int AUTOMATIC = 0;

  private static final List<String> JVM = List.of("ejml", "ojalgo");
  private static final List<String> NATIVE = List.of("openblas");
  private static final double REPORTED = Double.NaN;

  private static final String PLANE = "64x64";
  private static final String CUBE = "16x16x16";

  private Targets() {}

  static List<Target> all() {
    boolean wide = Backends.named(TUNED).description().contains("512 bits");
    Case pass = trace("singlePass", 1024, "1");
    return List.of(
        new Target(
            "update-vs-jvm",
            "The faster of EJML and ojAlgo over tuned: an accepted bond, immediate on both sides",
            1.8,
            updates(JVM, IMMEDIATE)),
        new Target(
            "update-vs-openblas", "The same against OpenBLAS", 1, updates(NATIVE, IMMEDIATE)),
        new Target(
            "delayed-vs-openblas",
            "OpenBLAS's immediate updates over tuned's delayed ones: a chain step on free sites",
            2,
            delayed(FREE_SITE, IMMEDIATE)),
        new Target(
            "rebuild-vs-jvm",
            "The faster of EJML and ojAlgo over tuned: LU and inverse",
            4,
            rebuilds(JVM)),
        new Target("rebuild-vs-openblas", "The same against OpenBLAS", 0.7, rebuilds(NATIVE)),
        new Target(
            "trace-vs-jvm",
            "The fastest 2×2 library product over the single pass: Tr T, safe from overflow",
            2.5,
            List.of(
                new Matchup(
                    "N = 1024",
                    Stream.of("ejmlFixed", "ejml", "ojalgo")
                        .map(name -> trace(name, 1024, "1"))
                        .toList(),
                    pass))),
        new Target(
            "batch-vs-scalar",
            "The single pass over the SIMD batch, per field",
            wide ? 4 : 2.5,
            List.of(new Matchup("N = 1024", List.of(pass), trace("batch", 1024, "1")))),
        new Target(
            "segment-vs-dense",
            "The best dense strategy over segment: a chain step at density 0.5",
            250,
            segment()),
        new Target(
            "switching-vs-best",
            "The better fixed strategy over switching, N = 256",
            0.9,
            SwitchingRace.comparisons()),
        new Target(
            "dissection-vs-dense-2d",
            "The better dense strategy over dissection: an independent bond count at m = 0.1, U = 1/4",
            300,
            List.of(samples(PLANE))),
        new Target(
            "dissection-vs-dense-3d", "The same in three dimensions", 15, List.of(samples(CUBE))),
        new Target(
            "dissection-vs-jvm",
            "The faster of EJML and ojAlgo over tuned: a sweep",
            3,
            sweeps(JVM)),
        new Target("dissection-vs-openblas", "The same against OpenBLAS", 1.2, sweeps(NATIVE)),
        new Target(
            "delayed-update-vs-jvm",
            "update-vs-jvm with tuned's updates delayed and the peers' immediate",
            REPORTED,
            updates(JVM, AUTOMATIC)),
        new Target(
            "delayed-propagator-vs-openblas",
            "delayed-vs-openblas on occupied sites, where each proposal reads the whole inverse",
            REPORTED,
            delayed(PROPAGATOR, IMMEDIATE)),
        new Target(
            "delayed-vs-delayed-openblas",
            "delayed-vs-openblas with OpenBLAS's updates delayed too",
            REPORTED,
            delayed(FREE_SITE, AUTOMATIC)));
  }

  static Case bond(String operation, String strategy, String backend, int delay, int size) {
    return Case.of(BondBenchmark.class, "bond")
        .with("operation", operation)
        .with("strategy", strategy)
        .with("backend", backend)
        .with("delay", delay)
        .with("size", size);
  }

  static Case trace(String method, int sites, String mass) {
    return Case.of(TraceBenchmark.class, method)
        .with("sites", sites)
        .with("mass", mass)
        .with("coupling", "0.25");
  }

  private static List<Matchup> updates(List<String> peers, int ourDelay) {
    List<Matchup> all = new ArrayList<>();
    for (String strategy : List.of(FREE_SITE, PROPAGATOR)) {
      all.addAll(
          bySize(
              size ->
                  new Matchup(
                      strategy + ", " + size,
                      peers.stream()
                          .map(peer -> bond("accepted", strategy, peer, IMMEDIATE, size))
                          .toList(),
                      bond("accepted", strategy, TUNED, ourDelay, size)),
              64,
              128,
              256,
              512));
    }
    return all;
  }

  private static List<Matchup> delayed(String strategy, int peerDelay) {
    return bySize(
        size ->
            new Matchup(
                "size " + size,
                List.of(bond("chain", strategy, NATIVE.get(0), peerDelay, size)),
                bond("chain", strategy, TUNED, AUTOMATIC, size)),
        512,
        1024);
  }

  private static List<Matchup> rebuilds(List<String> peers) {
    return bySize(
        size ->
            new Matchup(
                "size " + size,
                peers.stream()
                    .map(peer -> PrimitiveQuestion.call(Primitive.REBUILD, peer, size))
                    .toList(),
                PrimitiveQuestion.call(Primitive.REBUILD, TUNED, size)),
        128,
        256,
        512);
  }

  private static List<Matchup> segment() {
    List<Case> dense =
        List.of(
            bond("chain", FREE_SITE, TUNED, AUTOMATIC, 512),
            bond("chain", FREE_SITE, TUNED, IMMEDIATE, 512),
            bond("chain", PROPAGATOR, TUNED, AUTOMATIC, 512));
    return List.of(
        new Matchup("N = 1024", dense, bond("chain", "segment", "none", IMMEDIATE, 512)));
  }

  private static Case sweep(String strategy, String backend, String lattice) {
    return SparseQuestion.job(strategy, backend, Staggered.parse(lattice, 0.1, 0), 0.25);
  }

  private static Matchup samples(String lattice) {
    return new Matchup(
        lattice,
        List.of(sweep(PROPAGATOR, TUNED, lattice), sweep(FREE_SITE, TUNED, lattice)),
        sweep("dissection", TUNED, lattice));
  }

  private static List<Matchup> sweeps(List<String> peers) {
    return Stream.of(PLANE, CUBE)
        .map(
            lattice ->
                new Matchup(
                    lattice,
                    peers.stream().map(peer -> sweep("dissection", peer, lattice)).toList(),
                    sweep("dissection", TUNED, lattice)))
        .toList();
  }

  private static List<Matchup> bySize(IntFunction<Matchup> point, Integer... sizes) {
    return Stream.of(sizes).map(point::apply).toList();
  }
}
