package org.thirring.core;

/** An argument outside what the model or the machine allows. The message names the cause. */
public final class InvalidInputException extends IllegalArgumentException {
  private static final long serialVersionUID = 1L;

  /** Takes the whole message that the user will read. */
  public InvalidInputException(String message) {
    super(message);
  }
}
