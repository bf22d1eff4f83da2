package org.bernfem.core;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.bernfem.api.element.Element;
import org.bernfem.api.mesh.CellMap;
import org.bernfem.api.mesh.Mesh;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.util.MathArrays;

/** Applies a program's change of the variables at each domain point of a cell. */
final class PointwiseChange {
  private final Mesh mesh;
  private final BiConsumer<double[], double[]> change;
  private final boolean isOfValues;
  private final Map<Element, Interpolation> interpolations = new HashMap<>();

  /** From coefficients to the values at the domain points, and back. */
  private record Interpolation(RealMatrix toValues, RealMatrix toCoefficients) {
    static Interpolation of(Element element) {
      double[][] rows = new double[element.size()][];
      Arrays.setAll(rows, node -> element.values(element.node(node)));
      RealMatrix matrix = MatrixUtils.createRealMatrix(rows);
      return new Interpolation(matrix, MatrixUtils.inverse(matrix));
    }
  }

  PointwiseChange(Mesh mesh, BiConsumer<double[], double[]> change, boolean isOfValues) {
    this.mesh = mesh;
    this.change = change;
    this.isOfValues = isOfValues;
  }

  /** Changes a cell's coefficients, given by variable, in place. */
  void apply(int cell, Element element, double[][] rows) {
    if (!isOfValues) {
      atNodes(cell, element, rows);
      return;
    }

    Interpolation basis = interpolations.computeIfAbsent(element, Interpolation::of);
    double[][] before = Stream.of(rows).map(basis.toValues()::operate).toArray(double[][]::new);
    double[][] after = Stream.of(before).map(double[]::clone).toArray(double[][]::new);
    atNodes(cell, element, after);
    for (int variable = 0; variable < rows.length; variable++) {
      // Interpolating the change alone leaves no round-off in a variable that stays.
      double[] gain =
          basis.toCoefficients().operate(MathArrays.ebeSubtract(after[variable], before[variable]));
      rows[variable] = MathArrays.ebeAdd(rows[variable], gain);
    }
  }

  private void atNodes(int cell, Element element, double[][] rows) {
    CellMap map = mesh.map(cell);
    double[] values = new double[rows.length];
    for (int node = 0; node < element.size(); node++) {
      for (int variable = 0; variable < rows.length; variable++) {
        values[variable] = rows[variable][node];
      }
      change.accept(map.position(element.node(node)), values);
      for (int variable = 0; variable < rows.length; variable++) {
        rows[variable][node] = values[variable];
      }
    }
  }
}
