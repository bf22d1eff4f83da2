package org.bernfem.api.formula;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class DerivativeTest {
  /** Smooth and finite for all arguments. */
  private static final List<String> FORMS =
      List.of(
          "(A + B)",
          "(A - 2*B)",
          "(A * B)",
          "(A / (2 + B^2))",
          "sin(A)",
          "cos(A)",
          "tanh(A)",
          "atan(A)",
          "exp(sin(A))",
          "log(1 + A^2)",
          "sqrt(1 + A^2)",
          "pow(2 + sin(A), cos(B))",
          "atan2(A, 1 + B^2)",
          "hypot(A, B, 1)",
          "asin(sin(A) / 2)",
          "acos(sin(A) / 2)",
          "sinh(sin(A))",
          "cosh(sin(A))",
          "tan(sin(A))");

  private static String random(Random random, int depth) {
    return depth == 0
        ? List.of("x", "y", "0.7").get(random.nextInt(3))
        : FORMS
            .get(random.nextInt(FORMS.size()))
            .replace("A", random(random, depth - 1))
            .replace("B", random(random, depth - 1));
  }

  @Test
  void randomFormulasAgreeWithFiniteDifferences() {
    Random random = new Random(1);
    double step = 1e-6;
    for (int trial = 0; trial < 300; trial++) {
      String text = random(random, 3);
      Expr formula = Formula.parse(text, "test").expression(List.of());
      Evaluator both = new Evaluator(List.of("x", "y"), Vec.of(formula, formula.derivative("x")));
      double x = random.nextDouble(-1, 1);
      double y = random.nextDouble(-1, 1);
      double above = both.at(x + step, y)[0];
      double below = both.at(x - step, y)[0];
      assertThat(both.at(x, y)[1]).as(text).isCloseTo((above - below) / (2 * step), within(1e-7));
    }
  }
}
