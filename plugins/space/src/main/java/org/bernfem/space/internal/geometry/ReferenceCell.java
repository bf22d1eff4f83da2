package org.bernfem.space.internal.geometry;

import com.google.common.primitives.Ints;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.bernfem.api.element.Element;
import org.bernfem.api.element.Quadrature;
import org.bernfem.api.element.SubcellGraph;
import org.bernfem.api.mesh.AdaptiveMesh;
import org.bernfem.api.mesh.CellMap;
import org.bernfem.api.mesh.Mesh;
import org.bernfem.space.internal.layout.CellGroup;
import org.bernfem.space.internal.layout.FaceLayout;
import org.bernfem.space.internal.layout.LobattoElement;
import org.bernfem.toolkit.internal.geometry.Jacobians;
import org.bernfem.toolkit.internal.linear.Dense;

/** An element with the rules and gradients that a scheme uses on it. */
public final class ReferenceCell {
  private final CellGroup group;
  private final Quadrature rule;
  private final FaceLayout faces;
  private final SparseGradient gradient;
  private final double[][][] linkGradients;
  private final double[] integrals;
  private final boolean isRing;

  /**
   * Sets up the rules.
   *
   * @param isRing whether the cell stands for one of the {@link Rings}
   */
  public ReferenceCell(
      CellGroup group,
      int pointsPerDirection,
      boolean hasLobattoPoints,
      SparseGradient gradient,
      boolean isRing) {
    this.isRing = isRing;
    this.group = group;
    this.gradient = gradient;
    Element ruled = hasLobattoPoints ? new LobattoElement(group.element()) : group.element();
    rule = ruled.quadrature(pointsPerDirection);
    faces = new FaceLayout(ruled, pointsPerDirection);
    linkGradients = gradient.onLinks(group.element());
    integrals = integrals(group.element());
  }

  private ReferenceCell(ReferenceCell ring) {
    group = ring.group;
    gradient = ring.gradient;
    rule = ring.rule;
    faces = ring.faces;
    linkGradients = ring.linkGradients;
    integrals = ring.integrals;
    isRing = false;
  }

  /** The same cell with the measures of the plane. */
  public ReferenceCell plane() {
    return isRing ? new ReferenceCell(this) : this;
  }

  /**
   * The points a direction for all cells and faces of a mesh: p + 1, or more where curved cells
   * need them to keep a constant state.
   */
  public static int pointsPerDirection(Mesh mesh, int degree, boolean hasRings) {
    int factors = mesh.dimension() + (hasRings ? 1 : 0);
    int order =
        IntStream.range(0, mesh.cellCount()).map(cell -> mesh.map(cell).order()).max().orElse(1);
    // A cell and its children must have the same measure.
    int forMeasures = mesh instanceof AdaptiveMesh ? (factors * order + 1) / 2 : 0;
    return Ints.max(degree + 1, (degree + (factors - 1) * order + 1) / 2, forMeasures);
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

  /** Whether all points of a cell have the same geometric numbers. */
  public boolean isAffine() {
    return group.isAffine() && !isRing;
  }

  public boolean isRing() {
    return isRing;
  }

  /** What multiplies all measures at a point: a ring's circumference, or else 1. */
  double weight(CellMap map, double[] point) {
    return isRing ? Rings.circumference(map, point) : 1;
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

  SparseGradient gradient() {
    return gradient;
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

  /** The integral of each function over a cell of the group. */
  public double[] lumpedMasses(CellMap map) {
    return isAffine()
        ? Dense.scaled(Jacobians.measure(map.jacobian(element().shape().centre())), integrals)
        : massRule(map).moments().apply(measures(massRule(map), map));
  }

  /**
   * The rule that defines a cell's mass matrix: the scheme's own if it collocates, else one that is
   * exact for the lumped masses.
   */
  Quadrature massRule(CellMap map) {
    int exactForLumping =
        (element().degree() + (dimension() + (isRing ? 1 : 0)) * map.order() + 1) / 2;
    return needsOwnMass()
        ? element().quadrature(Math.max(element().degree() + 2, exactForLumping))
        : rule;
  }

  double[] measures(Quadrature rule, CellMap map) {
    return Dense.vector(
        rule.size(),
        point ->
            Jacobians.measure(map.jacobian(rule.point(point))) * weight(map, rule.point(point)));
  }

  /** The gradient along a link (way 0) or against it (way 1); not to be changed. */
  double[] linkGradient(int way, int link) {
    return linkGradients[way][link];
  }
}
