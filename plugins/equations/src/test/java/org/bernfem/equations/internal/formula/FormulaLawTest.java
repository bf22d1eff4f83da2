package org.bernfem.equations.internal.formula;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.bernfem.api.InputException;
import org.bernfem.api.equation.ConservationLaw;
import org.bernfem.api.equation.HasEntropyFlux;
import org.bernfem.api.equation.HasPositiveQuantities;
import org.bernfem.api.equation.HasSignedSpeeds;
import org.bernfem.api.equation.HasSource;
import org.bernfem.api.equation.HasVectorVariables;
import org.bernfem.api.equation.Place;
import org.bernfem.api.equation.Quantity;
import org.bernfem.api.equation.State;
import org.bernfem.api.formula.Evaluator;
import org.bernfem.api.formula.Expr;
import org.bernfem.api.formula.Vec;
import org.bernfem.api.mesh.Dimension;
import org.bernfem.equations.internal.gas.Euler;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FormulaLawTest {
  private static final String SCALAR = "variables = u\nflux_x = u^2/2\nwave_speed = u*nx\n";
  private static final Place PLACE = new Place(Vec.constant(2, 3), Expr.of(5), Expr.of(7));

  @Test
  void eulerAsFormulasIsTheBuiltInOne() {
    double[] written = everything(Formulas.law(2, Formulas.EULER_2D));
    double[] builtIn = everything(new Euler(Euler.Settings.of(1.4), new Dimension(2)));
    assertThat(written).containsExactly(builtIn, within(1e-13));
  }

  private static double[] everything(ConservationLaw law) {
    State left = new State(Vec.constant(1.2, 0.3, -0.7, 4), PLACE);
    State right = left.with(Vec.constant(0.4, -0.5, 0.1, 2));
    Vec normal = Vec.constant(0.6, -0.8);
    HasEntropyFlux entropy = law.ability(HasEntropyFlux.class).orElseThrow();
    HasSignedSpeeds.Speeds speeds =
        law.ability(HasSignedSpeeds.class).orElseThrow().signedSpeeds(left, right, normal);
    Vec all =
        law.flux(left, normal)
            .concat(
                law.ability(HasVectorVariables.class)
                    .orElseThrow()
                    .mapVectors(left.values(), Vec::negated))
            .concat(
                Vec.of(
                    law.waveSpeed(left, right, normal),
                    speeds.slowest(),
                    speeds.fastest(),
                    entropy.entropy(left),
                    entropy.entropyFlux(left, normal),
                    law.ability(HasPositiveQuantities.class)
                        .orElseThrow()
                        .positiveQuantities(left)
                        .get(1)
                        .value()));
    return new Evaluator(List.of(), all).at();
  }

  @Test
  void keysDecideTheAbilities() {
    FormulaLaw law = Formulas.law(1, SCALAR + "entropy = u^2");
    for (Class<?> type :
        List.of(
            HasSource.class,
            HasPositiveQuantities.class,
            HasEntropyFlux.class,
            HasSignedSpeeds.class,
            HasVectorVariables.class)) {
      assertThat(law.ability(type)).isEmpty();
    }
  }

  @Test
  void formulasSeeThePlaceOfTheirState() {
    FormulaLaw law =
        Formulas.law(
            2, SCALAR + "flux_y = 0\nsource = u + 10*x + 100*y + 1000*t + 10000*material + z");
    Vec source =
        law.ability(HasSource.class).orElseThrow().source(new State(Vec.constant(1), PLACE));
    assertThat(source.get(0).value()).isEqualTo(75321);
  }

  @Test
  void positiveQuantitiesAreNamedByTheirText() {
    FormulaLaw law = Formulas.law(1, SCALAR + "positive = u; 1 - u");
    List<Quantity> quantities =
        law.ability(HasPositiveQuantities.class)
            .orElseThrow()
            .positiveQuantities(State.symbolic(law, 1));
    assertThat(quantities).extracting(Quantity::name).containsExactly("u", "1 - u");
    assertThat(quantities.get(0).value().name()).isEqualTo("u");
  }

  @Test
  void vectorsMayBeListed() {
    FormulaLaw law = Formulas.law(2, Formulas.EULER_2D + "vectors = m_y; m_x");
    assertThat(law.ability(HasVectorVariables.class).orElseThrow().vectors())
        .containsExactly(List.of(2, 1));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          1 | variables = u; u    | 'u' more than once
          1 | variables = nx      | 'nx', which is reserved
          1 | variables = a b     | starts with a letter
          1 | flux_x = u; u       | 'flux_x' has 2 entries, but needs 1
          1 | source = u; u       | 'source' has 2 entries, but needs 1
          1 | flux_y = u          | 'flux_y' is given, but a 1D mesh takes exactly: flux_x
          2 | source = u          | 'flux_y' is missing
          1 | flux_x = u*nx       | unknown name 'nx'
          1 | entropy = v^2       | unknown name 'v'
          1 | entropy_flux = u    | without the 'entropy'
          1 | slowest_wave = u    | give both or neither
          1 | vectors = v         | 'v', which is none of the variables: u
          1 | vectors = u; u      | one for each axis
          """)
  void mistakesAreNamed(int dimension, String line, String message) {
    assertThatThrownBy(() -> Formulas.law(dimension, SCALAR + line))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }
}
