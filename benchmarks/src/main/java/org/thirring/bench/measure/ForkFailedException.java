package org.thirring.bench.measure;

import org.thirring.bench.RunFailedException;

/** A fork did not start, threw, died or stopped answering. */
public final class ForkFailedException extends RunFailedException {
  private static final long serialVersionUID = 1;

  private final transient Contender contender;
  private final transient Case job;
  private final String reason;

  ForkFailedException(Contender contender, Case job, String reason) {
    super("benchmark " + job.label() + " failed: " + reason);
    this.contender = contender;
    this.job = job;
    this.reason = reason;
  }

  /** Whose fork it was. */
  public Contender contender() {
    return contender;
  }

  /** The case that was running. */
  public Case job() {
    return job;
  }

  /** The first line of what was thrown, class name included, or else what became of the JVM. */
  public String reason() {
    return reason;
  }
}
