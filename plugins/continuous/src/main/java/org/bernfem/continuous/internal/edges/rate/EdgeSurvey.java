package org.bernfem.continuous.internal.edges.rate;

import java.util.ArrayList;
import java.util.List;
import org.bernfem.api.equation.Quantity;
import org.bernfem.api.scheme.Field;
import org.bernfem.api.scheme.Survey;
import org.bernfem.space.internal.law.FaultyCoefficient;
import org.bernfem.space.internal.layout.AllRanks;
import org.bernfem.space.internal.layout.Table;
import org.bernfem.space.internal.survey.Findings;
import org.bernfem.toolkit.limiting.PositiveQuantities;

/**
 * Measures a state at the nodes. It gives no spectral radius: within the step bound, the low-order
 * scheme and the targets are stable.
 */
public final class EdgeSurvey {
  private final EdgeSpace space;
  private final LowOrderRate lowOrder;
  private final int fieldCount;

  /** The fields, then the positive quantities. */
  private final Table values;

  private final Runnable kernel;

  private final Findings findings;
  private final AllRanks allRanks;

  public EdgeSurvey(EdgeSpace space, LowOrderRate lowOrder) {
    this.space = space;
    this.lowOrder = lowOrder;
    List<Quantity> quantities =
        new ArrayList<>(space.law().fields(space.services().symbolicState()));
    fieldCount = quantities.size();
    quantities.addAll(space.positive());
    values = space.nodes().table(quantities.size());
    kernel =
        space.filling(
            "fields",
            values,
            own -> PositiveQuantities.at(space.law(), quantities, space.node(own)));
    findings = new Findings(quantities.size(), space.width());
    allRanks = new AllRanks(space.services().ranks());
  }

  /** Measures a state. It is collective. */
  public Survey measure(double time, double[] state) {
    if (!isSound(time, state)) {
      Field field = space.nodes().field(space.state());
      findings.setFault(FaultyCoefficient.find(space.services(), space.positive(), time, field));
    }
    return findings;
  }

  /** The same without the search for a fault's place. */
  public boolean isSound(double time, double[] state) {
    space.enter(time, state);
    lowOrder.compute();
    findings.setStepBound(lowOrder.stepBound());
    kernel.run();
    findings.clear();
    boolean isUndefined = false;
    for (int node = 0; node < space.nodes().activeCount(); node++) {
      isUndefined |= include(node);
    }
    findings.join(space.services().ranks());
    boolean isSound = !allRanks.any(isUndefined) && findings.stepBound() > 0;
    for (int quantity = fieldCount; quantity < values.width(); quantity++) {
      isSound &= findings.isPositive(quantity);
    }
    return isSound;
  }

  /** Tells whether a variable or a positive quantity is not finite at the node. */
  private boolean include(int node) {
    boolean isUndefined = false;
    for (int k = 0; k < values.width(); k++) {
      double value = values.get(node, k);
      isUndefined |= !Double.isFinite(value) && (k < space.width() || k >= fieldCount);
      if (!Double.isNaN(value)) {
        findings.include(k, value);
      }
      if (k < space.width() && space.nodes().isOwned(node)) {
        findings.addToIntegral(k, space.nodes().masses().get(node, 0) * value);
      }
    }
    return isUndefined;
  }
}
