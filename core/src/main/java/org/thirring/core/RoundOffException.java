package org.thirring.core;

/** Double precision cannot give the answer, and starting afresh did not help. */
public final class RoundOffException extends ArithmeticException {
  private static final long serialVersionUID = 1L;

  /** Takes the whole message that the user will read. */
  public RoundOffException(String message) {
    super(message);
  }
}
