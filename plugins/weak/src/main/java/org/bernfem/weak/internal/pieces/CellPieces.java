package org.bernfem.weak.internal.pieces;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.bernfem.api.element.Element;
import org.bernfem.api.element.Elements;
import org.bernfem.api.element.Quadrature;
import org.bernfem.api.form.WeakCondition;
import org.bernfem.api.formula.Expr;
import org.bernfem.api.formula.Vec;
import org.bernfem.api.kernel.Buffer;
import org.bernfem.api.kernel.Loop;
import org.bernfem.api.kernel.Region;
import org.bernfem.api.mesh.CellMap;
import org.bernfem.api.mesh.Mesh;
import org.bernfem.api.parallel.Workers;
import org.bernfem.space.internal.continuous.ContinuousSpace;
import org.bernfem.space.internal.continuous.NodalBasis;
import org.bernfem.space.internal.layout.Batch;
import org.bernfem.space.internal.layout.BatchLayout;
import org.bernfem.space.internal.layout.CellGroup;
import org.bernfem.space.internal.layout.Table;
import org.bernfem.toolkit.internal.linear.Dense;

/**
 * The cells of one group. Each stores its map as a Bezier net, from which the kernels compute the
 * geometry at their points. An affine cell stores only its Jacobian.
 */
public final class CellPieces implements Pieces {
  private static final int MATERIAL = 0;
  private static final int ORIGIN = 1;

  private final Mesh mesh;
  private final CellGroup group;
  private final int[] batches;
  private final BatchLayout layout;
  private final Element net;
  private final int dimension;
  private final Table table;

  public CellPieces(ContinuousSpace space, Elements elements, CellGroup group, int[] batches) {
    mesh = space.mesh();
    layout = space.layout();
    dimension = mesh.dimension();
    this.group = group;
    this.batches = batches;
    net = elements.of(group.element().shape(), group.isAffine() ? 1 : highestOrder());
    int vectors = 1 + (group.isAffine() ? dimension : net.size());
    table =
        new Table(batches.length * layout.lanes(), ORIGIN + vectors * dimension, layout.lanes(), 1);
    NodalBasis basis = NodalBasis.of(net);
    int lanes = layout.lanes();
    Workers.Task filling =
        (worker, start, end) ->
            IntStream.range(start, end).forEach(k -> fill(k / lanes, k % lanes, basis));
    space.workers().run(batches.length * lanes, filling);
  }

  private int highestOrder() {
    return IntStream.range(0, batches.length * layout.lanes())
        .map(k -> mesh.map(cell(k / layout.lanes(), k % layout.lanes())).order())
        .max()
        .orElse(1);
  }

  private void fill(int batch, int lane, NodalBasis basis) {
    CellMap map = mesh.map(cell(batch, lane));
    double[] origin = map.position(new double[dimension]);
    int piece = batch * layout.lanes() + lane;
    table.set(piece, MATERIAL, mesh.material(cell(batch, lane)));
    table.set(piece, ORIGIN, origin);
    double[][] byAxis =
        group.isAffine() ? map.jacobian(new double[dimension]) : netOf(map, origin, basis);
    for (int axis = 0; axis < dimension; axis++) {
      for (int k = 0; k < byAxis[axis].length; k++) {
        table.set(piece, ORIGIN + (1 + k) * dimension + axis, byAxis[axis][k]);
      }
    }
  }

  private double[][] netOf(CellMap map, double[] origin, NodalBasis basis) {
    double[][] offsets =
        Dense.rows(net.size(), k -> Dense.plus(map.position(basis.point(k)), -1, origin));
    return Dense.rows(Dense.transposed(offsets), basis.toCoefficients()::apply);
  }

  @Override
  public Optional<WeakCondition> condition() {
    return Optional.empty();
  }

  @Override
  public boolean isAffine() {
    return group.isAffine();
  }

  @Override
  public int batchCount() {
    return batches.length;
  }

  @Override
  public int count(int batch) {
    return layout.batch(batches[batch]).cellCount();
  }

  @Override
  public int cell(int batch, int lane) {
    return layout.batch(batches[batch]).cell(lane);
  }

  @Override
  public Element element(ContinuousSpace space) {
    return space.element(group.element().shape());
  }

  @Override
  public int[] cellFunctions(ContinuousSpace space) {
    return IntStream.range(0, element(space).size()).toArray();
  }

  @Override
  public void gather(
      ContinuousSpace space, int batch, double[] vector, int width, double[] into, int offset) {
    space.gather(space.layout().batch(batches[batch]), vector, width, into, offset);
  }

  @Override
  public void store(
      ContinuousSpace space, int batch, double[] from, int offset, int width, double[] values) {
    Batch own = space.layout().batch(batches[batch]);
    int length = own.group().element().size() * width * layout.lanes();
    System.arraycopy(from, offset, values, space.layout().offset(own, width), length);
  }

  @Override
  public Function<Loop, Point> geometry(PieceProgram program, int pointsPerDirection) {
    Quadrature rule = net.quadrature(pointsPerDirection);
    Buffer numbers = program.argument(table);
    Region vectors = new Region(numbers, ORIGIN, dimension);
    Region offsets = program.scratch(0, dimension);
    Region tangents = program.scratch(0, dimension);
    if (!group.isAffine()) {
      program.apply("positions", rule.evaluation(), vectors.from(1), offsets);
      program.apply("tangents", rule.gradientMoments().transposed(), vectors.from(1), tangents);
    }
    return loop -> {
      List<Vec> axes = new ArrayList<>();
      Vec position = vectors.read(loop, point -> 0);
      Expr unweighting = loop.constant(point -> 1 / rule.weight(point));
      Loop.Cursor along =
          group.isAffine()
              ? vectors.at(loop, point -> 1)
              : tangents.at(loop, point -> point * dimension);
      for (int axis = 0; axis < dimension; axis++) {
        Vec tangent = along.get(axis * dimension, dimension);
        int coordinate = axis;
        if (group.isAffine()) {
          position =
              position.plus(tangent.times(loop.constant(point -> rule.point(point)[coordinate])));
        }
        axes.add(group.isAffine() ? tangent : tangent.times(unweighting));
      }
      position = group.isAffine() ? position : position.plus(offsets.read(loop));
      return pointOf(position, loop.at(numbers).get(MATERIAL), axes);
    };
  }

  private static Point pointOf(Vec position, Expr material, List<Vec> axes) {
    List<Vec> cofactors =
        switch (axes.size()) {
          case 1 -> List.of(Vec.of(Expr.ONE));
          case 2 ->
              List.of(
                  Vec.of(axes.get(1).get(1), axes.get(1).get(0).negated()),
                  Vec.of(axes.get(0).get(1).negated(), axes.get(0).get(0)));
          default ->
              IntStream.range(0, 3)
                  .mapToObj(k -> cross(axes.get((k + 1) % 3), axes.get((k + 2) % 3)))
                  .toList();
        };
    Expr determinant = cofactors.get(0).dot(axes.get(0));
    Expr inverse = determinant.reciprocal();
    List<Vec> gradients = cofactors.stream().map(cofactor -> cofactor.times(inverse)).toList();
    return new Point(position, material, Vec.zero(axes.size()), determinant.abs(), gradients);
  }

  private static Vec cross(Vec a, Vec b) {
    return Vec.of(
        3,
        k ->
            a.get((k + 1) % 3)
                .times(b.get((k + 2) % 3))
                .minus(a.get((k + 2) % 3).times(b.get((k + 1) % 3))));
  }
}
