package org.bernfem.space.internal.layout;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.bernfem.api.element.Element;
import org.bernfem.api.element.Quadrature;

/**
 * One numbering for the nodes of all faces of an element, face after face, and one for their
 * quadrature points. A node on several faces is a face node on each.
 */
public final class FaceLayout {
  private final Element element;
  private final int pointsPerDirection;
  private final int[] firstNodes;
  private final int[] firstPoints;
  private final int[] cellNodes;

  public FaceLayout(Element element, int pointsPerDirection) {
    this.element = element;
    this.pointsPerDirection = pointsPerDirection;
    int faces = element.shape().faceCount();
    firstNodes = new int[faces + 1];
    firstPoints = new int[faces + 1];
    for (int face = 0; face < faces; face++) {
      firstNodes[face + 1] = firstNodes[face] + element.face(face).size();
      firstPoints[face + 1] = firstPoints[face] + rule(face).size();
    }
    cellNodes =
        IntStream.range(0, faces).flatMap(face -> Arrays.stream(element.faceNodes(face))).toArray();
  }

  public int faceCount() {
    return firstNodes.length - 1;
  }

  public Quadrature rule(int face) {
    return element.face(face).quadrature(pointsPerDirection);
  }

  public int nodeCount() {
    return cellNodes.length;
  }

  public int nodeCount(int face) {
    return firstNodes[face + 1] - firstNodes[face];
  }

  public int firstNode(int face) {
    return firstNodes[face];
  }

  public int pointCount() {
    return firstPoints[faceCount()];
  }

  public int firstPoint(int face) {
    return firstPoints[face];
  }

  /** A face point's weight in its face's rule. */
  public double weight(int facePoint) {
    int face = faceOfPoint(facePoint);
    return rule(face).weight(facePoint - firstPoint(face));
  }

  /** The element's own number for a face node. */
  public int cellNode(int faceNode) {
    return cellNodes[faceNode];
  }

  public int faceOfNode(int faceNode) {
    return rangeOf(firstNodes, faceNode);
  }

  public int faceOfPoint(int facePoint) {
    return rangeOf(firstPoints, facePoint);
  }

  /** The faces, in sets that have the same basis and so the same operators. */
  public List<List<Integer>> congruentFaces() {
    Map<String, List<Integer>> sets = new LinkedHashMap<>();
    for (int face = 0; face < faceCount(); face++) {
      Element trace = element.face(face);
      Object[] nodes = IntStream.range(0, trace.size()).mapToObj(trace::node).toArray();
      sets.computeIfAbsent(trace.shape() + Arrays.deepToString(nodes), absent -> new ArrayList<>())
          .add(face);
    }
    return List.copyOf(sets.values());
  }

  private static int rangeOf(int[] starts, int item) {
    int found = Arrays.binarySearch(starts, item);
    return found >= 0 ? found : -found - 2;
  }
}
