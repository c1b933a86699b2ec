package org.thirring.bench.study.paper;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleConsumer;
import java.util.function.Function;
import org.thirring.core.InvalidInputException;
import org.thirring.reports.io.AtomicFiles;
import org.thirring.reports.io.BadInputException;
import org.thirring.reports.io.Csv;

/** What recomputing the paper wrote, and how each method fared on its grid. */
public record Reproduction(String page, List<String> files, List<Tally> grid) {
  private static final String PAGE = "paper.html";
  private static final double MOST_STATISTICS = 1000;

  /**
   * Runs every simulation and writes the page and the CSV files. A folder that holds one of them
   * already is refused before any work.
   *
   * @param statistics the number of steps, relative to the paper's
   * @param progress gets the share that is done, from any thread
   */
  public static Reproduction write(
      Path folder, long seed, double statistics, DoubleConsumer progress) throws IOException {
    if (!(statistics > 0 && statistics <= MOST_STATISTICS)) {
      throw new InvalidInputException("statistics must be above 0 and at most 1000: " + statistics);
    }
    Map<String, Function<Simulations, String>> contents = new LinkedHashMap<>();
    contents.put("table-1.csv", ignored -> weights());
    List<SampledPoint> runs = new ArrayList<>();
    for (PaperFigure figure : PaperFigure.ALL) {
      contents.put("figure-" + figure.number() + ".csv", done -> csv(figure.readings(done)));
      runs.addAll(figure.runs());
    }
    List<SampledPoint> grid =
        Grid.METHODS.stream().flatMap(method -> Grid.runs(method).stream()).toList();
    contents.put(
        "grid.csv",
        done -> csv(grid.stream().flatMap(run -> Grid.readings(run, done).stream()).toList()));
    contents.put("printed.csv", Reproduction::printed);
    contents.put(PAGE, done -> PaperPage.render(done, tallies(done), seed, statistics));
    runs.addAll(grid);
    Printed.ALL.forEach(printed -> runs.add(printed.run()));
    prepare(folder, contents.keySet());

    Simulations simulations = new Simulations(runs, seed, statistics, progress);
    for (var file : contents.entrySet()) {
      AtomicFiles.create(folder.resolve(file.getKey()), file.getValue().apply(simulations));
    }
    return new Reproduction(
        folder.resolve(PAGE).toString(), List.copyOf(contents.keySet()), tallies(simulations));
  }

  private static void prepare(Path folder, Iterable<String> names) throws IOException {
    for (String name : names) {
      if (Files.exists(folder.resolve(name), LinkOption.NOFOLLOW_LINKS)) {
        throw new BadInputException(
            folder.resolve(name) + " exists already; choose another folder with --out");
      }
    }
    if (!Files.isDirectory(folder)) {
      Files.createDirectories(folder);
    }
    if (!Files.isWritable(folder)) {
      throw new AccessDeniedException(folder.toString());
    }
  }

  private static List<Tally> tallies(Simulations simulations) {
    return Grid.METHODS.stream().map(method -> Grid.tally(method, simulations)).toList();
  }

  private static String csv(List<Reading> readings) {
    return csv(Reading.COLUMNS, readings.stream().map(Reading::cells).toList());
  }

  private static String csv(List<String> header, List<List<Object>> rows) {
    Csv csv = Csv.of(header);
    rows.forEach(csv::row);
    return csv.render();
  }

  private static String weights() {
    List<String> header = new ArrayList<>(List.of("occupied", "printed"));
    WeightRow.STRATEGIES.forEach(strategy -> header.add(strategy.label()));
    List<List<Object>> rows = new ArrayList<>();
    for (WeightRow weight : WeightRow.ALL) {
      List<Object> row = new ArrayList<>(List.of(weight.occupied(), weight.printed()));
      WeightRow.STRATEGIES.forEach(strategy -> row.add(weight.weight(strategy)));
      rows.add(row);
    }
    return csv(header, rows);
  }

  private static String printed(Simulations simulations) {
    List<String> header = new ArrayList<>(Reading.COLUMNS);
    header.addAll(List.of("printed", "printedError"));
    List<List<Object>> rows = new ArrayList<>();
    for (Printed printed : Printed.ALL) {
      List<Object> row =
          new ArrayList<>(simulations.read(printed.run(), printed.observable()).cells());
      row.addAll(List.of(printed.value(), printed.error()));
      rows.add(row);
    }
    return csv(header, rows);
  }
}
