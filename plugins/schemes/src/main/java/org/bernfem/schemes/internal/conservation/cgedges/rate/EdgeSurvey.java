package org.bernfem.schemes.internal.conservation.cgedges.rate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.bernfem.api.equation.Quantity;
import org.bernfem.api.scheme.Survey;
import org.bernfem.schemes.internal.conservation.cgedges.graph.ItemKernel;
import org.bernfem.schemes.internal.conservation.cgedges.graph.Table;
import org.bernfem.schemes.internal.conservation.shared.law.FaultyCoefficient;
import org.bernfem.schemes.internal.conservation.shared.passes.FieldSurvey;
import org.bernfem.schemes.internal.shared.AllRanks;
import org.bernfem.toolkit.limiting.PositiveQuantities;

/** Measures a state at the nodes. */
public final class EdgeSurvey implements Survey {
  private final EdgeSpace space;
  private final LowOrderRate lowOrder;
  private final int fieldCount;

  /** The fields, then the positive quantities. */
  private final Table values;

  private final ItemKernel kernel;

  /** The greatest of each of the values, then of their negatives. */
  private final double[] maxima;

  private final double[] totals;
  private final AllRanks allRanks;
  private double stepBound;
  private Optional<Fault> fault = Optional.empty();

  public EdgeSurvey(EdgeSpace space, LowOrderRate lowOrder) {
    this.space = space;
    this.lowOrder = lowOrder;
    List<Quantity> quantities =
        new ArrayList<>(space.law().fields(space.services().symbolicState()));
    fieldCount = quantities.size();
    quantities.addAll(space.positive());
    values = space.nodes().table(quantities.size());
    kernel =
        space.kernel(
            "fields",
            draft ->
                draft.write(
                    values, PositiveQuantities.at(space.law(), quantities, space.node(draft))));
    maxima = new double[2 * quantities.size()];
    totals = new double[space.width()];
    allRanks = new AllRanks(space.services().ranks());
  }

  /** Measures a state. It is collective. */
  public void measure(double time, double[] state) {
    fault =
        isSound(time, state)
            ? Optional.empty()
            : Optional.of(
                FaultyCoefficient.find(
                    space.services(), space.positive(), time, space.nodes().field(space.state())));
  }

  /** The same without the search for a fault's place. */
  public boolean isSound(double time, double[] state) {
    space.enter(time, state);
    lowOrder.compute();
    stepBound = lowOrder.stepBound();
    kernel.run();
    Arrays.fill(maxima, Double.NEGATIVE_INFINITY);
    Arrays.fill(totals, 0);
    boolean isUndefined = false;
    for (int node = 0; node < space.nodes().activeCount(); node++) {
      isUndefined |= include(node);
    }
    space.services().ranks().max(maxima);
    space.services().ranks().sum(totals);
    boolean isSound = !allRanks.any(isUndefined) && stepBound > 0;
    for (int quantity = fieldCount; quantity < values.width(); quantity++) {
      isSound &= FieldSurvey.isPositive(min(quantity), max(quantity));
    }
    return isSound;
  }

  /** Tells whether a variable or a positive quantity is not finite at the node. */
  private boolean include(int node) {
    boolean isUndefined = false;
    for (int k = 0; k < values.width(); k++) {
      double value = values.get(node, k);
      isUndefined |= !Double.isFinite(value) && (k < totals.length || k >= fieldCount);
      if (!Double.isNaN(value)) {
        maxima[k] = Math.max(maxima[k], value);
        maxima[values.width() + k] = Math.max(maxima[values.width() + k], -value);
      }
      if (k < totals.length && space.nodes().isOwned(node)) {
        totals[k] += space.nodes().masses().get(node, 0) * value;
      }
    }
    return isUndefined;
  }

  @Override
  public double stepBound() {
    return stepBound;
  }

  /** Within the step bound, the low-order scheme and the targets are stable. */
  @Override
  public double spectralRadius() {
    return 0;
  }

  @Override
  public double min(int field) {
    return 0.0 - maxima[values.width() + field];
  }

  @Override
  public double max(int field) {
    return maxima[field] + 0.0;
  }

  @Override
  public double integral(int variable) {
    return totals[variable];
  }

  @Override
  public Optional<Fault> fault() {
    return fault;
  }
}
