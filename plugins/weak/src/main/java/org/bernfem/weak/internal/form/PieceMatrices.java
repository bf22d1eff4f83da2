package org.bernfem.weak.internal.form;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.bernfem.api.element.Element;
import org.bernfem.api.element.MatrixRule;
import org.bernfem.api.element.Quadrature;
import org.bernfem.space.internal.continuous.ContinuousSpace;
import org.bernfem.space.internal.continuous.PartSystem;
import org.bernfem.toolkit.bernstein.PlainMatrices;
import org.bernfem.toolkit.internal.linear.Dense;
import org.bernfem.weak.internal.pieces.Pieces;

/** The dense matrices of a linearised form's cells and faces. */
final class PieceMatrices implements PartSystem.Parts {
  private final ContinuousSpace space;
  private final int width;
  private final NavigableMap<Integer, Group> groupsByFirstPart = new TreeMap<>();
  private final int count;

  PieceMatrices(ContinuousSpace space, int width, List<PointCoefficients> groups) {
    this.space = space;
    this.width = width;
    int first = 0;
    for (PointCoefficients coefficients : groups) {
      Group group = new Group(first, coefficients);
      groupsByFirstPart.put(first, group);
      first += group.dofs.length;
    }
    count = first;
  }

  @Override
  public int count() {
    return count;
  }

  @Override
  public int[] entries(int part) {
    return groupsByFirstPart.floorEntry(part).getValue().entries(part);
  }

  @Override
  public double[] matrix(int part) {
    return groupsByFirstPart.floorEntry(part).getValue().matrix(part);
  }

  private final class Group {
    private final int firstPart;
    private final PointCoefficients coefficients;
    private final int[] functions;

    /** For each part, its batch times the lanes, plus its lane. */
    private final int[] dofs;

    private final int derivatives;
    private final MatrixRule rule;
    private final int lanes = space.layout().lanes();

    /**
     * The matrix of each pair of derivatives, which a cell with constant coefficients only scales.
     */
    private final Map<Integer, double[]> references = new ConcurrentHashMap<>();

    Group(int firstPart, PointCoefficients coefficients) {
      this.firstPart = firstPart;
      this.coefficients = coefficients;
      Pieces pieces = coefficients.pieces();
      dofs =
          IntStream.range(0, pieces.batchCount() * lanes)
              .filter(k -> k % lanes < pieces.count(k / lanes))
              .toArray();
      functions = pieces.cellFunctions(space);
      Element element = coefficients.pieces().element(space);
      derivatives = 1 + element.shape().dimension();
      Quadrature quadrature = element.quadrature(coefficients.pointsPerDirection());
      rule = quadrature.matrices().orElseGet(() -> new PlainMatrices(element, quadrature));
    }

    int[] entries(int part) {
      int cell =
          coefficients
              .pieces()
              .cell(dofs[part - firstPart] / lanes, dofs[part - firstPart] % lanes);
      int[] entries = new int[functions.length * width];
      Arrays.setAll(entries, k -> space.node(cell, functions[k / width]) * width + k % width);
      return entries;
    }

    double[] matrix(int part) {
      if (width == 1) {
        return block(part, 0, 0);
      }
      int size = functions.length;
      double[] matrix = new double[size * size * width * width];
      for (int test = 0; test < width; test++) {
        for (int trial = 0; trial < width; trial++) {
          double[] block = block(part, test, trial);
          for (int k = 0; k < block.length; k++) {
            matrix[((k / size * width + test) * size + k % size) * width + trial] = block[k];
          }
        }
      }
      return matrix;
    }

    private double[] block(int part, int test, int trial) {
      double[][][] numbers =
          coefficients.between(
              dofs[part - firstPart] / lanes,
              dofs[part - firstPart] % lanes,
              test,
              trial,
              derivatives);
      if (!coefficients.isUniform()) {
        return rule.matrix(numbers);
      }
      double[] block = new double[functions.length * functions.length];
      for (int pair = 0; pair < derivatives * derivatives; pair++) {
        for (double constant : numbers[pair / derivatives][pair % derivatives]) {
          Dense.addTo(block, constant, references.computeIfAbsent(pair, this::reference));
        }
      }
      return block;
    }

    private double[] reference(int pair) {
      double[][][] unit = new double[derivatives][derivatives][0];
      unit[pair / derivatives][pair % derivatives] = new double[] {1};
      return rule.matrix(unit);
    }
  }
}
