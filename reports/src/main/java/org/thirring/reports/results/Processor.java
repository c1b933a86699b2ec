package org.thirring.reports.results;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;

/** What the operating system tells about the processor. */
record Processor(String name, String simd) {
  private static final Path CPU_INFO = Path.of("/proc/cpuinfo");

  static Processor current() {
    try {
      if (Files.isReadable(CPU_INFO)) {
        return parse(Files.readAllLines(CPU_INFO, StandardCharsets.ISO_8859_1));
      }
      if (System.getProperty("os.name").startsWith("Mac")) {
        Process sysctl =
            new ProcessBuilder("/usr/sbin/sysctl", "-n", "machdep.cpu.brand_string").start();
        try (InputStream out = sysctl.getInputStream()) {
          return new Processor(new String(out.readAllBytes(), StandardCharsets.UTF_8).strip(), "");
        }
      }
    } catch (IOException unreadable) {
      return parse(List.of());
    }
    return new Processor(System.getenv().getOrDefault("PROCESSOR_IDENTIFIER", "unknown"), "");
  }

  /** Adds the model number, since cloud machines of several generations share one name. */
  static Processor parse(List<String> cpuInfo) {
    Map<String, String> facts = new HashMap<>();
    for (String line : cpuInfo) {
      String[] pair = line.split(":", 2);
      if (pair.length == 2) {
        facts.putIfAbsent(pair[0].strip(), pair[1].strip());
      }
    }
    String name = facts.getOrDefault("model name", facts.getOrDefault("cpu", "unknown"));
    String model = facts.getOrDefault("model", facts.get("CPU part"));
    List<String> flags =
        List.of(facts.getOrDefault("flags", facts.getOrDefault("Features", "")).split(" ", -1));
    String simd =
        Stream.of("avx512f", "avx2", "avx", "sse2", "sve2", "sve", "asimd")
            .filter(flags::contains)
            .findFirst()
            .orElse("")
            .replace("avx512f", "avx-512")
            .replace("asimd", "neon")
            .toUpperCase(Locale.ROOT);
    return new Processor(model == null ? name : name + " (model " + model + ")", simd);
  }
}
