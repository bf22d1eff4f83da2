package org.bernfem.elements.internal;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.bernfem.api.element.Element;
import org.bernfem.api.element.Quadrature;
import org.bernfem.toolkit.internal.linear.Dense;

/** Finds {@link Element#traceConstant} for a choice of faces. */
final class TraceConstant {
  private static final int POWER_ITERATIONS = 200;

  private TraceConstant() {}

  /** The largest ratio of the mean square, averaged over the faces, to that in the cell. */
  public static double of(Element element, List<Integer> faces) {
    double[] mode = new Random(0).doubles(element.size()).toArray();
    double ratio = 0;
    for (int iteration = 0; iteration < POWER_ITERATIONS; iteration++) {
      double[] moments = new double[element.size()];
      for (int face : faces) {
        addFaceMoments(element, face, mode, moments);
      }
      double[] image = element.inverseMass().apply(moments);
      ratio = Dense.dot(image, moments) / Dense.dot(mode, moments);
      mode = Dense.scaled(1 / Dense.norm(image), image);
    }
    return ratio * element.shape().measure() / faces.size();
  }

  private static void addFaceMoments(Element element, int face, double[] mode, double[] moments) {
    Element trace = element.face(face);
    Quadrature rule = trace.quadrature(trace.degree() + 1);
    int[] nodes = element.faceNodes(face);
    double[] onFace = Arrays.stream(nodes).mapToDouble(node -> mode[node]).toArray();
    double[] faceMoments = rule.moments().apply(rule.evaluation().apply(onFace));
    for (int k = 0; k < nodes.length; k++) {
      moments[nodes[k]] += faceMoments[k] / trace.shape().measure();
    }
  }
}
