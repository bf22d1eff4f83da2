package org.bernfem.continuous.internal.enriched;

import org.bernfem.api.formula.Expr;
import org.bernfem.api.formula.Vec;
import org.bernfem.api.kernel.Loop;
import org.bernfem.api.kernel.Region;
import org.bernfem.continuous.internal.galerkin.Continuity;
import org.bernfem.dg.internal.rate.GalerkinPasses;
import org.bernfem.space.internal.law.Sources;
import org.bernfem.space.internal.layout.Steps;
import org.bernfem.space.internal.passes.FieldPass;
import org.bernfem.space.internal.passes.Maxima;
import org.bernfem.space.internal.passes.NodeField;

/** The longest Euler step that keeps the nodes' bounds, (43). */
final class NodalStepBound {
  private final GalerkinPasses passes;
  private final double[] lumpedMasses;
  private final NodeField viscosities;
  private final Maxima fastest;
  private final Steps steps = new Steps();

  NodalStepBound(GalerkinPasses passes, Continuity continuity) {
    this.passes = passes;
    lumpedMasses = continuity.lumpedMasses();
    viscosities = continuity.nodes().newField(1);
    fastest = new Maxima(passes, 1);
    steps.add(new FieldPass(passes, this::writeViscosities));
    steps.add(viscosities::sum);
    steps.add(new FieldPass(passes, this::writeSpeeds));
  }

  /** Finds it for the nodal values in the passes. It is collective. */
  double find() {
    return fastest.stepBoundFrom(steps);
  }

  private void writeViscosities(FieldPass.Draft pass) {
    Region sums = viscosities.in(pass);
    sums.clear(pass.routine(), pass.cells().nodeCount());
    new ElementGraph(pass, passes.withOwnPairs(pass).pairs()).addViscosities(sums);
  }

  private void writeSpeeds(FieldPass.Draft pass) {
    Loop nodes = pass.overNodes("node step");
    Expr reaction = Sources.reactionRate(passes.space().law(), pass.cells().nodeState(nodes));
    Expr mass = pass.field(lumpedMasses, 1).read(nodes).get(0);
    Vec speed = viscosities.in(pass).read(nodes).over(mass).plus(Vec.of(reaction));
    fastest.includeStrictly(pass.cells(), nodes, 0, speed);
  }
}
