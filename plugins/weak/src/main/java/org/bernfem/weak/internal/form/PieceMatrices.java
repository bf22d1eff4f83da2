package org.bernfem.weak.internal.form;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.bernfem.api.element.Element;
import org.bernfem.api.element.MatrixRule;
import org.bernfem.api.element.Quadrature;
import org.bernfem.space.internal.continuous.ContinuousSpace;
import org.bernfem.space.internal.continuous.PartSystem;
import org.bernfem.toolkit.bernstein.PlainMatrices;
import org.bernfem.toolkit.internal.linear.Dense;

/** The dense matrices of some cells or faces of a linearised form. */
final class PieceMatrices {
  private final ContinuousSpace space;
  private final int width;
  private final PointCoefficients coefficients;
  private final int[] functions;
  private final int derivatives;
  private final MatrixRule rule;

  /**
   * The matrix of each pair of derivatives, which a cell with constant coefficients only scales.
   */
  private final Map<Integer, double[]> references = new ConcurrentHashMap<>();

  private record Piece(PieceMatrices group, int batch, int lane) {}

  private PieceMatrices(ContinuousSpace space, int width, PointCoefficients coefficients) {
    this.space = space;
    this.width = width;
    this.coefficients = coefficients;
    functions = coefficients.pieces().cellFunctions(space);
    Element element = coefficients.pieces().element(space);
    derivatives = 1 + element.shape().dimension();
    Quadrature quadrature = element.quadrature(coefficients.pointsPerDirection());
    rule = quadrature.matrices().orElseGet(() -> new PlainMatrices(element, quadrature));
  }

  static PartSystem.Parts of(ContinuousSpace space, int width, List<PointCoefficients> groups) {
    List<Piece> all = new ArrayList<>();
    for (PointCoefficients coefficients : groups) {
      PieceMatrices group = new PieceMatrices(space, width, coefficients);
      for (int batch = 0; batch < coefficients.pieces().batchCount(); batch++) {
        for (int lane = 0; lane < coefficients.pieces().count(batch); lane++) {
          all.add(new Piece(group, batch, lane));
        }
      }
    }
    return new PartSystem.Parts(
        all.size(),
        k -> all.get(k).group().entries(all.get(k)),
        k -> all.get(k).group().matrix(all.get(k)));
  }

  private int[] entries(Piece piece) {
    int cell = coefficients.pieces().cell(piece.batch(), piece.lane());
    int[] entries = new int[functions.length * width];
    Arrays.setAll(entries, k -> space.node(cell, functions[k / width]) * width + k % width);
    return entries;
  }

  private double[] matrix(Piece piece) {
    if (width == 1) {
      return block(piece, 0, 0);
    }
    int size = functions.length;
    double[] matrix = new double[size * size * width * width];
    for (int test = 0; test < width; test++) {
      for (int trial = 0; trial < width; trial++) {
        double[] block = block(piece, test, trial);
        for (int k = 0; k < block.length; k++) {
          matrix[((k / size * width + test) * size + k % size) * width + trial] = block[k];
        }
      }
    }
    return matrix;
  }

  private double[] block(Piece piece, int test, int trial) {
    double[][][] numbers =
        coefficients.between(piece.batch(), piece.lane(), test, trial, derivatives);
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
