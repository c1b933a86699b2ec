package org.thirring.bench.study;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.thirring.core.model.ExactSolution;
import org.thirring.core.model.Ring;
import org.thirring.core.sampling.SimulationResult;
import org.thirring.core.statistics.Estimate;
import org.thirring.reports.html.Chart;
import org.thirring.reports.html.Page;
import org.thirring.reports.html.Point;
import org.thirring.reports.html.Tone;
import org.thirring.reports.io.AtomicFiles;
import org.thirring.reports.io.Csv;
import org.thirring.reports.io.Numbers;

/** The table, the CSV file and the page of a scan. */
public final class ScanFiles {
  /** The names of the two files. */
  public static final List<String> NAMES = List.of("scan.csv", "scan.html");

  private static final int FORMAT_VERSION = 1;
  private static final int CURVE_POINTS = 200;
  private static final List<String> PLOTTED =
      List.of("condensate", "density", "bonds", "sign", "averagePhase");
  private static final Map<String, ToDoubleFunction<ExactSolution>> EXACT =
      Map.of(
          "condensate", ExactSolution::condensate,
          "density", ExactSolution::density,
          "bonds", ExactSolution::bonds);

  /** One line of a scan. */
  public record Row(ScanPoint point, SimulationResult result) {}

  private enum Axis {
    MU("μ", ScanPoint::mu),
    COUPLING("U", ScanPoint::coupling),
    MASS("m", ScanPoint::mass);

    private final String symbol;

    @SuppressWarnings("ImmutableEnumChecker") // An accessor has no state.
    private final ToDoubleFunction<ScanPoint> value;

    Axis(String symbol, ToDoubleFunction<ScanPoint> value) {
      this.symbol = symbol;
      this.value = value;
    }

    double of(Row row) {
      return value.applyAsDouble(row.point());
    }

    ScanPoint moved(ScanPoint from, double to) {
      return new ScanPoint(
          this == MASS ? to : from.mass(),
          this == MU ? to : from.mu(),
          this == COUPLING ? to : from.coupling());
    }
  }

  private final String lattice;
  private final int sites;
  private final Map<String, String> settings;
  private final List<Row> rows;
  private final List<String> names;

  /** Takes at least one row, and the settings to show on the page. */
  public ScanFiles(String lattice, int sites, Map<String, String> settings, List<Row> rows) {
    this.lattice = lattice;
    this.sites = sites;
    this.settings = new LinkedHashMap<>(settings);
    this.rows = List.copyOf(rows);
    names =
        rows.stream().flatMap(r -> r.result().estimates().keySet().stream()).distinct().toList();
  }

  /** Writes both files, and overwrites neither. */
  public List<Path> writeTo(Path folder) {
    List<Path> files = NAMES.stream().map(folder::resolve).toList();
    AtomicFiles.create(files.get(0), csv());
    AtomicFiles.create(files.get(1), page());
    return files;
  }

  /** The header of {@link #cells}. */
  public List<String> header() {
    return Stream.of(Stream.of("m", "μ", "U"), plotted().stream(), Stream.of("reliable"))
        .flatMap(Function.identity())
        .toList();
  }

  /** The main observables, for people. */
  public List<List<String>> cells() {
    List<List<String>> table = new ArrayList<>();
    for (Row row : rows) {
      List<String> cells = new ArrayList<>();
      Stream.of(Axis.MASS, Axis.MU, Axis.COUPLING).forEach(a -> cells.add(brief(a.of(row))));
      plotted().forEach(name -> cells.add(EstimateText.of(estimate(row, name))));
      cells.add(row.result().reliable() ? "yes" : "no");
      table.add(cells);
    }
    return table;
  }

  /** Every warning, behind its parameters. */
  public List<String> warnings() {
    return rows.stream()
        .flatMap(
            row ->
                row.result().warnings().stream()
                    .map(text -> label(row, List.of(Axis.values())) + ": " + text))
        .toList();
  }

  private String csv() {
    List<String> header =
        new ArrayList<>(List.of("formatVersion", "lattice", "sites", "mass", "mu", "coupling"));
    for (String name : names) {
      header.addAll(List.of(name, name + "Error", name + "TauInt"));
    }
    List<String> exactNames =
        onRing() ? names.stream().filter(EXACT::containsKey).toList() : List.of();
    exactNames.forEach(name -> header.add(name + "Exact"));
    header.addAll(List.of("reliable", "warnings"));
    Csv csv = Csv.of(header);
    for (Row row : rows) {
      ScanPoint at = row.point();
      List<Object> cells =
          new ArrayList<>(
              List.of(FORMAT_VERSION, lattice, sites, at.mass(), at.mu(), at.coupling()));
      for (String name : names) {
        Estimate estimate = estimate(row, name);
        cells.addAll(List.of(estimate.value(), estimate.error(), estimate.tauInt()));
      }
      exactNames.forEach(name -> cells.add(exact(name, at)));
      cells.add(row.result().reliable());
      cells.add(String.join(" | ", row.result().warnings()));
      csv.row(cells);
    }
    return csv.render();
  }

  private String page() {
    List<Axis> axes = new ArrayList<>(List.of(Axis.values()));
    axes.sort(Comparator.comparingLong(axis -> -distinct(axis)));
    Axis x = axes.remove(0);
    axes.removeIf(axis -> distinct(axis) == 1);
    long doubtful = rows.stream().filter(row -> !row.result().reliable()).count();
    Page page =
        Page.titled("Scan in " + x.symbol)
            .subtitle((onRing() ? "A ring" : lattice) + " with " + sites + " sites")
            .answer(rows.size() - doubtful + " of " + rows.size() + " points are reliable.");
    Map<String, List<Row>> curves =
        rows.stream()
            .sorted(Comparator.comparingDouble(x::of))
            .collect(
                Collectors.groupingBy(
                    row -> axes.isEmpty() ? "simulation" : label(row, axes),
                    LinkedHashMap::new,
                    Collectors.toList()));
    plotted().forEach(name -> page.chart(chart(name, x, curves)));
    page.section("Results")
        .table(header(), cells(), row -> row.contains("no") ? Tone.DOUBTFUL : Tone.PLAIN);
    if (!warnings().isEmpty()) {
      page.section("Warnings").list(warnings());
    }
    return page.section("Settings").facts(settings).render();
  }

  private Chart chart(String name, Axis x, Map<String, List<Row>> curves) {
    boolean known = onRing() && EXACT.containsKey(name);
    Chart chart =
        Chart.of(name, x.symbol, name)
            .caption("Bars are one standard error." + (known ? " Dashed: exact." : ""));
    curves.forEach(
        (label, curve) -> {
          chart.points(label, curve.stream().map(row -> point(row, name, x)).toList());
          if (known) {
            chart.reference(label, exactCurve(name, x, curve));
          }
        });
    return chart;
  }

  private static Point point(Row row, String name, Axis x) {
    Estimate estimate = estimate(row, name);
    Point point = Point.withError(x.of(row), estimate.value(), estimate.error());
    return row.result().reliable() ? point : point.withNote("unreliable");
  }

  private List<Point> exactCurve(String name, Axis x, List<Row> curve) {
    double from = x.of(curve.get(0));
    double span = x.of(curve.get(curve.size() - 1)) - from;
    return IntStream.rangeClosed(0, CURVE_POINTS)
        .mapToDouble(i -> from + span * i / CURVE_POINTS)
        .mapToObj(at -> Point.of(at, exact(name, x.moved(curve.get(0).point(), at))))
        .toList();
  }

  private double exact(String name, ScanPoint at) {
    return EXACT
        .getOrDefault(name, solution -> Double.NaN)
        .applyAsDouble(ExactSolution.of(new Ring(sites, at.mass(), at.mu()), at.coupling()));
  }

  private List<String> plotted() {
    return PLOTTED.stream()
        .filter(name -> rows.stream().anyMatch(r -> Double.isFinite(estimate(r, name).value())))
        .toList();
  }

  private static Estimate estimate(Row row, String name) {
    return row.result()
        .estimates()
        .getOrDefault(name, new Estimate(Double.NaN, Double.NaN, Double.NaN));
  }

  private boolean onRing() {
    return lattice.equals("ring");
  }

  private long distinct(Axis axis) {
    return rows.stream().mapToDouble(axis::of).distinct().count();
  }

  private static String label(Row row, List<Axis> axes) {
    return axes.stream()
        .filter(axis -> !Double.isNaN(axis.of(row)))
        .map(axis -> axis.symbol + " = " + brief(axis.of(row)))
        .collect(Collectors.joining(", "));
  }

  private static String brief(double parameter) {
    return Numbers.significant(parameter, 6)
        .replaceFirst("(\\.\\d*[1-9]|(?=\\.))\\.?0*(?=e|$)", "$1");
  }
}
