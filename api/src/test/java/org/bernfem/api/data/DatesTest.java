package org.bernfem.api.data;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.util.Optional;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DatesTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "12:00",
        "13:00 UTC+1",
        "13:00+01:00",
        "13:00 +0100",
        "17:30 GMT+5:30",
        "2:00 UTC-10"
      })
  void aZoneShiftsTheClock(String clock) {
    assertThat(Dates.parse("2024-03-31 " + clock, Optional.empty()))
        .isEqualTo(Instant.parse("2024-03-31T12:00:00Z"));
  }
}
