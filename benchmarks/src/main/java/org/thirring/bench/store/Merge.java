package org.thirring.bench.store;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.thirring.bench.measure.Fork;
import org.thirring.bench.store.MergeInputs.Part;
import org.thirring.reports.io.AtomicFiles;
import org.thirring.reports.io.BadInputException;
import org.thirring.reports.results.Environment;

/** Joins the shards of a sweep into one run for each kind of machine and JVM. */
public final class Merge {
  /** The run that the shards of one kind of machine make. */
  public record Joined(Path folder, List<Integer> shards, RunFolder.Content content) {}

  private Merge() {}

  /**
   * Writes manifest and journal: to the folder itself if all machines are alike, and otherwise to
   * folders inside it.
   */
  public static List<Joined> write(List<Path> inputs, Path out, Consumer<String> warnings)
      throws IOException {
    List<Part> parts = MergeInputs.read(inputs);
    for (Part part : parts) {
      if (Files.exists(out) && Files.isSameFile(out, part.folder())) {
        throw new BadInputException(
            out + ": holds shard " + part.shard() + "; choose another --out");
      }
    }
    List<List<Part>> kinds = byMachine(parts);
    try (RunFolder top = RunFolder.open(out)) {
      top.keepEarlierRun().ifPresent(kept -> warnings.accept("the earlier run is kept in " + kept));
      if (kinds.size() == 1) {
        return List.of(join(parts, "1/1", top));
      }
      List<Joined> runs = new ArrayList<>();
      for (List<Part> kind : kinds) {
        Environment machine = environment(kind);
        List<String> differences = machine.differences(environment(parts));
        if (!differences.isEmpty()) {
          warnings.accept(
              "shard "
                  + label(kind)
                  + " ran on another machine or JVM than shard "
                  + parts.get(0).shard()
                  + ", so its timings are kept apart: "
                  + String.join("; ", differences));
        }
        Path path = AtomicFiles.createFolder(out, "machine-" + machine.machineId());
        try (RunFolder folder = RunFolder.open(path)) {
          runs.add(join(kind, label(kind), folder));
        }
      }
      return runs;
    }
  }

  private static List<List<Part>> byMachine(List<Part> parts) {
    List<List<Part>> kinds = new ArrayList<>();
    for (Part part : parts) {
      Environment own = part.manifest().environment();
      kinds.stream()
          .filter(kind -> own.sameMachine(environment(kind)))
          .filter(kind -> own.differences(environment(kind)).isEmpty())
          .findFirst()
          .ifPresentOrElse(kind -> kind.add(part), () -> kinds.add(new ArrayList<>(List.of(part))));
    }
    return kinds;
  }

  private static Joined join(List<Part> parts, String shard, RunFolder folder) {
    Manifest first = parts.get(0).manifest();
    List<String> units = parts.stream().flatMap(part -> part.manifest().units().stream()).toList();
    Manifest manifest =
        new Manifest(
            Manifest.FORMAT_VERSION,
            Collections.min(parts.stream().map(part -> part.manifest().started()).toList()),
            first.settings(),
            first.environment(),
            shard,
            first.allUnits(),
            first.allUnits().stream().filter(units::contains).toList(),
            true);
    List<Fork> forks = parts.stream().flatMap(part -> part.forks().stream()).toList();
    folder.append(forks);
    folder.write(manifest);
    return new Joined(folder.path(), indices(parts), new RunFolder.Content(manifest, forks));
  }

  private static Environment environment(List<Part> parts) {
    return parts.get(0).manifest().environment();
  }

  private static List<Integer> indices(List<Part> parts) {
    return parts.stream().map(part -> part.shard().index()).toList();
  }

  private static String label(List<Part> parts) {
    return indices(parts).stream()
        .map(String::valueOf)
        .collect(Collectors.joining(",", "", "/" + parts.get(0).shard().count()));
  }
}
