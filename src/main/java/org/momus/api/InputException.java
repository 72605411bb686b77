package org.momus.api;

/** Input that Momus cannot use. The message names the place and the cause, and is for the user. */
public class InputException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  /** Creates the exception with its message for the user. */
  public InputException(String message) {
    super(message);
  }

  /** Creates the exception with its message for the user and the failure behind it. */
  public InputException(String message, Throwable cause) {
    super(message, cause);
  }
}
