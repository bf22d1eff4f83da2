package org.bernfem.dg.internal;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.bernfem.api.InputException;
import org.bernfem.api.element.Quadrature;
import org.bernfem.api.equation.BoundaryCondition;
import org.bernfem.api.equation.ConservationLaw;
import org.bernfem.api.equation.HasAxis;
import org.bernfem.api.equation.HasGravity;
import org.bernfem.api.equation.HasSource;
import org.bernfem.api.equation.HasVectorVariables;
import org.bernfem.api.equation.InitialValues;
import org.bernfem.api.equation.Place;
import org.bernfem.api.equation.State;
import org.bernfem.api.formula.Evaluator;
import org.bernfem.api.formula.Expr;
import org.bernfem.api.formula.Vec;
import org.bernfem.api.mesh.Mesh;
import org.bernfem.api.plan.FieldArray;
import org.bernfem.api.scheme.Boundaries;
import org.bernfem.api.scheme.Projection;
import org.bernfem.dg.internal.rate.Fluxes;
import org.bernfem.dg.internal.rate.GalerkinPasses;
import org.bernfem.space.internal.cells.DiscreteSpace;
import org.bernfem.space.internal.geometry.SparseGradient;
import org.bernfem.space.internal.law.LawServices;
import org.bernfem.space.internal.projection.DataProjection;

/**
 * Keeps an atmosphere at rest, by taking the rate of its projection off every stage's: Berberich,
 * Chandrashekar and Klingenberg, "High order well-balanced finite volume methods for
 * multi-dimensional systems of hyperbolic balance laws".
 */
final class RestingRate {
  /** The pressure's gradient may miss the weight by this share. */
  private static final double ROUND_OFF = 1e-11;

  private RestingRate() {}

  /** The law's flux and weight, without the terms that may rightly move the fluid. */
  private record Hydrostatic(ConservationLaw law, HasGravity gravity)
      implements ConservationLaw, HasSource {
    @Override
    public List<String> variables() {
      return law.variables();
    }

    @Override
    public Vec flux(State state, Vec direction) {
      return law.flux(state, direction);
    }

    @Override
    public Expr waveSpeed(State state, Vec normal) {
      return law.waveSpeed(state, normal);
    }

    @Override
    public Vec source(State state) {
      return gravity.weight(state);
    }

    @Override
    public <A> Optional<A> ability(Class<A> type) {
      return type == HasVectorVariables.class || type == HasAxis.class
          ? law.ability(type)
          : ConservationLaw.super.ability(type);
    }
  }

  /**
   * The case's conditions, less what each makes of the exact atmosphere. So only their answer to
   * the projection's error is taken off, and whatever else they do stays in force.
   */
  private static final class Unforced implements Boundaries {
    private final Boundaries given;
    private final Map<BoundaryCondition, BoundaryCondition> conditions = new HashMap<>();

    Unforced(Boundaries given, Vec atmosphere) {
      this.given = given;
      for (BoundaryCondition condition : given.all()) {
        conditions.put(
            condition,
            (inner, normal) -> {
              Vec exact = inner.place().evaluate(atmosphere);
              return condition
                  .outerValues(inner, normal)
                  .plus(exact.minus(condition.outerValues(inner.with(exact), normal)));
            });
      }
    }

    @Override
    public BoundaryCondition at(int cell, int face) {
      return requireNonNull(conditions.get(given.at(cell, face)));
    }

    @Override
    public List<BoundaryCondition> all() {
      return given.all().stream().map(conditions::get).toList();
    }
  }

  /** The case's atmosphere, or else its initial data if those are one. It is collective. */
  static Optional<Vec> atmosphere(LawServices services, InitialValues initial, int degree) {
    ConservationLaw law = services.law();
    Optional<HasGravity> gravity = law.ability(HasGravity.class);
    Optional<Vec> given = gravity.flatMap(HasGravity::atmosphere);
    Optional<Vec> resting =
        gravity
            .flatMap(has -> given.or(() -> initial.given().map(own -> own.toVariables(law))))
            .map(formulas -> formulas.substitute(Map.of("t", Expr.of(initial.time()))))
            .filter(formulas -> rests(services, gravity.orElseThrow(), formulas, degree));
    if (given.isPresent() && resting.isEmpty()) {
      throw new InputException(
          "the equation's atmosphere is not at rest: it must have no jump, and the gradient of 'resting_pressure' must equal 'resting_density' times 'gravity'");
    }
    return resting;
  }

  private static boolean rests(LawServices services, HasGravity gravity, Vec formulas, int degree) {
    Mesh mesh = services.mesh();
    State state = new State(formulas, Place.symbolic(mesh.dimension()));
    Vec weight = gravity.weight(state);
    boolean moves =
        services.law().ability(HasVectorVariables.class).stream()
            .flatMap(has -> has.vectors().stream())
            .flatMap(List::stream)
            .anyMatch(k -> !formulas.get(k).is(0));
    if (moves
        || weight.symbols().contains("t")
        || formulas.symbols().contains("material")
        || formulas.nodes().stream().anyMatch(node -> node.operation().isStep())) {
      return false;
    }
    Vec imbalance = weight;
    for (int axis = 0; axis < mesh.dimension(); axis++) {
      String along = Place.SYMBOLS.get(axis);
      imbalance =
          imbalance.minus(
              services
                  .law()
                  .flux(state, Vec.unit(mesh.dimension(), axis))
                  .map(flux -> flux.withDifferences().derivative(along)));
    }
    Evaluator sizes = new Evaluator(Place.SYMBOLS, Vec.of(imbalance.norm(), weight.norm()));
    double[] greatest = new double[2];
    for (int cell = 0; cell < mesh.cellCount(); cell++) {
      Quadrature rule = services.elements().of(mesh.shape(cell), 1).quadrature(degree + 1);
      for (int point = 0; point < rule.size(); point++) {
        double[] found =
            sizes.at(
                Place.numbers(mesh.map(cell).position(rule.point(point)), 0, mesh.material(cell)));
        Arrays.setAll(
            greatest,
            k -> Math.max(greatest[k], Double.isNaN(found[k]) ? Double.MAX_VALUE : found[k]));
      }
    }
    services.ranks().max(greatest);
    return greatest[0] <= ROUND_OFF * greatest[1];
  }

  /** The plain scheme's rate at the start of the run. */
  static FieldArray of(DiscreteSpace space, Fluxes fluxes, Vec atmosphere, double start) {
    ConservationLaw law =
        new Hydrostatic(space.law(), space.law().ability(HasGravity.class).orElseThrow());
    GalerkinPasses passes =
        new GalerkinPasses(
            space.forLaw(law, new Unforced(space.boundaries(), atmosphere)),
            fluxes,
            SparseGradient.SKEW_SYMMETRIC,
            (cells, galerkin) -> galerkin);
    FieldArray state =
        FieldArray.of(
            new DataProjection(
                    space.mesh(),
                    space.layout(),
                    law,
                    space.positive(),
                    space.workers(),
                    space.ranks())
                .project(atmosphere, 0, Projection.AUTO, /* keepsRange= */ false));
    FieldArray rate = new FieldArray(state.length());
    Runnable pass =
        passes.compile(
            passes.withRate(
                "resting rate",
                group -> group.galerkin().evaluate().then(group.galerkin().takeStage())));
    passes.enter(start, state, 0, 1, state, 0, rate);
    pass.run();
    return rate;
  }
}
