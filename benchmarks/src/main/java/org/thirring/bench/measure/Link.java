package org.thirring.bench.measure;

import java.io.BufferedReader;
import java.io.DataOutputStream;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.thirring.bench.measure.fork.ForkMain;
import org.thirring.reports.io.Numbers;

/** The process of a fork, and the orders and answers that pass between it and the driver. */
final class Link implements AutoCloseable {
  private static final String GONE = "gone";
  private static final int EXIT_SECONDS = 30;

  /** These pin OpenBLAS to one kernel. Without them it picks its best. */
  private static final List<String> UNSET = List.of("OPENBLAS_CORETYPE", "OPENBLAS_L2_SIZE");

  private final Contender contender;
  private final Path folder;
  private final Duration patience;
  private final Process process;
  private final DataOutputStream orders;
  private final BlockingQueue<String> answers = new LinkedBlockingQueue<>();
  private final Thread reader = new Thread(this::read, "lockstep-reader");

  /**
   * Starts the JVM.
   *
   * @param invocation the command up to the class path
   * @param classes the folder with {@link ForkMain#CLASSES}
   * @param folder an empty one, for the fork's files
   */
  Link(Contender contender, List<String> invocation, Path classes, Path folder, Duration patience) {
    this.contender = contender;
    this.folder = folder;
    this.patience = patience;
    List<String> command = new ArrayList<>(invocation);
    command.addAll(List.of("-cp", classes + File.pathSeparator + contender.project().classPath()));
    command.addAll(List.of(ForkMain.class.getName(), folder.toString()));
    ProcessBuilder builder =
        new ProcessBuilder(command)
            .directory(contender.project().directory().toFile())
            .redirectError(folder.resolve("err").toFile());
    UNSET.forEach(builder.environment()::remove);
    try {
      process = builder.start();
    } catch (IOException cause) {
      throw new ForkFailedException(
          contender, contender.cases().get(0), String.valueOf(cause.getMessage()));
    }
    orders = new DataOutputStream(process.getOutputStream());
    reader.setDaemon(true);
    reader.start();
  }

  /** Gives an order that concerns a case, and returns the words of the answer. */
  String[] ask(Case job, String order, List<?> words) {
    send(order, words);
    String answer;
    try {
      answer = answers.poll(patience.toNanos(), TimeUnit.NANOSECONDS);
    } catch (InterruptedException stopped) {
      Thread.currentThread().interrupt();
      throw new ForkFailedException(contender, job, "interrupted");
    }
    if (answer == null) {
      close();
      throw new ForkFailedException(
          contender, job, "no answer within " + Numbers.duration(patience.toMillis() / 1e3));
    }
    if (answer.equals("failed") || answer.equals(GONE)) {
      throw new ForkFailedException(contender, job, reason());
    }
    return answer.split(" ", -1);
  }

  /** Lets the JVM end by itself, so that its shutdown hooks run. */
  void exit() {
    send("exit", List.of());
    awaitEnd();
  }

  long pid() {
    return process.pid();
  }

  Path file(String name) {
    return folder.resolve(name);
  }

  /** One of the fork's files; empty if it wrote none. */
  String text(String name) {
    try {
      return Files.exists(file(name))
          ? new String(Files.readAllBytes(file(name)), StandardCharsets.UTF_8)
          : "";
    } catch (IOException cause) {
      throw new UncheckedIOException(cause);
    }
  }

  /** What the JVM itself printed, and the stack trace of a failure. */
  Stream<String> output() {
    return Stream.of("failure", "err", "out")
        .flatMap(name -> text(name).lines())
        .filter(line -> !line.isBlank() && !line.startsWith("WARNING: Using incubator"));
  }

  @Override
  public void close() {
    if (process.isAlive()) {
      process.descendants().forEach(ProcessHandle::destroyForcibly);
      process.destroyForcibly();
    }
    awaitEnd();
  }

  private void awaitEnd() {
    process.onExit().completeOnTimeout(process, EXIT_SECONDS, TimeUnit.SECONDS).join();
    try {
      reader.join(1000);
    } catch (InterruptedException stopped) {
      Thread.currentThread().interrupt();
    }
  }

  private String reason() {
    if (Files.exists(file("failure"))) {
      return text("failure").lines().findFirst().orElse("");
    }
    awaitEnd();
    return "its JVM ended"
        + (process.isAlive() ? "" : " with exit code " + process.exitValue())
        + output()
            .filter(
                line -> line.matches("(?i).*(error|exception|unrecognized|invalid|could not).*"))
            .findFirst()
            .map(line -> ": " + line.strip())
            .orElse("");
  }

  private void send(String order, List<?> words) {
    try {
      orders.writeInt(words.size() + 1);
      orders.writeUTF(order);
      for (Object word : words) {
        orders.writeUTF(word.toString());
      }
      orders.flush();
    } catch (IOException ended) {
      answers.add(GONE);
    }
  }

  private void read() {
    try (BufferedReader lines = process.inputReader(StandardCharsets.UTF_8);
        Writer out = Files.newBufferedWriter(file("out"))) {
      for (String line = lines.readLine(); line != null; line = lines.readLine()) {
        if (line.startsWith(ForkMain.MARK)) {
          answers.add(line.substring(ForkMain.MARK.length()));
        } else if (!line.isEmpty()) {
          out.append(line).append('\n');
        }
      }
    } catch (IOException closed) {
      answers.add(GONE);
    }
    answers.add(GONE);
  }
}
