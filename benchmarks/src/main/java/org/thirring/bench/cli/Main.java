package org.thirring.bench.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.util.Locale;
import org.thirring.bench.RunFailedException;
import org.thirring.core.InvalidInputException;
import org.thirring.core.RoundOffException;
import org.thirring.reports.io.BadInputException;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ScopeType;

/** The entry point. It turns every failure into one message and an exit code. */
@Command(
    name = "thirring",
    description = "Benchmarks and simulations of fermion-bag determinant ratios.",
    subcommands = {
      RunCommand.class,
      ThresholdCommand.class,
      MergeCommand.class,
      ExactCommand.class,
      WeightCommand.class,
      VerifyCommand.class,
      SimulateCommand.class,
      AnalyzeCommand.class,
      ReproduceCommand.class,
      ShowCommand.class,
      CompareCommand.class,
      GateCommand.class,
      HistoryCommand.class,
      ReportCommand.class,
      ProfileCommand.class,
      CompletionCommand.class
    },
    version = "thirring-bench 1.0.0",
    mixinStandardHelpOptions = true,
    scope = ScopeType.INHERIT,
    usageHelpWidth = 100,
    sortOptions = false,
    exitCodeListHeading = "%nExit codes:%n",
    exitCodeList = {
      "0:fine",
      "1:a check failed",
      "2:bad input or usage",
      "3:an internal or benchmark failure"
    })
public final class Main {
  private Main() {}

  /** Runs one command and exits with its code. */
  public static void main(String[] args) {
    Locale.setDefault(Locale.ROOT);
    System.exit(
        execute(
            new PrintWriter(System.out, true, StandardCharsets.UTF_8),
            new PrintWriter(System.err, true, StandardCharsets.UTF_8),
            args));
  }

  static int execute(PrintWriter out, PrintWriter err, String... args) {
    CommandLine commands = new CommandLine(new Main());
    commands
        .registerConverter(Double.class, Fraction::parse)
        .registerConverter(double.class, Fraction::parse)
        .setCaseInsensitiveEnumValuesAllowed(true)
        .setExpandAtFiles(false)
        .setOut(out)
        .setErr(err)
        .setParameterExceptionHandler((cause, ignored) -> usage(cause, err))
        .setExecutionExceptionHandler((cause, command, parsed) -> failure(cause, err));
    try {
      return commands.execute(args);
    } catch (OutOfMemoryError exhausted) {
      err.println("thirring: out of memory; raise the heap, for example with JAVA_OPTS=-Xmx8g");
      return ExitCode.FAILURE;
    } finally {
      out.flush();
      err.flush();
    }
  }

  private static int usage(ParameterException cause, PrintWriter err) {
    String command = cause.getCommandLine().getCommandSpec().qualifiedName();
    err.println("thirring: " + cause.getMessage() + " (see '" + command + " --help')");
    return ExitCode.BAD_INPUT;
  }

  private static int failure(Exception thrown, PrintWriter err) {
    Throwable cause =
        thrown instanceof UncheckedIOException && thrown.getCause() != null
            ? thrown.getCause()
            : thrown;
    if (cause instanceof FileSystemException file) {
      err.println("thirring: " + file.getFile() + ": " + reason(file));
      return ExitCode.BAD_INPUT;
    }
    err.println("thirring: " + cause.getMessage());
    if (cause instanceof InvalidInputException || cause instanceof BadInputException) {
      return ExitCode.BAD_INPUT;
    }
    if (cause instanceof RoundOffException) {
      return ExitCode.CHECK_FAILED;
    }
    if (!(cause instanceof RunFailedException || cause instanceof IOException)) {
      cause.printStackTrace(err);
    }
    return ExitCode.FAILURE;
  }

  private static String reason(FileSystemException cause) {
    if (cause instanceof NoSuchFileException) {
      return "no such file or folder";
    }
    if (cause instanceof AccessDeniedException) {
      return "permission denied";
    }
    if (cause instanceof FileAlreadyExistsException) {
      return "exists already";
    }
    return cause.getReason() == null ? "cannot be used" : cause.getReason();
  }
}
