package org.thirring.reports.results;

import java.lang.management.ManagementFactory;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.UUID;
import java.util.regex.Pattern;

/**
 * The machine and JVM of a measurement. It holds no host name, so that like machines of one pool
 * count as the same.
 *
 * @param simd the widest vector instructions of the processor; empty where unknown
 * @param jvmArgs the flags of the JVM that did the measured work
 */
public record Environment(
    String cpu,
    String simd,
    int cores,
    long memoryBytes,
    String os,
    String arch,
    String jdkVersion,
    String vmName,
    List<String> jvmArgs) {
  private static final Pattern TUNING_FLAG =
      Pattern.compile("-X.*|--add-modules.*|--enable-preview|-ea|-server|-client");

  /** Takes a key that a stored file lacks as unknown. */
  public Environment {
    cpu = Objects.requireNonNullElse(cpu, "");
    simd = Objects.requireNonNullElse(simd, "");
    os = Objects.requireNonNullElse(os, "");
    arch = Objects.requireNonNullElse(arch, "");
    jdkVersion = Objects.requireNonNullElse(jdkVersion, "");
    vmName = Objects.requireNonNullElse(vmName, "");
    jvmArgs = jvmArgs == null ? List.of() : jvmArgs.stream().filter(Objects::nonNull).toList();
  }

  /** This machine and JVM, with no flags; see {@link #withJvmArgs}. */
  public static Environment current() {
    Processor processor = Processor.current();
    return new Environment(
        processor.name(),
        processor.simd(),
        Runtime.getRuntime().availableProcessors(),
        ManagementFactory.getOperatingSystemMXBean()
                instanceof com.sun.management.OperatingSystemMXBean system
            ? system.getTotalMemorySize()
            : 0,
        System.getProperty("os.name"),
        System.getProperty("os.arch"),
        System.getProperty("java.version"),
        System.getProperty("java.vm.name"),
        List.of());
  }

  /** The environment in the thresholds.json beside a run's jmh.json; JMH itself records none. */
  public static Optional<Environment> beside(Path resultFile) {
    return Sidecar.beside(resultFile).flatMap(Sidecar::environment);
  }

  /** The same machine and JVM with these flags. */
  public Environment withJvmArgs(List<String> flags) {
    return new Environment(cpu, simd, cores, memoryBytes, os, arch, jdkVersion, vmName, flags);
  }

  /** Twelve hexadecimal digits that depend on processor, cores and system, but not on the JVM. */
  public String machineId() {
    byte[] facts =
        String.join("\n", cpu, simd, "" + cores, os, arch).getBytes(StandardCharsets.UTF_8);
    return UUID.nameUUIDFromBytes(facts).toString().replace("-", "").substring(0, 12);
  }

  /** Whether the hardware and system are alike; the JVM may still differ. */
  public boolean sameMachine(Environment other) {
    return machineId().equals(other.machineId());
  }

  /** One phrase for each difference in machine or JVM, such as "cores: 2 against 8". */
  public List<String> differences(Environment other) {
    List<String> found = new ArrayList<>();
    differ(found, "processor", cpu, other.cpu);
    differ(found, "vector instructions", simd, other.simd);
    differ(found, "cores", "" + cores, "" + other.cores);
    differ(found, "system", os + " " + arch, other.os + " " + other.arch);
    differ(found, "JDK", jdkVersion, other.jdkVersion);
    differ(found, "JVM", vmName, other.vmName);
    differInFlags(found, jvmArgs, other.jvmArgs);
    return found;
  }

  /** One line for the foot of a report. */
  public String describe() {
    return cpu
        + (simd.isEmpty() ? "" : ", " + simd)
        + ", "
        + cores
        + (cores == 1 ? " core, " : " cores, ")
        + String.join(" ", os, arch + ",", vmName, jdkVersion);
  }

  static void differ(List<String> found, String what, String one, String other) {
    if (!one.isEmpty() && !other.isEmpty() && !one.equals(other)) {
      found.add(what + ": " + one + " against " + other);
    }
  }

  /** Properties and agents are left out: they hold paths and ports that change with every run. */
  static void differInFlags(List<String> found, List<String> one, List<String> other) {
    differ(found, "JVM flags", tuning(one), tuning(other));
  }

  private static String tuning(List<String> flags) {
    List<String> kept = flags.stream().filter(TUNING_FLAG.asMatchPredicate()).sorted().toList();
    return kept.isEmpty() ? "none" : String.join(" ", kept);
  }
}
