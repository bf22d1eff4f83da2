package org.bernfem.weak.internal.mixed;

import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.bernfem.api.element.FormElement;
import org.bernfem.api.mesh.Mesh;
import org.bernfem.toolkit.internal.graph.DisjointSets;

/**
 * The space of one scalar or vector: each cell's functions, joined where they share an owner.
 *
 * @param starts where each cell's functions start among the numbers
 */
@SuppressWarnings("ArrayRecordComponent") // Spaces are never compared.
public record PatternSpace(
    Mesh mesh, Proxy proxy, LocalBasis[] bases, int[] starts, int[] numbers, int size) {
  public static PatternSpace of(Mesh mesh, Proxy proxy, IntFunction<LocalBasis> basisOfCell) {
    LocalBasis[] bases = new LocalBasis[mesh.cellCount()];
    Arrays.setAll(bases, basisOfCell);
    int[] starts = new int[bases.length + 1];
    for (int cell = 0; cell < bases.length; cell++) {
      starts[cell + 1] = Math.addExact(starts[cell], bases[cell].size());
    }
    int[] numbers = new int[starts[bases.length]];
    DisjointSets shared = new DisjointSets(numbers.length);
    for (int cell = 0; cell < bases.length; cell++) {
      for (int face = 0; face < mesh.shape(cell).faceCount(); face++) {
        if (mesh.neighbour(cell, face) >= cell) {
          join(mesh, bases, starts, cell, face, shared);
        }
      }
    }
    int count = 0;
    for (int dof = 0; dof < numbers.length; dof++) {
      int first = shared.representative(dof);
      numbers[dof] = first == dof ? count++ : numbers[first];
    }
    return new PatternSpace(mesh, proxy, bases, starts, numbers, count);
  }

  private static void join(
      Mesh mesh, LocalBasis[] bases, int[] starts, int cell, int face, DisjointSets shared) {
    for (int function : bases[cell].onFace(face)) {
      shared.join(
          starts[cell] + function,
          starts[mesh.neighbour(cell, face)] + across(mesh, bases, cell, face, function));
    }
  }

  /** The neighbour's function that has the same trace on a face. */
  static int across(Mesh mesh, LocalBasis[] bases, int cell, int face, int function) {
    FormElement.Owner owner = bases[cell].owner(function);
    int image = 0;
    for (int vertex : mesh.shape(cell).faceVertices(face)) {
      image |= (owner.vertices() >> vertex & 1) << VertexNumbers.across(mesh, cell, face, vertex);
    }
    return bases[mesh.neighbour(cell, face)].function(new FormElement.Owner(image, owner.place()));
  }

  public LocalBasis basis(int cell) {
    return bases[cell];
  }

  /** The numbers of a cell's functions. */
  public int[] numbers(int cell) {
    return Arrays.copyOfRange(numbers, starts[cell], starts[cell + 1]);
  }

  /** The numbers of the functions with a trace on a face. */
  public IntStream numbers(int cell, int face) {
    return Arrays.stream(bases[cell].onFace(face))
        .map(function -> numbers[starts[cell] + function]);
  }
}
