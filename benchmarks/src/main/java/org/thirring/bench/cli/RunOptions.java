package org.thirring.bench.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.thirring.bench.input.MatrixMarket;
import org.thirring.bench.input.thresholds.Geometry;
import org.thirring.bench.measure.JmhArgs;
import org.thirring.bench.question.plan.Selection;
import org.thirring.bench.question.sparse.SparseQuestion;
import org.thirring.bench.store.Plan;
import org.thirring.bench.store.Settings;
import org.thirring.core.InvalidInputException;
import org.thirring.core.linalg.Backends;
import org.thirring.core.model.MatrixModel;
import org.thirring.core.model.Model;
import org.thirring.core.model.Ring;
import org.thirring.core.model.Staggered;
import org.thirring.core.ratio.RatioOptions;
import org.thirring.core.ratio.Strategy;
import org.thirring.core.ratio.Workload;
import org.thirring.reports.io.BadInputException;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.TypeConversionException;

/** What {@code run} measures. Every value is checked here, before anything starts. */
final class RunOptions {
  private static final int FEWEST_SITES = 4;

  @Option(
      names = "--plan",
      paramLabel = "PLAN",
      description = {
        "default: two rings, 16x16 and 8x8x8, about 4 minutes. smoke: everything once, under a minute. ci: fixed"
            + " cases with allocation. speed: tuned against its peers. full: sizes 16 to 1024, about 90 minutes."
      })
  private String plan = Plan.DEFAULT.label();

  @Option(names = "--sites", split = ",", paramLabel = "N", description = "Ring sizes.")
  private List<Integer> sites = new ArrayList<>();

  @Option(
      names = "--lattice",
      split = ",",
      paramLabel = "LxL",
      description = "Staggered lattices, such as 16x16,8x8x8.")
  private List<String> lattices = new ArrayList<>();

  @Option(
      names = "--matrix",
      paramLabel = "FILE",
      description = "A fermion matrix in Matrix Market form.")
  private @Nullable Path matrix;

  @Option(
      names = {"--density", "--densities"},
      split = ",",
      paramLabel = "RHO",
      description = "Measure at these bond densities only (default: a search).")
  private List<Double> densities = new ArrayList<>();

  @Option(
      names = {"--backend", "--backends"},
      split = ",",
      paramLabel = "B",
      description = "Backends (default: all).")
  private List<String> backends = new ArrayList<>();

  @Option(
      names = {"--workload", "--workloads"},
      split = ",",
      paramLabel = "W",
      description = "update, delayed or refactor.")
  private List<String> workloads = new ArrayList<>();

  @Option(
      names = "--mass",
      paramLabel = "M",
      description = "Mass of the step benchmarks (default: 1).")
  private @Nullable Double mass;

  @Option(names = "--mu", paramLabel = "MU", description = "Their chemical potential (default: 0).")
  private @Nullable Double mu;

  @Option(
      names = "--jmh-args",
      paramLabel = "OPTIONS",
      description = "JMH's own options, such as --jmh-args=\"-f 3 -prof gc\".")
  private String jmhArgs = "";

  @Parameters(
      arity = "0..1",
      paramLabel = "REGEX",
      description = "Run only the benchmarks whose name or parameters match.")
  private String include = "";

  Optional<Path> matrix() {
    return Optional.ofNullable(matrix);
  }

  Settings settings() {
    Plan chosen = Plan.named(plan);
    List<String> words = JmhArgs.split(jmhArgs);
    Map<String, List<String>> params = Selection.params(words);
    double m = single("mass", mass, Settings.MASS, params);
    double potential = single("mu", mu, 0, params);
    List<String> backendNames =
        merged(backends, "backend", params, name -> name).stream()
            .map(name -> Backends.named(name).name())
            .toList();
    List<Geometry> geometries = new ArrayList<>();
    for (Model model : models(m, potential, params)) {
      if (model.sites() < FEWEST_SITES) {
        throw new BadInputException(
            "a threshold needs at least "
                + FEWEST_SITES
                + " sites, but there are "
                + model.sites());
      }
      if (model instanceof MatrixModel && model.links().count() == 0) {
        throw new BadInputException(
            matrix + ": the matrix is diagonal, so no link can hold a bond");
      }
      Geometry geometry = new Geometry(model.lattice(), model.sites(), false);
      boolean sparse =
          SparseQuestion.isLarge(geometry)
              && potential == 0
              && densities.isEmpty()
              && workloads.isEmpty();
      RatioOptions.of(sparse ? Strategy.DISSECTION : Strategy.SWITCHING).requireFits(model);
      geometries.add(new Geometry(model.lattice(), model.sites(), singular(model)));
    }
    boolean flags =
        matrix != null
            || !Stream.of(sites, lattices, densities, backends, workloads).allMatch(List::isEmpty);
    boolean stepParams =
        Stream.of("sites", "lattice", "density", "backend", "workload", "strategy")
            .anyMatch(name -> !params.getOrDefault(name, List.of()).isEmpty());
    if ((chosen == Plan.CI && (flags || stepParams)) || (chosen == Plan.SPEED && flags)) {
      throw new BadInputException(
          "plan "
              + chosen.label()
              + " has fixed cases; choose sizes, densities, backends and"
              + " workloads with plan default, smoke or full");
    }
    return new Settings(
        chosen,
        geometries,
        merged(densities, "density", params, Fraction::parse),
        backendNames,
        merged(workloads, "workload", params, name -> name).stream()
            .map(name -> Workload.named(name).label())
            .toList(),
        m,
        potential,
        include,
        words);
  }

  private List<Model> models(double m, double potential, Map<String, List<String>> params) {
    List<Model> models = new ArrayList<>();
    // The plan's own rings must take the mass and μ too.
    RatioOptions.of(Strategy.SEGMENT).requireFits(new Ring(FEWEST_SITES, m, potential));
    merged(sites, "sites", params, Integer::valueOf)
        .forEach(n -> models.add(new Ring(n, m, potential)));
    for (String lattice : merged(lattices, "lattice", params, name -> name)) {
      if (!lattice.equals("ring")) {
        models.add(Staggered.parse(lattice, m, potential));
      }
    }
    if (matrix != null) {
      if (models.isEmpty() && (mass != null || mu != null)) {
        throw new BadInputException("--matrix replaces --mass and --mu; leave them out");
      }
      models.add(MatrixModel.of(MatrixMarket.read(matrix)));
    }
    return models;
  }

  private static boolean singular(Model model) {
    if (!(model instanceof MatrixModel)) {
      return false;
    }
    try {
      RatioOptions.of(Strategy.PROPAGATOR).create(model).reset(new int[0]);
      return false;
    } catch (InvalidInputException noInverse) {
      return true;
    }
  }

  private static double single(
      String name, @Nullable Double flag, double usual, Map<String, List<String>> params) {
    List<Double> values = merged(Stream.ofNullable(flag).toList(), name, params, Fraction::parse);
    if (values.size() > 1) {
      throw new BadInputException("a run takes one value of " + name + ", but got " + values);
    }
    return values.isEmpty() ? usual : values.get(0);
  }

  /** A flag's values, followed by those of JMH's {@code -p name=…}. */
  private static <T> List<T> merged(
      List<T> flag, String name, Map<String, List<String>> params, Function<String, T> parser) {
    List<T> values = new ArrayList<>(flag);
    for (String text : params.getOrDefault(name, List.of())) {
      try {
        values.add(parser.apply(text));
      } catch (NumberFormatException | TypeConversionException malformed) {
        throw new BadInputException(
            "JMH option -p " + name + ": '" + text + "' is not a valid number");
      }
    }
    return values;
  }
}
