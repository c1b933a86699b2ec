package org.thirring.reports.history;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** What git says about the repository around a directory; nothing, without git or a repository. */
public record GitCommits(Path directory) {
  /** The commit that a ref names. */
  public Optional<Commit> find(String ref) {
    return git("rev-parse", "--verify", "--quiet", "--end-of-options", ref + "^{commit}")
        .filter(hash -> hash.matches("[0-9a-f]+"))
        .flatMap(
            hash ->
                git("log", "-1", "--no-show-signature", "--format=%ct %s", hash, "--")
                    .map(line -> commit(hash, line.split(" ", 2))));
  }

  /** Whether a tracked file differs from HEAD. */
  public boolean hasUncommittedChanges() {
    return !git("--no-optional-locks", "status", "--porcelain", "-uno").orElse("").isEmpty();
  }

  /** Inside a git hook, these variables would point a child process at the hook's repository. */
  public static void isolate(ProcessBuilder command) {
    command.environment().keySet().removeAll(List.of("GIT_DIR", "GIT_WORK_TREE", "GIT_INDEX_FILE"));
  }

  private Commit commit(String hash, String[] dateAndSubject) {
    return new Commit(
        hash,
        Instant.ofEpochSecond(Long.parseLong(dateAndSubject[0])).toString(),
        git("rev-list", "--count", hash, "--").map(Long::parseLong).orElse(0L),
        dateAndSubject.length > 1 ? dateAndSubject[1] : "");
  }

  private Optional<String> git(String... arguments) {
    List<String> command = new ArrayList<>(List.of("git"));
    command.addAll(List.of(arguments));
    try {
      ProcessBuilder builder = new ProcessBuilder(command).directory(directory.toFile());
      isolate(builder);
      Process git = builder.redirectError(ProcessBuilder.Redirect.DISCARD).start();
      String text = new String(git.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
      return git.onExit().join().exitValue() == 0 ? Optional.of(text.strip()) : Optional.empty();
    } catch (IOException noGit) {
      return Optional.empty();
    }
  }
}
