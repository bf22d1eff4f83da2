package org.bernfem.space.internal.layout;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.bernfem.api.InputException;
import org.bernfem.api.element.Element;
import org.bernfem.api.mesh.AdaptiveMesh;
import org.bernfem.api.mesh.Mesh;
import org.bernfem.api.mesh.Shape;
import org.bernfem.toolkit.internal.linear.Dense;
import org.jspecify.annotations.Nullable;

/** Which nodes of two neighbouring cells lie at the same point of their common face. */
public final class FaceMatching {
  private static final double SAME_POINT = 1e-9;

  private static final int FACES = 6;

  private final int groupCount;
  private final Mesh mesh;
  private final BatchLayout layout;

  /** By the two groups, the two faces, and the vertices' positions in two bits each. */
  private final @Nullable Match[] matches;

  /**
   * How two reference faces meet.
   *
   * @param vertices where each vertex of the face stands in the other's list
   */
  private record Contact(
      Element element, int face, Element other, int otherFace, List<Integer> vertices) {}

  /** The nodes across one face. Faces that meet alike share an instance. */
  public static final class Match {
    private final int[] ownNodes;
    private final int[] otherFaceNodes;
    private final int[] otherNodes;

    private Match(int[] ownNodes, int[] otherFaceNodes, int[] nodesOfOtherFace) {
      this.ownNodes = ownNodes;
      this.otherFaceNodes = otherFaceNodes;
      otherNodes = Arrays.stream(otherFaceNodes).map(k -> nodesOfOtherFace[k]).toArray();
    }

    public int size() {
      return ownNodes.length;
    }

    /** This cell's number for the face's node k. */
    public int ownNode(int k) {
      return ownNodes[k];
    }

    /** The neighbour's number for it. */
    public int otherNode(int k) {
      return otherNodes[k];
    }

    /** Its place on the face as the neighbour numbers that. */
    public int otherFaceNode(int k) {
      return otherFaceNodes[k];
    }
  }

  public FaceMatching(Mesh mesh, BatchLayout layout) {
    this.mesh = mesh;
    this.layout = layout;
    groupCount = layout.groups().size();
    matches = new Match[(groupCount * groupCount * FACES * FACES) << Byte.SIZE];
  }

  /**
   * The match across a face. A boundary face matches itself, and a part of a face is matched as if
   * it were the whole.
   */
  public Match across(int cell, int face) {
    boolean isBoundary = mesh.neighbour(cell, face) == Mesh.NO_CELL;
    int other = isBoundary ? cell : mesh.neighbour(cell, face);
    int otherFace = isBoundary ? face : mesh.neighbourFace(cell, face);
    int count = mesh.shape(cell).faceShape(face).vertexCount();
    int key =
        (((layout.batchOf(cell).group().index() * groupCount
                                + layout.batchOf(other).group().index())
                            * FACES
                        + face)
                    * FACES
                + otherFace)
            << Byte.SIZE;
    for (int k = 0; k < count; k++) {
      key |= (isBoundary ? k : mesh.matchingVertex(cell, face, k)) << (2 * k);
    }
    Match known = matches[key];
    if (known == null) {
      int positions = key;
      known =
          match(
              new Contact(
                  layout.element(cell),
                  face,
                  layout.element(other),
                  otherFace,
                  IntStream.range(0, count).mapToObj(k -> (positions >> (2 * k)) & 3).toList()),
              cell);
      // Threads may race for it, since its fields are final and any copy serves.
      matches[key] = known;
    }
    return known;
  }

  /** The maps of a face across which finer cells lie. */
  public Optional<SplitFace> split(int cell, int face) {
    return mesh instanceof AdaptiveMesh own && own.isSplit(cell, face)
        ? Optional.of(SplitFace.of(layout.element(cell), face))
        : Optional.empty();
  }

  /**
   * Whether a cell must integrate over a face in its neighbour's orientation. Both sides have to
   * use the same points, and a triangle's Stroud points single out its last vertex.
   */
  public boolean yields(int cell, int face) {
    int neighbour = mesh.neighbour(cell, face);
    if (neighbour == Mesh.NO_CELL
        || mesh.shape(cell).faceShape(face) != Shape.TRIANGLE
        || AdaptiveMesh.hangs(mesh, cell, face)
        || mesh.matchingVertex(cell, face, 2) == 2) {
      return false;
    }
    return neighbour == cell
        ? mesh.neighbourFace(cell, face) < face
        : mesh.globalIndex(neighbour) < mesh.globalIndex(cell);
  }

  /** The cell's reference coordinates of a face point, in the orientation that both sides use. */
  public double[] facePoint(int cell, FaceLayout faces, int point) {
    int face = faces.faceOfPoint(point);
    double[] rulePoint = faces.rule(face).point(point - faces.firstPoint(face));
    double[] onFace = rulePoint;
    if (yields(cell, face)) {
      double[] weights = {1 - rulePoint[0] - rulePoint[1], rulePoint[0], rulePoint[1]};
      onFace =
          new double[] {
            weights[mesh.matchingVertex(cell, face, 1)], weights[mesh.matchingVertex(cell, face, 2)]
          };
    }
    return mesh.shape(cell).facePoint(face, onFace);
  }

  private Match match(Contact contact, int cell) {
    Element trace = contact.element().face(contact.face());
    Element otherTrace = contact.other().face(contact.otherFace());
    int[] partners = new int[trace.size()];
    for (int k = 0; k < partners.length; k++) {
      double[] point = moved(trace.shape(), contact.vertices(), trace.node(k));
      partners[k] =
          IntStream.range(0, otherTrace.size())
              .filter(
                  other -> Dense.norm(Dense.plus(otherTrace.node(other), -1, point)) < SAME_POINT)
              .filter(other -> otherTrace.size() == trace.size())
              .findFirst()
              .orElseThrow(
                  () ->
                      new InputException(
                          "cell "
                              + mesh.label(cell)
                              + " and a neighbour have different degrees along their common face;"
                              + " a degree for each direction needs cells whose axes line up"));
    }
    return new Match(
        contact.element().faceNodes(contact.face()),
        partners,
        contact.other().faceNodes(contact.otherFace()));
  }

  /** A point of a face in the coordinates of the same face with its vertices listed otherwise. */
  private static double[] moved(Shape shape, List<Integer> vertices, double[] point) {
    double[] origin = shape.vertex(vertices.get(0));
    double[] moved = origin;
    for (int axis = 0; axis < point.length; axis++) {
      moved =
          Dense.plus(
              moved, point[axis], Dense.plus(shape.vertex(vertices.get(axis + 1)), -1, origin));
    }
    return moved;
  }

  /** Receives a node of a cell, and the node at the same point across a face. */
  interface NodeVisitor {
    void visit(int ownNode, int neighbour, int otherNode);
  }

  /** Visits the nodes of all faces that a cell shares whole with a neighbour. */
  void forEachMatch(int cell, NodeVisitor visitor) {
    for (int face = 0; face < mesh.shape(cell).faceCount(); face++) {
      int neighbour = mesh.neighbour(cell, face);
      if (neighbour != Mesh.NO_CELL && !AdaptiveMesh.hangs(mesh, cell, face)) {
        Match match = across(cell, face);
        for (int k = 0; k < match.size(); k++) {
          visitor.visit(match.ownNode(k), neighbour, match.otherNode(k));
        }
      }
    }
  }
}
