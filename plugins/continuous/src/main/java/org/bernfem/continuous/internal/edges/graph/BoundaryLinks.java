package org.bernfem.continuous.internal.edges.graph;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.bernfem.api.equation.BoundaryCondition;
import org.bernfem.api.mesh.Mesh;
import org.bernfem.api.plan.Device;
import org.bernfem.api.scheme.Boundaries;
import org.bernfem.space.internal.geometry.Direction;
import org.bernfem.space.internal.layout.Table;

/**
 * The active nodes of the faces with one boundary condition. A node has a link for each face.
 *
 * @param nodes the node of each link
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared, and never written.
public record BoundaryLinks(
    BoundaryCondition condition,
    List<BoundaryLinks.Link> links,
    int[] nodes,
    Table normals,
    LinkEnds incidence) {
  /** One function of one face. */
  public record Link(int cell, int face, int function) {}

  private static BoundaryLinks of(Nodes all, BoundaryCondition condition, List<Link> links) {
    Device device = all.services().device();
    int[] nodes = links.stream().mapToInt(link -> all.at(link.cell(), link.function())).toArray();
    Table normals = ItemKernel.table(nodes.length, all.services().mesh().dimension() + 1, device);
    for (int k = 0; k < nodes.length; k++) {
      Link link = links.get(k);
      double[] normal =
          all.integrals(link.cell()).overFace(link.face(), values -> values[link.function()] / 2);
      normals.set(k, Direction.stored(normal));
    }
    return new BoundaryLinks(
        condition, links, nodes, normals, new LinkEnds(all.activeCount(), device, nodes));
  }

  /** The links of each of the case's conditions. */
  public static List<BoundaryLinks> of(Nodes nodes) {
    Mesh mesh = nodes.services().mesh();
    Boundaries boundaries = nodes.services().boundaries();
    Map<BoundaryCondition, List<Link>> found = new HashMap<>();
    for (int cell : nodes.cellsInGlobalOrder()) {
      for (int face = 0; face < mesh.shape(cell).faceCount(); face++) {
        int[] functions =
            mesh.neighbour(cell, face) == Mesh.NO_CELL
                ? nodes.element(cell).faceNodes(face)
                : new int[0];
        for (int function : functions) {
          if (nodes.at(cell, function) < nodes.activeCount()) {
            found
                .computeIfAbsent(boundaries.at(cell, face), absent -> new ArrayList<>())
                .add(new Link(cell, face, function));
          }
        }
      }
    }
    return boundaries.all().stream()
        .filter(found::containsKey)
        .distinct()
        .map(condition -> of(nodes, condition, found.getOrDefault(condition, List.of())))
        .toList();
  }

  /** A table of zeros. */
  public Table table(int width) {
    return normals.withWidth(width);
  }

  /** Half the integral of a kernel's own function times the outward normal. */
  public Direction gradient(ItemKernel.Draft draft) {
    return Direction.of(draft.read(normals));
  }
}
