package org.bernfem.api.scheme;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.bernfem.api.Unpromised;
import org.bernfem.api.equation.Place;
import org.bernfem.api.formula.Evaluator;
import org.bernfem.api.formula.Expr;
import org.bernfem.api.formula.Vec;
import org.bernfem.api.mesh.Mesh;
import org.bernfem.api.mesh.Shape;

/**
 * Finds where the normal component of a vector field jumps. Its divergence is a source on a surface
 * there, which differentiating the formulas misses.
 */
@Unpromised
public final class NormalJumps {
  private static final int HALVINGS = 44;

  /** A smaller jump, relative to the field on both sides, counts as none. */
  private static final double NEGLIGIBLE = 1e-6;

  /** Beyond so many cells, only some are searched. */
  private static final int MOST_CELLS = 20_000;

  private final Mesh mesh;
  private final double time;
  private final Evaluator field;

  /** Formulas whose sign picks a branch of the field, each followed by its gradient. */
  private final Evaluator switches;

  private NormalJumps(Mesh mesh, Vec field, List<Expr> tests, double time) {
    this.mesh = mesh;
    this.time = time;
    this.field = new Evaluator(Place.SYMBOLS, field);
    switches =
        new Evaluator(
            Place.SYMBOLS,
            tests.stream()
                .map(Expr::withDifferences)
                .map(
                    test ->
                        Vec.of(test)
                            .concat(
                                Vec.of(
                                    mesh.dimension(),
                                    axis -> test.derivative(Place.SYMBOLS.get(axis)))))
                .reduce(Vec.of(), Vec::concat));
  }

  /** A point of this rank's cells at which formulas of place, one for each axis, jump so. */
  public static Optional<double[]> find(Mesh mesh, Vec field, double time) {
    List<Expr> tests = new ArrayList<>();
    for (Expr node : field.nodes()) {
      List<Expr> operands = node.operands();
      switch (node.operation()) {
        case LESS, LESS_OR_EQUAL -> tests.add(operands.get(0).minus(operands.get(1)));
        case FLOOR -> tests.add(operands.get(0).times(Math.PI).sin());
        default -> {}
      }
    }
    if (tests.isEmpty() && !field.symbols().contains("material")) {
      return Optional.empty();
    }
    NormalJumps search = new NormalJumps(mesh, field, tests, time);
    int stride = 1 + mesh.cellCount() / MOST_CELLS;
    return IntStream.iterate(0, cell -> cell < mesh.cellCount(), cell -> cell + stride)
        .boxed()
        .flatMap(
            cell ->
                IntStream.range(0, mesh.shape(cell).faceCount())
                    .mapToObj(face -> search.toward(cell, face)))
        .flatMap(Optional::stream)
        .findFirst();
  }

  /**
   * Searches from a cell's centre to just beyond a face, and compares the materials at that face.
   */
  private Optional<double[]> toward(int cell, int face) {
    Shape shape = mesh.shape(cell);
    double[] reference = shape.facePoint(face, shape.faceShape(face).centre());
    double[] centre = mesh.map(cell).position(shape.centre());
    double[] onFace = mesh.map(cell).position(reference);
    int neighbour = mesh.neighbour(cell, face);
    int material = mesh.material(cell);
    double[] before = between(centre, onFace, 1 - NEGLIGIBLE / 1e3);
    double[] beyond = between(centre, onFace, 1 + NEGLIGIBLE / 1e3);
    Optional<double[]> inside = along(centre, before, material);
    if (inside.isPresent() || neighbour == Mesh.NO_CELL) {
      return inside;
    }
    double[] normal = faceNormal(mesh.map(cell).jacobian(reference), shape.faceNormal(face));
    double[] own = field.at(place(before, material));
    double[] other = field.at(place(beyond, mesh.material(neighbour)));
    return jumps(own, other, normal, field.at(place(centre, material)))
        ? Optional.of(onFace)
        : Optional.empty();
  }

  private Optional<double[]> along(double[] from, double[] to, int material) {
    double[] first = switches.at(place(from, material));
    double[] last = switches.at(place(to, material));
    for (int test = 0; test < first.length; test += 1 + from.length) {
      if (first[test] * last[test] < 0) {
        double[] low = from;
        double[] high = to;
        for (int halving = 0; halving < HALVINGS; halving++) {
          double[] middle = between(low, high, 0.5);
          boolean isPast = first[test] * switches.at(place(middle, material))[test] <= 0;
          low = isPast ? low : middle;
          high = isPast ? middle : high;
        }
        double[] normal =
            Arrays.copyOfRange(switches.at(place(low, material)), test + 1, test + 1 + from.length);
        double[] beyond = between(high, to, NEGLIGIBLE / 1e3);
        if (jumps(
            field.at(place(low, material)),
            field.at(place(beyond, material)),
            normal,
            field.at(place(from, material)))) {
          return Optional.of(low);
        }
      }
    }
    return Optional.empty();
  }

  /** The reference normal times the cofactors of the Jacobian. */
  private static double[] faceNormal(double[][] jacobian, double[] reference) {
    double[][] padded = {{1, 0, 0}, {0, 1, 0}, {0, 0, 1}};
    for (int row = 0; row < reference.length; row++) {
      System.arraycopy(jacobian[row], 0, padded[row], 0, reference.length);
    }
    double[] normal = new double[reference.length];
    for (int i = 0; i < normal.length; i++) {
      double[] a = padded[(i + 1) % 3];
      double[] b = padded[(i + 2) % 3];
      for (int j = 0; j < normal.length; j++) {
        normal[i] +=
            (a[(j + 1) % 3] * b[(j + 2) % 3] - a[(j + 2) % 3] * b[(j + 1) % 3]) * reference[j];
      }
    }
    return normal;
  }

  private static boolean jumps(double[] own, double[] other, double[] normal, double[] nearby) {
    double jump = 0;
    double size = 0;
    double length = 0;
    for (int axis = 0; axis < normal.length; axis++) {
      jump += (own[axis] - other[axis]) * normal[axis];
      size += Math.abs(own[axis]) + Math.abs(other[axis]) + Math.abs(nearby[axis]);
      length += Math.abs(normal[axis]);
    }
    return Math.abs(jump) > NEGLIGIBLE * size * length;
  }

  private double[] place(double[] position, int material) {
    return Place.numbers(position, time, material);
  }

  private static double[] between(double[] from, double[] to, double share) {
    double[] point = new double[from.length];
    Arrays.setAll(point, axis -> from[axis] + share * (to[axis] - from[axis]));
    return point;
  }
}
