package org.bernfem.toolkit.forms;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import org.bernfem.api.element.Pattern;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SimplexFormTest {
  private static List<Pattern.Term> terms(SimplexForm form) {
    return SimplexForm.pattern(List.of(form)).rows().get(0);
  }

  /** For k + 1 vertices, that is k + 1 times the wedge of their differentials. */
  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2})
  void theDerivativeOfAWhitneyFormIsConstant(int rank) {
    List<Integer> vertices = IntStream.rangeClosed(0, rank).boxed().toList();

    assertThat(terms(SimplexForm.whitney(new int[4], vertices).derivative()))
        .isEqualTo(terms(SimplexForm.of(new int[4], vertices).times(rank + 1)));
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1})
  void theDerivativeOfADerivativeVanishes(int rank) {
    for (SimplexForm form : FormBasis.secondKind(3, rank, 3).forms()) {
      assertThat(terms(form.derivative().derivative())).isEmpty();
    }
  }
}
