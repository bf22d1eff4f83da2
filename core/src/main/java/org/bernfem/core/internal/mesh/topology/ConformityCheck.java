package org.bernfem.core.internal.mesh.topology;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.bernfem.api.Warnings;
import org.bernfem.core.internal.mesh.geometry.BoxTree;
import org.bernfem.core.internal.mesh.geometry.MapInverse;
import org.bernfem.core.internal.mesh.geometry.PolynomialMap;
import org.bernfem.core.internal.mesh.geometry.ShapeGeometry;
import org.bernfem.core.internal.mesh.geometry.Vectors;
import org.bernfem.core.internal.words.Words;

/**
 * Refuses a mesh whose cells touch without sharing whole faces. Such faces would pass for boundary,
 * and put a wall in the midst of the domain.
 */
public final class ConformityCheck {

  /** The distance, relative to a cell, within which two things touch. */
  private static final double TOUCHING = 1e-5;

  private final Faces faces;
  private final Cells cells;
  private final int[] boundary;
  private final int[] outerCells;
  private final BoxTree outerBoxes;
  private final List<Integer> unnamedSlits = new ArrayList<>();

  private ConformityCheck(Faces faces) {
    this.faces = faces;
    cells = faces.cells();
    boundary = faces.boundary();
    outerCells = Arrays.stream(boundary).map(faces::cell).distinct().toArray();
    outerBoxes =
        new BoxTree(
            cells.dimension(), outerCells.length, k -> cells.map(outerCells[k]).bounds(TOUCHING));
  }

  public static void run(String name, Faces faces, Warnings warnings) {
    ConformityCheck check = new ConformityCheck(faces);
    Arrays.stream(check.boundary).forEach(check::refuseTrianglesOn);
    Arrays.stream(check.boundary).forEach(check::refuseCellsAgainst);
    faces.all().filter(face -> faces.across(face) > face).forEach(check::refuseGapAt);
    if (!check.unnamedSlits.isEmpty()) {
      int face = check.unnamedSlits.get(0);
      warnings.add(
          "%s: %s faces in no group lie on other faces without sharing their nodes, as that of cell %s at %s. They count as boundary; merge duplicate nodes if that is not meant."
              .formatted(
                  name,
                  check.unnamedSlits.size(),
                  faces.label(face),
                  Words.point(faces.centre(face))));
    }
  }

  private void refuseTrianglesOn(int face) {
    int[] corners = faces.vertices(face);
    if (corners.length != 4) {
      return;
    }
    for (int omitted : corners) {
      OptionalInt triangle =
          faces.findBoundary(Arrays.stream(corners).filter(node -> node != omitted).toArray());
      if (triangle.isPresent()) {
        throw new MeshFault(
            "a triangle of cell %s lies against a quadrilateral face of cell %s at %s. Cells must share whole faces: put a pyramid between them"
                .formatted(
                    faces.label(triangle.getAsInt()),
                    faces.label(face),
                    Words.point(faces.centre(face))));
      }
    }
  }

  private void refuseCellsAgainst(int face) {
    double[] centre = faces.centre(face);
    for (int box : outerBoxes.holding(centre)) {
      int cell = outerCells[box];
      if (cell == faces.cell(face)) {
        continue;
      }
      // A thin layer's face is near its large neighbour without touching it.
      PolynomialMap map = cells.map(cell);
      double[][] bounds = map.bounds(0);
      double sizeRatio = Math.min(1, faces.size(face) / Vectors.distance(bounds[0], bounds[1]));
      Optional<double[]> point = MapInverse.find(map, centre, TOUCHING * sizeRatio);
      if (point.isEmpty()) {
        continue;
      }
      ShapeGeometry reference = ShapeGeometry.of(cells.shape(cell));
      if (reference.outside(point.get()) < -TOUCHING) {
        throw contact(face, cell, "overlap at %s: the mesh is tangled or has a hanging node");
      }
      // The point may also be near a thin cell's interior face, which is no contact.
      int[] touched =
          IntStream.range(0, cells.shape(cell).faceCount())
              .filter(local -> reference.beyond(local, point.get()) >= -TOUCHING)
              .map(local -> faces.face(cell, local))
              .filter(faces::isOuter)
              .toArray();
      if (touched.length == 0) {
        continue;
      }
      // Faces that coincide are the two sides of a thin wall.
      if (Arrays.stream(touched).noneMatch(other -> coincide(face, other))) {
        throw contact(
            face, cell, "touch at %s but share no whole face: there is a hanging node or edge");
      }
      if (faces.groups(face).isEmpty()) {
        unnamedSlits.add(face);
      }
    }
  }

  private MeshFault contact(int face, int cell, String cause) {
    String placed = cause.replace("%s", Words.point(faces.centre(face)));
    return new MeshFault(
        "cells %s and %s %s".formatted(faces.label(face), cells.label(cell), placed));
  }

  private boolean coincide(int face, int other) {
    double[][] others = faces.corners(other);
    return Arrays.stream(faces.corners(face))
        .allMatch(corner -> Arrays.stream(others).anyMatch(each -> touch(face, corner, each)));
  }

  private boolean touch(int face, double[] point, double[] other) {
    return Vectors.distance(point, other) <= TOUCHING * faces.size(face) + Vectors.roundOff(point);
  }

  private void refuseGapAt(int face) {
    int other = faces.across(face);
    boolean curved =
        cells.bulge(faces.cell(face)) != null || cells.bulge(faces.cell(other)) != null;
    if (curved && !touch(face, faces.centre(face), faces.centre(other))) {
      throw contact(
          face,
          faces.cell(other),
          "curve their common face differently at %s: give them the same nodes on it");
    }
  }
}
