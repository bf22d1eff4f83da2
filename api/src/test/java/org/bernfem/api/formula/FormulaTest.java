package org.bernfem.api.formula;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.bernfem.api.InputException;
import org.bernfem.api.equation.Place;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FormulaTest {
  private static double valueAt(Formula formula, double x) {
    return new Evaluator(List.of("x"), Vec.of(formula.expression(List.of()))).at(x)[0];
  }

  private static Formula defining(String text, String... namesAndTexts) {
    Map<String, Formula> definitions = new HashMap<>();
    for (int k = 0; k < namesAndTexts.length; k += 2) {
      definitions.put(
          namesAndTexts[k], Formula.parse(namesAndTexts[k + 1], "define." + namesAndTexts[k]));
    }
    return Formula.parse(text, "user").withDefinitions(definitions);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          1 + 2*x - 8/4/2; 6
          -x^2; -9
          2^x^2; 512
          2**-1 * x; 1.5
          1.0D+01 + .5e1 + 1.; 16
          COS(PI) + sin(pi/2); 0
          min(5, x, 4) + max(1, 2, x, -7); 6
          mod(-1, x); 2
          ceil(x/2) + floor(-x/2); 0
          log10(100) + hypot(x, 4) + pow(x, 2); 16
          4*atan2(x, x) - pi; 0
          if(x > 5, log(-x), sign(-x)); -1
          not x < 1 and x <= 3 or 0; 1
          (x == 3) + (x != 3) + (x >= 4); 1
          """)
  void evaluates(String text, double expected) {
    assertThat(valueAt(Formula.parse(text, "here"), 3)).isCloseTo(expected, within(1e-14));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      quoteCharacter = '`',
      textBlock =
          """
          2x; missing operator before 'x' at column 2
          1 + 0,5; decimal comma at column 6
          sin(0,5); write decimals with a point
          0 < x < 1; chained comparison at column 7
          (1 + x; unexpected end at column 7
          sqr(x); did you mean 'sqrt'?
          0 * materal; unknown name 'materal' at column 5
          T; did you mean 't'?
          x = 1; compare with ==
          1e999; number too large
          ``; unexpected end at column 1
          """)
  void namesTheMistake(String text, String message) {
    assertThatThrownBy(() -> Formula.parse(text, "here").expression(List.of()))
        .isInstanceOf(InputException.class)
        .hasMessageStartingWith("here: ")
        .hasMessageContaining(message);
  }

  @Test
  void limitsNestingButNotLongSums() {
    assertThat(valueAt(Formula.parse("(".repeat(200) + "x" + ")".repeat(200), "here"), 3))
        .isEqualTo(3);
    assertThat(valueAt(Formula.parse("x" + "+x".repeat(9999), "here"), 3)).isEqualTo(30000);
    for (String opener : List.of("(", "-", "not ", "x^", "sin(")) {
      assertThatThrownBy(() -> Formula.parse(opener.repeat(9999), "here"))
          .hasMessageContaining("200 levels");
    }
  }

  @Test
  void definitionsUseEachOtherAndFurtherSymbols() {
    assertThat(valueAt(defining("a", "a", "b + 1", "b", "x^2"), 3)).isEqualTo(10);
    Formula pressure = defining("2*p", "p", "rho^2");
    assertThat(pressure.expression(List.of("rho")).symbols()).containsExactly("rho");
    assertThatThrownBy(() -> pressure.expression(List.of()))
        .hasMessageStartingWith("define.p: unknown name 'rho'")
        .hasMessageContaining("as used by user");
  }

  @Test
  void refusesCyclesAndShadows() {
    assertThatThrownBy(() -> defining("a", "a", "b", "b", "c", "c", "b"))
        .hasMessageEndingWith("cycle: b -> c -> b");
    assertThatThrownBy(() -> defining("1", "t", "2"))
        .hasMessageStartingWith("define.t: 't' already");
    assertThatThrownBy(() -> defining("1", "u", "2").expression(List.of("u")))
        .hasMessageStartingWith("define.u: 'u' already");
  }

  @Test
  void acceptsEverySymbolOfPlace() {
    Formula sum = Formula.parse(String.join("+", Place.SYMBOLS), "here");
    assertThat(sum.expression(List.of()).symbols())
        .containsExactlyInAnyOrderElementsOf(Place.SYMBOLS);
  }

  @Test
  void onlyAConstantHasAValue() {
    assertThat(Expr.ONE.plus(2).value()).isEqualTo(3);
    assertThatThrownBy(Expr.symbol("u")::value).hasMessageContaining("Expr.choose");
  }

  @Test
  void manyPointsGiveTheBitsOfOneAtATime() {
    Expr x = Expr.symbol("x");
    Expr y = Expr.symbol("y");
    Evaluator evaluator =
        new Evaluator(
            List.of("x", "y"),
            Vec.of(
                x.times(y).plus(2).over(y.abs().sqrt()),
                Expr.choose(x.lessThan(y), x.minus(y), Expr.ONE),
                y,
                Expr.of(7)));
    double[][] inputs = {{0.5, -3, 1e9}, {2, -4, 1e-3}};
    double[][] all = evaluator.atAll(inputs, 3);

    for (int point = 0; point < 3; point++) {
      assertThat(new double[] {all[0][point], all[1][point], all[2][point], all[3][point]})
          .containsExactly(evaluator.at(inputs[0][point], inputs[1][point]));
    }
  }
}
