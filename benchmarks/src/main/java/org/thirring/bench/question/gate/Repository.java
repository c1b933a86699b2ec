package org.thirring.bench.question.gate;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.thirring.reports.io.BadInputException;

/** Copies a commit or the working tree out of a git repository, writing nothing into it. */
final class Repository {
  private static final String SUBMODULE_MODE = "160000 ";

  private final Path root;
  private final Workspace workspace;

  private Repository(Path root, Workspace workspace) {
    this.root = root;
    this.workspace = workspace;
  }

  static Repository around(Path folder, Workspace workspace) throws IOException {
    if (!Files.isDirectory(folder)) {
      throw new BadInputException(folder + ": no such folder");
    }
    String complaint = folder.toAbsolutePath().normalize() + " is not in a git working tree";
    String top =
        new Repository(folder, workspace).git(complaint, null, "rev-parse", "--show-toplevel");
    return new Repository(Path.of(top.replaceFirst("\r?\n$", "")), workspace);
  }

  /** The full hash of the commit that a ref names. */
  String commit(String ref) throws IOException {
    String complaint =
        "'" + ref + "' names no commit in " + root + "; a shallow clone must fetch it first";
    return git(
            complaint,
            null,
            "rev-parse",
            "--verify",
            "--quiet",
            "--end-of-options",
            ref + "^{commit}")
        .strip();
  }

  /** Goes through an index of its own: a worktree would leave metadata, an archive omit files. */
  void export(String commit, Path target) throws IOException {
    Files.createDirectories(target);
    Path index = workspace.resolve("index-" + UUID.randomUUID());
    String complaint = "cannot check out " + commit + " of " + root;
    git(complaint, index, "read-tree", "--no-recurse-submodules", commit);
    git(complaint, index, "checkout-index", "--all", "--prefix=" + target + "/");
    for (String entry : git(complaint, index, "ls-files", "--stage", "-z").split("\0", -1)) {
      if (entry.startsWith(SUBMODULE_MODE)) {
        String name = entry.substring(entry.indexOf('\t') + 1);
        if (Files.exists(root.resolve(name).resolve(".git"))) {
          new Repository(root.resolve(name), workspace)
              .export(entry.split(" ", 3)[1], target.resolve(name));
        }
      }
    }
  }

  /** Tracked and untracked files as they are on disk, but not the ignored ones. */
  void copyWorkingTree(Path target) throws IOException {
    Files.createDirectories(target);
    String listing =
        git(
            "cannot list " + root,
            null,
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

  /** Inside a git hook, these variables would point a child process at the user's own index. */
  static void isolate(ProcessBuilder command) {
    command.environment().keySet().removeAll(Set.of("GIT_DIR", "GIT_WORK_TREE", "GIT_INDEX_FILE"));
  }

  private String git(String complaint, @Nullable Path index, String... args) throws IOException {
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
    isolate(command);
    if (index != null) {
      command.environment().put("GIT_INDEX_FILE", index.toString());
    }
    if (workspace.run(command, "git " + args[0]) != 0) {
      String reason = Workspace.read(err).lines().findFirst().map(l -> " (" + l + ")").orElse("");
      throw new BadInputException(complaint + reason);
    }
    return Workspace.read(out);
  }
}
