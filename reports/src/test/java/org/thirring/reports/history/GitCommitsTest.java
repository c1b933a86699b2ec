package org.thirring.reports.history;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.abort;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class GitCommitsTest {
  @TempDir Path folder;

  @Test
  void readsACommitAndNoticesEdits() throws IOException {
    git("init");
    for (String subject : List.of("First one", "Second one")) {
      Files.writeString(folder.resolve("file"), subject);
      git("add", "file");
      git(
          "-c",
          "user.name=t",
          "-c",
          "user.email=t@example.org",
          "commit",
          "--no-gpg-sign",
          "-nm",
          subject);
    }
    GitCommits commits = new GitCommits(folder);
    Commit head = commits.find("HEAD").orElseThrow();
    assertThat(head).isEqualTo(new Commit(head.id(), "2025-03-01T11:00:00Z", 2, "Second one"));
    assertThat(head.label()).hasSize(10);
    assertThat(commits.find("--all")).isEmpty();
    assertThat(commits.find("nightly 7")).isEmpty();
    assertThat(commits.hasUncommittedChanges()).isFalse();
    Files.writeString(folder.resolve("file"), "edited");
    assertThat(commits.hasUncommittedChanges()).isTrue();
  }

  private void git(String... arguments) {
    List<String> command = new ArrayList<>(List.of(arguments));
    command.add(0, "git");
    ProcessBuilder git = new ProcessBuilder(command).directory(folder.toFile());
    git.environment().put("GIT_COMMITTER_DATE", "2025-03-01T12:00:00+01:00");
    try {
      assertThat(git.start().onExit().join().exitValue()).isZero();
    } catch (IOException noGit) {
      abort("git is not installed");
    }
  }
}
