package org.bernfem.core.internal.mesh.geometry;

import java.util.Arrays;

/** A polynomial, zero at the vertices, by which a curved cell departs from the straight one. */
public final class Bulge {
  private final BezierNet net;
  private final double[][] coefficients;

  /** Interpolates the displacement of each node from its place in the straight cell. */
  public Bulge(BezierNet net, double[][] displacements) {
    this.net = net;
    this.coefficients = net.interpolate(displacements);
  }

  public BezierNet net() {
    return net;
  }

  /** Numbers that, weighted by the vertex functions, give one component at a point. */
  double[] atVertices(int axis, double[] weights) {
    return net.reduce(coefficients[axis], weights);
  }

  /** A bound on one component's size. */
  double reach(int axis) {
    return Arrays.stream(coefficients[axis]).map(Math::abs).max().orElse(0);
  }
}
