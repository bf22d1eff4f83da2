package org.bernfem.continuous.internal.distribution;

import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import org.bernfem.api.InputException;
import org.bernfem.api.element.Quadrature;
import org.bernfem.api.equation.Place;
import org.bernfem.api.formula.Expr;
import org.bernfem.api.formula.Vec;
import org.bernfem.api.kernel.Loop;
import org.bernfem.api.kernel.Region;
import org.bernfem.api.kernel.Routine;
import org.bernfem.api.plan.Step;
import org.bernfem.space.internal.cells.CellProgram;
import org.bernfem.space.internal.cells.FaceStates;
import org.bernfem.space.internal.cells.VelocityCache;
import org.bernfem.space.internal.layout.FaceLayout;

/**
 * The numbers that follow from the velocity and the geometry alone. A batch keeps them, and renews
 * them only if the velocity depends on time.
 */
final class Flow {
  /**
   * Beyond this many functions, a table of all their slopes at all points takes too much memory.
   */
  private static final int MOST_TABULATED_FUNCTIONS = 1000;

  private final CellProgram cells;
  private final FaceStates faces;
  private final Vec velocity;
  private final VelocityCache cache;
  private final Region atPoints;
  private final Region pointInflows;
  private final Region nodeInflows;
  private final Region throughFaces;

  private Routine renewal;

  Flow(CellProgram cells, FaceStates faces, Vec velocity) {
    this.cells = cells;
    this.faces = faces;
    this.velocity = velocity;
    cache = cells.cache(velocity);
    atPoints = reserve(cells.reference().rule().size(), cells.reference().dimension());
    pointInflows = reserve(cells.reference().faces().pointCount(), 1);
    nodeInflows = reserve(cells.reference().faces().nodeCount(), 1);
    throughFaces = reserve(1, 1);
    renewal = nextRenewal();
    appendInflows(renewal);
    Loop loop = renewal.loop("reference velocity", cells.reference().rule().size());
    Vec physical = velocityAt(cells.places().volumePoint(loop));
    atPoints.each(loop).set(0, cells.inReference(loop, physical));
  }

  private Routine nextRenewal() {
    Routine routine = cells.program().routine();
    cache.append(Step.of(routine));
    return routine;
  }

  /** Lets the renewal take a step, and go on in a new routine. */
  void appendStep(Step step) {
    cache.append(step);
    renewal = nextRenewal();
  }

  private void appendInflows(Routine routine) {
    FaceLayout layout = cells.reference().faces();
    throughFaces.clear(routine, 1);
    Loop loop = routine.loop("inflow", layout.pointCount());
    Expr outflow =
        velocityAt(cells.places().facePoint(loop, point -> point))
            .dot(cells.geometry().facePoint(loop, point -> point).vector());
    pointInflows.each(loop).set(0, outflow.negated().max(0));
    Expr weight =
        loop.constant(
            point -> {
              int face = layout.faceOfPoint(point);
              return layout.rule(face).weight(point - layout.firstPoint(face));
            });
    throughFaces.at(loop, point -> 0).add(0, outflow.abs().times(weight));
    appendStep(faces.appendMoments(routine, pointInflows, nodeInflows));
  }

  /** Room for further numbers, which loops appended to {@link #renewal} fill. */
  Region reserve(int entries, int width) {
    return cache.reserve(entries, width);
  }

  Routine renewal() {
    return renewal;
  }

  Vec velocityAt(Place place) {
    return place.evaluate(velocity);
  }

  /** The velocity in reference coordinates, times the ratio of measures, at a quadrature point. */
  Vec atPoint(Loop loop, IntUnaryOperator point) {
    return atPoints.read(loop, point);
  }

  /** max(0, -v·n) times the ratio of face measures, at a face point. */
  Expr pointInflow(Loop loop, IntUnaryOperator point) {
    return pointInflows.read(loop, point).get(0);
  }

  /** The lumped face weight (32) of face node k in iteration k: a node has one for each face. */
  Expr nodeInflow(Loop loop) {
    return nodeInflows.read(loop).get(0);
  }

  /** The integral of |v·n| over the cell's boundary. */
  Expr throughFaces(Loop loop) {
    return throughFaces.read(loop, iteration -> 0).get(0);
  }

  /** A loop over all quadrature points and functions, the latter fastest. */
  Loop overPointsAndFunctions(String name) {
    if (cells.nodeCount() > MOST_TABULATED_FUNCTIONS) {
      throw new InputException(
          "this 'low_order' works on all pairs of a cell's %s functions, and takes at most %s; lower the degree, or take 'subcell-distribution'"
              .formatted(cells.nodeCount(), MOST_TABULATED_FUNCTIONS));
    }
    return renewal.loop(name, cells.reference().rule().size() * cells.nodeCount());
  }

  /** v·∇φ times the ratio of measures, in a loop {@link #overPointsAndFunctions}. */
  Expr slopeOfFunction(Loop loop) {
    Quadrature rule = cells.reference().rule();
    int size = cells.nodeCount();
    double[][][] derivatives = new double[rule.size()][][];
    Arrays.setAll(derivatives, point -> cells.reference().element().derivatives(rule.point(point)));
    Vec gradient =
        Vec.of(
            cells.reference().dimension(),
            axis -> loop.constant(k -> derivatives[k / size][axis][k % size]));
    return atPoint(loop, k -> k / size).dot(gradient);
  }
}
