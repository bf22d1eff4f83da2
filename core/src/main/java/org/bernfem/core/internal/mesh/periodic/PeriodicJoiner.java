package org.bernfem.core.internal.mesh.periodic;

import java.util.Arrays;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.bernfem.core.internal.mesh.geometry.BoxTree;
import org.bernfem.core.internal.mesh.geometry.RigidMotion;
import org.bernfem.core.internal.mesh.geometry.Vectors;
import org.bernfem.core.internal.mesh.topology.Cells;
import org.bernfem.core.internal.mesh.topology.FaceTags;
import org.bernfem.core.internal.mesh.topology.Faces;
import org.bernfem.core.internal.mesh.topology.MeshFault;
import org.bernfem.core.internal.words.Words;
import org.jspecify.annotations.Nullable;

/** Joins boundary faces to their images under rigid motions. Vertices are never merged. */
public final class PeriodicJoiner {
  /** How far, relative to its shortest edge, a face may be from its partner's image. */
  static final double TOLERANCE = 1e-4;

  private final Faces faces;
  private final int[] boundary;
  private @Nullable BoxTree centres;

  public PeriodicJoiner(Faces faces) {
    this.faces = faces;
    boundary = faces.boundary();
  }

  /** The boundary face on which a motion lays a face, with the two cells on opposite sides. */
  OptionalInt partner(int face, RigidMotion motion) {
    if (centres == null) {
      centres = new BoxTree(faces.cells().dimension(), boundary.length, this::boxAtCentre);
    }
    return Arrays.stream(centres.holding(motion.apply(faces.centre(face))))
        .map(box -> boundary[box])
        .filter(other -> other != face && faces.isBoundary(other))
        .filter(other -> matching(face, other, motion).isPresent())
        .findFirst();
  }

  private double[][] boxAtCentre(int position) {
    double[] centre = faces.centre(boundary[position]);
    double reach = tolerance(boundary[position], centre);
    return new double[][] {
      Arrays.stream(centre).map(x -> x - reach).toArray(),
      Arrays.stream(centre).map(x -> x + reach).toArray()
    };
  }

  private double tolerance(int face, double[] point) {
    return TOLERANCE * faces.size(face) + Vectors.roundOff(point);
  }

  private Optional<int[]> matching(int face, int other, RigidMotion motion) {
    double[][] corners = faces.corners(face);
    double[][] others = faces.corners(other);
    if (corners.length != others.length) {
      return Optional.empty();
    }
    double tolerance = tolerance(other, others[0]);
    int[] matching = new int[corners.length];
    for (int k = 0; k < corners.length; k++) {
      double[] image = motion.apply(corners[k]);
      OptionalInt match =
          IntStream.range(0, others.length)
              .filter(j -> Vectors.distance(image, others[j]) <= tolerance)
              .findFirst();
      if (match.isEmpty()) {
        return Optional.empty();
      }
      matching[k] = match.getAsInt();
    }
    boolean opposite = faces.sidedness(face, other, matching) == (motion.reflects() ? 1 : -1);
    return opposite ? Optional.of(matching) : Optional.empty();
  }

  /** Joins a face to its partner, if it has one and is not joined yet. */
  void join(int face, RigidMotion motion) {
    OptionalInt partner = faces.isBoundary(face) ? partner(face, motion) : OptionalInt.empty();
    if (partner.isEmpty()) {
      return;
    }
    int other = partner.getAsInt();
    faces.joinPeriodic(face, other, matching(face, other, motion).orElseThrow(), motion);
  }

  /** Repeats on a refined mesh the joints of the coarse one. */
  public void joinAll(FaceTags<RigidMotion> motions) {
    motions.forEach(
        (motion, vertices) -> {
          int face = faces.findBoundary(vertices).orElseThrow();
          join(face, motion);
          if (faces.isBoundary(face)) {
            throw new MeshFault("the periodic sides do not match once refined: " + unmatched(face));
          }
        });
  }

  /**
   * Moves vertices onto their partners' images. Mesh generators leave them apart by 1e-12 or more,
   * and two faces that differ so would not conserve to round-off.
   */
  public void alignSides() {
    // A corner's correction passes along one joint for each axis.
    for (int sweep = 0; sweep < faces.cells().dimension(); sweep++) {
      faces.motions().forEach(this::align);
    }
  }

  private void align(int face, RigidMotion motion) {
    Cells cells = faces.cells();
    int[] own = faces.vertices(face);
    int[] partners = faces.verticesAcross(face);
    for (int k = 0; k < own.length; k++) {
      double[] image = motion.apply(cells.position(own[k]));
      double gap = Vectors.distance(image, cells.position(partners[k]));
      if (partners[k] != own[k] && gap > Vectors.roundOff(image) / 4) {
        cells.move(partners[k], image);
      }
    }
  }

  String unmatched(int face) {
    return "the face of cell %s at %s has no counterpart"
        .formatted(faces.label(face), Words.point(faces.centre(face)));
  }
}
