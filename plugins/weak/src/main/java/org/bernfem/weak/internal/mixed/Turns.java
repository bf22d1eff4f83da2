package org.bernfem.weak.internal.mixed;

import com.google.common.primitives.Ints;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.bernfem.api.InputException;
import org.bernfem.api.mesh.Mesh;
import org.bernfem.toolkit.internal.linear.Dense;

/**
 * Turns vectors, whose components are scalar spaces, across rotated periodic sides. A shared
 * coefficient is kept in the frame of its first cell, and the cells on the other side turn it.
 */
public final class Turns {
  static final Turns NONE = new Turns(List.of());

  private static final double ROUND_OFF = 1e-6;

  /** The spaces that are each vector's components. */
  private final List<List<Integer>> vectors;

  /** By cell and function, what takes the shared coefficient to the cell's frame. */
  private final Map<Integer, Map<Integer, double[][]>> matrices = new HashMap<>();

  /** The numbers that a rotation takes to themselves, so that a vector there is zero. */
  private final BitSet onAxis = new BitSet();

  private Turns(List<List<Integer>> vectors) {
    this.vectors = vectors;
  }

  public static Turns of(PatternSpace scalars, List<List<Integer>> vectors) {
    Turns turns = new Turns(vectors);
    Mesh mesh = scalars.mesh();
    BitSet turned = new BitSet();
    for (int cell = 0; cell < mesh.cellCount() && !vectors.isEmpty(); cell++) {
      for (int face = 0; face < mesh.shape(cell).faceCount(); face++) {
        if (mesh.rotation(cell, face).isPresent()) {
          scalars.numbers(cell, face).forEach(turned::set);
        }
      }
    }
    double[][] identity = Dense.rows(mesh.dimension(), axis -> Dense.unit(mesh.dimension(), axis));
    for (int cell = 0; cell < mesh.cellCount() && !turned.isEmpty(); cell++) {
      int[] numbers = scalars.numbers(cell);
      for (int function = 0; function < numbers.length; function++) {
        if (turned.get(numbers[function])) {
          turned.clear(numbers[function]);
          turns.spread(scalars, cell, function, identity);
        }
      }
    }
    return turns;
  }

  private void spread(PatternSpace scalars, int cell, int function, double[][] matrix) {
    double[][] known =
        matrices.computeIfAbsent(cell, absent -> new HashMap<>()).putIfAbsent(function, matrix);
    if (known != null) {
      if (Dense.norm(Dense.plus(Dense.flat(known), -1, Dense.flat(matrix))) > ROUND_OFF) {
        onAxis.set(scalars.numbers(cell)[function]);
      }
      return;
    }
    Mesh mesh = scalars.mesh();
    for (int face = 0; face < mesh.shape(cell).faceCount(); face++) {
      if (mesh.neighbour(cell, face) != Mesh.NO_CELL
          && Ints.contains(scalars.basis(cell).onFace(face), function)) {
        spread(
            scalars,
            mesh.neighbour(cell, face),
            PatternSpace.across(mesh, scalars.bases(), cell, face, function),
            mesh.rotation(cell, face)
                .map(back -> Dense.product(Dense.transposed(back), matrix))
                .orElse(matrix));
      }
    }
  }

  boolean actOn(int cell) {
    return matrices.containsKey(cell);
  }

  /** The entries that are zero, given the size of one space. */
  IntStream zeros(int size) {
    return vectors.stream()
        .flatMap(List::stream)
        .flatMapToInt(space -> onAxis.stream().map(number -> space * size + number));
  }

  /** Refuses to fix a part of a vector whose components mix. */
  void requireWhole(int cell, int[] functions, List<Integer> fixedSpaces) {
    boolean isPart =
        vectors.stream()
            .anyMatch(
                own -> !fixedSpaces.containsAll(own) && !Collections.disjoint(fixedSpaces, own));
    if (isPart
        && Arrays.stream(functions).anyMatch(matrices.getOrDefault(cell, Map.of())::containsKey)) {
      throw new InputException(
          "a boundary that meets a rotated periodic side must fix all components of a vector, or none");
    }
  }

  /**
   * Turns numbers into a cell's frame, or integrals out of it.
   *
   * @param values for some of the cell's functions, in one space after the other
   */
  double[] apply(int cell, int[] functions, double[] values, boolean intoCell) {
    double[] turned = values.clone();
    for (int k = 0; k < functions.length; k++) {
      double[][] matrix = matrices.getOrDefault(cell, Map.of()).get(functions[k]);
      for (int vector = 0; matrix != null && vector < vectors.size(); vector++) {
        int first = k;
        int[] places =
            vectors.get(vector).stream()
                .mapToInt(space -> space * functions.length + first)
                .toArray();
        double[] image =
            Dense.apply(
                intoCell ? matrix : Dense.transposed(matrix),
                Dense.vector(places.length, axis -> values[places[axis]]));
        IntStream.range(0, places.length).forEach(axis -> turned[places[axis]] = image[axis]);
      }
    }
    return turned;
  }
}
