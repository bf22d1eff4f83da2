package org.bernfem.distribution;

import java.util.stream.Stream;
import org.bernfem.api.limiter.Indicator;
import org.bernfem.api.limiter.StateLimiter;
import org.bernfem.testkit.IndicatorContract;
import org.bernfem.testkit.StateLimiterContract;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/**
 * The shipped indicators and state limiters keep their contracts, on every shape and on a device.
 */
class CellContractsIT {
  /** A formula has no default. */
  @TestFactory
  Stream<DynamicTest> indicators() {
    return ContractsTest.shipped(Indicator.class)
        .filter(type -> !type.getSimpleName().equals("FormulaIndicator"))
        .map(type -> ContractsTest.test(type, new IndicatorContract(type) {}));
  }

  @TestFactory
  Stream<DynamicTest> stateLimiters() {
    return ContractsTest.shipped(StateLimiter.class)
        .map(type -> ContractsTest.test(type, new StateLimiterContract(type) {}));
  }
}
