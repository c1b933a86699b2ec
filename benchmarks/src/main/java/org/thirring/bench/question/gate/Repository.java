package org.thirring.bench.question.gate;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeSet;
import java.util.UUID;
import java.util.regex.Pattern;
import org.thirring.reports.history.Commit;
import org.thirring.reports.history.GitCommits;
import org.thirring.reports.io.BadInputException;

/** Copies a commit or the working tree out of a git repository, writing nothing into it. */
final class Repository {
  private static final String SUBMODULE_MODE = "160000 ";

  private final Path root;
  private final WorkFolder workspace;

  private Repository(Path root, WorkFolder workspace) {
    this.root = root;
    this.workspace = workspace;
  }

  static Repository around(Path folder, WorkFolder workspace) throws IOException {
    if (!Files.isDirectory(folder)) {
      throw new BadInputException(folder + ": no such folder");
    }
    String complaint = folder.toAbsolutePath().normalize() + " is not in a git working tree";
    String top =
        new Repository(folder, workspace).git(complaint, Map.of(), "rev-parse", "--show-toplevel");
    return new Repository(Path.of(top.replaceFirst("\r?\n$", "")), workspace);
  }

  Path root() {
    return root;
  }

  /** The commit that a ref names. */
  Commit commit(String ref) {
    return new GitCommits(root)
        .find(ref)
        .orElseThrow(
            () ->
                new BadInputException(
                    "'"
                        + ref
                        + "' names no commit in "
                        + root
                        + "; a shallow clone must fetch it first"));
  }

  boolean hasUncommittedChanges() {
    return new GitCommits(root).hasUncommittedChanges();
  }

  /** Goes through an index of its own: a worktree would leave metadata, an archive omit files. */
  void export(String commit, Path target) throws IOException {
    export(root.resolve(".git"), commit, target);
  }

  /** The store is a repository's git folder, or the file that points to it. */
  private void export(Path store, String commit, Path target) throws IOException {
    Files.createDirectories(target);
    Map<String, String> variables =
        Map.of(
            "GIT_DIR", store.toString(),
            "GIT_WORK_TREE", target.toString(),
            "GIT_INDEX_FILE", workspace.resolve("index-" + UUID.randomUUID()).toString());
    Repository copy = new Repository(target, workspace);
    String complaint = "cannot check out " + commit + " of " + root + "; fetch it first";
    copy.git(complaint, variables, "read-tree", "--no-recurse-submodules", commit);
    copy.git(complaint, variables, "checkout-index", "--all");
    for (String entry :
        copy.git(complaint, variables, "ls-files", "--stage", "-z").split("\0", -1)) {
      if (entry.startsWith(SUBMODULE_MODE)) {
        String path = entry.substring(entry.indexOf('\t') + 1);
        // By its name it is found even if the working tree has moved or dropped it.
        Path found = root.resolve(path).resolve(".git");
        for (String name : copy.submoduleNames(path, variables)) {
          String kept =
              copy.git(complaint, variables, "rev-parse", "--git-path", "modules/" + name);
          Path module = target.resolve(kept.strip());
          found = Files.exists(module) ? module : found;
        }
        if (Files.exists(found)) {
          new Repository(root.resolve(path), workspace)
              .export(found, entry.split(" ", 3)[1], target.resolve(path));
        }
      }
    }
  }

  private List<String> submoduleNames(String path, Map<String, String> variables)
      throws IOException {
    if (!Files.exists(root.resolve(".gitmodules"))) {
      return List.of();
    }
    String settings =
        git("cannot read .gitmodules", variables, "config", "-z", "-f", ".gitmodules", "--list");
    return Pattern.compile("submodule\\.([^\0\n]+)\\.path\n" + Pattern.quote(path) + "\0")
        .matcher(settings)
        .results()
        .map(match -> match.group(1))
        .toList();
  }

  /** Tracked and untracked files as they are on disk, but not the ignored ones. */
  void copyWorkingTree(Path target) throws IOException {
    Files.createDirectories(target);
    String listing =
        git(
            "cannot list " + root,
            Map.of(),
            "ls-files",
            "-z",
            "--cached",
            "--others",
            "--exclude-standard");
    for (String name : new TreeSet<>(List.of(listing.split("\0", -1)))) {
      Path source = root.resolve(name);
      Path copy = target.resolve(name);
      if (Files.isSymbolicLink(source) || Files.isRegularFile(source)) {
        Files.createDirectories(Objects.requireNonNull(copy.getParent()));
        Files.copy(source, copy, LinkOption.NOFOLLOW_LINKS);
      } else if (!name.isEmpty() && Files.exists(source.resolve(".git"))) {
        new Repository(source, workspace).copyWorkingTree(copy);
      }
    }
  }

  private String git(String complaint, Map<String, String> variables, String... args)
      throws IOException {
    List<String> words = new ArrayList<>(List.of("git", "--no-optional-locks"));
    for (String feature : List.of("splitIndex", "sparseCheckout", "fsmonitor")) {
      words.addAll(List.of("-c", "core." + feature + "="));
    }
    words.addAll(List.of(args));
    Path out = workspace.resolve("git.out");
    Path err = workspace.resolve("git.err");
    ProcessBuilder command =
        new ProcessBuilder(words)
            .directory(root.toFile())
            .redirectOutput(out.toFile())
            .redirectError(err.toFile());
    GitCommits.isolate(command);
    command.environment().putAll(variables);
    if (workspace.run(command, "git " + args[0]) != 0) {
      String reason = WorkFolder.read(err).lines().findFirst().map(l -> " (" + l + ")").orElse("");
      throw new BadInputException(complaint + reason);
    }
    return WorkFolder.read(out);
  }
}
