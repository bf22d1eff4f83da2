package org.bernfem.continuous;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.bernfem.api.InputException;
import org.bernfem.testing.Cases;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FixedMeshTest {
  @ParameterizedTest
  @ValueSource(strings = {"cg", "cg-fct"})
  void aContinuousSchemeRefusesToAdapt(String scheme) {
    assertThatThrownBy(
            () ->
                Cases.advection("triangle", 4, "a", "scheme.type=" + scheme, "adapt.levels=1")
                    .run())
        .isInstanceOf(InputException.class)
        .hasMessageContaining("needs a mesh that stays as it is");
  }
}
