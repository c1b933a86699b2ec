package org.thirring.bench.question.gate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.thirring.bench.measure.JmhArgs;
import org.thirring.bench.measure.Project;
import org.thirring.bench.question.Run;
import org.thirring.bench.question.gate.CaseList.Choice;
import org.thirring.bench.store.Plan;
import org.thirring.bench.store.Settings;
import org.thirring.bench.store.Shard;
import org.thirring.reports.regression.Policy;

class CaseListTest {
  @TempDir Path folder;

  @Test
  void theUserOverridesALineAndALineTheSharedOptions() throws IOException {
    String text = "# Ours\r\nSort -p size=1,2 -p kind=a -t 2\r\n\r\n-t=4 -e Slow\r\nMap\r\n";
    Files.writeString(folder.resolve(CaseList.FILE), text, StandardCharsets.UTF_16);
    List<Choice> choices = CaseList.in(folder, JmhArgs.NONE.with("-p", "size=3", "-e", "Old"));
    assertThat(choices).extracting(each -> each.pattern().pattern()).containsExactly("Sort", "Map");
    JmhArgs sort = choices.get(0).args();
    assertThat(sort.values("size")).containsExactly("3");
    assertThat(sort.values("kind")).containsExactly("a");
    assertThat(sort.options().getThreads().get()).isEqualTo(2);
    assertThat(sort.options().getExcludes()).containsExactly("Slow", "Old");
    assertThat(choices.get(1).args().options().getThreads().get()).isEqualTo(4);
  }

  @Test
  void ourOwnFileListsPlanCi() {
    Map<String, Project> all = new TreeMap<>();
    Project.own().benchmarks().forEach(name -> all.put(name, Project.own()));
    Path root = Path.of("..");
    GateSettings settings =
        new GateSettings(root, "HEAD", "", "", "", JmhArgs.NONE, 4, null, Policy.DEFAULT, null);
    assertThat(Suite.subjects(new Build(all), CaseList.in(root, JmhArgs.NONE), settings).values())
        .extracting(GateCase::job)
        .containsExactlyInAnyOrderElementsOf(
            Run.of(Settings.of(Plan.CI), new Shard(1, 1), Optional.empty()).cases().stream()
                .map(Project.own()::completed)
                .toList());
  }

  @Test
  void aFaultIsNamedWithItsLine() throws IOException {
    for (String line : List.of("(", "Sort -t many", "Sort Map", "-p 'size=1")) {
      Files.writeString(folder.resolve(CaseList.FILE), "# Ours\n" + line);
      assertThatThrownBy(() -> CaseList.in(folder, JmhArgs.NONE))
          .hasMessageStartingWith(".jmh-gate, line 2: ");
    }
  }
}
