package org.thirring.bench;

/** A benchmark, build or child process failed. The message says which, and why. */
public class RunFailedException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  /** Takes the whole message that the user will read. */
  public RunFailedException(String message) {
    super(message);
  }
}
