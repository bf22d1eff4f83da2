package org.bernfem.schemes.internal.conservation.shared.continuous;

import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.bernfem.api.formula.Expr;
import org.bernfem.api.kernel.Loop;
import org.bernfem.api.scheme.Projection;
import org.bernfem.schemes.internal.conservation.shared.cells.DiscreteSpace;
import org.bernfem.schemes.internal.conservation.shared.law.RotatedSides;
import org.bernfem.schemes.internal.conservation.shared.passes.FieldPass;
import org.bernfem.schemes.internal.conservation.shared.passes.Passes;
import org.bernfem.schemes.internal.shared.Chebyshev;

/**
 * The continuous functions among those of a {@link DiscreteSpace}. Each cell keeps its own copy of
 * a shared coefficient, so the kernels of DG serve unchanged. All methods are collective.
 */
public final class Continuity {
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
  private MassSpectrum.Eigenvalues spectrum = new MassSpectrum.Eigenvalues(1, 1);
  private Chebyshev iteration = new Chebyshev(List.of());

  /** Adds its routines to passes that are not compiled yet. */
  public Continuity(Passes<?> passes, double tolerance) {
    this.passes = passes;
    DiscreteSpace space = passes.space();
    RotatedSides.refuse(space.services());
    nodes = new SharedNodes(space);
    lumpedMasses = space.layout().newArray(1);
    shares = space.layout().newArray(1);
    FieldPass masses = new FieldPass(passes, this::writeMasses);
    projector = new Projector(passes, nodes, shares, space.width());
    passes.afterCompiling(() -> prepare(masses, tolerance));
  }

  private void writeMasses(FieldPass.Draft pass) {
    Loop loop = pass.overNodes("lumped masses");
    Expr mass = pass.cells().geometry().lumpedMass(loop);
    pass.field(lumpedMasses, 1).each(loop).set(0, mass);
    pass.field(shares, 1).each(loop).set(0, mass);
  }

  private void prepare(FieldPass masses, double tolerance) {
    masses.run();
    nodes.ofWidth(1).sum(lumpedMasses);
    Arrays.setAll(shares, seat -> lumpedMasses[seat] > 0 ? shares[seat] / lumpedMasses[seat] : 0);
    passes.space().halo().forField(1).update(shares);
    spectrum = projector.estimateSpectrum();
    iteration = spectrum.reaching(tolerance);
  }

  public SharedNodes nodes() {
    return nodes;
  }

  /** The scalar field of each node's lumped mass, summed over its cells. */
  public double[] lumpedMasses() {
    return lumpedMasses;
  }

  /**
   * What gives each node the mean of its cells' values. That keeps totals and every convex bound.
   */
  public Consumer<double[]> averaging(int width) {
    SharedNodes.OfWidth own = nodes.ofWidth(width);
    return field -> own.average(field, shares);
  }

  /** The L2 projection for fields of a width. It adds routines. */
  public L2Projection projection(int width) {
    Projector own =
        width == passes.space().width() ? projector : new Projector(passes, nodes, shares, width);
    return (field, loads, into) -> own.project(field, loads, into, iteration);
  }

  /** Makes projected data continuous. Only the L2 projection may leave their range. */
  public double[] join(double[] data, Projection kind) {
    if (kind == Projection.L2) {
      projector.project(data, new double[data.length], data, spectrum.reaching(DATA_TOLERANCE));
    }
    averaging(passes.space().width()).accept(data);
    return data;
  }

  /** The number of coefficients on all ranks, counting each variable. */
  public long unknowns() {
    return nodes.count() * passes.space().unknownCount();
  }

  /** The L2 projection onto the continuous functions. */
  public interface L2Projection {
    /** Finds the function with the moments of a field plus some loads. It may replace the field. */
    void apply(double[] field, double[] loads, double[] into);
  }
}
