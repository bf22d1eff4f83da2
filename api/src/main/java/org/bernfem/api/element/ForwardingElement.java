package org.bernfem.api.element;

import java.util.List;
import java.util.Optional;
import org.bernfem.api.Unpromised;
import org.bernfem.api.linear.LinearMap;
import org.bernfem.api.mesh.Shape;

/** An element that is another one, but for the methods that a subclass overrides. */
public abstract class ForwardingElement implements Element {
  private final Element base;

  protected ForwardingElement(Element base) {
    this.base = base;
  }

  @Override
  public Shape shape() {
    return base.shape();
  }

  @Override
  public int degree() {
    return base.degree();
  }

  @Override
  public int size() {
    return base.size();
  }

  @Override
  public double[] node(int function) {
    return base.node(function);
  }

  @Override
  public double[] values(double[] point) {
    return base.values(point);
  }

  @Override
  public double[][] derivatives(double[] point) {
    return base.derivatives(point);
  }

  @Override
  public Element face(int face) {
    return base.face(face);
  }

  @Override
  public int[] faceNodes(int face) {
    return base.faceNodes(face);
  }

  @Override
  public Quadrature quadrature(int pointsPerDirection) {
    return base.quadrature(pointsPerDirection);
  }

  @Override
  @Unpromised
  public Optional<Quadrature> lobattoRule() {
    return base.lobattoRule();
  }

  @Override
  public LinearMap inverseMass() {
    return base.inverseMass();
  }

  @Override
  public SubcellGraph subcellGraph() {
    return base.subcellGraph();
  }

  @Override
  public double traceConstant() {
    return base.traceConstant();
  }

  @Override
  public List<Element> factors() {
    return base.factors();
  }
}
