package org.bernfem.core.internal.mesh.periodic;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.OptionalInt;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.bernfem.api.mesh.Dimension;
import org.bernfem.api.mesh.Mesh;
import org.bernfem.core.internal.mesh.geometry.RigidMotion;
import org.bernfem.core.internal.mesh.geometry.Vectors;
import org.bernfem.core.internal.mesh.topology.Faces;
import org.bernfem.core.internal.mesh.topology.MeshFault;

/** Joins the sides that a case names: the ends of an axis, or two groups. */
public record PeriodicSides(Faces faces, PeriodicJoiner joiner) {
  /** How near, relative to the mesh's length, a vertex is to the end of an axis that it is on. */
  private static final double AT_THE_END = 1e-8;

  /** The axis that an entry of the setting {@code periodic} names, or -1. */
  public static int axisOf(List<String> entry, int dimension) {
    return entry.size() == 1
        ? new Dimension(dimension).axes().indexOf(entry.get(0).toLowerCase(Locale.ROOT))
        : -1;
  }

  public void join(List<String> entry) {
    List<String> axes = new Dimension(faces.cells().dimension()).axes();
    int axis = axisOf(entry, axes.size());
    if (entry.size() == 2) {
      String sides = "'" + entry.get(0) + "' and '" + entry.get(1) + "'";
      join(sides, requireGroup(entry.get(0)), requireGroup(entry.get(1)));
    } else if (axis >= 0) {
      // A warped grid's sides are known by their names only.
      int[] low = group(axes.get(axis) + "min");
      int[] high = group(axes.get(axis) + "max");
      boolean named = low.length > 0 && high.length > 0;
      String sides = "at the ends of " + axes.get(axis);
      join(sides, named ? low : end(axis, -1), named ? high : end(axis, 1));
    } else {
      throw new MeshFault(
          "periodic has the entry %s, but takes one of the axes %s, or a pair of groups, as in periodic = [[\"left\", \"right\"]]"
              .formatted(entry, String.join(", ", axes)));
    }
  }

  private int[] requireGroup(String name) {
    int[] members = group(name);
    if (members.length == 0) {
      List<String> names =
          Arrays.stream(faces.boundary())
              .boxed()
              .flatMap(face -> faces.groups(face).stream())
              .map(Mesh.Group::name)
              .distinct()
              .sorted()
              .toList();
      throw new MeshFault(
          "periodic names '"
              + name
              + "', which is no group of boundary faces, or is joined already. "
              + (names.isEmpty() ? "There are none" : "There are: " + String.join(", ", names)));
    }
    return members;
  }

  private int[] group(String name) {
    Stream<Predicate<Mesh.Group>> readings =
        Stream.of(
            group -> group.name().equals(name),
            group -> Integer.toString(group.number()).equals(name),
            group -> group.name().equalsIgnoreCase(name));
    return readings
        .map(this::members)
        .filter(found -> found.length > 0)
        .findFirst()
        .orElse(new int[0]);
  }

  private int[] members(Predicate<Mesh.Group> wanted) {
    return Arrays.stream(faces.boundary())
        .filter(face -> faces.groups(face).stream().anyMatch(wanted))
        .toArray();
  }

  /** The boundary faces in the plane that bounds the mesh below (-1) or above (1) on an axis. */
  private int[] end(int axis, int direction) {
    IntFunction<DoubleStream> heights =
        face -> Arrays.stream(faces.corners(face)).mapToDouble(corner -> direction * corner[axis]);
    var range =
        Arrays.stream(faces.boundary()).boxed().flatMapToDouble(heights::apply).summaryStatistics();
    double top = range.getMax();
    double least = top - AT_THE_END * (top - range.getMin()) - Vectors.roundOff(new double[] {top});
    return Arrays.stream(faces.boundary())
        .filter(face -> heights.apply(face).allMatch(height -> height >= least))
        .toArray();
  }

  private void join(String sides, int[] first, int[] second) {
    String mismatch = "the periodic sides " + sides + " do not match: ";
    if (first.length != second.length || first.length == 0) {
      String counts = mismatch + "they have " + first.length + " and " + second.length + " faces";
      if (first.length == 0 || second.length == 0) {
        throw new MeshFault(counts);
      }
      int amiss = first.length > second.length ? amiss(first, second) : amiss(second, first);
      throw new MeshFault(counts + ", and " + joiner.unmatched(amiss));
    }
    List<RigidMotion> motions = candidates(first, second);
    for (RigidMotion motion : motions) {
      if (Arrays.stream(first).allMatch(face -> lands(face, motion, second))) {
        Arrays.stream(first).forEach(face -> joiner.join(face, motion));
        return;
      }
    }
    throw new MeshFault(
        mismatch
            + "no translation or rotation lays one on the other, and "
            + joiner.unmatched(amiss(first, second)));
  }

  /** The translation between the sides' outermost corners shows best which face has no partner. */
  private int amiss(int[] side, int[] other) {
    RigidMotion shift = RigidMotion.candidates(lowestCorner(side), lowestCorner(other)).get(0);
    return Arrays.stream(side)
        .filter(face -> !lands(face, shift, other))
        .findFirst()
        .orElse(side[0]);
  }

  private boolean lands(int face, RigidMotion motion, int[] ascendingTargets) {
    OptionalInt partner = joiner.partner(face, motion);
    return partner.isPresent() && Arrays.binarySearch(ascendingTargets, partner.getAsInt()) >= 0;
  }

  private double[][] lowestCorner(int[] side) {
    List<double[]> corners =
        Arrays.stream(side).mapToObj(faces::corners).flatMap(Arrays::stream).toList();
    return new double[][] {
      Collections.min(corners, Comparator.comparingDouble(at -> Arrays.stream(at).sum()))
    };
  }

  /**
   * The motions, least turn first, that keep the centroid of a side and take its outermost face to
   * some face equally far from the other side's centroid.
   */
  private List<RigidMotion> candidates(int[] first, int[] second) {
    double[] from = centroid(first);
    double[] to = centroid(second);
    int anchor =
        Arrays.stream(first)
            .boxed()
            .max(Comparator.comparingDouble(face -> Vectors.distance(faces.centre(face), from)))
            .orElseThrow();
    double radius = Vectors.distance(faces.centre(anchor), from);
    double tolerance =
        2 * PeriodicJoiner.TOLERANCE * faces.size(anchor)
            + Vectors.roundOff(from)
            + Vectors.roundOff(to);
    double[][] points = withCentroid(faces.corners(anchor), from);
    List<RigidMotion> motions = new ArrayList<>();
    for (int face : second) {
      double[][] corners = faces.corners(face);
      if (corners.length == points.length - 1
          && Math.abs(Vectors.distance(faces.centre(face), to) - radius) <= tolerance) {
        for (double[][] arrangement : arrangements(corners)) {
          motions.addAll(RigidMotion.candidates(points, withCentroid(arrangement, to)));
        }
      }
    }
    return motions.stream()
        .filter(motion -> !motion.reflects())
        .filter(motion -> Vectors.distance(motion.apply(from), to) <= tolerance)
        .sorted(Comparator.comparingDouble(RigidMotion::turn))
        .toList();
  }

  private double[] centroid(int[] side) {
    return Vectors.mean(Arrays.stream(side).mapToObj(faces::centre).toArray(double[][]::new));
  }

  private static double[][] withCentroid(double[][] corners, double[] centroid) {
    double[][] points = Arrays.copyOf(corners, corners.length + 1);
    points[corners.length] = centroid;
    return points;
  }

  /** Every order of the corners. */
  private static List<double[][]> arrangements(double[][] corners) {
    List<double[][]> arrangements = new ArrayList<>(List.<double[][]>of(corners));
    for (int last = 1; last < corners.length; last++) {
      for (double[][] known : List.copyOf(arrangements)) {
        for (int k = 0; k < last; k++) {
          double[][] swapped = known.clone();
          swapped[k] = known[last];
          swapped[last] = known[k];
          arrangements.add(swapped);
        }
      }
    }
    return arrangements;
  }
}
