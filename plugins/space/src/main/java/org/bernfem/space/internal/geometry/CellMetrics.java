package org.bernfem.space.internal.geometry;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.bernfem.api.element.Element;
import org.bernfem.api.element.Quadrature;
import org.bernfem.api.element.SubcellGraph;
import org.bernfem.api.mesh.CellMap;
import org.bernfem.api.mesh.FaceParts;
import org.bernfem.api.mesh.Mesh;
import org.bernfem.api.mesh.Shape;
import org.bernfem.space.internal.layout.FaceLayout;
import org.bernfem.space.internal.layout.FaceMatching;
import org.bernfem.space.internal.layout.SplitFace;
import org.bernfem.toolkit.internal.geometry.Jacobians;
import org.bernfem.toolkit.internal.graph.GraphLaplacian;
import org.bernfem.toolkit.internal.linear.Dense;
import org.bernfem.toolkit.internal.linear.DenseFactors;
import org.jspecify.annotations.Nullable;

/** The geometric numbers of one cell. What only a non-affine cell needs is computed on demand. */
final class CellMetrics {
  private final ReferenceCell reference;
  private final FaceMatching matching;
  private final int cell;
  private final CellMap map;
  private final double[][] centralJacobian;
  private final double[] lumpedMasses;
  private final double[] planeMasses;
  private double @Nullable [][] faceGradients;
  private double @Nullable [][] linkCorrections;

  CellMetrics(ReferenceCell reference, Mesh mesh, FaceMatching matching, int cell) {
    this.reference = reference;
    this.matching = matching;
    this.cell = cell;
    map = mesh.map(cell);
    centralJacobian = map.jacobian(mesh.shape(cell).centre());
    lumpedMasses = reference.lumpedMasses(map);
    planeMasses = reference.isRing() ? reference.plane().lumpedMasses(map) : lumpedMasses;
  }

  private double[][] jacobian(double[] point) {
    return reference.isAffine() ? centralJacobian : map.jacobian(point);
  }

  /**
   * For each reference axis the direction of its flux, then the ratio of measures and its inverse.
   */
  double[] volumePoint(int point) {
    double[][] jacobian = jacobian(reference.rule().point(point));
    double[][] normalMap = Jacobians.normalMap(jacobian);
    int dimension = jacobian.length;
    double weight = reference.weight(map, reference.rule().point(point));
    double[] numbers = new double[dimension * dimension + 2];
    for (int k = 0; k < dimension * dimension; k++) {
      numbers[k] = weight * normalMap[k % dimension][k / dimension];
    }
    numbers[dimension * dimension] = weight * Jacobians.measure(jacobian);
    numbers[dimension * dimension + 1] = 1 / numbers[dimension * dimension];
    return numbers;
  }

  /** The outward normal at a face point, as long as the ratio of the face's measures there. */
  double[] facePoint(int point) {
    return normal(
        reference.faces().faceOfPoint(point), matching.facePoint(cell, reference.faces(), point));
  }

  /** The numbers to store for a vector on a face. On an axis it is zero, but keeps its normal. */
  double[] stored(int face, double[] vector) {
    if (Dense.norm(vector) > 0) {
      return Direction.stored(vector);
    }
    Shape shape = reference.element().shape();
    double[] stored =
        Direction.stored(planeNormal(face, shape.facePoint(face, shape.faceShape(face).centre())));
    stored[vector.length] = 0;
    return stored;
  }

  private double[] normal(int face, double[] point) {
    double[] normal = planeNormal(face, point);
    return reference.isRing() ? Dense.scaled(reference.weight(map, point), normal) : normal;
  }

  private double[] planeNormal(int face, double[] point) {
    return Dense.apply(
        Jacobians.normalMap(jacobian(point)), reference.element().shape().faceNormal(face));
  }

  /** Half the integral of a face node's function times the outward normal. */
  double[] faceGradient(int faceNode) {
    FaceLayout faces = reference.faces();
    if (reference.isAffine()) {
      int face = faces.faceOfNode(faceNode);
      Shape shape = reference.element().shape();
      double share = 0.5 * shape.faceShape(face).measure() / faces.nodeCount(face);
      return Dense.scaled(share, normal(face, shape.centre()));
    }
    if (faceGradients == null) {
      faceGradients =
          IntStream.range(0, faces.faceCount())
              .mapToObj(this::integrateNormals)
              .flatMap(Arrays::stream)
              .toArray(double[][]::new);
    }
    return faceGradients[faceNode];
  }

  /** A node of a split face has the sum of its partners'. */
  private double[][] integrateNormals(int face) {
    Optional<SplitFace> split = matching.split(cell, face);
    if (split.isEmpty()) {
      return integrateNormals(face, point -> point, 1);
    }
    Shape shape = reference.element().shape().faceShape(face);
    double[][] sums = new double[reference.faces().nodeCount(face)][reference.dimension()];
    for (int k = 0; k < FaceParts.count(shape); k++) {
      int part = k;
      double[][] own =
          integrateNormals(
              face, point -> FaceParts.point(shape, part, point), 1.0 / FaceParts.count(shape));
      for (int node = 0; node < own.length; node++) {
        Dense.addTo(sums[split.get().partner(split.get().entry(part, node))], 1, own[node]);
      }
    }
    return sums;
  }

  private double[][] integrateNormals(int face, UnaryOperator<double[]> inFace, double share) {
    Quadrature rule = reference.faces().rule(face);
    double[][] normals = new double[rule.size()][];
    Arrays.setAll(
        normals,
        q ->
            Dense.scaled(
                0.5 * share,
                normal(
                    face,
                    reference.element().shape().facePoint(face, inFace.apply(rule.point(q))))));
    return Dense.transposed(
        Arrays.stream(Dense.transposed(normals))
            .map(rule.moments()::apply)
            .toArray(double[][]::new));
  }

  /**
   * The sparse gradient along a link (way 0) or against it (way 1). On a cell that is not affine,
   * the reference gradient mapped at the link's middle misses the sums that conservation needs;
   * potential differences on the subcell graph make up for that.
   */
  double[] linkGradient(int way, int link) {
    if (reference.isAffine()) {
      return mappedGradient(way, link);
    }
    if (linkCorrections == null) {
      linkCorrections = findLinkCorrections();
    }
    return Dense.plus(mappedGradient(way, link), way == 0 ? 1 : -1, linkCorrections[link]);
  }

  private double[] mappedGradient(int way, int link) {
    SubcellGraph.Link ends = reference.links().get(link);
    Element element = reference.element();
    double[] middle =
        Dense.scaled(0.5, Dense.plus(element.node(ends.first()), 1, element.node(ends.second())));
    double[] gradient =
        Dense.apply(Jacobians.normalMap(jacobian(middle)), reference.linkGradient(way, link));
    // Its nodes' mean weight keeps a link along the axis alive.
    return reference.isRing()
        ? Dense.scaled((meanWeight(ends.first()) + meanWeight(ends.second())) / 2, gradient)
        : gradient;
  }

  private double meanWeight(int node) {
    return lumpedMasses[node] / planeMasses[node];
  }

  private double[][] findLinkCorrections() {
    FaceLayout faces = reference.faces();
    double[][] defects = new double[reference.element().size()][reference.dimension()];
    for (int faceNode = 0; faceNode < faces.nodeCount(); faceNode++) {
      int node = faces.cellNode(faceNode);
      defects[node] = Dense.plus(defects[node], -1, faceGradient(faceNode));
    }
    // A node's gradients sum to half the integral of its function times the weight's gradient.
    for (int node = 0; reference.isRing() && node < defects.length; node++) {
      defects[node][1] += Math.PI * planeMasses[node];
    }
    List<SubcellGraph.Link> links = reference.links();
    for (int k = 0; k < links.size(); k++) {
      double[] twiceSkewPart = Dense.plus(mappedGradient(0, k), -1, mappedGradient(1, k));
      defects[links.get(k).first()] =
          Dense.plus(defects[links.get(k).first()], -0.5, twiceSkewPart);
      defects[links.get(k).second()] =
          Dense.plus(defects[links.get(k).second()], 0.5, twiceSkewPart);
    }
    double[][] corrections = new double[links.size()][reference.dimension()];
    GraphLaplacian.balance(reference.element().subcellGraph(), corrections, defects);
    return corrections;
  }

  double[] centralJacobianRow(int row) {
    return centralJacobian[row];
  }

  double lumpedMass(int node) {
    return lumpedMasses[node];
  }

  /**
   * The measure that the cell would have if it were as compressed everywhere as at its tightest
   * node. A ring has that times its mean circumference.
   */
  double tightestMeasure() {
    return reference.element().shape().measure()
        * IntStream.range(0, planeMasses.length)
            .mapToDouble(node -> planeMasses[node] / reference.integral(node))
            .min()
            .orElseThrow()
        * (reference.isRing()
            ? Arrays.stream(lumpedMasses).sum() / Arrays.stream(planeMasses).sum()
            : 1);
  }

  /** The triangular G for which GᵀG is the inverse of the cell's mass matrix. */
  double[][] inverseMassFactor() {
    Quadrature rule = reference.massRule(map);
    return DenseFactors.inverseCholeskyFactor(
        CellIntegrals.mass(rule, reference.measures(rule, map)).dense());
  }
}
