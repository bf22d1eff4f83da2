package org.bernfem.outputs.internal.pictures;

import java.util.List;
import java.util.stream.IntStream;
import org.bernfem.api.InputException;
import org.bernfem.api.mesh.Mesh;
import org.bernfem.api.parallel.Ranks;
import org.bernfem.outputs.internal.drawing.Range;

/** Reads the key {@code window} of an output. */
public final class Windows {
  public static final String HELP =
      "The part of the mesh to draw, as two corners: [[x0, y0], [x1, y1]].";

  private Windows() {}

  /** The range along each axis. It is collective. */
  public static List<Range> of(List<List<Double>> corners, Mesh mesh, Ranks ranks) {
    int dimension = mesh.dimension();
    if (corners.size() != 2 || corners.stream().anyMatch(corner -> corner.size() != dimension)) {
      throw new InputException("'window' needs two corners of " + dimension + " coordinates");
    }
    List<Range> ranges =
        IntStream.range(0, dimension)
            .mapToObj(axis -> Range.of(corners.get(0).get(axis), corners.get(1).get(axis)))
            .toList();
    List<Range> bounds = CellLattice.bounds(mesh, ranks);
    if (ranges.stream().filter(own -> own.length() > 0).count() < Math.min(dimension, 2)
        || IntStream.range(0, dimension)
            .anyMatch(
                axis ->
                    ranges.get(axis).low() > bounds.get(axis).high()
                        || ranges.get(axis).high() < bounds.get(axis).low())) {
      throw new InputException("'window' holds no part of the mesh");
    }
    return ranges;
  }
}
