package org.bernfem.data.internal.grid;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import org.bernfem.api.InputException;
import org.bernfem.api.formula.Expr;
import org.bernfem.toolkit.internal.text.TextEncodings;

/** Words what goes wrong in a data file. */
public final class DataFiles {
  private DataFiles() {}

  /** The reading of one file. */
  public interface Reading {
    Expr formula() throws IOException;
  }

  /**
   * Any failure becomes an {@code InputException} that names the file. Libraries throw all kinds on
   * a damaged one.
   */
  public static Expr read(Path file, Reading reading) {
    if (!Files.isRegularFile(file)) {
      throw new InputException(file + ": there is no such file");
    }
    try {
      return reading.formula();
    } catch (InputException refusal) {
      throw new InputException(file + ": " + refusal.getMessage(), refusal);
    } catch (IOException | RuntimeException failure) {
      throw new InputException(
          file
              + ": is damaged, or of another kind: "
              + Objects.requireNonNullElse(failure.getMessage(), failure.toString()),
          failure);
    }
  }

  public static BufferedReader text(Path file) throws IOException {
    return new BufferedReader(
        new InputStreamReader(
            TextEncodings.narrow(Files.newInputStream(file)), StandardCharsets.UTF_8));
  }

  public static String number(double value) {
    return Double.isFinite(value)
        ? new BigDecimal(value).round(new MathContext(9)).stripTrailingZeros().toPlainString()
        : Double.toString(value);
  }
}
