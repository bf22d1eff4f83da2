package org.bernfem.continuous.internal.weno;

import java.util.List;
import org.bernfem.api.element.SubcellGraph;
import org.bernfem.api.equation.Place;
import org.bernfem.api.equation.State;
import org.bernfem.api.formula.Expr;
import org.bernfem.api.formula.Vec;
import org.bernfem.api.kernel.Loop;
import org.bernfem.api.kernel.Region;
import org.bernfem.continuous.internal.galerkin.Continuity;
import org.bernfem.dg.internal.limiting.EntropyResidual;
import org.bernfem.space.internal.cells.CellProgram;
import org.bernfem.space.internal.cells.CellValues;
import org.bernfem.space.internal.layout.Steps;
import org.bernfem.space.internal.passes.FieldPass;
import org.bernfem.space.internal.passes.NodeField;
import org.bernfem.space.internal.passes.Passes;

/** Lowers each cell's smoothness to one less its nodes' greatest entropy residual. */
final class EntropySensor {
  private EntropySensor() {}

  static void addTo(Steps steps, Passes<?> passes, Continuity continuity, CellValues smoothness) {
    EntropyResidual residual =
        new EntropyResidual(
            passes.space().law(), passes.space().mesh().dimension(), "entropy_sensor");
    NodeField sums = continuity.nodes().newField(EntropyResidual.TERMS);
    steps.add(new FieldPass(passes, pass -> writeTerms(pass, residual, sums)));
    steps.add(sums::sum);
    steps.add(new FieldPass(passes, pass -> writeLowering(pass, sums, smoothness)));
  }

  private static void writeLowering(FieldPass.Draft pass, NodeField sums, CellValues smoothness) {
    Loop loop = pass.overNodes("entropy sensor");
    Expr own = EntropyResidual.of(sums.in(pass).read(loop));
    pass.values(smoothness).atFirst(loop).lower(0, Vec.of(Expr.ONE.minus(own)));
  }

  private static void writeTerms(FieldPass.Draft pass, EntropyResidual residual, NodeField sums) {
    CellProgram cells = pass.cells();
    List<SubcellGraph.Link> links = cells.reference().links();
    Region own = sums.in(pass);
    own.clear(pass.routine(), cells.nodeCount());
    Loop loop = pass.routine().loop("entropy residual", links.size());
    Place place = cells.places().link(loop);
    State left = new State(cells.state().read(loop, k -> links.get(k).first()), place);
    State right = new State(cells.state().read(loop, k -> links.get(k).second()), place);
    Vec gradient = cells.geometry().linkGradients(loop).get(0).vector();
    own.at(loop, k -> links.get(k).first()).add(0, residual.terms(left, right, gradient));
    own.at(loop, k -> links.get(k).second())
        .add(0, residual.terms(right, left, gradient.negated()));
  }
}
