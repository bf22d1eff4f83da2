package org.bernfem.weak.internal.cg;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.bernfem.api.InputException;
import org.bernfem.api.mesh.Mesh;
import org.bernfem.api.mesh.Shape;
import org.bernfem.space.internal.continuous.ContinuousSpace;
import org.bernfem.toolkit.internal.linear.Dense;
import org.bernfem.toolkit.internal.linear.DenseFactors;
import org.bernfem.weak.internal.form.Moment;

/**
 * The rotations and totals that a linear system leaves open, with its constants. The solution keeps
 * the totals of the guess, and does not rotate against it.
 */
final class FreeModes implements Freedoms {
  private final Discretization scheme;
  private final int width;
  private final UnaryOperator<double[]> mass;
  private final String words;

  /** The modes that can be added to a solution, and the sums of equations that no state changes. */
  private final List<double[]> right;

  private final List<double[]> left;

  /** At the vertices of the mesh's first cell, by {@code vertex * width + unknown}. */
  private final List<Integer> held = new ArrayList<>();

  private FreeModes(
      Discretization scheme,
      UnaryOperator<double[]> mass,
      List<double[]> right,
      List<double[]> left,
      String words) {
    this.scheme = scheme;
    this.mass = mass;
    this.right = right;
    this.left = left;
    this.words = words;
    width = scheme.width();
    holdPivots();
  }

  /** The freedoms of a problem: its constants, unless it has more. It is collective. */
  static Freedoms of(
      Discretization scheme,
      FreeConstants constants,
      double[] guess,
      TimeSolves solves,
      Supplier<List<double[]>> coordinates) {
    if (scheme.width() == 1 || constants.bodies().count() > 1) {
      return constants;
    }
    FormProblem problem =
        new FormProblem(
            scheme, scheme.forms().steady(), scheme.boundary(), FormProblem.Unknown.STATE);
    // At the guess itself, a nonlinear term may vanish by chance.
    double[] noise = scheme.space().noise(scheme.width());
    problem.linearize(
        Moment.at(0),
        Dense.vector(
            guess.length, k -> guess[k] + 0.1 * (2 + noise[k]) * (Math.abs(guess[k]) + 1)));
    AffineModes modes = new AffineModes(scheme, problem::times, coordinates.get());
    List<double[]> left = modes.left();
    List<double[]> right = problem.isLinear() ? modes.right() : List.of();
    if (Math.max(left.size(), right.size()) <= constants.count()) {
      return constants;
    }
    String words =
        modes.words(left.size() >= right.size() ? left : right, scheme.equation().unknowns());
    if (left.size() != right.size()) {
      throw new InputException(
          "the equations leave %s free, so the steady state depends on where it starts; fix it on a boundary, or follow it with [time]"
              .formatted(words));
    }
    return new FreeModes(
        scheme,
        solves::mass,
        right.stream().map(modes::vector).toList(),
        left.stream().map(modes::vector).toList(),
        words);
  }

  private static boolean ownsFirstCell(Mesh mesh) {
    return mesh.cellCount() > 0 && mesh.globalIndex(0) == 0;
  }

  /** Gaussian elimination finds values that tell all the modes apart. */
  private void holdPivots() {
    ContinuousSpace space = scheme.space();
    int count = Shape.HEXAHEDRON.vertexCount() * width;
    List<double[]> rows = new ArrayList<>();
    List<double[]> marks =
        IntStream.range(0, count).mapToObj(k -> marks(space, List.of(k))).toList();
    right.forEach(mode -> rows.add(Dense.vector(count, k -> space.dot(mode, marks.get(k), width))));
    while (!rows.isEmpty()) {
      double[] row = rows.remove(0);
      int pivot =
          IntStream.range(0, count)
              .boxed()
              .max(Comparator.comparingDouble(k -> Math.abs(row[k])))
              .orElseThrow();
      held.add(pivot);
      rows.forEach(other -> Dense.addTo(other, -other[pivot] / row[pivot], row));
    }
  }

  private double[] marks(ContinuousSpace space, List<Integer> chosen) {
    double[] marks = space.clearedCellValues(width);
    for (int k : chosen) {
      if (ownsFirstCell(space.mesh()) && k / width < space.mesh().shape(0).vertexCount()) {
        marks[Freedoms.vertexDof(space, 0, k / width, k % width, width)] = 1;
      }
    }
    return space.sum(marks, width);
  }

  @Override
  public int[] entries(ContinuousSpace space, List<Integer> unknowns) {
    return FixedValues.marked(
        Dense.plus(scheme.boundary().counts(space), 1, marks(space, held)), width, unknowns);
  }

  @Override
  public double[] fixedValues(double[] guess) {
    double[] values = marks(scheme.space(), held);
    Dense.multiply(values, guess);
    return Dense.plus(scheme.boundary().at(0, 0), 1, values);
  }

  @Override
  public double[] balancingLoad(FormProblem problem, double[] guess) {
    double[] data = problem.residual(Moment.at(0), scheme.boundary().at(0, 0));
    for (double[] sum : left) {
      double size = dot(magnitudes(sum), magnitudes(data));
      double share = size == 0 ? 0 : Math.abs(dot(sum, data)) / size;
      if (share > Math.max(scheme.settings().imbalance(), 1e-9)) {
        throw new InputException(
            String.format(
                Locale.ROOT,
                "the data are incompatible: nothing holds %s, so the loads must balance, but they leave %.2g of their size; correct them, fix the solution on a boundary, or raise scheme.imbalance if the mesh is the cause",
                words,
                share));
      }
    }
    return mass.apply(matching(left, data));
  }

  @Override
  public void shift(double[] solution, double[] guess) {
    Dense.addTo(solution, -1, matching(right, mass.apply(Dense.plus(solution, -1, guess))));
  }

  /** The combination of modes whose integrals have the same sums as the given ones. */
  private double[] matching(List<double[]> modes, double[] integrals) {
    List<double[]> images = modes.stream().map(mass).toList();
    double[][] products =
        Dense.rows(
            left.size(), row -> Dense.vector(modes.size(), k -> dot(left.get(row), images.get(k))));
    double[] sums = Dense.vector(left.size(), row -> dot(left.get(row), integrals));
    return Dense.combination(modes, Dense.apply(DenseFactors.inverse(products), sums));
  }

  private static double[] magnitudes(double[] vector) {
    return Arrays.stream(vector).map(Math::abs).toArray();
  }

  private double dot(double[] first, double[] second) {
    return scheme.space().dot(first, second, width);
  }
}
