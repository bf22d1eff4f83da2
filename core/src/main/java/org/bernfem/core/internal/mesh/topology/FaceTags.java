package org.bernfem.core.internal.mesh.topology;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;

/** Values attached to faces that are known by their vertices, whichever cell they belong to. */
public final class FaceTags<T> {
  private final List<Map.Entry<T, int[]>> faces = new ArrayList<>();

  public void add(T tag, int[] vertices) {
    faces.add(Map.entry(tag, vertices.clone()));
  }

  public void forEach(BiConsumer<T, int[]> action) {
    faces.forEach(face -> action.accept(face.getKey(), face.getValue()));
  }
}
