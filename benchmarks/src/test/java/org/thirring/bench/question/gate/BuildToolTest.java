package org.thirring.bench.question.gate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class BuildToolTest {
  @TempDir Path root;

  private BuildTool find(String inside) throws IOException {
    return BuildTool.find(root, Path.of(inside), "new");
  }

  @Test
  void theOutermostBuildWinsAndAnAmbiguityIsRefused() throws IOException {
    assertThatThrownBy(() -> find("")).hasMessageContaining("has no Maven or Gradle build");
    Path first = Files.createDirectory(root.resolve("first"));
    Files.createFile(first.resolve("build.gradle.kts"));
    assertThat(find("")).isEqualTo(new BuildTool(first, true));
    Path second = Files.createDirectory(root.resolve("second"));
    Files.createFile(second.resolve("pom.xml"));
    assertThatThrownBy(() -> find("")).hasMessageContaining("more than one");
    assertThat(find("second/src")).isEqualTo(new BuildTool(second, false));
    Files.createFile(root.resolve("pom.xml"));
    assertThat(find("second")).isEqualTo(new BuildTool(root, false));
  }
}
