package org.bernfem.outputs.internal.drawing;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TicksTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          0         | 0.99999999999 | 0.0 0.2 0.4 0.6 0.8 1.0
          -13       | 27            | −10 0 10 20
          0         | 4e-30         | 0 1e−30 2e−30 3e−30 4e−30
          -1.5e308  | 1.5e308       | −1e308 0 1e308
          -1e-9     | 1e-9          | −1.0e−9 −0.5e−9 0 0.5e−9 1.0e−9
          100000    | 100000.003    | 100000.000 100000.001 100000.002 100000.003
          5         | 5             | 4.6 4.8 5.0 5.2 5.4
          0         | 1e-320        | −1.0 −0.5 0.0 0.5 1.0
          """)
  void areRoundAtEveryScale(double low, double high, String labels) {
    assertThat(Ticks.within(Range.of(low, high).forScale(), 5))
        .extracting(Ticks.Tick::label)
        .containsExactly(labels.split(" ", -1));
  }
}
