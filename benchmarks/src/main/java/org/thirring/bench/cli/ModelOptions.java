package org.thirring.bench.cli;

import org.jspecify.annotations.Nullable;
import org.thirring.core.model.Model;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options that name one fermion matrix. */
final class ModelOptions {
  @Mixin private GeometryOptions geometry;

  @Option(names = "--mass", paramLabel = "M", description = "The fermion mass (default: 1).")
  private @Nullable Double mass;

  @Option(names = "--mu", paramLabel = "MU", description = "The chemical potential (default: 0).")
  private @Nullable Double mu;

  Model model() {
    return geometry.model(mass, mu);
  }
}
