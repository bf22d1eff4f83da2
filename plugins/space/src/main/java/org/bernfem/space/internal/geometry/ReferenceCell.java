package org.bernfem.space.internal.geometry;

import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.bernfem.api.element.Element;
import org.bernfem.api.element.Quadrature;
import org.bernfem.api.element.SubcellGraph;
import org.bernfem.api.mesh.Mesh;
import org.bernfem.space.internal.layout.CellGroup;
import org.bernfem.space.internal.layout.FaceLayout;
import org.bernfem.space.internal.layout.LobattoElement;

/** An element with the rules and gradients that a scheme uses on it. */
public final class ReferenceCell {
  private final CellGroup group;
  private final Quadrature rule;
  private final FaceLayout faces;
  private final SparseGradient gradient;
  private final double[][][] linkGradients;
  private final double[] integrals;

  public ReferenceCell(
      CellGroup group, int pointsPerDirection, boolean hasLobattoPoints, SparseGradient gradient) {
    this.group = group;
    this.gradient = gradient;
    Element ruled = hasLobattoPoints ? new LobattoElement(group.element()) : group.element();
    rule = ruled.quadrature(pointsPerDirection);
    faces = new FaceLayout(ruled, pointsPerDirection);
    linkGradients = gradient.onLinks(group.element());
    integrals = integrals(group.element());
  }

  /**
   * The points a direction for all cells and faces of a mesh: p + 1, or more where curved cells
   * need them to keep a constant state.
   */
  public static int pointsPerDirection(Mesh mesh, int degree) {
    int order =
        IntStream.range(0, mesh.cellCount()).map(cell -> mesh.map(cell).order()).max().orElse(1);
    return Math.max(degree + 1, (degree + (mesh.dimension() - 1) * order + 1) / 2);
  }

  /** The integral of each function over the reference cell. */
  public static double[] integrals(Element element) {
    Quadrature exact = element.quadrature(element.degree() + 1);
    return exact.moments().apply(DoubleStream.generate(() -> 1).limit(exact.size()).toArray());
  }

  public Element element() {
    return group.element();
  }

  public int dimension() {
    return element().shape().dimension();
  }

  public boolean isAffine() {
    return group.isAffine();
  }

  public Quadrature rule() {
    return rule;
  }

  public FaceLayout faces() {
    return faces;
  }

  public List<SubcellGraph.Link> links() {
    return element().subcellGraph().links();
  }

  public boolean hasSkewGradient() {
    return gradient != SparseGradient.PRECONDITIONED;
  }

  /** Whether each cell needs an inverse mass matrix of its own. */
  public boolean needsOwnMass() {
    return !isAffine() && rule.collocation().isEmpty();
  }

  /** The integral of a function over the reference cell. */
  public double integral(int node) {
    return integrals[node];
  }

  /** The gradient along a link (way 0) or against it (way 1); not to be changed. */
  double[] linkGradient(int way, int link) {
    return linkGradients[way][link];
  }
}
