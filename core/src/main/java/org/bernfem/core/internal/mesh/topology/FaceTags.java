package org.bernfem.core.internal.mesh.topology;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;

/** Values attached to faces that are known by their vertices, whichever cell they belong to. */
public final class FaceTags<T> {
  private final List<T> tags = new ArrayList<>();

  /** For each face, its vertex count and then its vertices. */
  private int[] entries = new int[16];

  private int length;

  public void add(T tag, int[] vertices) {
    if (length + 1 + vertices.length > entries.length) {
      entries = Arrays.copyOf(entries, 2 * (length + 1 + vertices.length));
    }
    tags.add(tag);
    entries[length] = vertices.length;
    System.arraycopy(vertices, 0, entries, length + 1, vertices.length);
    length += 1 + vertices.length;
  }

  public void forEach(BiConsumer<T, int[]> action) {
    int start = 0;
    for (T tag : tags) {
      int end = start + 1 + entries[start];
      action.accept(tag, Arrays.copyOfRange(entries, start + 1, end));
      start = end;
    }
  }
}
