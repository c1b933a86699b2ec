package org.thirring.bench.measure.fork;

import java.io.BufferedInputStream;
import java.io.DataInputStream;
import java.io.FileDescriptor;
import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.lang.reflect.InvocationTargetException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import org.openjdk.jmh.runner.BenchmarkException;
import org.openjdk.jmh.runner.CompilerHints;
import org.openjdk.jmh.runner.options.CommandLineOptions;
import org.openjdk.jmh.runner.options.Options;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.util.Utils;

/**
 * The main class of a fork. It takes orders, each a list of words, from standard input, and answers
 * each with one marked line on standard output. Only the driver holds the other end of standard
 * input, so the fork ends with it, however the driver ends.
 */
public final class ForkMain {
  /** What starts an answer. Any other line is the JVM's own. */
  public static final String MARK = "#lockstep:";

  /** The classes that a fork needs beside those of the measured project. */
  public static final List<Class<?>> CLASSES = List.of(ForkMain.class, Trial.class, Meters.class);

  private static final int EXIT_MILLIS = 2000;

  private final Path folder;
  private final List<Trial> trials = new ArrayList<>();
  private final Meters meters = new Meters();
  private Options options = new OptionsBuilder().build();

  private ForkMain(Path folder) {
    this.folder = folder;
  }

  /** The one argument is a folder for results. */
  public static void main(String[] args) throws IOException, InterruptedException {
    BlockingQueue<List<String>> orders = new LinkedBlockingQueue<>();
    Thread listener = new Thread(() -> listen(orders), "lockstep-listener");
    listener.setDaemon(true);
    listener.start();
    System.setIn(InputStream.nullInputStream());
    ForkMain fork = new ForkMain(Path.of(args[0]));
    fork.meters.ignore(listener);
    OutputStream driver = new FileOutputStream(FileDescriptor.out);
    while (true) {
      List<String> order = orders.take();
      String answer;
      try {
        answer = fork.obey(order.get(0), order.subList(1, order.size()));
      } catch (Exception | LinkageError | AssertionError | VirtualMachineError thrown) {
        Files.writeString(fork.folder.resolve("failure"), Utils.throwableToString(cause(thrown)));
        answer = "failed";
      }
      // One write, which a pipe keeps whole.
      driver.write(("\n" + MARK + answer + "\n").getBytes(StandardCharsets.US_ASCII));
    }
  }

  private static void listen(BlockingQueue<List<String>> orders) {
    DataInputStream in =
        new DataInputStream(new BufferedInputStream(new FileInputStream(FileDescriptor.in)));
    try {
      while (true) {
        List<String> words = new ArrayList<>();
        for (int left = in.readInt(); left > 0; left--) {
          words.add(in.readUTF());
        }
        orders.add(words);
        if (words.get(0).equals("exit")) {
          // The JVM would wait 300 ms for a thread that is blocked in a read.
          Thread.sleep(EXIT_MILLIS);
        }
      }
    } catch (IOException | InterruptedException driverGone) {
      try {
        ProcessHandle.current().descendants().forEach(ProcessHandle::destroyForcibly);
      } finally {
        Runtime.getRuntime().halt(1);
      }
    }
  }

  private String obey(String order, List<String> words) throws Exception {
    switch (order) {
      case "hints" -> hints(new ArrayList<>(words));
      case "options" -> {
        // Detection starts two JVMs, merely for a line of the log. "hints" has done it already.
        System.clearProperty("jmh.blackhole.mode");
        System.setProperty("jmh.blackhole.autoDetect", "false");
        options = new CommandLineOptions(words.toArray(String[]::new));
      }
      case "flags" ->
          options =
              new OptionsBuilder()
                  .parent(options)
                  .forks(1)
                  .warmupForks(0)
                  .jvm(Utils.getCurrentJvm())
                  .jvmArgsPrepend()
                  .jvmArgs(words.toArray(String[]::new))
                  .jvmArgsAppend()
                  .build();
      case "case" -> {
        Trial trial = new Trial(options, words.get(0), words.subList(1, words.size()), meters);
        for (Trial other : trials) {
          if (trial.sharesStateWith(other)) {
            throw new IllegalStateException(
                "only cases with thread-scoped states can share a fork");
          }
        }
        trials.add(trial);
        return trial.worker();
      }
      case "turn" -> {
        return trial(words)
            .turn(
                Long.parseLong(words.get(1)),
                Long.parseLong(words.get(2)),
                Integer.parseInt(words.get(3)),
                Boolean.parseBoolean(words.get(4)));
      }
      case "meters" -> {
        return meters.read();
      }
      case "finish" ->
          trial(words)
              .finish(
                  words.stream().skip(1).map(Integer::valueOf).toList(),
                  folder.resolve(words.get(0) + ".json"),
                  folder.resolve(words.get(0) + ".log"));
      case "exit" -> System.exit(0);
      default -> throw new IllegalArgumentException(order);
    }
    return "";
  }

  private Trial trial(List<String> words) {
    return trials.get(Integer.parseInt(words.get(0)));
  }

  /** Writes the flags that this project's JMH gives its forks, and its lines about them. */
  private void hints(List<String> flags) throws IOException {
    CompilerHints.addCompilerHints(flags);
    String option = "-XX:CompileCommandFile=";
    for (int i = 0; i < flags.size(); i++) {
      if (flags.get(i).startsWith(option)) {
        Path temporary = Path.of(flags.get(i).substring(option.length()));
        flags.set(i, option + Files.copy(temporary, folder.resolve("commands")));
      }
    }
    Files.write(folder.resolve("flags"), flags);
    try (PrintStream out =
        new PrintStream(folder.resolve("hints").toFile(), StandardCharsets.UTF_8)) {
      CompilerHints.printHints(out);
    } catch (NoSuchMethodError olderJmh) {
      Files.writeString(folder.resolve("hints"), "");
    }
  }

  /** What the benchmark threw, without the wrappers of reflection and of JMH. */
  private static Throwable cause(Throwable thrown) {
    if (thrown instanceof InvocationTargetException && thrown.getCause() != null) {
      return cause(thrown.getCause());
    }
    return thrown instanceof BenchmarkException && thrown.getSuppressed().length > 0
        ? cause(thrown.getSuppressed()[0])
        : thrown;
  }
}
