package org.thirring.bench.question;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.thirring.bench.input.thresholds.Thresholds;
import org.thirring.bench.measure.Case;
import org.thirring.bench.measure.Fork;
import org.thirring.bench.measure.JmhArgs;
import org.thirring.bench.measure.JmhJson;
import org.thirring.bench.question.plan.Measurement;
import org.thirring.bench.question.plan.Question;
import org.thirring.bench.question.plan.Results;
import org.thirring.bench.store.Manifest;
import org.thirring.bench.store.Plan;
import org.thirring.reports.html.Page;
import org.thirring.reports.io.AtomicFiles;
import org.thirring.reports.io.Json;
import org.thirring.reports.io.Numbers;
import org.thirring.reports.io.TextTable;
import org.thirring.reports.results.BenchmarkResult;
import org.thirring.reports.results.Environment;

/** What a run gives the user, made from its forks alone. */
public final class RunFiles {
  private static final int LONGEST_CONSOLE_TABLE = 40;

  private final Manifest manifest;
  private final List<Fork> forks;
  private final Results results;

  /** The forks may come from several shards, if all ran on machines of one kind. */
  public RunFiles(Manifest manifest, List<Fork> forks) {
    this.manifest = manifest;
    this.forks = forks.stream().filter(Fork::settled).toList();
    results = new Results(manifest.settings(), forks);
  }

  /** Writes jmh.json, thresholds.json, the questions' files and report.html. */
  public void writeTo(Path folder) {
    AtomicFiles.write(folder.resolve("jmh.json"), JmhJson.write(forks));
    AtomicFiles.write(folder.resolve(Thresholds.FILE), Json.write(thresholds()) + "\n");
    for (Question question : Planner.QUESTIONS) {
      question
          .files(results)
          .forEach((name, text) -> AtomicFiles.write(folder.resolve(name), text));
    }
    AtomicFiles.write(folder.resolve("report.html"), report());
  }

  /** The document of thresholds.json. */
  public Map<String, Object> thresholds() {
    Map<String, Object> document = new LinkedHashMap<>();
    document.put("formatVersion", Thresholds.FORMAT_VERSION);
    document.put("plan", manifest.settings().plan());
    document.put("complete", manifest.complete());
    document.put("environment", manifest.environment());
    document.put("mass", manifest.settings().mass());
    document.put("mu", manifest.settings().mu());
    document.put("codePaths", results.codePaths());
    document.put("warnings", warnings());
    Planner.QUESTIONS.forEach(question -> document.putAll(question.keys(results)));
    return document;
  }

  /** The text that ends the console. */
  public String summary() {
    List<String> parts = new ArrayList<>();
    Planner.QUESTIONS.forEach(question -> parts.add(question.summary(results).stripTrailing()));
    boolean thresholds = !parts.get(0).isBlank();
    parts.removeIf(String::isBlank);
    if (!thresholds
        && !forks.isEmpty()
        && (parts.isEmpty() || results.all().size() <= LONGEST_CONSOLE_TABLE)) {
      TextTable table = TextTable.of(header());
      rows().forEach(table::row);
      parts.add(0, table.render().stripTrailing());
    }
    parts.addAll(warnings());
    return String.join("\n\n", parts);
  }

  private String report() {
    Page page =
        Page.titled("thirring-bench: plan " + manifest.settings().plan().label())
            .subtitle(manifest.environment().describe() + "; started " + manifest.started());
    warnings().forEach(page::warning);
    Planner.QUESTIONS.forEach(question -> question.report(results, page));
    page.section("Every measurement")
        .details(results.all().size() + " cases", folded -> folded.table(header(), rows()));
    Map<String, String> facts = new LinkedHashMap<>();
    Environment machine = manifest.environment();
    facts.put(
        "Processor", machine.cpu() + " " + machine.simd() + ", " + machine.cores() + " cores");
    facts.put("Memory", Numbers.fixed(machine.memoryBytes() / 1e9, 1) + " GB");
    facts.put("System", machine.os() + " " + machine.arch());
    facts.put("JVM", machine.vmName() + " " + machine.jdkVersion());
    facts.put("Flags of a fork", String.join(" ", machine.jvmArgs()));

    results.codePaths().forEach((name, path) -> facts.put("Code of " + name, path));
    return page.section("Machine and JVM").facts(facts).render();
  }

  private List<String> warnings() {
    List<String> warnings = new ArrayList<>();
    if (!manifest.complete()) {
      warnings.add("This run is not finished; 'run --resume' continues it.");
    }
    if (manifest.settings().plan() == Plan.SMOKE) {
      warnings.add(
          "The smoke plan shows that everything runs. It is too short to rely on its figures.");
    }
    List<Case> unsettled = results.unsettled();
    if (!unsettled.isEmpty()) {
      long lost = unsettled.stream().distinct().filter(job -> results.count(job) == 0).count();
      warnings.add(
          "Left out: "
              + unsettled.size()
              + " measurements from forks whose compilers never came to rest, such as "
              + unsettled.get(0).label()
              + ". "
              + (lost == 0
                  ? "Other forks of these cases count."
                  : lost + " cases have no result; is the machine busy?"));
    }
    if (new JmhArgs(manifest.settings().jmhArgs()).options().getWarmupIterations().orElse(1) == 0) {
      warnings.add("-wi 0 turned the warm-up off, so the figures may be those of uncompiled code.");
    }
    if (manifest.units().size() < manifest.allUnits().size()) {
      warnings.add(
          "This is only shard "
              + manifest.shard()
              + " of the plan; 'merge' joins shards from like machines.");
    }
    return warnings;
  }

  private boolean hasAllocation() {
    return forks.stream()
        .anyMatch(fork -> !Double.isNaN(fork.secondary(BenchmarkResult.ALLOCATION)));
  }

  private List<String> header() {
    List<String> header = new ArrayList<>(List.of("case", "forks", "time", "95% interval"));
    if (hasAllocation()) {
      header.add("bytes per operation");
    }
    return header;
  }

  private List<List<String>> rows() {
    boolean allocation = hasAllocation();
    List<List<String>> rows = new ArrayList<>();
    for (Measurement found : results.all()) {
      List<String> row = new ArrayList<>();
      row.add(found.job().label());
      row.add(String.valueOf(found.forks().size()));
      row.add(Numbers.time(found.mean()));
      row.add(
          found.forks().size() < 2
              ? "-"
              : Numbers.range(found.time().low(), found.time().high(), Numbers::time));
      if (allocation) {
        double bytes = found.secondary(BenchmarkResult.ALLOCATION);
        row.add(Double.isNaN(bytes) ? "-" : Numbers.bytes(bytes));
      }
      rows.add(row);
    }
    return rows;
  }
}
