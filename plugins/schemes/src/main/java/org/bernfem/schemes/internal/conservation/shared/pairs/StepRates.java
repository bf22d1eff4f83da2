package org.bernfem.schemes.internal.conservation.shared.pairs;

import java.util.List;
import java.util.Optional;
import org.bernfem.api.equation.ConservationLaw;
import org.bernfem.api.equation.HasSource;
import org.bernfem.api.equation.State;
import org.bernfem.api.formula.Expr;
import org.bernfem.api.formula.Vec;
import org.bernfem.api.kernel.Frame;
import org.bernfem.api.kernel.Loop;
import org.bernfem.api.kernel.Routine;
import org.bernfem.schemes.internal.conservation.shared.cells.CellProgram;
import org.bernfem.schemes.internal.conservation.shared.law.FluxAnalysis;
import org.bernfem.schemes.internal.conservation.shared.passes.Maxima;
import org.bernfem.toolkit.internal.kernel.Region;

/** The reciprocals of a batch's two bounds on the time step. */
public final class StepRates {
  /** Hajduk's (5): the sum of 2d over the pairs of a node, for each unit of lumped mass. */
  public static final int CONVEX = 0;

  /** The spectral radius of the Galerkin scheme, which the upwinding on faces dominates. */
  public static final int SPECTRAL = 1;

  public static final int COUNT = 2;

  private final Routine routine;

  public StepRates(CellProgram cells, Pairs pairs, Maxima rates) {
    routine = cells.program().routine();
    Region outflow = cells.scratch(1);
    Region throughFaces = outflow.from(cells.nodeCount());
    outflow.clear(routine, cells.nodeCount() + 1);

    Loop links = pairs.overLinks(routine, "link speeds");
    Expr viscosity = pairs.link(links).pair().viscosity();
    outflow.at(links, pairs::first).add(0, viscosity);
    outflow.at(links, pairs::second).add(0, viscosity);

    Loop faces = pairs.overFaceNodes(routine, "face speeds");
    viscosity = pairs.face(faces).pair().viscosity();
    outflow.at(faces, pairs::inner).add(0, viscosity);
    throughFaces.at(faces, faceNode -> 0).add(0, viscosity);

    Loop nodes = routine.loop("step rates", cells.nodeCount());
    Expr reaction =
        reactionRate(
            cells.space().law(), cells.nodeState(nodes), Expr.of(Double.POSITIVE_INFINITY));
    Expr convex = outflow.read(nodes).get(0).times(cells.geometry().inverseLumpedMass(nodes));
    Expr spectral =
        throughFaces.read(nodes, node -> 0).get(0).times(cells.geometry().stiffness(nodes));
    rates.includeStrictly(
        cells, nodes, CONVEX, Vec.of(convex, spectral).map(rate -> rate.times(2).plus(reaction)));
  }

  /**
   * How fast a source changes the state. Products of opposite entries of its Jacobian do not depend
   * on the variables' units, and give the rates of decay and of oscillation.
   */
  public static Expr reactionRate(ConservationLaw law, State state) {
    return reactionRate(law, state, Expr.ZERO);
  }

  private static Expr reactionRate(ConservationLaw law, State state, Expr stepSize) {
    State symbolic = State.symbolic(law, state.place().position().size());
    Optional<Vec> source =
        law.ability(HasSource.class)
            .map(has -> has.source(symbolic, stepSize))
            .filter(FluxAnalysis::isDifferentiable);
    if (source.isEmpty()) {
      return Expr.ZERO;
    }
    List<String> names = law.variables();
    Expr sum = Expr.ZERO;
    for (int k = 0; k < names.size(); k++) {
      for (int l = 0; l < names.size(); l++) {
        sum =
            sum.plus(
                source
                    .get()
                    .get(k)
                    .derivative(names.get(l))
                    .times(source.get().get(l).derivative(names.get(k)))
                    .abs());
      }
    }
    Expr rate = state.evaluate(names, Vec.of(sum.sqrt())).get(0);
    return Expr.choose(rate.atMost(Expr.of(Double.MAX_VALUE)), rate, Expr.ZERO);
  }

  /** Measures a batch, from prepared pairs. */
  public void measure(Frame frame) {
    frame.run(routine);
  }
}
