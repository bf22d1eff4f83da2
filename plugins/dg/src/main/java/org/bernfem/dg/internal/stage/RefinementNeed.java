package org.bernfem.dg.internal.stage;

import java.util.function.IntToDoubleFunction;
import org.bernfem.api.formula.Expr;
import org.bernfem.api.formula.Vec;
import org.bernfem.api.limiter.Indicator;
import org.bernfem.api.plan.FieldArray;
import org.bernfem.api.plan.Plan;
import org.bernfem.dg.internal.cell.Neighbourhood;
import org.bernfem.dg.internal.cell.SymbolicCell;
import org.bernfem.dg.internal.rate.GalerkinPasses;
import org.bernfem.space.internal.cells.CellConstants;
import org.bernfem.space.internal.cells.CellValues;
import org.bernfem.space.internal.passes.FieldPass;
import org.bernfem.toolkit.internal.linear.Dense;

/** Asks an indicator how much each cell needs to be finer. */
public final class RefinementNeed {
  private final GalerkinPasses passes;
  private final CellValues values;
  private final Runnable pass;

  /** It is collective. */
  public RefinementNeed(
      GalerkinPasses passes, Indicator indicator, IntToDoubleFunction hiddenRange) {
    this.passes = passes;
    values = new CellValues(passes.space(), 1);
    double[] ranges = Dense.vector(passes.space().mesh().cellCount(), hiddenRange);
    Neighbourhood around = new Neighbourhood(passes);
    Plan indicating =
        FieldPass.withGhosts(
                passes,
                draft -> {
                  SymbolicCell cell = new SymbolicCell(draft, passes.kernels(draft), around);
                  Expr range =
                      cell.constant(
                          new CellConstants(draft.cells(), own -> new double[] {ranges[own]}));
                  Expr need =
                      passes.kernels(draft).pairs().lawTerms().all().stream()
                          .map(term -> term.needsFinestCells(cell, range).times(2))
                          .reduce(Indication.strength(indicator, cell), Expr::max);
                  cell.store(Vec.of(need), draft.values(values));
                })
            .plan();
    pass = passes.compile(around.plan().then(indicating));
  }

  /** For each owned cell. It is collective. */
  public double[] of(double time, FieldArray state) {
    passes.enter(time, state);
    pass.run();
    return values.column(0);
  }
}
