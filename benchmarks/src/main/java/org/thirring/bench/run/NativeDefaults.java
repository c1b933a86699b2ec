package org.thirring.bench.run;

import java.io.File;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import org.openjdk.jmh.infra.BenchmarkParams;
import org.openjdk.jmh.profile.ExternalProfiler;
import org.openjdk.jmh.results.BenchmarkResult;
import org.openjdk.jmh.results.Result;

/**
 * Starts a fork without the variables that pin OpenBLAS to a kernel, so that it picks its best. JMH
 * lets only a profiler wrap the command of a fork, and needs the class to be public.
 */
public final class NativeDefaults implements ExternalProfiler {
  private static final List<String> PINS = List.of("OPENBLAS_CORETYPE", "OPENBLAS_L2_SIZE");

  static boolean needed() {
    return File.separatorChar == '/' && PINS.stream().anyMatch(pin -> System.getenv(pin) != null);
  }

  @Override
  public Collection<String> addJVMInvokeOptions(BenchmarkParams params) {
    List<String> command = new ArrayList<>(List.of("env"));
    PINS.forEach(pin -> command.addAll(List.of("-u", pin)));
    return command;
  }

  @Override
  public Collection<String> addJVMOptions(BenchmarkParams params) {
    return List.of();
  }

  @Override
  public void beforeTrial(BenchmarkParams params) {}

  @Override
  public List<Result<?>> afterTrial(BenchmarkResult result, long pid, File out, File err) {
    return List.of();
  }

  @Override
  public boolean allowPrintOut() {
    return true;
  }

  @Override
  public boolean allowPrintErr() {
    return true;
  }

  @Override
  public String getDescription() {
    return "Leaves the choice of kernel to OpenBLAS";
  }
}
