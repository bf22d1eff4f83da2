package org.bernfem.api;

/**
 * The user's input is at fault. The message names the file, the place and the cause, and says what
 * would be accepted. The command line prints it without a stack trace and exits with status 2.
 */
public final class InputException extends RuntimeException {
  public InputException(String message) {
    super(message);
  }

  public InputException(String message, Throwable cause) {
    super(message, cause);
  }
}
