package org.thirring.bench.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SimulateCommandTest {
  private static final String MODEL = "--sites 8 --mass 1 --mu 1 --coupling 1/400";

  @TempDir private Path folder;

  private static Cli simulate(String words, Object... more) {
    return Cli.run(
        Stream.concat(Stream.of(("simulate " + words).split(" ")), Stream.of(more)).toArray());
  }

  @ParameterizedTest
  @CsvSource({"bag, bonds", "langevin, traceDerivative", "complex-langevin, criterion"})
  void everyMethodKeepsTheContractAtAnyThreadCount(String method, String extra) {
    String words = MODEL + " --steps 4e4 --json --method " + method;
    Cli result = simulate(words + " --threads 1");
    assertThat(result.code()).isZero();
    JsonNode exact = Cli.line("exact --json " + MODEL).json();
    for (String name : List.of("condensate", "density")) {
      JsonNode estimate = result.json().get(name);
      assertThat(estimate.get("value").doubleValue())
          .isCloseTo(
              exact.get(name).doubleValue(), within(4.5 * estimate.get("error").doubleValue()));
    }
    assertThat(result.json().get(extra).fieldNames())
        .toIterable()
        .containsExactly("value", "error", "tauInt");
    assertThat(result.json().get("reliable").isBoolean()).isTrue();
    assertThat(result.json().get("warnings").isArray()).isTrue();
    assertThat(simulate(words + " --threads 3").out()).isEqualTo(result.out());
    assertThat(simulate(words + " --seed 2").json().get("density"))
        .isNotEqualTo(result.json().get("density"));
  }

  @Test
  void aScanWritesItsFilesAndEqualsItsSinglePoints() throws IOException {
    String words = "--sites 8 --coupling 1/4 --steps 2e4 --json --mu ";
    Cli scan = simulate(words + "0:0.6:0.2", "--out", folder);
    assertThat(scan.json().at("/points/3/density"))
        .isEqualTo(simulate(words + "0.6").json().get("density"));
    List<String> csv = Files.readAllLines(folder.resolve("scan.csv"));
    assertThat(csv).hasSize(5);
    assertThat(csv.get(0))
        .isEqualTo(Files.readAllLines(Path.of("src/test/resources/formats/scan-v1.csv")).get(0));
    assertThat(csv.get(4))
        .startsWith("1,ring,8,1.0,0.6,0.25," + scan.json().at("/points/3/condensate/value"));
    assertThat(Files.readString(folder.resolve("scan.html")))
        .contains("4 of 4 points are reliable");
    assertThat(simulate(words + "0:1:1", "--out", folder).err()).contains("exists already");
  }

  @Test
  void oneRealLangevinRunServesEveryMu() {
    JsonNode points =
        simulate(
                "--sites 8 --method langevin --mu 0:1:1 --coupling 0.1,0.2 --steps 1e4 --json",
                "--out",
                folder)
            .json()
            .get("points");
    assertThat(points.at("/1/traceT"))
        .isEqualTo(points.at("/0/traceT"))
        .isNotEqualTo(points.at("/2/traceT"));
    assertThat(points.at("/2/density/value").doubleValue()).isZero();
    assertThat(points.at("/3/density/value").doubleValue()).isPositive();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"--strategy switching --steps 4e5", "--method complex-langevin --steps 2e5"})
  void aKilledRunResumesBitForBit(String method) throws IOException, InterruptedException {
    Path file = folder.resolve("run.ckpt");
    String words = MODEL + " --json " + method;
    List<String> child = new ArrayList<>();
    child.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    if (ModuleLayer.boot().findModule("jdk.incubator.vector").isPresent()) {
      child.add("--add-modules=jdk.incubator.vector");
    }
    child.addAll(List.of("-cp", System.getProperty("java.class.path"), Main.class.getName()));
    child.addAll(List.of(("simulate --threads 1 --checkpoint-every 0 " + words).split(" ")));
    child.addAll(List.of("--checkpoint", file.toString()));
    Process process =
        new ProcessBuilder(child)
            .redirectErrorStream(true)
            .redirectOutput(folder.resolve("log").toFile())
            .start();
    try {
      while (process.isAlive()
          && !(Files.exists(file) && Files.readString(file).contains(" replica "))) {
        Thread.sleep(5);
      }
    } finally {
      process.destroyForcibly().waitFor();
    }
    assertThat(Files.readString(file)).contains(" replica ").doesNotContain(" results ");
    Cli resumed = simulate(words, "--checkpoint", file);
    assertThat(resumed.err()).contains("Resuming");
    assertThat(resumed.out()).isNotEmpty().isEqualTo(simulate(words).out());
    assertThat(simulate(words + " --seed 9", "--checkpoint", file).err())
        .contains("line 2", "seed 1 there and 9 here");
  }

  @Test
  void aCheckpointKeepsTheChoiceThatItWasStartedWith() {
    String model = "--lattice 12x12 --mass 0.5 --coupling 1";
    Cli fresh = simulate(model + " --steps 60000 --json");
    assertThat(fresh.err()).contains("Using strategy dissection");
    Path file = folder.resolve("dense.ckpt");
    Cli dense =
        simulate(model + " --steps 20000 --strategy free-site --json", "--checkpoint", file);
    Cli resumed = simulate(model + " --json", "--checkpoint", file);
    assertThat(resumed.err()).contains("Resuming", "free-site", "steps 20000");
    assertThat(resumed.out()).isEqualTo(dense.out());
  }

  @Test
  void thresholdsFromElsewhereAreUsedWithAWarning() throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("thresholds.json"),
            """
            {"formatVersion": 1, "thresholds": [{"sites": 8, "backend": "tuned",
             "workload": "update", "crossover": 0.25, "low": 0.2, "high": 0.3}]}
            """);
    JsonNode result = simulate(MODEL + " --steps 1e4 --json", "--thresholds", file).json();
    assertThat(result.at("/settings/threshold").asText()).startsWith("0.25");
    assertThat(result.at("/warnings/0").asText()).contains("another machine");
    assertThat(result.get("reliable").booleanValue()).isTrue();
  }

  @Test
  void aMatrixHasASignAndNoDensity() throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("d.mtx"),
            "%%MatrixMarket matrix array real general\n2 2\n1\n-1\n1\n1\n");
    JsonNode result = simulate("--coupling 2 --steps 2e4 --json", "--matrix", file).json();
    assertThat(result.at("/bonds/value").doubleValue())
        .isCloseTo(0.5, within(4.5 * result.at("/bonds/error").doubleValue()));
    assertThat(result.at("/sign/value").doubleValue()).isEqualTo(1);
    assertThat(result.at("/density/value").isNull()).isTrue();
    assertThat(simulate("--coupling 2 --mass 1", "--matrix", file).code()).isEqualTo(2);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "--sites 7 --coupling 1| even",
        "--sites 8 --coupling -1| coupling",
        "--sites 8 --coupling 1:-1:-1| coupling",
        "--sites 8 --coupling NaN| not a finite number",
        "--sites 8 --coupling 0,5| decimal comma",
        "--sites 8 --coupling 1 --mu 0:2| FROM:TO:STEP",
        "--sites 8 --coupling 1 --mu 0:2:0| never leads",
        "--sites 8 --coupling 1 --mu 0:2:1e-9| limit of 10000",
        "--sites 8 --coupling 1 --steps 0| --steps",
        "--sites 8 --coupling 1 --steps 10| too few steps",
        "--sites 8 --coupling 1 --threads 0| --threads",
        "--sites 8 --coupling 1 --method worm| unknown method",
        "--sites 8 --coupling 1 --integrator euler| does not apply",
        "--sites 8 --coupling 1 --method langevin --step-size 0| --step-size",
        "--sites 8 --coupling 1 --checkpoint-every 5| needs --checkpoint",
        "--sites 40000 --coupling 1 --strategy propagator| memory",
        "--lattice 100x100x100 --coupling 1| needs about",
        "--lattice 512x512 --coupling 1 --strategy propagator| needs about",
        "--lattice 4x4 --coupling 1 --strategy dissection --delay 2| do not apply",
        "--lattice 4x4 --coupling 1 --method langevin| only on the ring",
        "--lattice 4x4 --coupling 1 --method complex-langevin| only on the ring",
        "--lattice 4x4 --coupling 1 --strategy segment| only on the ring"
      })
  void badInputIsOneMessage(String words, String cause) {
    Cli result = simulate(words);
    assertThat(result.code()).isEqualTo(2);
    assertThat(result.err()).contains(cause).hasLineCount(1);
  }
}
