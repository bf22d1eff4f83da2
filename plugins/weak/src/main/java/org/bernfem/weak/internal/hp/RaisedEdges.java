package org.bernfem.weak.internal.hp;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.bernfem.api.element.Element;
import org.bernfem.api.element.Elements;
import org.bernfem.api.element.FormElement;
import org.bernfem.api.linear.LinearMap;
import org.bernfem.api.linear.SparseMatrix;
import org.bernfem.api.mesh.Mesh;
import org.bernfem.space.internal.continuous.ContinuousSpace;
import org.bernfem.toolkit.bernstein.SimplexBasis;
import org.bernfem.toolkit.internal.linear.Dense;
import org.bernfem.toolkit.linear.LinearMaps;
import org.bernfem.weak.internal.mixed.LocalBasis;
import org.bernfem.weak.internal.mixed.VertexNumbers;

/**
 * The bases of 2D cells whose edges may have lower degrees. Bernstein bases are not hierarchical,
 * so on such an edge the cell's coefficients are those of the lower degree, raised, ends included.
 */
final class RaisedEdges {
  private record Variant(Element element, List<Integer> edgeDegrees, List<Integer> vertexOrder) {}

  private RaisedEdges() {}

  /** The basis of each cell. Cells that are alike share one. */
  static IntFunction<LocalBasis> bases(
      Mesh mesh, Elements elements, CellDegrees degrees, VertexNumbers vertices) {
    Map<Variant, LocalBasis> known = new HashMap<>();
    return cell -> {
      List<Integer> edges =
          IntStream.range(0, mesh.shape(cell).faceCount())
              .mapToObj(face -> degrees.ofEdge(cell, face))
              .toList();
      Element element = elements.of(mesh.shape(cell), degrees.of(cell));
      return known.computeIfAbsent(
          new Variant(element, edges, vertices.order(cell)), RaisedEdges::build);
    };
  }

  private static LocalBasis build(Variant variant) {
    Element element = variant.element();
    Map<FormElement.Owner, Map<Integer, Double>> functions = new LinkedHashMap<>();
    for (int face = 0; face < element.shape().faceCount(); face++) {
      addEdge(variant, face, functions);
    }
    int[] traces = ContinuousSpace.traceFunctions(element);
    for (int polynomial = 0; polynomial < element.size(); polynomial++) {
      if (Arrays.binarySearch(traces, polynomial) < 0) {
        functions.put(
            new FormElement.Owner((1 << element.shape().vertexCount()) - 1, polynomial),
            Map.of(polynomial, 1.0));
      }
    }
    SparseMatrix.Builder builder = SparseMatrix.builder(functions.size(), element.size());
    List<Map<Integer, Double>> rows = List.copyOf(functions.values());
    IntStream.range(0, rows.size())
        .forEach(
            row ->
                rows.get(row).forEach((polynomial, value) -> builder.add(row, polynomial, value)));
    SparseMatrix values = builder.build();
    SparseMatrix byX = values.times(derivative(element, 0).transposed());
    SparseMatrix byY = values.times(derivative(element, 1).transposed());
    return new LocalBasis(element, List.copyOf(functions.keySet()), List.of(values, byX, byY));
  }

  private static void addEdge(
      Variant variant, int face, Map<FormElement.Owner, Map<Integer, Double>> functions) {
    int[] ends = variant.element().shape().faceVertices(face);
    int[] polynomials = variant.element().faceNodes(face);
    int degree = variant.edgeDegrees().get(face);
    boolean ascends = variant.vertexOrder().get(ends[0]) < variant.vertexOrder().get(ends[1]);
    SparseMatrix raising =
        new SimplexBasis(1, degree).directElevationTo(variant.element().degree());
    raising.forEach(
        (high, low, value) -> {
          FormElement.Owner owner =
              low % degree == 0
                  ? new FormElement.Owner(1 << ends[low / degree], 0)
                  : new FormElement.Owner(
                      (1 << ends[0]) | (1 << ends[1]), ascends ? low : degree - low);
          functions.computeIfAbsent(owner, absent -> new HashMap<>()).put(polynomials[high], value);
        });
  }

  /** From an element's coefficients to those of a reference derivative, in the same element. */
  private static SparseMatrix derivative(Element element, int axis) {
    List<LinearMap> maps = new ArrayList<>();
    int firstAxis = 0;
    for (Element factor : element.factors()) {
      SimplexBasis basis = new SimplexBasis(factor.shape().dimension(), factor.degree());
      int own = axis - firstAxis;
      double[] direction = Dense.vector(basis.dimension(), k -> k == own ? 1 : 0);
      maps.add(
          Dense.norm(direction) == 0
              ? LinearMap.of(SparseMatrix.identity(basis.size()))
              : LinearMap.of(basis.derivative(direction), basis.gradientBasis().elevation()));
      firstAxis += basis.dimension();
    }
    return LinearMaps.tensorProduct(maps).product();
  }
}
