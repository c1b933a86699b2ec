package org.thirring.bench.measure;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import javax.tools.ToolProvider;

/** Another project's benchmarks, whose costs are known. */
final class Fixture {
  static final Case WORK = new Case("demo.Known.work", Map.of());

  private static final String SOURCE =
      """
      package demo;
      import java.nio.file.*;
      import org.openjdk.jmh.annotations.*;
      @State(Scope.Thread)
      @BenchmarkMode(Mode.AverageTime)
      public class Known {
        @Param("1") int millis;
        @Param("") String mark;
        @Setup public void start() throws Exception {
          System.out.println("# Note: sleeps: " + millis);
          if (millis < 0) throw new IllegalStateException("no time travel");
          if (!mark.isEmpty()) Files.writeString(Path.of(mark), "" + ProcessHandle.current().pid());
        }
        @State(Scope.Benchmark) public static class Shared {}
        @Benchmark public void shared(Shared state) {}
        @Benchmark public byte[] work() throws Exception {
          Thread.sleep(millis);
          return new byte[millis * 1_000_000 % 50_000_000];
        }
      }
      """;

  private Fixture() {}

  static void compile(Path folder) throws IOException {
    Path source = Files.writeString(folder.resolve("Known.java"), SOURCE);
    String path = System.getProperty("java.class.path");
    assertThat(
            ToolProvider.getSystemJavaCompiler()
                .run(
                    null,
                    null,
                    null,
                    "-cp",
                    path,
                    "-processor",
                    "org.openjdk.jmh.generators.BenchmarkProcessor",
                    "-d",
                    "" + folder,
                    "" + source))
        .isZero();
  }

  static Contender contender(Path folder, JmhArgs args, Case... cases) throws IOException {
    List<Path> classPath = new ArrayList<>(List.of(folder));
    Stream.of(System.getProperty("java.class.path").split(File.pathSeparator))
        .filter(entry -> entry.matches(".*(jmh-core|jopt-simple|commons-math3).*"))
        .forEach(entry -> classPath.add(Path.of(entry)));
    return new Contender(
        Project.of("demo", classPath, folder), List.of(cases), args, List.of("-Xmx128m"));
  }

  /** A driver whose one fork sleeps for ten minutes, after it has written its process id. */
  public static void main(String[] args) throws IOException {
    Case job = WORK.with("millis", 600_000).with("mark", args[1]);
    try (Engine engine = Engine.open(text -> {})) {
      engine.measure(List.of(contender(Path.of(args[0]), JmhArgs.NONE, job)), Pace.of(1, 1));
    }
  }
}
