package org.thirring.bench.store;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.thirring.bench.measure.Fork;
import org.thirring.core.InvalidInputException;
import org.thirring.reports.io.BadInputException;

/** Finds the shards of a sweep, and refuses any set that is not exactly one whole sweep. */
final class MergeInputs {
  private static final int MOST_NAMED = 20;

  record Part(Path folder, Shard shard, Manifest manifest, List<Fork> forks) {}

  private MergeInputs() {}

  /** Each path is a shard's folder or the parent of some. The result is in the order of shards. */
  static List<Part> read(List<Path> paths) throws IOException {
    List<Part> parts = new ArrayList<>();
    for (Path path : paths) {
      folders(path).forEach(folder -> parts.add(part(folder)));
    }
    parts.sort(Comparator.comparingInt(part -> part.shard().index()));
    parts.forEach(part -> requireSameSweep(parts.get(0), part));
    requireEachOnce(parts);
    List<String> units =
        parts.stream().flatMap(p -> p.manifest().units().stream()).sorted().toList();
    if (!units.equals(parts.get(0).manifest().allUnits().stream().sorted().toList())) {
      throw new BadInputException(
          "the shards divided the work differently; run them from one build");
    }
    return parts;
  }

  private static List<Path> folders(Path path) throws IOException {
    if (!Files.isDirectory(path)) {
      throw new BadInputException(path + ": is not a folder; give each shard's --out folder");
    }
    if (RunFolder.holdsRun(path)) {
      return List.of(path);
    }
    try (Stream<Path> inside = Files.list(path)) {
      List<Path> runs = inside.filter(RunFolder::holdsRun).sorted().toList();
      if (runs.isEmpty()) {
        throw new BadInputException(path + ": holds no run, and neither does a folder in it");
      }
      return runs;
    }
  }

  private static Part part(Path folder) {
    RunFolder.Content content = RunFolder.read(folder);
    try {
      Shard shard = Shard.parse(content.manifest().shard());
      return new Part(folder, shard, content.manifest(), content.forks());
    } catch (InvalidInputException noShard) {
      throw new BadInputException(folder + ": is not the folder of a single shard");
    }
  }

  private static void requireSameSweep(Part first, Part other) {
    String pair = first.folder() + " and " + other.folder() + " belong to different sweeps: ";
    if (first.shard().count() != other.shard().count()) {
      throw new BadInputException(pair + "shard " + first.shard() + " and shard " + other.shard());
    }
    if (!first.manifest().settings().equals(other.manifest().settings())) {
      throw new BadInputException(pair + "the settings in their run.json differ");
    }
    if (!first.manifest().allUnits().equals(other.manifest().allUnits())) {
      throw new BadInputException(pair + "their builds have different benchmarks or backends");
    }
  }

  private static void requireEachOnce(List<Part> parts) {
    List<String> faults = new ArrayList<>();
    Map<Shard, Path> seen = new HashMap<>();
    for (Part part : parts) {
      String name = "shard " + part.shard();
      Path earlier = seen.putIfAbsent(part.shard(), part.folder());
      if (earlier != null) {
        faults.add(name + " is repeated, in " + earlier + " and " + part.folder());
      } else if (!part.manifest().complete()) {
        faults.add(name + " is not finished (run --resume --out " + part.folder() + ")");
      } else if (part.forks().isEmpty() && !part.manifest().units().isEmpty()) {
        faults.add(name + " has no measurements in " + part.folder().resolve("forks.jsonl"));
      }
    }
    int count = parts.get(0).shard().count();
    IntStream.rangeClosed(1, count)
        .mapToObj(index -> new Shard(index, count))
        .filter(shard -> !seen.containsKey(shard))
        .forEach(shard -> faults.add("shard " + shard + " is missing"));
    if (!faults.isEmpty()) {
      int named = Math.min(faults.size(), MOST_NAMED);
      throw new BadInputException(
          String.join("; ", faults.subList(0, named))
              + (named < faults.size() ? "; and " + (faults.size() - named) + " more" : ""));
    }
  }
}
