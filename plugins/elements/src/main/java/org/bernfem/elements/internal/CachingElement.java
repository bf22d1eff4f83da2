package org.bernfem.elements.internal;

import com.google.common.base.Suppliers;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.bernfem.api.element.Element;
import org.bernfem.api.element.Quadrature;
import org.bernfem.api.element.SubcellGraph;
import org.bernfem.api.linear.LinearMap;
import org.bernfem.toolkit.internal.linear.Dense;

/** An element that builds each of its costly parts once, and finds its faces' nodes by position. */
abstract class CachingElement implements Element {
  private static final int POWER_ITERATIONS = 200;

  private final Map<Integer, Quadrature> rules = new ConcurrentHashMap<>();
  private final Map<Integer, Element> faces = new ConcurrentHashMap<>();
  private final Map<Integer, int[]> faceNodes = new ConcurrentHashMap<>();
  private final Supplier<LinearMap> inverseMass = Suppliers.memoize(this::buildInverseMass);
  private final Supplier<SubcellGraph> subcellGraph = Suppliers.memoize(this::buildSubcellGraph);
  private final Supplier<Double> traceConstant = Suppliers.memoize(this::findTraceConstant);

  protected abstract Quadrature buildQuadrature(int pointsPerDirection);

  protected abstract Element buildFace(int face);

  protected abstract LinearMap buildInverseMass();

  protected abstract SubcellGraph buildSubcellGraph();

  protected abstract double findTraceConstant();

  @Override
  public final Quadrature quadrature(int pointsPerDirection) {
    return rules.computeIfAbsent(pointsPerDirection, this::buildQuadrature);
  }

  @Override
  public final Element face(int face) {
    return faces.computeIfAbsent(face, this::buildFace);
  }

  @Override
  public final int[] faceNodes(int face) {
    return faceNodes.computeIfAbsent(face, this::findFaceNodes).clone();
  }

  @Override
  public final LinearMap inverseMass() {
    return inverseMass.get();
  }

  @Override
  public final SubcellGraph subcellGraph() {
    return subcellGraph.get();
  }

  @Override
  public final double traceConstant() {
    return traceConstant.get();
  }

  /** The largest ratio of the mean square, averaged over some faces, to that in the cell. */
  protected final double traceConstantOf(List<Integer> chosen) {
    double[] mode = new Random(0).doubles(size()).toArray();
    double ratio = 0;
    for (int iteration = 0; iteration < POWER_ITERATIONS; iteration++) {
      double[] moments = new double[size()];
      for (int face : chosen) {
        addFaceMoments(face, mode, moments);
      }
      double[] image = inverseMass().apply(moments);
      ratio = Dense.dot(image, moments) / Dense.dot(mode, moments);
      mode = Dense.scaled(1 / Dense.norm(image), image);
    }
    return ratio * shape().measure() / chosen.size();
  }

  private void addFaceMoments(int face, double[] mode, double[] moments) {
    Element trace = face(face);
    Quadrature rule = trace.quadrature(trace.degree() + 1);
    int[] nodes = faceNodes(face);
    double[] onFace = Dense.vector(nodes.length, k -> mode[nodes[k]]);
    double[] faceMoments = rule.moments().apply(rule.evaluation().apply(onFace));
    for (int k = 0; k < nodes.length; k++) {
      moments[nodes[k]] += faceMoments[k] / trace.shape().measure();
    }
  }

  private static int nearest(double[][] nodes, double[] point) {
    int nearest = 0;
    double least = Double.POSITIVE_INFINITY;
    for (int k = 0; k < nodes.length; k++) {
      double square = 0;
      for (int axis = 0; axis < point.length; axis++) {
        square += (nodes[k][axis] - point[axis]) * (nodes[k][axis] - point[axis]);
      }
      if (square < least) {
        least = square;
        nearest = k;
      }
    }
    return nearest;
  }

  private int[] findFaceNodes(int face) {
    Element trace = face(face);
    double[][] nodes = Dense.rows(size(), this::node);
    return IntStream.range(0, trace.size())
        .map(k -> nearest(nodes, shape().facePoint(face, trace.node(k))))
        .toArray();
  }

  @Override
  public String toString() {
    return shape() + " of degree " + degree();
  }
}
