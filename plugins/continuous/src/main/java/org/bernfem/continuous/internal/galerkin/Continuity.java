package org.bernfem.continuous.internal.galerkin;

import java.util.Arrays;
import java.util.function.Consumer;
import org.bernfem.api.formula.Expr;
import org.bernfem.api.kernel.Loop;
import org.bernfem.api.scheme.Projection;
import org.bernfem.space.internal.cells.DiscreteSpace;
import org.bernfem.space.internal.law.RotatedSides;
import org.bernfem.space.internal.operator.NodeCoupling;
import org.bernfem.space.internal.passes.FieldPass;
import org.bernfem.space.internal.passes.Passes;
import org.bernfem.space.internal.passes.SharedNodes;
import org.bernfem.toolkit.internal.linear.Chebyshev;

/**
 * The continuous functions among those of a {@link DiscreteSpace}. Each cell keeps its own copy of
 * a shared coefficient, so the kernels of DG serve unchanged. All methods are collective.
 */
public final class Continuity implements NodeCoupling {
  /** The help of a scheme's key {@code mass_tolerance}. */
  public static final String TOLERANCE_HELP =
      "The error of each solve with the mass matrix, as a share of the jumps that it removes.";

  /** Initial data are projected once, so as well as the numbers allow. */
  private static final double DATA_TOLERANCE = 1e-14;

  private final Passes<?> passes;
  private final SharedNodes nodes;
  private final double[] lumpedMasses;
  private final double[] shares;
  private final Projector projector;
  private final MassSpectrum.Eigenvalues spectrum;
  private final Chebyshev iteration;

  /** Takes the tolerance of each solve with the mass matrix. */
  public Continuity(Passes<?> passes, double tolerance) {
    this(passes, new SharedNodes(passes.space()), tolerance);
  }

  /** The same with nodes that are known. */
  public Continuity(Passes<?> passes, SharedNodes nodes, double tolerance) {
    this.passes = passes;
    DiscreteSpace space = passes.space();
    RotatedSides.refuse(space.services());
    this.nodes = nodes;
    lumpedMasses = space.layout().newArray(1);
    shares = space.layout().newArray(1);
    new FieldPass(passes, this::writeMasses).run();
    nodes.onArrays(field -> nodes.summing(field, 1)).accept(lumpedMasses);
    Arrays.setAll(shares, dof -> lumpedMasses[dof] > 0 ? shares[dof] / lumpedMasses[dof] : 0);
    space.halo().forField(space.layout(), 1).update(shares);
    projector = new Projector(passes, nodes, shares, space.width());
    spectrum = projector.estimateSpectrum();
    iteration = spectrum.reaching(tolerance);
  }

  private void writeMasses(FieldPass.Draft pass) {
    Loop loop = pass.overNodes("lumped masses");
    Expr mass = pass.cells().geometry().lumpedMass(loop);
    pass.field(lumpedMasses, 1).each(loop).set(0, mass);
    pass.field(shares, 1).each(loop).set(0, mass);
  }

  public SharedNodes nodes() {
    return nodes;
  }

  /** The scalar field of each node's lumped mass, summed over its cells. */
  public double[] lumpedMasses() {
    return lumpedMasses;
  }

  @Override
  public Consumer<double[]> averaging(int width) {
    return nodes.onArrays(field -> nodes.averaging(field, width, shares));
  }

  /** The L2 projection for fields of a width. It adds routines. */
  public L2Projection projection(int width) {
    Projector own =
        width == passes.space().width() ? projector : new Projector(passes, nodes, shares, width);
    return (field, loads, into) -> own.project(field, loads, into, iteration);
  }

  @Override
  public double[] join(double[] data, Projection kind) {
    if (kind == Projection.L2) {
      projector.project(data, new double[data.length], data, spectrum.reaching(DATA_TOLERANCE));
    }
    averaging(passes.space().width()).accept(data);
    return data;
  }

  @Override
  public long unknowns() {
    return nodes.globalCount() * passes.space().unknownCount();
  }

  /** The L2 projection onto the continuous functions. */
  public interface L2Projection {
    /** Finds the function with the moments of a field plus some loads. It may replace the field. */
    void apply(double[] field, double[] loads, double[] into);
  }
}
