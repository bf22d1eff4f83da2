package org.bernfem.core.internal.mesh;

import java.util.Collections;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.bernfem.api.mesh.Mesh;
import org.bernfem.api.mesh.Shape;
import org.bernfem.core.internal.mesh.geometry.CellMeasure;

/**
 * The facts that the {@code mesh} command prints.
 *
 * @param cells the count of each shape
 * @param measure the length, area or volume
 * @param boundaries the count of faces in each group, by name; those in none are under "default"
 */
public record MeshDescription(
    int dimension, Map<String, Integer> cells, double measure, Map<String, Integer> boundaries) {
  private static final Mesh.Group UNGROUPED = new Mesh.Group(Integer.MAX_VALUE, "default");

  public static MeshDescription of(Mesh mesh) {
    Map<Shape, Integer> shapes = new EnumMap<>(Shape.class);
    Map<Mesh.Group, Integer> groups =
        new TreeMap<>(Comparator.comparingInt(Mesh.Group::number).thenComparing(Mesh.Group::name));
    for (int cell = 0; cell < mesh.cellCount(); cell++) {
      shapes.merge(mesh.shape(cell), 1, Integer::sum);
      for (int face = 0; face < mesh.shape(cell).faceCount(); face++) {
        if (mesh.neighbour(cell, face) == Mesh.NO_CELL) {
          List<Mesh.Group> own = mesh.groups(cell, face);
          for (Mesh.Group group : own.isEmpty() ? List.of(UNGROUPED) : own) {
            groups.merge(group, 1, Integer::sum);
          }
        }
      }
    }
    CellMeasure measure = new CellMeasure();
    double total =
        IntStream.range(0, mesh.cellCount())
            .mapToDouble(cell -> measure.of(mesh.shape(cell), mesh.map(cell)))
            .sum();
    return new MeshDescription(
        mesh.dimension(), byName(shapes, Shape::toString), total, byName(groups, Mesh.Group::name));
  }

  private static <K> Map<String, Integer> byName(Map<K, Integer> counts, Function<K, String> name) {
    Map<String, Integer> named = new LinkedHashMap<>();
    counts.forEach((key, count) -> named.merge(name.apply(key), count, Integer::sum));
    return Collections.unmodifiableMap(named);
  }
}
