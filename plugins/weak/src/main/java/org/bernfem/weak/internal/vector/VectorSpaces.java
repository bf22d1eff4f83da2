package org.bernfem.weak.internal.vector;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.IntFunction;
import org.bernfem.api.InputException;
import org.bernfem.api.element.Element;
import org.bernfem.api.element.Elements;
import org.bernfem.api.element.FormElement;
import org.bernfem.api.mesh.Mesh;
import org.bernfem.api.mesh.Shape;
import org.bernfem.weak.internal.mixed.LocalBasis;
import org.bernfem.weak.internal.mixed.MixedSpace;
import org.bernfem.weak.internal.mixed.PatternSpace;
import org.bernfem.weak.internal.mixed.Proxy;
import org.bernfem.weak.internal.mixed.VertexNumbers;

/**
 * Builds the spaces of a family on a mesh. Cells whose vertices stand in one order share a basis.
 */
record VectorSpaces(Mesh mesh, Elements elements, Proxy proxy, VectorScheme.Settings settings) {
  private record Variant(Shape shape, List<Integer> vertexOrder) {}

  VectorSpaces {
    if (mesh.dimension() == 1) {
      throw new InputException("vector elements need a 2D or 3D mesh");
    }
  }

  /** The vectors, and some broken scalars of one degree less. */
  MixedSpace withScalars(int count) {
    int rank = proxy.rank(mesh.dimension());
    PatternSpace vectors =
        space(
            proxy,
            (shape, order) -> settings.element().element(shape, rank, settings.degree(), order));
    List<PatternSpace> spaces = new ArrayList<>(List.of(vectors));
    if (count > 0) {
      Map<Element, LocalBasis> known = new HashMap<>();
      IntFunction<LocalBasis> broken =
          cell ->
              known.computeIfAbsent(
                  vectors.basis(cell).scalar(),
                  scalar -> LocalBasis.broken(settings.degree() - 1, scalar));
      spaces.addAll(Collections.nCopies(count, PatternSpace.of(mesh, Proxy.BROKEN, broken)));
    }
    return new MixedSpace(spaces);
  }

  PatternSpace potentials() {
    return space(
        Proxy.GRADIENT,
        (shape, order) -> settings.element().potentials(shape, settings.degree(), order));
  }

  private PatternSpace space(Proxy kind, BiFunction<Shape, List<Integer>, FormElement> family) {
    VertexNumbers vertices = new VertexNumbers(mesh);
    Map<Variant, LocalBasis> known = new HashMap<>();
    Function<Variant, LocalBasis> build =
        variant -> {
          FormElement forms = family.apply(variant.shape(), variant.vertexOrder());
          return LocalBasis.of(forms, elements.of(variant.shape(), forms.values().degree()));
        };
    return PatternSpace.of(
        mesh,
        kind,
        cell -> known.computeIfAbsent(new Variant(mesh.shape(cell), vertices.order(cell)), build));
  }
}
