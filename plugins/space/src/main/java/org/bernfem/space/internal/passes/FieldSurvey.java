package org.bernfem.space.internal.passes;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.bernfem.api.equation.HasDryGround;
import org.bernfem.api.equation.Quantity;
import org.bernfem.api.equation.State;
import org.bernfem.api.formula.Expr;
import org.bernfem.api.formula.Vec;
import org.bernfem.api.kernel.Loop;
import org.bernfem.api.kernel.Routine;
import org.bernfem.api.plan.FieldArray;
import org.bernfem.api.plan.Pass;
import org.bernfem.api.plan.Plan;
import org.bernfem.api.plan.Reduction;
import org.bernfem.api.plan.Step;
import org.bernfem.api.scheme.Survey;
import org.bernfem.space.internal.cells.CellProgram;
import org.bernfem.space.internal.cells.DiscreteSpace;
import org.bernfem.space.internal.law.FaultyCoefficient;
import org.bernfem.space.internal.maps.Interner;
import org.bernfem.space.internal.survey.Findings;

/** The extrema and totals of a state, and whether it is physical. */
public final class FieldSurvey {
  private final DiscreteSpace space;

  /** The fields, and after them the positive quantities that are none of these. */
  private final List<Quantity> quantities;

  private final int[] positive;

  /** The quantities, then their negatives. */
  private final Maxima maxima;

  private final Reduction totals;
  private final Findings findings;
  private double radius;

  public FieldSurvey(Passes<?> passes) {
    space = passes.space();
    State any = space.services().symbolicState();
    quantities = new ArrayList<>(space.law().fields(any));
    quantities.replaceAll(
        field -> new Quantity(field.name(), HasDryGround.masked(space.law(), field, any)));
    positive = space.positive().stream().mapToInt(this::indexOf).toArray();
    maxima = new Maxima(passes, 2 * quantities.size());
    totals = Reduction.sums(space.width(), space.layout().batchCount());
    findings = new Findings(quantities.size(), space.width());
    findings.setSpectralRadius(() -> radius);
  }

  private int indexOf(Quantity quantity) {
    List<Expr> known =
        new Interner()
            .intern(
                Vec.of(quantities.stream().map(Quantity::value).toList())
                    .concat(Vec.of(quantity.value())))
            .components();
    int index = known.indexOf(known.get(quantities.size()));
    if (index == quantities.size()) {
      quantities.add(quantity);
    }
    return index;
  }

  /** The step that measures a batch. Without the totals, it only widens the extrema. */
  public Step measuring(CellProgram cells, boolean withTotals) {
    Routine routine = cells.program().routine();
    Loop loop = routine.loop("extrema", cells.nodeCount());
    include(cells, loop, cells.nodeState(loop));
    if (withTotals) {
      addTotals(cells, loop);
    }
    return Step.of(routine);
  }

  /** Adds a loop over the nodes to the totals. */
  public void addTotals(CellProgram cells, Loop nodes) {
    nodes
        .at(cells.bindings().reducing(totals))
        .add(0, cells.state().read(nodes).times(cells.geometry().lumpedMass(nodes)));
  }

  /** Lets a loop's states widen the extrema. */
  public void include(CellProgram cells, Loop loop, State state) {
    Vec values =
        state.evaluate(
            space.law().variables(), Vec.of(quantities.stream().map(Quantity::value).toList()));
    maxima.include(cells, loop, 0, values);
    for (int k = 0; k < values.size(); k++) {
      int quantity = k;
      Vec negative = Vec.of(values.get(k).negated());
      // A variable that is not a number shows in its total.
      if (k >= cells.width() && Arrays.stream(positive).anyMatch(index -> index == quantity)) {
        maxima.includeStrictly(cells, loop, values.size() + k, negative);
      } else {
        maxima.include(cells, loop, values.size() + k, negative);
      }
    }
  }

  /** The pass that ends a survey, and completes further maxima with it. */
  public Plan reducing(Maxima... further) {
    return Plan.of(
        new Pass.Reduce(
            Stream.concat(
                    Stream.of(maxima.reduction(), totals),
                    Stream.of(further).map(Maxima::reduction))
                .toList()));
  }

  /** Sets what the next conclusions say of the sources. */
  public void setReactionRate(double rate) {
    findings.setReactionRate(rate);
  }

  /**
   * Takes the bounds on the step after {@link #reducing}, and looks for any fault. It is
   * collective.
   */
  public Survey conclude(double time, FieldArray state, double bound, double spectralRadius) {
    findings.clear();
    findings.setStepBound(bound);
    radius = spectralRadius;
    for (int k = 0; k < quantities.size(); k++) {
      findings.setRange(k, -maxima.get(quantities.size() + k), maxima.get(k));
    }
    boolean isSound = bound > 0 && Double.isFinite(radius);
    for (int variable = 0; variable < space.width(); variable++) {
      findings.addToIntegral(variable, totals.get(variable));
      isSound &=
          Double.isFinite(findings.min(variable))
              && Double.isFinite(findings.max(variable))
              && !Double.isNaN(totals.get(variable));
    }
    for (int quantity : positive) {
      isSound &= findings.isPositive(quantity);
    }
    if (!isSound) {
      findings.setFault(
          FaultyCoefficient.find(
              space.services(),
              space.positive(),
              time,
              space.layout().field(state.read(), space.width())));
    }
    return findings;
  }
}
