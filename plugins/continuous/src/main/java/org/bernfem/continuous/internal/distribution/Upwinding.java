package org.bernfem.continuous.internal.distribution;

import java.util.Optional;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.bernfem.api.formula.Expr;
import org.bernfem.api.formula.Vec;
import org.bernfem.api.kernel.Loop;
import org.bernfem.api.kernel.Region;
import org.bernfem.api.kernel.Routine;
import org.bernfem.api.linear.LinearMap;
import org.bernfem.space.internal.cells.CellMass;
import org.bernfem.space.internal.cells.CellProgram;
import org.bernfem.space.internal.cells.FaceStates;
import org.bernfem.space.internal.layout.FaceLayout;

/** Discrete upwinding of the element's advection matrix, which each cell stores. */
final class Upwinding {
  private final CellProgram cells;
  private final Flow flow;
  private final int size;

  Upwinding(CellProgram cells, Flow flow) {
    this.cells = cells;
    this.flow = flow;
    size = cells.nodeCount();
  }

  /**
   * Appends (35). The diffusion (34) is taken from C - S, the cell's whole block of the DG
   * operator. That gives the paper's tables; from C alone, as printed, it would be less.
   */
  void appendPlain(FaceStates faces, Routine routine, Region residual) {
    Region rows = cells.scratch(size);
    Region slopes = negativeSlopes();
    LinearMap moments = cells.reference().rule().moments();
    cells.maps().apply(flow.renewal(), "advection matrix", moments, slopes, rows);
    append(entriesOf(rows), Optional.of(inflowMatrix(faces)), routine, residual);
  }

  /** Appends (36), for C multiplied by the inverse consistent and the lumped mass matrix. */
  void appendPreconditioned(Routine routine, Region residual) {
    Region matrix = entriesOf(new CellMass(cells, flow.renewal()).project(negativeSlopes()));
    Region masses = cells.scratch(1);
    Loop nodes = flow.renewal().loop("lumped masses", size);
    masses.each(nodes).set(0, cells.geometry().lumpedMass(nodes));
    Loop entries = flow.renewal().loop("lumping", size * size);
    Loop.Cursor entry = matrix.each(entries);
    entry.set(0, entry.get(0).times(masses.read(entries, k -> k / size).get(0)));
    append(matrix, Optional.empty(), routine, residual);
  }

  /** The result is stored by columns, so that successive terms go to different nodes. */
  private void append(
      Region byRows, Optional<Region> inflowMatrix, Routine routine, Region residual) {
    Region byColumns = flow.reserve(size * size, 1);
    Loop entries = flow.renewal().loop("upwinding", size * size);
    Expr entry = byRows.read(entries, k -> k % size * size + k / size).get(0);
    Expr mirrored = byRows.read(entries).get(0);
    Expr inflow = inflowMatrix.map(symmetric -> symmetric.read(entries).get(0)).orElse(Expr.ZERO);
    byColumns.each(entries).set(0, entry.plus(inflow.minus(entry.min(mirrored)).max(0)));

    // Rows sum to zero, so differences take the place of the diagonal.
    residual.clear(routine, size);
    Loop pairs = routine.loop("upwinded residual", size * size);
    Vec difference =
        cells.state().read(pairs, k -> k / size).minus(cells.state().read(pairs, k -> k % size));
    residual.at(pairs, k -> k % size).add(0, byColumns.read(pairs).dot(difference));
  }

  /** At each point, -v·∇φ for all functions. The moments are the rows of C in (12). */
  private Region negativeSlopes() {
    Region slopes = cells.scratch(size);
    Loop loop = flow.overPointsAndFunctions("slopes");
    entriesOf(slopes).each(loop).set(0, flow.slopeOfFunction(loop).negated());
    return slopes;
  }

  /** The matrix S of (14). A face may be integrated in its neighbour's orientation. */
  private Region inflowMatrix(FaceStates faces) {
    FaceLayout layout = cells.reference().faces();
    int width = IntStream.range(0, layout.faceCount()).map(layout::nodeCount).max().orElseThrow();
    Region atPoints = cells.scratch(width);
    Loop points = flow.renewal().loop("inflow of traces", layout.pointCount() * width);
    Expr trace = points.constant(k -> trace(k / width, k % width));
    entriesOf(atPoints).each(points).set(0, flow.pointInflow(points, k -> k / width).times(trace));
    Region rows = cells.scratch(width);
    flow.appendStep(faces.appendMoments(flow.renewal(), atPoints, rows));

    // An entry is a face node, and another node of that face by its number within the face.
    IntUnaryOperator faceStart = entry -> layout.firstNode(layout.faceOfNode(entry / width));
    int[] used =
        IntStream.range(0, layout.nodeCount() * width)
            .filter(entry -> entry % width < layout.nodeCount(layout.faceOfNode(entry / width)))
            .toArray();
    IntUnaryOperator row = k -> used[k] / width;
    IntUnaryOperator column = k -> faceStart.applyAsInt(used[k]) + used[k] % width;
    Region columns = cells.scratch(width);
    Region turnedColumns = faces.turns().turned(columns, 1);
    entriesOf(turnedColumns).clear(flow.renewal(), layout.nodeCount() * width);
    Loop transposing = flow.renewal().loop("transposing", used.length);
    IntUnaryOperator mirrored =
        k -> column.applyAsInt(k) * width + row.applyAsInt(k) - faceStart.applyAsInt(used[k]);
    Vec given = entriesOf(rows).read(transposing, k -> used[k]);
    entriesOf(turnedColumns).at(transposing, mirrored).set(0, given);
    flow.appendStep(faces.turns().copy(turnedColumns, columns, true));

    Region matrix = cells.scratch(1);
    matrix.clear(flow.renewal(), size * size);
    Loop assembly = flow.renewal().loop("inflow matrix", used.length);
    IntUnaryOperator inCell =
        k -> layout.cellNode(row.applyAsInt(k)) * size + layout.cellNode(column.applyAsInt(k));
    matrix.at(assembly, inCell).add(0, entriesOf(columns).read(assembly, k -> used[k]));
    return matrix;
  }

  /** A function of a face at one of its points; zero if the face has fewer functions. */
  private double trace(int facePoint, int function) {
    FaceLayout layout = cells.reference().faces();
    int face = layout.faceOfPoint(facePoint);
    double[] point = layout.rule(face).point(facePoint - layout.firstPoint(face));
    double[] values = cells.reference().element().face(face).values(point);
    return function < values.length ? values[function] : 0;
  }

  private static Region entriesOf(Region rows) {
    return new Region(rows.buffer(), rows.first(), 1);
  }
}
