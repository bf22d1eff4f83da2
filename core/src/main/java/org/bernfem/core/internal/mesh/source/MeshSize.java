package org.bernfem.core.internal.mesh.source;

import java.util.Locale;
import org.bernfem.core.internal.mesh.topology.MeshFault;

/** Refuses a mesh that is too large, before memory is spent on it. */
public final class MeshSize {
  /** Faces and the cells' vertices are numbered by ints. */
  private static final double MAX_CELLS = 2.5e8;

  private static final double BYTES_PER_CELL = 200;
  private static final double GIGABYTE = 1 << 30;

  private MeshSize() {}

  public static void check(double cells) {
    if (cells > MAX_CELLS) {
      throw new MeshFault(
          String.format(
              Locale.ROOT,
              "%.3g cells are more than the limit of %.3g for one rank",
              cells,
              MAX_CELLS));
    }
    double need = cells * BYTES_PER_CELL / GIGABYTE;
    double heap = (double) Runtime.getRuntime().maxMemory() / GIGABYTE;
    if (need > heap) {
      throw new MeshFault(
          String.format(
              Locale.ROOT,
              "%.0f cells need about %.1f GB for the mesh alone, but Java may use %.1f GB;"
                  + " use fewer cells or more ranks, or raise the limit, as with JAVA_OPTS=-Xmx%.0fg",
              cells,
              need,
              heap,
              Math.ceil(4 * need)));
    }
  }
}
