package org.bernfem.continuous.internal.weno;

import java.util.Arrays;
import org.bernfem.api.equation.State;
import org.bernfem.api.formula.Expr;
import org.bernfem.api.formula.Vec;
import org.bernfem.api.kernel.Loop;
import org.bernfem.api.kernel.Region;
import org.bernfem.api.limiter.Pair;
import org.bernfem.dg.internal.pairs.Pairs;
import org.bernfem.dg.internal.rate.GalerkinKernels;
import org.bernfem.space.internal.cells.CellConstants;
import org.bernfem.space.internal.cells.CellProgram;
import org.bernfem.space.internal.continuous.ContinuousSpace;
import org.bernfem.space.internal.passes.FieldPass;

/**
 * The reciprocal of the Δt_e up to which the unlimited intermediate average is physical: (34) of
 * Kuzmin, Hajduk and Vedral. A node on the boundary also counts its pair with the state outside.
 */
final class SubcellBound {
  private SubcellBound() {}

  /** Appends it, given the cell's averages and measure, and returns its entry. */
  static Region append(FieldPass.Draft pass, GalerkinKernels kernels, Region averages) {
    CellProgram cells = pass.cells();
    int width = cells.width();
    int dimension = cells.reference().dimension();
    int[] rim = ContinuousSpace.traceFunctions(cells.reference().element());
    boolean hasInterior = rim.length < cells.nodeCount();
    Region core = hasInterior ? appendInterior(pass, rim) : averages;

    Region normals = appendNormals(pass, kernels.pairs());

    Region speed = pass.total(1);
    Region ofCore = pass.total(1);
    Loop nodes = pass.overNodes("subcell speeds");
    Vec own = normals.read(nodes);
    Expr length = own.slice(0, dimension).norm();
    State state = cells.nodeState(nodes);
    Vec centre = core.readFirst(nodes);
    Vec inner =
        hasInterior ? centre.slice(0, width).over(centre.get(width)) : centre.slice(0, width);
    Vec normal = own.slice(0, dimension).over(length);
    Expr wave = cells.space().law().waveSpeed(state.with(inner), state, normal);
    Expr passing = Expr.choose(length.greaterThan(Expr.ZERO), wave.times(length), Expr.ZERO);
    Expr leaving = passing.plus(own.get(dimension));
    speed.atFirst(nodes).raise(0, Vec.of(leaving.times(cells.geometry().inverseLumpedMass(nodes))));
    ofCore.atFirst(nodes).add(0, passing);

    Loop once = pass.once("subcell bound");
    Loop.Cursor result = speed.each(once);
    Expr coreSpeed = ofCore.read(once).get(0).over(core.read(once).get(width));
    result.set(0, coreSpeed.max(result.get(0)).times(hasInterior ? 1 : 2));
    return speed;
  }

  /**
   * For each node the integral of its function times the normal, then twice its viscosity at the
   * boundary.
   */
  private static Region appendNormals(FieldPass.Draft pass, Pairs pairs) {
    CellProgram cells = pass.cells();
    int dimension = cells.reference().dimension();
    Region normals = cells.scratch(dimension + 1);
    normals.clear(pass.routine(), cells.nodeCount());
    CellConstants onBoundary = pass.boundaryFaces();
    Loop faces = pairs.overFaceNodes(pass.routine(), "node normals");
    Pair pair = pairs.face(faces).pair();
    Expr outside =
        pair.viscosity().times(onBoundary.get(faces, cells.reference().faces()::faceOfNode));
    normals.at(faces, pairs::inner).add(0, pair.left().gradient().concat(Vec.of(outside)).times(2));
    return normals;
  }

  /** The totals of the nodes inside, then their mass. */
  private static Region appendInterior(FieldPass.Draft pass, int[] rim) {
    CellProgram cells = pass.cells();
    Region totals = pass.total(cells.width() + 1);
    Loop nodes = pass.overNodes("interior totals");
    Expr isInside = nodes.constant(node -> Arrays.binarySearch(rim, node) < 0 ? 1 : 0);
    Expr mass = cells.geometry().lumpedMass(nodes).times(isInside);
    totals.atFirst(nodes).add(0, cells.state().read(nodes).concat(Vec.of(Expr.ONE)).times(mass));
    return totals;
  }
}
