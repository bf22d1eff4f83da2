package org.bernfem.core.internal.mesh.adaptive;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.bernfem.api.mesh.CellMap;
import org.bernfem.api.mesh.Mesh;
import org.bernfem.api.mesh.Shape;
import org.jspecify.annotations.Nullable;

/**
 * A cell of the first mesh or one of its descendants, linked to its neighbours of the same level as
 * far as they exist.
 */
final class TreeCell {
  private static final TreeCell[] NONE = {};

  final @Nullable TreeCell parent;
  final Shape shape;
  final CellMap map;
  final int level;

  /** The ancestor's number in the first mesh. */
  final int root;

  /** Its number among its parent's children. */
  private final int number;

  final @Nullable TreeCell[] across;

  /**
   * For each face, the same face as the neighbour numbers it, and above those bits the {@link
   * Matching}.
   */
  private final short[] links;

  /** A bit for each face on the boundary. */
  private int boundaryFaces;

  private @Nullable Cut cut;
  TreeCell[] children = NONE;

  /** Its place among the leaves, while it is one. */
  int index;

  /**
   * The latest round of adapting that needed it split, and how many layers of margin lay beyond it
   * then.
   */
  int neededIn;

  int layersLeft;

  private TreeCell(@Nullable TreeCell parent, int number, Shape shape, CellMap map, int root) {
    this.parent = parent;
    this.number = number;
    this.shape = shape;
    this.map = map;
    this.root = root;
    level = parent == null ? 0 : parent.level + 1;
    across = new TreeCell[shape.faceCount()];
    links = new short[across.length];
  }

  /** The cells of a whole mesh. */
  static List<TreeCell> roots(Mesh mesh) {
    List<TreeCell> roots =
        IntStream.range(0, mesh.cellCount())
            .mapToObj(cell -> new TreeCell(null, 0, mesh.shape(cell), mesh.map(cell), cell))
            .toList();
    for (TreeCell own : roots) {
      for (int k = 0; k < own.across.length; k++) {
        int face = k;
        int neighbour = mesh.neighbour(own.root, face);
        if (neighbour == Mesh.NO_CELL) {
          own.boundaryFaces |= 1 << face;
        } else {
          own.link(
              face,
              roots.get(neighbour),
              mesh.neighbourFace(own.root, face),
              Matching.of(
                  own.vertices(face), vertex -> mesh.matchingVertex(own.root, face, vertex)));
        }
      }
    }
    return roots;
  }

  int vertices(int face) {
    return shape.faceShape(face).vertexCount();
  }

  boolean isLeaf() {
    return children.length == 0;
  }

  boolean isBoundary(int face) {
    return (boundaryFaces >> face & 1) != 0;
  }

  int faceAcross(int face) {
    return links[face] & 7;
  }

  int matching(int face) {
    return links[face] >> 3;
  }

  Cut cut() {
    if (cut == null) {
      cut = Cut.of(shape, map);
    }
    return cut;
  }

  private TreeCell elder() {
    return Objects.requireNonNull(parent);
  }

  /** The parent's face on which one lies, or -1. */
  int parentFace(int face) {
    if (parent == null) {
      return -1;
    }
    Cut.Contact contact = parent.cut().across(number, face);
    return contact.item() < 0 ? contact.face() : -1;
  }

  /** The root's face on which one lies, or -1. */
  int rootFace(int face) {
    return parent == null || face < 0 ? face : parent.rootFace(parentFace(face));
  }

  /** For a face on one of the parent's, the part that it is of the face across that. */
  Cut.Contact partAcross(int face) {
    Cut.Contact own = elder().cut().across(number, face);
    Cut.Contact turned =
        Cut.turned(shape.faceShape(face), elder().matching(own.face())).get(~own.item());
    return new Cut.Contact(
        turned.item(),
        elder().faceAcross(own.face()),
        Matching.chain(vertices(face), own.matching(), turned.matching()));
  }

  /** The parent's neighbour across such a face, which must exist. */
  TreeCell coarser(int face) {
    return Objects.requireNonNull(elder().across[parentFace(face)]);
  }

  /** The child of the split neighbour behind a part of a face, with that child's face. */
  Cut.Contact finer(int face, int part) {
    return Objects.requireNonNull(across[face])
        .cut()
        .behind(
            faceAcross(face), Cut.turned(shape.faceShape(face), matching(face)).get(part).item());
  }

  private void link(int face, TreeCell other, int otherFace, int matching) {
    across[face] = other;
    links[face] = (short) (otherFace | matching << 3);
    other.across[otherFace] = this;
    other.links[otherFace] = (short) (face | Matching.inverse(vertices(face), matching) << 3);
  }

  /** Gives a leaf its children. */
  void split() {
    Cut own = cut();
    children = new TreeCell[own.children().size()];
    Arrays.setAll(
        children, k -> new TreeCell(this, k, own.children().get(k).shape(), own.map(k, map), root));
    for (TreeCell child : children) {
      for (int face = 0; face < child.across.length; face++) {
        Cut.Contact contact = own.across(child.number, face);
        TreeCell neighbour = contact.item() < 0 ? across[contact.face()] : null;
        if (contact.item() >= 0) {
          child.link(face, children[contact.item()], contact.face(), contact.matching());
        } else if (isBoundary(contact.face())) {
          child.boundaryFaces |= 1 << face;
        } else if (neighbour != null && !neighbour.isLeaf()) {
          Cut.Contact part = child.partAcross(face);
          Cut.Contact other = neighbour.cut().behind(part.face(), part.item());
          child.link(
              face,
              neighbour.children[other.item()],
              other.face(),
              Matching.chain(child.vertices(face), part.matching(), other.matching()));
        }
      }
    }
  }

  /** Drops its descendants, which keep their parents. */
  void merge() {
    for (TreeCell child : children) {
      child.merge();
      for (int face = 0; face < child.across.length; face++) {
        TreeCell neighbour = child.across[face];
        if (neighbour != null) {
          neighbour.across[child.faceAcross(face)] = null;
          // A dropped cell must not keep others alive.
          child.across[face] = null;
        }
      }
    }
    children = NONE;
  }
}
