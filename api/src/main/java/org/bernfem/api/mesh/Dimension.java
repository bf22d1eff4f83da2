package org.bernfem.api.mesh;

import java.util.List;

/** The mesh's number of space dimensions, for a plugin that needs no more of it. */
public record Dimension(int count) {
  /** Takes 1, 2 or 3. */
  public Dimension {
    if (count < 1 || count > 3) {
      throw new IllegalArgumentException("a mesh has 1, 2 or 3 dimensions, not " + count);
    }
  }

  /** The names of the axes: x, y, z, as far as there are dimensions. */
  public List<String> axes() {
    return List.of("x", "y", "z").subList(0, count);
  }

  /** The names of a vector's components, such as velocity_x and velocity_y. */
  public List<String> components(String vector) {
    return axes().stream().map(axis -> vector + "_" + axis).toList();
  }
}
