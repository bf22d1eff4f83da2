package org.bernfem.space;

import java.util.List;
import org.bernfem.api.element.Element;
import org.bernfem.api.element.Quadrature;
import org.bernfem.api.equation.Place;
import org.bernfem.api.equation.State;
import org.bernfem.api.formula.Expr;
import org.bernfem.api.formula.Vec;
import org.bernfem.api.kernel.Loop;
import org.bernfem.api.kernel.Region;
import org.bernfem.api.linear.LinearMap;
import org.bernfem.api.plan.FieldArray;
import org.bernfem.space.internal.cells.CellMass;
import org.bernfem.space.internal.cells.CellProgram;
import org.bernfem.space.internal.cells.FaceStates;
import org.bernfem.space.internal.geometry.Direction;
import org.bernfem.space.internal.layout.FaceLayout;
import org.bernfem.space.internal.passes.FieldPass;

/**
 * The loops of one pass for one kind of cell, while they are written. They run in the order in
 * which they are made, and a loop's iteration k stands for node or point k.
 */
public final class CellKernel {
  private final FieldPass.Draft draft;
  private final CellProgram cells;
  private final FaceStates faces;
  private boolean areFacesEvaluated;

  /**
   * A quadrature point of a face.
   *
   * @param outer the neighbour's state, or what the boundary condition gives
   * @param normal outward, and of length one
   * @param measure the ratio of the face's measure to that of the reference face
   */
  public record FacePoint(State inner, State outer, Vec normal, Expr measure) {}

  CellKernel(FieldPass.Draft draft, FaceStates faces) {
    this.draft = draft;
    this.faces = faces;
    cells = draft.cells();
  }

  public Element element() {
    return cells.reference().element();
  }

  /** The cell's quadrature rule, with the maps between coefficients and its points. */
  public Quadrature rule() {
    return cells.reference().rule();
  }

  /** The coefficients from which the stage starts. */
  public Region state() {
    return cells.state();
  }

  /** The cell's part of a {@link CellSpace#newField field} of this width. */
  public Region field(FieldArray field, int width) {
    return cells.field(() -> field, width);
  }

  /** Entries that last for the cell's pass, as many as loops write. */
  public Region scratch(int width) {
    return cells.scratch(width);
  }

  public Loop overNodes(String name) {
    return draft.overNodes(name);
  }

  public Loop overPoints(String name) {
    return draft.overPoints(name);
  }

  /** A loop over the points of all faces. */
  public Loop overFacePoints(String name) {
    if (!areFacesEvaluated) {
      draft.then(faces.gather().then(faces.evaluate()));
      areFacesEvaluated = true;
    }
    return draft.routine().loop(name, cells.reference().faces().pointCount());
  }

  /** Appends a map of each slot of a region's entries, and returns the image. */
  public Region map(String name, LinearMap map, Region input) {
    return draft.map(name, map, input);
  }

  public Place place(Loop points) {
    return cells.places().volumePoint(points);
  }

  /** For each reference axis, the direction along which its flux is taken at a point. */
  public List<Vec> fluxDirections(Loop points) {
    return cells.geometry().fluxDirections(points);
  }

  /** The ratio of the cell's measure to that of the reference cell, at a point. */
  public Expr measure(Loop points) {
    return cells.geometry().measureRatio(points, point -> point);
  }

  /** The point of a loop {@link #overFacePoints}. */
  public FacePoint facePoint(Loop facePoints) {
    State inner = faces.innerPointState(facePoints);
    Direction outward = cells.geometry().facePoint(facePoints, point -> point);
    return new FacePoint(
        inner,
        faces.outerPointState(facePoints, inner.place()),
        outward.normal(),
        outward.length());
  }

  /**
   * Adds the integrals over the reference faces of values at their points, against each node's
   * function.
   */
  public void addFaceMoments(Region atFacePoints, Region moments) {
    FaceLayout layout = cells.reference().faces();
    Region byFaceNode = scratch(moments.width());
    draft.then(faces.appendMoments(draft.routine(), atFacePoints, byFaceNode));
    Loop loop = draft.routine().loop("face moments", layout.nodeCount());
    moments.at(loop, layout::cellNode).add(0, byFaceNode.read(loop));
  }

  /** Appends the solve with the cell's mass matrix, and returns the coefficients. */
  public Region solveMass(Region moments) {
    return new CellMass(cells, draft.routine()).solve(moments);
  }

  /** Appends the stage's result, for the coefficients of du/dt. */
  public void writeStage(Region rate) {
    Loop nodes = overNodes("stage");
    cells.writeStage(nodes, Expr.ONE, rate.read(nodes));
  }
}
