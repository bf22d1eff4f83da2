package org.bernfem.data.internal.netcdf;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.bernfem.data.internal.grid.TimeUnits;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CfTimeTest {
  private static TimeUnits units(String units, String calendar) {
    return CfTime.of(
        new Variable(
            "time",
            new NumberType(Double.BYTES, NumberType.Kind.FLOATING),
            List.of("time"),
            List.of(0),
            Map.of("units", units, "calendar", calendar),
            (starts, counts) -> new double[0]));
  }

  /** The numbers for the early origins are those of Python's cftime. */
  @ParameterizedTest
  @CsvSource({
    "hours since 1-1-1 00:00:0.0, standard, 17734728",
    "hours since 0001-01-01, proleptic_gregorian, 17734680",
    "hours since 1582-10-04, '', 3869064",
    "hours since 1500-02-29, gregorian, 4593096",
    "hours since 2024-03-01 00:00:00.0 0:00, '', 0",
    "hours since 2024-03-01 00:00:00 1:00, '', 1",
    "hours since 2024-02-29 17:00:00 -6:00, '', 1",
    "minutes since 2024-03-01T05:00:00+0530, '', 30",
    "days since 2024-2-28 0:0:0 UTC, '', 2",
    "nanoseconds since 2024-02-29T23:59:58Z, '', 2e9"
  })
  void eachGivesTheFirstOfMarch(String text, String calendar, double number) {
    TimeUnits units = units(text, calendar);
    assertThat(units.origin().orElseThrow().plusSeconds(Math.round(number * units.seconds())))
        .isEqualTo(Instant.parse("2024-03-01T00:00:00Z"));
  }

  @ParameterizedTest
  @CsvSource({
    "days since 1582-10-10, standard, no date of its calendar",
    "months since 2024-01-01, standard, none from nanoseconds to weeks",
    "days since 2024-01-01, 360_day, not the Gregorian one"
  })
  void whatGivesNoDateIsRefused(String text, String calendar, String cause) {
    assertThatThrownBy(() -> units(text, calendar)).hasMessageContaining(cause);
  }
}
