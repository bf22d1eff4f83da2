package org.bernfem.continuous.internal.galerkin;

import java.util.List;
import java.util.Optional;
import org.bernfem.api.element.Element;
import org.bernfem.api.element.Quadrature;
import org.bernfem.api.formula.Expr;
import org.bernfem.api.formula.Vec;
import org.bernfem.api.kernel.Loop;
import org.bernfem.api.kernel.Region;
import org.bernfem.api.linear.LinearMap;
import org.bernfem.space.internal.cells.CellConstants;
import org.bernfem.space.internal.cells.CellMass;
import org.bernfem.space.internal.cells.CellProgram;
import org.bernfem.space.internal.cells.CellValues;
import org.bernfem.space.internal.passes.FieldPass;
import org.bernfem.space.internal.passes.Passes;

/**
 * The term ν ∫ ∇v·(∇u - γ g), where g is the continuous L2 projection of ∇u and ν = ω λ h / (2p):
 * (56) and (58) of Lohmann, Kuzmin, Shadid and Mabuza, and (6) of Kuzmin, Hajduk and Vedral. With γ
 * = 1 it keeps the order, and with γ = 0 it dissipates as Lax and Friedrichs do.
 */
public final class GradientRecovery implements Stabilisation {
  /** The help of a scheme's key {@code stabilisation}. */
  public static final String HELP =
      "The weight of the high-order dissipation; 0 is the plain Galerkin scheme.";

  private final int width;
  private final int dimension;

  /** By node, then axis, then variable. */
  private final double[] gradients;

  private final double[] noLoads;
  private final Continuity.L2Projection projection;
  private final FieldPass gradientPass;
  private final FieldPass loadPass;

  /**
   * Adds the routines.
   *
   * @param weight the ω
   * @param smoothness each cell's γ, if it is not 1
   * @param roughness receives the mean square of h (∇u - g) / p, for each variable
   */
  public GradientRecovery(
      Passes<?> passes,
      Continuity continuity,
      double[] loads,
      double weight,
      Optional<CellValues> smoothness,
      Optional<CellValues> roughness) {
    width = passes.space().width();
    dimension = passes.space().mesh().dimension();
    gradients = passes.newField(dimension * width);
    noLoads = passes.newField(dimension * width);
    projection = continuity.projection(dimension * width);
    gradientPass = new FieldPass(passes, this::writeGradients);
    loadPass =
        new FieldPass(passes, pass -> writeLoads(pass, loads, weight, smoothness, roughness));
  }

  /** How much stiffer than DG the scheme may be, where all of the gradient is damped. */
  public static double stiffness(double weight, int degree, int dimension) {
    return Math.max(1, weight * Math.sqrt(dimension) * (degree + 3) / 4);
  }

  @Override
  public void load() {
    gradientPass.run();
    projection.apply(gradients, noLoads, gradients);
    loadPass.run();
  }

  private void writeGradients(FieldPass.Draft pass) {
    Region slopes = appendSlopes(pass);
    Region atPoints = pass.cells().scratch(dimension * width);
    Loop points = pass.overPoints("gradients");
    atPoints.each(points).set(0, scaledGradients(pass.cells(), points, slopes));
    Region own = new CellMass(pass.cells(), pass.routine()).project(atPoints);
    Loop nodes = pass.overNodes("own gradients");
    pass.field(gradients, dimension * width).each(nodes).set(0, own.read(nodes));
  }

  /** The reference derivatives at the points, times their weights. */
  private Region appendSlopes(FieldPass.Draft pass) {
    LinearMap map = pass.cells().reference().rule().gradientMoments().transposed();
    return new Region(
        pass.map("weighted gradients", map, damped(pass)).buffer(), 0, dimension * width);
  }

  /** The coefficients whose gradient is damped, which are constant at rest. */
  private Region damped(FieldPass.Draft pass) {
    CellProgram cells = pass.cells();
    if (cells.space().balance().fixedCount() == 0) {
      return cells.state();
    }
    Region levelled = cells.scratch(width);
    Loop nodes = pass.overNodes("level");
    levelled.each(nodes).set(0, cells.space().balance().levelled(cells.state().read(nodes)));
    return levelled;
  }

  /** The gradients times the ratio of measures, at point k in iteration k. */
  private Vec scaledGradients(CellProgram cells, Loop loop, Region slopes) {
    Quadrature rule = cells.reference().rule();
    Vec reference = slopes.read(loop).times(loop.constant(point -> 1 / rule.weight(point)));
    List<Vec> directions = cells.geometry().fluxDirections(loop);
    return Vec.of(
        dimension * width,
        k ->
            Vec.of(dimension, axis -> directions.get(axis).get(k / width))
                .dot(ofVariable(reference, k % width)));
  }

  private Vec ofVariable(Vec byAxisAndVariable, int variable) {
    return Vec.of(dimension, axis -> byAxisAndVariable.get(axis * width + variable));
  }

  private void writeLoads(
      FieldPass.Draft pass,
      double[] loads,
      double weight,
      Optional<CellValues> smoothness,
      Optional<CellValues> roughness) {
    CellProgram cells = pass.cells();
    Quadrature rule = cells.reference().rule();
    CellConstants spacing = CellSizes.spacing(pass);
    Region speed = CellSizes.appendSpeed(pass);
    Region slopes = appendSlopes(pass);
    Region recovered =
        pass.map(
            "recovered gradients", rule.evaluation(), pass.field(gradients, dimension * width));
    Region squares = roughness.map(pass::values).orElseGet(() -> cells.scratch(width));
    squares.clear(pass.routine(), 1);

    Loop loop = pass.overPoints("stabilising flux");
    Expr share =
        smoothness.map(values -> pass.values(values).readFirst(loop).get(0)).orElse(Expr.ONE);
    Vec defects =
        scaledGradients(cells, loop, slopes)
            .times(cells.geometry().inverseMeasureRatio(loop, point -> point))
            .minus(recovered.read(loop).times(share));
    Expr length = spacing.get(loop, point -> 0);
    Expr viscosity = speed.readFirst(loop).get(0).times(length).times(weight / 2);
    Region fluxes = cells.scratch(dimension * width);
    fluxes.each(loop).set(0, inReference(cells, loop, defects).times(viscosity.negated()));
    squares.atFirst(loop).add(0, roughnessTerms(cells, loop, defects, length));
    cells
        .maps()
        .apply(
            pass.routine(),
            "stabilising moments",
            rule.gradientMoments(),
            new Region(fluxes.buffer(), 0, width),
            pass.field(loads, width));
  }

  /** Each variable's vector in reference coordinates, at point k in iteration k. */
  private Vec inReference(CellProgram cells, Loop loop, Vec vectors) {
    List<Vec> directions = cells.geometry().fluxDirections(loop);
    return Vec.of(
        dimension * width, k -> directions.get(k / width).dot(ofVariable(vectors, k % width)));
  }

  /** What point k adds to each variable's roughness, in iteration k. */
  private Vec roughnessTerms(CellProgram cells, Loop loop, Vec defects, Expr length) {
    Element element = cells.reference().element();
    Quadrature rule = cells.reference().rule();
    // The coefficients of a small ripple double in size with each degree.
    double amplification = Math.pow(2, Math.max(0, element.degree() - 3));
    Expr ofPoint = loop.constant(point -> rule.weight(point) / element.shape().measure());
    Vec squares = Vec.of(width, variable -> ofVariable(defects, variable).map(Expr::squared).sum());
    return squares.times(length.times(amplification).squared().times(ofPoint));
  }
}
