package org.bernfem.weak.internal.cg;

import com.google.common.base.Suppliers;
import com.google.common.primitives.Doubles;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.IntFunction;
import org.bernfem.api.InputException;
import org.bernfem.api.element.Element;
import org.bernfem.api.equation.Equation;
import org.bernfem.api.equation.Place;
import org.bernfem.api.equation.Quantity;
import org.bernfem.api.equation.State;
import org.bernfem.api.formula.Vec;
import org.bernfem.api.linear.SparseMatrix;
import org.bernfem.api.mesh.CellMap;
import org.bernfem.api.mesh.Mesh;
import org.bernfem.api.scheme.Field;
import org.bernfem.api.scheme.Projection;
import org.bernfem.api.scheme.SteadyOperator;
import org.bernfem.api.scheme.WeakFormOperator;
import org.bernfem.api.solver.Assembly;
import org.bernfem.space.internal.continuous.ContinuousSpace;
import org.bernfem.space.internal.projection.DataProjection;
import org.bernfem.space.internal.survey.Findings;
import org.bernfem.space.internal.survey.QuantityValues;
import org.bernfem.toolkit.internal.linear.Dense;
import org.bernfem.weak.internal.form.Domain;
import org.bernfem.weak.internal.form.Form;
import org.bernfem.weak.internal.form.FormSystem;
import org.bernfem.weak.internal.form.Jacobian;
import org.bernfem.weak.internal.form.Moment;
import org.bernfem.weak.internal.form.Residual;
import org.jspecify.annotations.Nullable;

/**
 * A weak form as an operator. A state holds the unknowns at each node and, with inertia, their
 * rates.
 */
public final class GalerkinOperator implements WeakFormOperator, SteadyOperator {
  private final Discretization scheme;
  private final ContinuousSpace space;
  private final int width;
  private final Components unknowns;
  private final Components rates;
  private final double[] lumpedMasses;
  private final TimeSolves solves;
  private @Nullable SteadySolve steady;
  private boolean hasBegunSteps;

  GalerkinOperator(Discretization scheme) {
    this.scheme = scheme;
    space = scheme.space();
    width = scheme.equation().variables().size();
    unknowns = new Components(width, Components.range(0, scheme.width()));
    rates = new Components(width, Components.range(scheme.width(), width));
    lumpedMasses = scheme.lumpedMasses();
    solves = new TimeSolves(scheme);
  }

  @Override
  public long unknowns() {
    return (space.globalSize() * scheme.width() - scheme.degrees().spared())
        * width
        / scheme.width();
  }

  @Override
  public double[] newState() {
    return space.newVector(width);
  }

  /**
   * Projections other than L2 work cell by cell, and a shared coefficient takes the cells' mean.
   */
  @Override
  public double[] project(Vec formulas, double time, Projection projection) {
    if (projection != Projection.AUTO && projection != Projection.L2) {
      return byCells(formulas, time, projection);
    }
    double[] state = newState();
    unknowns.put(solves.project(formulas.slice(0, scheme.width()), time, 0), state);
    if (scheme.hasInertia()) {
      rates.put(solves.project(formulas.slice(scheme.width(), width), time, 1), state);
    }
    return state;
  }

  private double[] byCells(Vec formulas, double time, Projection projection) {
    DataProjection cells =
        new DataProjection(
            space.mesh(),
            space.layout(),
            scheme.equation(),
            List.of(),
            space.workers(),
            space.ranks());
    double[] values = cells.project(formulas, time, projection, /* keepsRange= */ false);
    double[] state = space.sum(values, width);
    Dense.multiply(state, space.shares(width));
    return state;
  }

  private List<double[]> coordinates() {
    return Place.symbolic(space.mesh().dimension()).position().components().stream()
        .map(axis -> byCells(Vec.zero(width).with(0, axis), 0, Projection.INTERPOLATE))
        .map(new Components(width, List.of(0))::taken)
        .toList();
  }

  /** L2 norms, since coefficients of a high degree overstate the shortest waves. */
  @Override
  public double[] magnitudes(double time, double[] state, int variables) {
    double[] ofUnknowns = solves.norms(unknowns.taken(state));
    return variables > ofUnknowns.length
        ? Doubles.concat(ofUnknowns, solves.norms(rates.taken(state)))
        : ofUnknowns;
  }

  @Override
  public double splitStepBound(double time, double[] state, double duration) {
    return solves.splitStepBound(time, unknowns.taken(state), duration);
  }

  @Override
  public double[] restore(IntFunction<double[][]> coefficients) {
    double[] state = newState();
    for (int cell = 0; cell < space.mesh().cellCount(); cell++) {
      double[][] own = coefficients.apply(cell);
      for (int k = 0; k < width * own[0].length; k++) {
        state[space.node(cell, k / width) * width + k % width] = own[k % width][k / width];
      }
    }
    return state;
  }

  @Override
  public boolean isLimited() {
    return false;
  }

  @Override
  public double stage(
      double time,
      double[] from,
      double fromWeight,
      double rateWeight,
      double[] other,
      double otherWeight,
      double[] into) {
    double[] rate = newState();
    (scheme.hasInertia() ? rates : unknowns).put(solves.rate(time, unknowns.taken(from)), rate);
    if (scheme.hasInertia()) {
      unknowns.put(rates.taken(from), rate);
    }
    Arrays.setAll(into, k -> fromWeight * from[k] + rateWeight * rate[k] + otherWeight * other[k]);
    return Double.POSITIVE_INFINITY;
  }

  /** With inertia the rates are eliminated, which leaves a system of the same size. */
  @Override
  public void solve(double time, double[] known, double rateWeight, double[] into) {
    double[] start = unknowns.taken(known);
    double[] solution = unknowns.taken(into);
    if (scheme.hasInertia()) {
      double[] coasting = Dense.plus(start, rateWeight, rates.taken(known));
      solves.solve(time, coasting, rateWeight * rateWeight, solution);
      rates.put(Dense.scaled(1 / rateWeight, Dense.plus(solution, -1, start)), into);
    } else {
      solves.solve(time, start, rateWeight, solution);
    }
    unknowns.put(solution, into);
  }

  public ContinuousSpace space() {
    return space;
  }

  /**
   * Solves M u + weight F(u) = load for an equation without inertia, from the guess in {@code
   * into}.
   */
  public void solveForLoad(double time, double[] load, double weight, double[] into) {
    solves.solveForLoad(time, load, weight, into);
  }

  @Override
  public void splitStep(
      double time, double[] from, double stepSize, double implicitShare, double[] into) {
    double[] solution = unknowns.taken(from);
    solves.splitStep(time, stepSize, implicitShare, solution);
    unknowns.put(solution, into);
  }

  @Override
  public void accelerate(double time, double[] from, double[] into) {
    double[] acceleration = solves.rate(time, unknowns.taken(from));
    Arrays.fill(into, 0);
    rates.put(acceleration, into);
  }

  @Override
  public void drift(double duration, double[] state) {
    unknowns.put(Dense.plus(unknowns.taken(state), duration, rates.taken(state)), state);
  }

  @Override
  public void constrain(double time, double[] state) {
    // Without a boundary, convection raises no layer.
    if (!hasBegunSteps && !space.mesh().boundaryPatches().isEmpty()) {
      Peclet.doubt(scheme, time, unknowns.taken(state));
    }
    hasBegunSteps = true;
    constrain(time, 0, unknowns, state);
    if (scheme.hasInertia()) {
      constrain(time, 1, rates, state);
    }
  }

  private void constrain(double time, int derivative, Components components, double[] state) {
    double[] part = components.taken(state);
    scheme.boundary().impose(time, derivative, part);
    components.put(scheme.degrees().lowered(part), state);
  }

  @Override
  public void begin(double[] guess) {
    steady =
        new SteadySolve(
            scheme,
            lumpedMasses,
            scheme.degrees().lowered(unknowns.taken(guess)),
            solves,
            this::coordinates);
  }

  @Override
  public boolean iterate(long done, double[] into) {
    double[] solution = scheme.domain().newVector();
    boolean hasConverged = Objects.requireNonNull(steady, "no guess is given").step(done, solution);
    Arrays.fill(into, 0);
    unknowns.put(solution, into);
    return hasConverged;
  }

  @Override
  public SparseMatrix matrix(Matrix kind, double time, double[] state) {
    if (scheme.degrees().areAmong(unknowns.chosen())) {
      throw new InputException("matrices are written for unknowns of one degree only");
    }
    Domain domain = scheme.domain();
    Form form = kind == Matrix.MASS ? scheme.forms().mass() : scheme.forms().steady();
    FormSystem system =
        new FormSystem(
            domain, Jacobian.of(form, domain.symbols()), unknowns.chosen(), scheme.boundary());
    double[] own = unknowns.taken(state);
    system.linearize(Moment.at(time), own);
    Assembly assembly = system.assemble();
    if (kind != Matrix.LOAD) {
      return assembly.matrix();
    }
    double[] load = domain.newVector();
    system.apply(Dense.plus(own, -1, scheme.boundary().at(time, 0)), load);
    Dense.addTo(load, -1, new Residual(domain, form).at(Moment.at(time), own));
    double[] byRow = assembly.collect(load);
    double[][] rows = Dense.rows(byRow.length, row -> new double[] {byRow[row]});
    return SparseMatrix.ofRows(1, new int[rows.length][1], rows);
  }

  @Override
  public Findings survey(double time, double[] state) {
    Equation equation = scheme.equation();
    List<Quantity> fields = equation.fields(State.symbolic(equation, space.mesh().dimension()));
    Findings findings = new Findings(fields.size(), width);
    for (int entry = 0; entry < space.ownedSize() * width; entry++) {
      findings.include(entry % width, state[entry]);
      findings.addToIntegral(entry % width, lumpedMasses[entry / width] * state[entry]);
    }
    if (fields.size() > width) {
      includeDerived(new QuantityValues(equation, fields), time, state, findings);
    }
    findings.join(space.ranks());
    // It takes many solves, so it waits until the integrator asks.
    findings.setSpectralRadius(
        Suppliers.memoize(() -> solves.spectralRadius(time, unknowns.taken(state)))::get);
    NonFinite.find(space, equation.variables(), state).ifPresent(findings::setFault);
    return findings;
  }

  private void includeDerived(
      QuantityValues fields, double time, double[] state, Findings findings) {
    Mesh mesh = space.mesh();
    for (int cell = 0; cell < mesh.cellCount(); cell++) {
      Element element = space.layout().element(cell);
      CellMap map = mesh.map(cell);
      for (int function = 0; function < element.size(); function++) {
        int first = space.node(cell, function) * width;
        double[] variables = Arrays.copyOfRange(state, first, first + width);
        double[] values =
            fields.at(variables, map.position(element.node(function)), time, mesh.material(cell));
        for (int field = width; field < values.length; field++) {
          findings.include(field, values[field]);
        }
      }
    }
  }

  @Override
  public Field field(double[] state) {
    return space.field(state, width);
  }
}
