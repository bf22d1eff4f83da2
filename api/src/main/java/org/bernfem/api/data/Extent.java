package org.bernfem.api.data;

import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.bernfem.api.Unpromised;
import org.bernfem.api.formula.Vec;
import org.bernfem.api.mesh.Mesh;

/**
 * The space and time that a run covers, as a service. It is the same on all ranks, but for {@link
 * #mesh}.
 */
@Unpromised
public interface Extent {
  /** A range of coordinates or times. */
  @Unpromised
  record Span(double low, double high) {
    public double length() {
      return high - low;
    }
  }

  /**
   * Coordinates on the mesh.
   *
   * @param formulas each of them as a formula of place
   * @param spans what the mesh covers of each
   * @param unit about the length on the mesh of one of their units
   * @param toMesh the position for some coordinates
   */
  @Unpromised
  record Frame(Vec formulas, List<Span> spans, double unit, UnaryOperator<double[]> toMesh) {}

  /** This rank's part. */
  Mesh mesh();

  /** The mesh's own coordinates. */
  Frame frame();

  /** Longitude and latitude, if the mesh was projected from these. */
  Optional<Frame> degrees();

  /** The width of the smallest cell. */
  double smallestCell();

  /** From the start to the end; only the start for a steady state. */
  Span time();

  /**
   * The time t of a date. Unless the case says otherwise, the first date that is asked for is zero.
   */
  double timeOf(Instant date);
}
