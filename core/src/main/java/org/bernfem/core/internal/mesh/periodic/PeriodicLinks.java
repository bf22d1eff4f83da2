package org.bernfem.core.internal.mesh.periodic;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.bernfem.core.internal.mesh.geometry.RigidMotion;
import org.bernfem.core.internal.mesh.geometry.Vectors;
import org.bernfem.core.internal.mesh.topology.Cells;
import org.bernfem.core.internal.mesh.topology.Faces;
import org.bernfem.core.internal.mesh.topology.MeshFault;

/** Joins the sides that a source links by pairs of nodes. */
public final class PeriodicLinks {
  /** Nodes, and where one rigid motion takes each. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared, and never written.
  public record Link(int[] nodes, int[] images) {}

  /** The faces that links are meant for, as {@code MeshBuilder.addPeriodicSide} takes them. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared, and never written.
  public record Side(int[] inner, int[] rim, double[] map) {
    int[] faces(Faces faces, int[] boundary) {
      BitSet inside = setOf(inner);
      BitSet around = setOf(rim);
      return Arrays.stream(boundary)
          .filter(
              face ->
                  Arrays.stream(faces.vertices(face)).anyMatch(inside::get)
                      || Arrays.stream(faces.vertices(face)).allMatch(around::get))
          .toArray();
    }
  }

  private PeriodicLinks() {}

  public static void join(List<Link> links, List<Side> sides, Faces faces, PeriodicJoiner joiner) {
    int[] boundary = faces.boundary();
    List<int[]> ofSides = sides.stream().map(side -> side.faces(faces, boundary)).toList();
    BitSet declared = setOf(ofSides.stream().flatMapToInt(Arrays::stream).toArray());
    BitSet linked = new BitSet();
    for (Link link : links) {
      Arrays.stream(link.nodes()).forEach(linked::set);
      Arrays.stream(link.images()).forEach(linked::set);
    }
    int[] candidates =
        Arrays.stream(boundary)
            .filter(face -> sides.isEmpty() || declared.get(face))
            .filter(face -> Arrays.stream(faces.vertices(face)).allMatch(linked::get))
            .toArray();
    // Whole sides go first: a link of few nodes says little about its motion.
    List<Link> largestFirst =
        links.stream().sorted(Comparator.comparingInt(link -> -link.nodes().length)).toList();
    for (Link link : largestFirst) {
      BitSet own = nodesOf(link);
      int[] touched =
          Arrays.stream(candidates)
              .filter(face -> Arrays.stream(faces.vertices(face)).anyMatch(own::get))
              .toArray();
      for (RigidMotion motion : motions(link, faces.cells())) {
        Arrays.stream(touched).forEach(face -> joiner.join(face, motion));
      }
    }
    for (int side = 0; side < sides.size(); side++) {
      int[] own = ofSides.get(side);
      Optional.of(sides.get(side).map())
          .filter(map -> map.length > 0)
          .flatMap(
              map -> RigidMotion.ofMap(map, faces.cells().dimension(), PeriodicJoiner.TOLERANCE))
          .ifPresent(motion -> Arrays.stream(own).forEach(face -> joiner.join(face, motion)));
    }
    declared.stream().forEach(face -> requireJoined(face, faces, joiner));
    for (Link link : links) {
      BitSet own = nodesOf(link);
      Arrays.stream(candidates)
          .filter(face -> Arrays.stream(faces.vertices(face)).allMatch(own::get))
          .forEach(face -> requireJoined(face, faces, joiner));
    }
  }

  private static void requireJoined(int face, Faces faces, PeriodicJoiner joiner) {
    if (faces.isBoundary(face)) {
      throw new MeshFault(
          "the sides that the mesh links as periodic do not match: "
              + joiner.unmatched(face)
              + ". To ignore the links, set periodic = [] under [mesh]");
    }
  }

  private static BitSet nodesOf(Link link) {
    return setOf(link.nodes());
  }

  private static BitSet setOf(int[] members) {
    BitSet set = new BitSet();
    Arrays.stream(members).forEach(set::set);
    return set;
  }

  /** The motions that take all of a link's nodes to their images. */
  private static List<RigidMotion> motions(Link link, Cells cells) {
    double[][] points = cells.positions(link.nodes());
    double[][] images = cells.positions(link.images());
    double extent =
        Arrays.stream(points)
            .mapToDouble(each -> Vectors.distance(each, points[0]))
            .max()
            .orElse(0);
    double tolerance =
        PeriodicJoiner.TOLERANCE * extent
            + Vectors.roundOff(points[0])
            + Vectors.roundOff(images[0]);
    Predicate<RigidMotion> fits =
        motion ->
            IntStream.range(0, points.length)
                .allMatch(k -> Vectors.distance(motion.apply(points[k]), images[k]) <= tolerance);
    return RigidMotion.candidates(points, images).stream().filter(fits).toList();
  }
}
