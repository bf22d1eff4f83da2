package org.bernfem.weak.internal.pieces;

import com.google.common.primitives.Doubles;
import com.google.common.primitives.Ints;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.bernfem.api.element.Element;
import org.bernfem.api.element.Quadrature;
import org.bernfem.api.form.WeakCondition;
import org.bernfem.api.formula.Vec;
import org.bernfem.api.kernel.Loop;
import org.bernfem.api.kernel.Region;
import org.bernfem.api.mesh.CellMap;
import org.bernfem.api.mesh.Mesh;
import org.bernfem.api.mesh.Shape;
import org.bernfem.space.internal.continuous.ContinuousSpace;
import org.bernfem.space.internal.layout.Table;
import org.bernfem.toolkit.internal.geometry.Jacobians;
import org.bernfem.toolkit.internal.linear.Dense;

/** Boundary faces with one condition, and one number in cells of one shape. */
public final class FacePieces implements Pieces {
  /** What faces share if they run the same kernels. */
  public record Kind(WeakCondition condition, Shape cellShape, int face) {}

  private final Mesh mesh;
  private final Kind kind;
  private final int[] cells;
  private final int lanes;

  public FacePieces(ContinuousSpace space, Kind kind, List<Integer> cells) {
    mesh = space.mesh();
    lanes = space.layout().lanes();
    this.kind = kind;
    this.cells = Ints.toArray(cells);
  }

  @Override
  public Optional<WeakCondition> condition() {
    return Optional.of(kind.condition());
  }

  @Override
  public boolean isAffine() {
    return false;
  }

  @Override
  public int batchCount() {
    return (cells.length + lanes - 1) / lanes;
  }

  @Override
  public int count(int batch) {
    return Math.min(lanes, cells.length - batch * lanes);
  }

  @Override
  public int cell(int batch, int lane) {
    return cells[Math.min(batch * lanes + lane, cells.length - 1)];
  }

  @Override
  public Element element(ContinuousSpace space) {
    return space.element(kind.cellShape()).face(kind.face());
  }

  @Override
  public int[] cellFunctions(ContinuousSpace space) {
    return space.element(kind.cellShape()).faceNodes(kind.face());
  }

  @Override
  public void gather(
      ContinuousSpace space, int batch, double[] vector, int width, double[] into, int offset) {
    int[] functions = cellFunctions(space);
    for (int lane = 0; lane < lanes; lane++) {
      for (int k = 0; k < functions.length * width; k++) {
        into[offset + k * lanes + lane] =
            vector[space.node(cell(batch, lane), functions[k / width]) * width + k % width];
      }
    }
  }

  /** The faces belong to different cells, so threads never add to one dof. */
  @Override
  public void store(
      ContinuousSpace space, int batch, double[] from, int offset, int width, double[] values) {
    int[] functions = cellFunctions(space);
    for (int lane = 0; lane < count(batch); lane++) {
      for (int k = 0; k < functions.length * width; k++) {
        values[space.dof(cell(batch, lane), functions[k / width], width) + k % width * lanes] +=
            from[offset + k * lanes + lane];
      }
    }
  }

  /** Each point stores its position, its normal, its measure and its material. */
  @Override
  public Function<Loop, Point> geometry(PieceProgram program, int pointsPerDirection) {
    Quadrature rule = element(program.space()).quadrature(pointsPerDirection);
    int dimension = mesh.dimension();
    Table table = program.table((2 * dimension + 2) * rule.size());
    Region points = new Region(program.argument(table), 0, 2 * dimension + 2);
    for (int k = 0; k < batchCount() * lanes; k++) {
      for (int point = 0; point < rule.size(); point++) {
        double[] numbers = numbers(cell(k / lanes, k % lanes), rule.point(point));
        table.set(k, points.slot(point), numbers);
      }
    }
    return loop -> {
      Vec numbers = points.read(loop);
      return new Point(
          numbers.slice(0, dimension),
          numbers.get(2 * dimension + 1),
          numbers.slice(dimension, 2 * dimension),
          numbers.get(2 * dimension),
          Collections.nCopies(dimension, Vec.zero(dimension)));
    };
  }

  private double[] numbers(int cell, double[] onFace) {
    CellMap map = mesh.map(cell);
    double[] point = kind.cellShape().facePoint(kind.face(), onFace);
    double[] normal = Jacobians.faceNormal(map, kind.cellShape(), kind.face(), point);
    double measure = Dense.norm(normal);
    double[] scalars = {measure, mesh.material(cell)};
    return Doubles.concat(map.position(point), Dense.scaled(1 / measure, normal), scalars);
  }
}
