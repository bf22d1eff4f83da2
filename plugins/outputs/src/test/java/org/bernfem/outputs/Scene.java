package org.bernfem.outputs;

import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bernfem.api.element.Element;
import org.bernfem.api.element.ElementType;
import org.bernfem.api.formula.Formula;
import org.bernfem.api.mesh.Mesh;
import org.bernfem.api.output.Snapshot;
import org.bernfem.api.scheme.Field;
import org.bernfem.api.scheme.Survey;
import org.bernfem.core.internal.mesh.MeshAssembly;
import org.bernfem.core.internal.mesh.MeshOptions;
import org.bernfem.elements.ElementsPlugin;
import org.bernfem.meshes.internal.grid.Grid;
import org.bernfem.meshes.internal.grid.GridCell;
import org.bernfem.toolkit.internal.linear.Dense;

/** A solution whose coefficients are a function's values at the domain points. */
public final class Scene implements Snapshot, Field {
  private static final Map<String, Class<?>> ELEMENT_TYPES = new HashMap<>();

  static {
    new ElementsPlugin()
        .register(
            (name, implementation, summary) -> {
              ELEMENT_TYPES.put(name, implementation);
              return null;
            });
  }

  private final Mesh mesh;
  private final Element element;
  private final UnaryOperator<double[]> variables;

  public Scene(Mesh mesh, int degree, UnaryOperator<double[]> variables) {
    this(mesh, Collections.nCopies(mesh.dimension(), degree), variables);
  }

  public Scene(Mesh mesh, List<Integer> degrees, UnaryOperator<double[]> variables) {
    this.mesh = mesh;
    this.variables = variables;
    try {
      var constructor = ELEMENT_TYPES.get(mesh.shape(0).toString()).getDeclaredConstructor();
      constructor.setAccessible(true);
      element = ((ElementType) constructor.newInstance()).element(degrees);
    } catch (ReflectiveOperationException failure) {
      throw new LinkageError("an element type takes arguments", failure);
    }
  }

  /** A grid of the unit cube, moved by one formula for each axis. */
  public static Mesh grid(GridCell cell, int cells, int order, String... warp) {
    int dimension = warp.length;
    Grid.Settings settings =
        new Grid.Settings(
            Optional.of(cell),
            Collections.nCopies(dimension, 0.0),
            Collections.nCopies(dimension, 1.0),
            Collections.nCopies(dimension, cells),
            Optional.of(
                Stream.of(warp)
                    .map(text -> Formula.parse(text, "warp").expression(List.of()))
                    .toList()),
            order);
    return MeshAssembly.assemble(new Grid(settings), MeshOptions.AS_GIVEN);
  }

  @Override
  public Element element(int cell) {
    return element;
  }

  @Override
  public double[][] coefficients(int cell) {
    double[][] byNode = new double[element.size()][];
    Arrays.setAll(byNode, node -> variables.apply(mesh.map(cell).position(element.node(node))));
    return IntStream.range(0, byNode[0].length)
        .mapToObj(variable -> Dense.transposed(byNode)[variable])
        .toArray(double[][]::new);
  }

  @Override
  public double time() {
    return 0.25;
  }

  @Override
  public long steps() {
    return 10;
  }

  @Override
  public double stepSize() {
    return 0.025;
  }

  @Override
  public Field field() {
    return this;
  }

  @Override
  public Survey survey() {
    throw new UnsupportedOperationException();
  }
}
