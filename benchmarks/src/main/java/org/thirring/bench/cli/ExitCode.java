package org.thirring.bench.cli;

/** The exit codes that scripts rely on. */
final class ExitCode {
  static final int OK = 0;
  static final int CHECK_FAILED = 1;
  static final int BAD_INPUT = 2;
  static final int FAILURE = 3;

  private ExitCode() {}
}
