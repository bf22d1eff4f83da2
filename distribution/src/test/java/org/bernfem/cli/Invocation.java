package org.bernfem.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.stream.Stream;

/** What a command printed and returned. */
public record Invocation(int status, String out, String err) {
  public static Invocation of(Object... arguments) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    int status =
        Main.execute(
            new PrintWriter(out),
            new PrintWriter(err),
            Stream.of(arguments).map(String::valueOf).toArray(String[]::new));
    return new Invocation(status, out.toString(), err.toString());
  }

  /** The standard output of a command that must have succeeded. */
  public String result() {
    assertThat(status).as(err).isZero();
    return out;
  }

  /** The message of a command that must have ended with a status and without a stack trace. */
  public String complaint(int expectedStatus) {
    assertThat(status).as(err).isEqualTo(expectedStatus);
    assertThat(err).doesNotContain("\tat ");
    return err;
  }
}
