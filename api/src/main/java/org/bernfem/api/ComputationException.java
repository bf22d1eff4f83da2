package org.bernfem.api;

/**
 * The computation failed on valid input. The message names the time, the place and the variable.
 * The command line prints it without a stack trace and exits with status 3.
 */
public final class ComputationException extends RuntimeException {
  public ComputationException(String message) {
    super(message);
  }

  public ComputationException(String message, Throwable cause) {
    super(message, cause);
  }
}
