package org.bernfem.elements.internal;

import com.google.common.base.Suppliers;
import java.util.Comparator;
import java.util.Map;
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

  private int nearestNode(double[] point) {
    return IntStream.range(0, size())
        .boxed()
        .min(Comparator.comparingDouble(k -> Dense.norm(Dense.plus(node(k), -1, point))))
        .orElseThrow();
  }

  private int[] findFaceNodes(int face) {
    Element trace = face(face);
    return IntStream.range(0, trace.size())
        .map(k -> nearestNode(shape().facePoint(face, trace.node(k))))
        .toArray();
  }

  @Override
  public String toString() {
    return shape() + " of degree " + degree();
  }
}
