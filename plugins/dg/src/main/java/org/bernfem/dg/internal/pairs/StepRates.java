package org.bernfem.dg.internal.pairs;

import java.util.Optional;
import org.bernfem.api.formula.Expr;
import org.bernfem.api.formula.Vec;
import org.bernfem.api.kernel.Loop;
import org.bernfem.api.kernel.Region;
import org.bernfem.api.kernel.Routine;
import org.bernfem.api.plan.Step;
import org.bernfem.space.internal.cells.CellConstants;
import org.bernfem.space.internal.cells.CellProgram;
import org.bernfem.space.internal.cells.CellSteps;
import org.bernfem.space.internal.law.Sources;
import org.bernfem.space.internal.passes.Maxima;

/** The reciprocals of a batch's two bounds on the time step. */
public final class StepRates {
  /** Hajduk's (5): the sum of 2d over the pairs of a node, for each unit of lumped mass. */
  public static final int CONVEX = 0;

  /** The spectral radius of the Galerkin scheme, which the upwinding on faces dominates. */
  public static final int SPECTRAL = 1;

  /** The part of both that the sources make. */
  public static final int REACTION = 2;

  public static final int COUNT = 3;

  /** A stiff source's growth counts so many times, which keeps the error of its rate near 2%. */
  private static final double OF_GROWTH = 6;

  private StepRates() {}

  /** The step that measures a batch, from prepared pairs. */
  public static Step measuring(CellProgram cells, Pairs pairs, Maxima rates) {
    return measuring(cells, pairs, rates, Optional.empty());
  }

  /** The same, with the first two rates once more after {@link #COUNT}, times a cell's weight. */
  public static Step measuring(
      CellProgram cells, Pairs pairs, Maxima rates, Optional<CellConstants> weights) {
    Routine routine = cells.program().routine();
    Region outflow = cells.scratch(1);
    Region throughFaces = cells.scratch(1);
    outflow.clear(routine, cells.nodeCount());
    throughFaces.clear(routine, 1);

    Loop links = pairs.overLinks(routine, "link speeds");
    Expr viscosity = pairs.link(links).pair().viscosity();
    outflow.at(links, pairs::first).add(0, viscosity);
    outflow.at(links, pairs::second).add(0, viscosity);

    Loop faces = pairs.overFaceNodes(routine, "face speeds");
    viscosity = pairs.faceOfFlux(faces).pair().viscosity();
    outflow
        .at(faces, pairs::inner)
        .add(0, viscosity.plus(pairs.lawTerms().total(term -> term.faceViscosity(faces))));
    Expr ofTerms = pairs.lawTerms().total(term -> term.spectralShare(faces));
    throughFaces
        .at(faces, faceNode -> 0)
        .add(
            0,
            viscosity.plus(
                ofTerms.is(0)
                    ? ofTerms
                    : ofTerms.over(cells.geometry().stiffness(faces).times(2))));

    Region greatest = cells.scratch(2);
    Optional<CellSteps> cellSteps = cells.space().stage().cellSteps();
    cellSteps.ifPresent(steps -> greatest.clear(routine, 1));
    Loop nodes = routine.loop("step rates", cells.nodeCount());
    Expr reaction =
        Sources.reactionRate(
                cells.space().law(), cells.nodeState(nodes), Expr.of(Double.POSITIVE_INFINITY))
            .plus(Sources.growthRate(cells.space().law(), cells.nodeState(nodes)).times(OF_GROWTH));
    Expr convex =
        outflow
            .read(nodes)
            .get(0)
            .plus(pairs.lawTerms().total(term -> term.nodeOutflow(nodes)).times(0.5))
            .times(cells.geometry().inverseLumpedMass(nodes));
    Expr spectral =
        throughFaces.read(nodes, node -> 0).get(0).times(cells.geometry().stiffness(nodes));
    Vec both = Vec.of(convex, spectral).map(rate -> rate.times(2).plus(reaction));
    rates.includeStrictly(
        cells,
        nodes,
        CONVEX,
        both.concat(Vec.of(reaction))
            .concat(weights.map(own -> both.times(own.get(nodes, node -> 0))).orElse(Vec.of())));
    cellSteps.ifPresent(
        steps -> {
          greatest.atFirst(nodes).raise(0, both);
          Loop once = routine.loop("cell's step", 1);
          steps.rates(cells).each(once).set(0, greatest.read(once));
        });
    return Step.of(routine);
  }
}
