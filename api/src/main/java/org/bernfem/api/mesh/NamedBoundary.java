package org.bernfem.api.mesh;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.bernfem.api.InputException;
import org.bernfem.api.Spelling;
import org.bernfem.api.Unpromised;

/** The faces that a rank has of a named boundary. */
@Unpromised
public record NamedBoundary(String name, List<Face> faces) {
  /** A face of an owned cell. */
  @Unpromised
  public record Face(int cell, int index) {}

  /**
   * Finds a group by its name, in any letter case, or by its number. Any other name is an {@code
   * InputException}.
   */
  public static NamedBoundary of(Mesh mesh, String given) {
    List<Mesh.Group> groups =
        mesh.boundaryPatches().stream()
            .flatMap(patch -> patch.groups().stream())
            .distinct()
            .toList();
    Mesh.Group group =
        Stream.<Predicate<Mesh.Group>>of(
                own -> own.name().equals(given),
                own -> own.name().equalsIgnoreCase(given),
                own -> Integer.toString(own.number()).equals(given))
            .flatMap(test -> groups.stream().filter(test))
            .findFirst()
            .orElseThrow(
                () ->
                    new InputException(
                        "the mesh has no boundary '%s'; %s"
                            .formatted(
                                given,
                                Spelling.hint(
                                    given, groups.stream().map(Mesh.Group::name).toList()))));
    List<Face> faces = new ArrayList<>();
    for (int cell = 0; cell < mesh.cellCount(); cell++) {
      for (int face = 0; face < mesh.shape(cell).faceCount(); face++) {
        if (mesh.neighbour(cell, face) == Mesh.NO_CELL
            && mesh.groups(cell, face).stream().anyMatch(own -> own.name().equals(group.name()))) {
          faces.add(new Face(cell, face));
        }
      }
    }
    return new NamedBoundary(given, faces);
  }
}
