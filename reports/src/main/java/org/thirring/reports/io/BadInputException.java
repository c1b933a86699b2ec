package org.thirring.reports.io;

/** A file or option that cannot be used. The message names it and the cause. */
public final class BadInputException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  /** Takes the whole message that the user will read. */
  public BadInputException(String message) {
    super(message);
  }
}
