package org.bernfem.api.formula;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class EnclosureTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "u^2",
        "u^3 - u",
        "sin(3*u) * cos(u)",
        "u^2 / (u^2 + (1-u)^2)",
        "abs(u) * exp(-u)",
        "tanh(u) + sqrt(1 + u^2)",
        "if(u > 0.5, u^2, -u)",
        "max(u, 1 - u)"
      })
  void holdsEveryValueBetweenItsEnds(String formula) {
    List<String> names = List.of("u", "v");
    Expr function = Formula.parse(formula, "test").expression(names);
    Enclosure range = Enclosure.of(function, "u", Expr.symbol("u"), Expr.symbol("v"));
    Evaluator all = new Evaluator(names, Vec.of(function, range.lower(), range.upper()));
    Random random = new Random(1);
    for (int trial = 0; trial < 200; trial++) {
      double from = random.nextDouble(-2, 2);
      double to = random.nextDouble(-2, 2);
      double[] bounds = all.at(from, to);
      for (int part = 0; part <= 20; part++) {
        assertThat(all.at(from + (to - from) * part / 20, to)[0])
            .isBetween(bounds[1] - 1e-12, bounds[2] + 1e-12);
      }
    }
  }
}
