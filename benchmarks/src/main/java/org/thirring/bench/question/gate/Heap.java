package org.thirring.bench.question.gate;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * What a fork's own flags say about its heap, and what the gate adds where they are silent.
 *
 * <p>A short fork spends its life touching fresh pages, which on a virtual machine can make a turn
 * ten times as slow, and each fork does so at other moments. A small young generation of fixed size
 * is in its steady state at once, and the serial collector has no threads that run between turns.
 */
record Heap(List<String> flags) {
  private static final double ROOMY_BYTES = 256 << 20;

  /** These flags, after those that the environment gives every JVM. */
  static Heap of(List<String> own) {
    Stream<String> inherited =
        Stream.of("JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", "_JAVA_OPTIONS")
            .flatMap(name -> Stream.ofNullable(System.getenv(name)))
            .flatMap(Pattern.compile("\\s+")::splitAsStream);
    return new Heap(Stream.concat(inherited, own.stream()).toList());
  }

  List<String> steadyingFlags() {
    List<String> added = new ArrayList<>();
    // Left to itself G1 moves on to fresh pages, to keep its pauses below a hundredth of the time.
    added.add(has("-XX:[+-]Use\\w+GC") ? "-XX:GCTimeRatio=1" : "-XX:+UseSerialGC");
    if (!has("-Xmn.*|-XX:\\w*(New|Heap|RAM)(Size|Ratio|Percent\\w*)?=.*")
        && bytes("-Xmx", ROOMY_BYTES) >= ROOMY_BYTES
        && bytes("-Xms", ROOMY_BYTES) >= ROOMY_BYTES) {
      added.add("-Xmn64m");
      added.addAll(has("-Xms.*") ? List.of() : List.of("-Xms96m", "-XX:+AlwaysPreTouch"));
    }
    if (Files.exists(Path.of("/sys/kernel/mm/transparent_hugepage"))) {
      added.add("-XX:+UseTransparentHugePages");
    }
    return added;
  }

  /** What it claims from the start; 0 if the flags do not say. */
  double initialBytes() {
    return bytes("-Xms", 0);
  }

  /** The bytes to a multiple of which objects are padded. */
  double alignment() {
    return bytes("-XX:ObjectAlignmentInBytes=", Long.BYTES);
  }

  private boolean has(String flag) {
    return flags.stream().anyMatch(Pattern.compile(flag).asMatchPredicate());
  }

  private double bytes(String option, double otherwise) {
    return flags.stream()
        .map(Pattern.compile(option + "([0-9]+)([kmgtKMGT]?)")::matcher)
        .filter(Matcher::matches)
        .mapToDouble(
            size ->
                Double.parseDouble(size.group(1))
                    * Math.pow(1024, " kmgt".indexOf(size.group(2).toLowerCase(Locale.ROOT))))
        .reduce(otherwise, (earlier, later) -> later);
  }
}
