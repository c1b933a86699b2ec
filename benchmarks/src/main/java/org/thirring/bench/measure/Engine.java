package org.thirring.bench.measure;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.thirring.bench.measure.fork.ForkMain;

/** The one place that starts JMH. While it is open it holds JMH's lock on the machine. */
public final class Engine implements AutoCloseable {
  private final MachineLock lock;
  private final Path folder;
  private final Consumer<String> log;
  private final Map<List<Object>, Hints> hints = new HashMap<>();
  private final Thread tidier = new Thread(this::tidy);

  /** The JVM flags by which a project's JMH steers the compiler, and its log lines about them. */
  private record Hints(List<String> flags, String lines) {}

  private Engine(MachineLock lock, Path folder, Consumer<String> log) {
    this.lock = lock;
    this.folder = folder;
    this.log = log;
  }

  /** The log gets JMH's console output, a whole case at a time, and the traces of failures. */
  public static Engine open(Consumer<String> log) throws IOException {
    MachineLock lock = MachineLock.take();
    Engine engine = new Engine(lock, Files.createTempDirectory("thirring-").toAbsolutePath(), log);
    Runtime.getRuntime().addShutdownHook(engine.tidier);
    for (Class<?> host : ForkMain.CLASSES) {
      for (Class<?> type : host.getNestMembers()) {
        String name = type.getName().replace('.', '/') + ".class";
        Path copy = engine.classes().resolve(name);
        Files.createDirectories(copy.getParent());
        try (InputStream in = Objects.requireNonNull(type.getResourceAsStream("/" + name))) {
          Files.copy(in, copy);
        }
      }
    }
    return engine;
  }

  /** A new folder that lasts as long as the engine. */
  public Path scratch() {
    try {
      return Files.createTempDirectory(folder, "");
    } catch (IOException cause) {
      throw new UncheckedIOException(cause);
    }
  }

  /**
   * One fork for each contender, in lockstep.
   *
   * @return a result for each case of each contender, in their order
   * @throws ForkFailedException when any of them fails
   */
  public List<Fork> measure(List<Contender> contenders, Pace pace) {
    try (Lockstep lockstep = start(contenders, pace)) {
      lockstep.play(pace);
      return lockstep.finish();
    }
  }

  /** The first half of {@link #measure}, for a caller that chooses the turns as it goes. */
  public Lockstep start(List<Contender> contenders, Pace pace) {
    Lockstep lockstep = new Lockstep(log);
    try {
      lockstep.start(
          contenders, pace.warmUp(), (contender, started) -> fork(contender, pace, started));
      return lockstep;
    } catch (RuntimeException failure) {
      lockstep.close();
      throw failure;
    }
  }

  private ForkProcess fork(Contender contender, Pace pace, Consumer<Link> started) {
    Hints steering = hints(contender, started);
    ExternalProfilers profilers = new ExternalProfilers(contender, pace);
    List<String> invocation = profilers.invocation();
    invocation.addAll(steering.flags());
    Link link = new Link(contender, invocation, classes(), scratch(), pace.patience());
    started.accept(link);
    return new ForkProcess(contender, link, profilers, steering.lines());
  }

  /** Asks the project's own JMH, on the fork's own JVM, once. */
  private synchronized Hints hints(Contender contender, Consumer<Link> started) {
    List<String> own = contender.jvmArgs();
    List<String> files = own.stream().filter(f -> f.startsWith("-XX:CompileCommandFile=")).toList();
    List<String> invocation = new ArrayList<>(List.of(contender.jvm(), "-XX:TieredStopAtLevel=1"));
    for (String name : List.of("blackhole.mode", "blackhole.autoDetect", "compilerhints.mode")) {
      Stream.ofNullable(System.getProperty("jmh." + name))
          .forEach(value -> invocation.add("-Djmh." + name + "=" + value));
    }
    own.stream().filter(flag -> flag.startsWith("-Djmh.")).forEach(invocation::add);
    return hints.computeIfAbsent(
        List.of(contender.project(), invocation, files),
        absent -> {
          Link link = new Link(contender, invocation, classes(), scratch(), Duration.ofMinutes(2));
          started.accept(link);
          link.ask(contender.cases().get(0), "hints", files);
          link.exit();
          return new Hints(link.text("flags").lines().toList(), link.text("hints"));
        });
  }

  private Path classes() {
    return folder.resolve("classes");
  }

  @Override
  public void close() throws IOException {
    tidy();
    lock.close();
    try {
      Runtime.getRuntime().removeShutdownHook(tidier);
    } catch (IllegalStateException shuttingDown) {
      // The hook is running, and does the same.
    }
  }

  private void tidy() {
    try (Stream<Path> files = Files.walk(folder)) {
      files.sorted(Comparator.reverseOrder()).forEach(file -> file.toFile().delete());
    } catch (IOException | UncheckedIOException gone) {
      // A temporary file that stays behind is no reason to fail.
    }
  }
}
