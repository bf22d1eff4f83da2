package org.bernfem.dg;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.bernfem.core.Simulation;
import org.bernfem.testing.Cases;
import org.hipparchus.analysis.integration.gauss.GaussIntegrator;
import org.hipparchus.analysis.integration.gauss.GaussIntegratorFactory;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The steady channels of MacDonald, Baines, Nichols and Samuels (1997), from a dry start. */
class MacDonaldIT {
  enum Channel {
    SUBCRITICAL("c * (1 + exp(-16 * S^2) / 2)", 2, 0.033),
    SUPERCRITICAL("c * (1 - exp(-36 * S^2) / 5)", 2.5, 0.04),
    THROUGH_CRITICAL("c * if(s < 0, 1 - tanh(3 * S) / 3, 1 - tanh(6 * S) / 6)", 2, 0.0218);

    private final String depth;
    private final double discharge;
    private final double manning;

    Channel(String depth, double discharge, double manning) {
      this.depth = depth;
      this.discharge = discharge;
      this.manning = manning;
    }

    /** The bottom is what friction has left of the head, less the specific energy. */
    Simulation simulation(int cells, double cfl) {
      GaussIntegrator rule = new GaussIntegratorFactory().legendre(20, 0, 1);
      String meanLoss =
          IntStream.range(0, rule.getNumberOfPoints())
              .mapToObj(
                  k ->
                      "%s / (%s)^(10/3)"
                          .formatted(
                              rule.getWeight(k),
                              depth.replace("S", "(s * " + rule.getPoint(k) + ")")))
              .collect(Collectors.joining(" + "));
      return Cases.text(
          """
          [define]
          c = "(4 / 9.81)^(1/3)"
          s = "x / 1000 - 0.5"
          h = "%s"
          q = %s
          n = %s
          [mesh]
          lower = [0]
          upper = [1000]
          cells = [%d]
          [equation]
          type = "shallow-water"
          friction = "9.81 * n^2 / depth^(1/3)"
          bottom = "-h - q^2 / (2 * 9.81 * h^2) - 1000 * s * n^2 * q^2 * (%s)"
          [time]
          end = 6000
          cfl = %s
          [initial]
          depth = 0
          discharge_x = 0
          [boundary.default]
          type = "state"
          depth = "h"
          discharge_x = "q"
          [exact]
          depth = "h"
          discharge_x = "q"
          """
              .formatted(depth.replace("S", "s"), discharge, manning, cells, meanLoss, cfl));
    }

    double meanError(int cells, double cfl) {
      return simulation(cells, cfl).run().field("depth").l1Error() / 1000;
    }
  }

  @ParameterizedTest
  @EnumSource
  void convergesOnCellsOf100To25MetresAtAnyStep(Channel channel) {
    double coarse = channel.meanError(10, 0.9);
    double middle = channel.meanError(40, 0.9);
    assertThat(channel.meanError(10, 0.2)).isCloseTo(coarse, withinPercentage(0.01));
    assertThat(coarse).isLessThan(2e-3);
    assertThat(middle).as("of second order").isLessThan(coarse / 12);
  }
}
