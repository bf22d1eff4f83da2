package org.bernfem.cli.text;

import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;

/** What is known of the place that standard error goes to. */
public final class Terminal {
  private Terminal() {}

  /** Java cannot tell this for standard error alone, so the launcher does. */
  public static boolean isInteractive() {
    return Boolean.getBoolean("bernfem.terminal");
  }

  /** The locale's encoding, unless that is plain ASCII, which would lose the accents in names. */
  public static Charset charset() {
    String name = System.getProperty("native.encoding", "UTF-8");
    boolean isUsable =
        Charset.isSupported(name) && !Charset.forName(name).equals(StandardCharsets.US_ASCII);
    return Charset.forName(isUsable ? name : "UTF-8");
  }
}
