package org.bernfem.dg.internal.cell;

import com.google.common.base.Suppliers;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.bernfem.api.formula.Vec;
import org.bernfem.api.kernel.Loop;
import org.bernfem.api.kernel.Region;
import org.bernfem.api.plan.FieldArray;
import org.bernfem.api.plan.Pass;
import org.bernfem.api.plan.Plan;
import org.bernfem.api.plan.Reduction;
import org.bernfem.api.plan.Selection;
import org.bernfem.dg.internal.limiting.PackedBounds;
import org.bernfem.dg.internal.rate.GalerkinPasses;
import org.bernfem.space.internal.cells.CellProgram;
import org.bernfem.space.internal.cells.CellValues;
import org.bernfem.space.internal.cells.FaceStates;
import org.bernfem.space.internal.layout.FaceLayout;
import org.bernfem.space.internal.passes.FieldPass;
import org.bernfem.space.internal.passes.Maxima;
import org.bernfem.space.internal.passes.SharedNodes;

/**
 * What a cell may know of other cells: the means around it, and the extremes of the mesh. The
 * passes that find them exist only if a formula asks.
 */
public final class Neighbourhood {
  private final GalerkinPasses passes;
  private final Supplier<CellValues> means;
  private final Supplier<FieldArray> ranges;
  private final Map<Vec, Reduction> extremes = new HashMap<>();
  private final Vec variables;
  private Plan plan = Plan.EMPTY;

  public Neighbourhood(GalerkinPasses passes) {
    this.passes = passes;
    means = Suppliers.memoize(this::findMeans);
    ranges = Suppliers.memoize(this::findRanges);
    variables = passes.space().services().symbolicState().values();
  }

  /** What must run before the passes that have asked so far. */
  public Plan plan() {
    return plan;
  }

  CellValues means() {
    return means.get();
  }

  /** At each node the least means, and then the greatest. */
  FieldArray ranges() {
    return ranges.get();
  }

  /** The symbols of the variables. */
  Vec variables() {
    return variables;
  }

  /** The greatest values of formulas at the coefficients, and then the negatives of the least. */
  Reduction extremes(Vec formulas) {
    return extremes.computeIfAbsent(formulas, this::findExtremes);
  }

  private Reduction findExtremes(Vec formulas) {
    Maxima found = new Maxima(passes, 2 * formulas.size());
    FieldPass own =
        new FieldPass(
            passes,
            pass -> {
              Loop nodes = pass.overNodes("extremes");
              Vec values =
                  pass.cells()
                      .nodeState(nodes)
                      .evaluate(passes.space().law().variables(), formulas);
              found.include(pass.cells(), nodes, 0, values.concat(values.negated()));
            });
    plan =
        plan.then(
            own.plan()
                .then(Plan.of(new Pass.Reduce(List.of(found.reduction()))))
                .onlyIf(() -> !passes.isConfined()));
    return found.reduction();
  }

  private CellValues findMeans() {
    CellValues found = new CellValues(passes.space(), passes.space().width());
    plan =
        plan.then(
                new FieldPass(
                        passes,
                        pass -> {
                          SymbolicCell cell = new SymbolicCell(pass, passes.kernels(pass), this);
                          cell.store(cell.mean().values(), pass.values(found));
                        })
                    .plan())
            .then(found.sharing());
    return found;
  }

  private FieldArray findRanges() {
    int width = 2 * passes.space().width();
    FieldArray found = new FieldArray(passes.space().layout().length(width));
    SharedNodes nodes = new SharedNodes(passes.space());
    Plan own =
        new FieldPass(
                passes,
                pass -> {
                  CellProgram cells = pass.cells();
                  FaceStates faces = passes.kernels(pass).faces();
                  SymbolicCell cell = new SymbolicCell(pass, passes.kernels(pass), this);
                  Region region = cells.field(() -> found, width);
                  cell.storeAtNodes(
                      node -> cell.mean().values().concat(cell.mean().values()), region);
                  pass.then(faces.imposeOnOwnNodes());
                  FaceLayout layout = cells.reference().faces();
                  Loop loop = pass.routine().loop("boundary range", layout.nodeCount());
                  Vec none = PackedBounds.unbounded(cells.width()).negated();
                  Vec outer = faces.outerNodes().read(loop);
                  PackedBounds.widen(
                      region.at(loop, layout::cellNode),
                      PackedBounds.unpack(
                          Vec.choose(
                              pass.boundaryFaces().get(loop, layout::faceOfNode),
                              outer.concat(outer),
                              none)));
                })
            .plan();
    plan = plan.then(own).then(nodes.widening(() -> found, width, Selection.all(nodes.count())));
    return found;
  }
}
