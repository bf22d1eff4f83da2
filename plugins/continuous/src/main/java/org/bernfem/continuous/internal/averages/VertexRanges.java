package org.bernfem.continuous.internal.averages;

import java.util.Optional;
import org.bernfem.api.formula.Expr;
import org.bernfem.api.formula.Vec;
import org.bernfem.api.kernel.Loop;
import org.bernfem.api.kernel.Region;
import org.bernfem.api.limiter.Bounds;
import org.bernfem.dg.internal.limiting.CellRange;
import org.bernfem.dg.internal.limiting.PackedBounds;
import org.bernfem.dg.internal.pairs.Pairs;
import org.bernfem.dg.internal.rate.GalerkinPasses;
import org.bernfem.space.internal.cells.CellConstants;
import org.bernfem.space.internal.cells.CellValues;
import org.bernfem.space.internal.layout.FaceLayout;
import org.bernfem.space.internal.passes.FieldPass;
import org.bernfem.space.internal.passes.NodeField;
import org.bernfem.space.internal.passes.SharedNodes;

/**
 * For a scalar of degree 1, the range of the averages around each vertex, those beyond a boundary
 * included, and for each cell the range over its vertices.
 */
public final class VertexRanges {
  private final NodeField atVertices;
  private final CellValues ofCells;

  private final FieldPass vertexPass;
  private final FieldPass cellPass;

  /**
   * Adds the routines.
   *
   * @param averages whose first number counts
   * @param nodalValues a field whose value at a vertex widens the range there
   */
  public VertexRanges(
      GalerkinPasses passes,
      SharedNodes shared,
      CellValues averages,
      Optional<double[]> nodalValues) {
    atVertices = shared.newField(2);
    ofCells = new CellValues(passes.space(), 2);

    vertexPass = new FieldPass(passes, pass -> writeOwnRange(passes, pass, averages, nodalValues));
    cellPass = new FieldPass(passes, this::writeCellRange);
  }

  /** Finds the ranges at the vertices. It is collective. */
  public void findAtVertices() {
    vertexPass.run();
    atVertices.widen();
  }

  /** Finds the ranges of the cells too. It is collective. */
  public void findOfCells() {
    findAtVertices();
    cellPass.run();
    ofCells.share();
  }

  /** For each vertex the least, then the greatest. */
  public Region atVertices(FieldPass.Draft pass) {
    return atVertices.in(pass);
  }

  CellValues ofCells() {
    return ofCells;
  }

  private void writeOwnRange(
      GalerkinPasses passes,
      FieldPass.Draft pass,
      CellValues averages,
      Optional<double[]> nodalValues) {
    Loop loop = pass.overNodes("own range");
    Expr own = pass.values(averages).readFirst(loop).get(0);
    Expr nodal = nodalValues.map(field -> pass.field(field, 1).read(loop).get(0)).orElse(own);
    atVertices(pass).each(loop).set(0, Vec.of(own.min(nodal), own.max(nodal)));
    if (!passes.space().boundaries().all().isEmpty()) {
      includeBoundaries(pass, passes.withOwnPairs(pass).pairs(), averages);
    }
  }

  private void includeBoundaries(FieldPass.Draft pass, Pairs pairs, CellValues averages) {
    FaceLayout faces = pass.cells().reference().faces();
    FacePairs beyond = new FacePairs(pass, pairs, averages);
    CellConstants isBoundary = pass.boundaryFaces();
    Loop loop = pairs.overFaceNodes(pass.routine(), "boundary range");
    Vec value =
        Vec.choose(
            isBoundary.get(loop, faces::faceOfNode),
            beyond.outer(loop, faces::faceOfNode),
            pass.values(averages).readFirst(loop).slice(0, 1));
    PackedBounds.widen(atVertices(pass).at(loop, pairs::inner), Bounds.at(value));
  }

  private void writeCellRange(FieldPass.Draft pass) {
    Region vertices = atVertices(pass);
    CellRange range =
        CellRange.ofBounds(
            pass.cells(), pass.routine(), loop -> PackedBounds.unpack(vertices.read(loop)));
    Loop once = pass.once("copy");
    pass.values(ofCells).each(once).set(0, range.read(once));
  }
}
