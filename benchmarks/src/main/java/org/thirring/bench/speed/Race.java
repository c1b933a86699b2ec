package org.thirring.bench.speed;

import java.lang.reflect.Constructor;
import java.lang.reflect.InvocationTargetException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.infra.BenchmarkParams;
import org.thirring.bench.harness.Warmup;

/**
 * The state of a benchmark whose cases can take turns in one fork, an iteration each. A shared
 * machine changes speed from second to second, and only cases this close in time see the same one.
 * Without the property "thirring.turns", the fork times the one case that its parameters name.
 */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
public abstract class Race {
  private static final long WARM_SLICE_NANOS = 3_000_000;

  private final Class<? extends Entrant> type;
  private final List<Entrant> entrants = new ArrayList<>();
  private final List<String> apart;
  private int turn;

  private Entrant entrant;

  /**
   * Names the cases' class, and which of them get compiled code of their own.
   *
   * @param type has a constructor that takes the parameters of a case as a map
   * @param apart cases that differ in one of these parameters run in different class loaders
   */
  protected Race(Class<? extends Entrant> type, String... apart) {
    this.type = type;
    this.apart = List.of(apart);
  }

  /** One operation of this iteration's case. */
  protected final double run() {
    return entrant.run();
  }

  /** Builds and checks every case, and waits for the compiler in each class loader. */
  @Setup
  public void start(BenchmarkParams params) throws ReflectiveOperationException {
    Map<String, ClassLoader> loaders = new HashMap<>();
    Map<String, List<Entrant>> groups = new LinkedHashMap<>();
    for (String settings : System.getProperty("thirring.turns", "").split(",", -1)) {
      Map<String, String> values = new HashMap<>();
      params.getParamsKeys().forEach(name -> values.put(name, params.getParam(name)));
      for (String setting : settings.isEmpty() ? new String[0] : settings.split("&", -1)) {
        int equals = setting.indexOf('=');
        values.put(setting.substring(0, equals), setting.substring(equals + 1));
      }
      String group = apart.stream().map(values::get).toList().toString();
      Entrant made = create(loaders.computeIfAbsent(group, Isolation::new), values);
      made.check();
      entrants.add(made);
      groups.computeIfAbsent(group, name -> new ArrayList<>()).add(made);
    }
    entrant = entrants.get(0);
    for (List<Entrant> group : groups.values()) {
      Warmup.untilCompiled(params, () -> group.forEach(Race::runBriefly));
    }
  }

  private Entrant create(ClassLoader loader, Map<String, String> values)
      throws ReflectiveOperationException {
    Constructor<?> constructor = loader.loadClass(type.getName()).getDeclaredConstructor(Map.class);
    constructor.setAccessible(true);
    Thread thread = Thread.currentThread();
    ClassLoader before = thread.getContextClassLoader();
    thread.setContextClassLoader(loader);
    try {
      return (Entrant) constructor.newInstance(values);
    } catch (InvocationTargetException failed) {
      if (failed.getCause() instanceof RuntimeException cause) {
        throw cause;
      }
      throw failed;
    } finally {
      thread.setContextClassLoader(before);
    }
  }

  private static void runBriefly(Entrant runner) {
    long end = System.nanoTime() + WARM_SLICE_NANOS;
    do {
      runner.run();
    } while (System.nanoTime() < end);
  }

  /** Moves on to the next case, and brings its matrix back into the cache. */
  @Setup(Level.Iteration)
  public void nextTurn() {
    entrant = entrants.get(turn);
    turn = (turn + 1) % entrants.size();
    runBriefly(entrant);
  }

  /** Checks again, now that the kernels are compiled and have had time to drift. */
  @TearDown
  public void finish() {
    entrants.forEach(Entrant::check);
  }
}
