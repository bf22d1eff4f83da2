package org.bernfem.core.internal.setup;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.bernfem.api.InputException;
import org.bernfem.api.equation.BoundaryCondition;
import org.bernfem.api.equation.ConservationLaw;
import org.bernfem.api.equation.Equation;
import org.bernfem.api.equation.HasFreeSurface;
import org.bernfem.api.equation.HasSource;
import org.bernfem.api.equation.Place;
import org.bernfem.api.equation.State;
import org.bernfem.api.form.HasInertia;
import org.bernfem.api.form.WeakCondition;
import org.bernfem.api.form.WeakForm;
import org.bernfem.api.formula.Expr;
import org.bernfem.api.formula.Vec;
import org.bernfem.api.mesh.Mesh;
import org.bernfem.api.parallel.Ranks;
import org.bernfem.api.scheme.Boundaries;
import org.bernfem.api.scheme.NormalJumps;
import org.bernfem.core.internal.casefile.CaseFile;
import org.bernfem.core.internal.casefile.Node;
import org.bernfem.core.internal.casefile.Origin;
import org.bernfem.core.internal.casefile.Table;
import org.bernfem.core.internal.parallel.Messages;
import org.bernfem.core.internal.setup.formulas.FurtherTerms;
import org.bernfem.core.internal.words.Words;

/** Makes given formulas the solution of an equation, by the source and the data that they need. */
final class Manufactured {
  private final Equation equation;
  private final Vec solution;
  private final boolean isSteady;
  private final Place place;

  /** Takes a formula of place for each variable. */
  Manufactured(Equation equation, Vec solution, int dimension, boolean isSteady) {
    this.equation = equation;
    this.solution = solution;
    this.isSteady = isSteady;
    place = Place.symbolic(dimension);
  }

  /** The equation with the source. */
  Equation equation() {
    if (equation instanceof WeakForm form) {
      return new Form(form, residual(form));
    }
    if (equation instanceof ConservationLaw law
        && law.ability(HasFreeSurface.class).flatMap(HasFreeSurface::unevenBottom).isEmpty()) {
      return new Law(law, residual(law));
    }
    throw new InputException(
        "'manufactured' is for weak forms, and for conservation laws without an uneven bottom");
  }

  /** Refuses a weak form's solution that would need a source on a surface. It is collective. */
  void requireContinuousFlux(Mesh mesh, double time, Ranks ranks, Origin origin) {
    if (!(equation instanceof WeakForm form)) {
      return;
    }
    String point =
        origin.blame(() -> terms(form)).stream()
            .filter(term -> term.gradient().size() == mesh.dimension())
            .flatMap(term -> NormalJumps.find(mesh, term.gradient(), time).stream())
            .map(Words::point)
            .findFirst()
            .orElse("");
    Optional<String> where = Messages.firstGiven(ranks, point);
    if (where.isPresent()) {
      throw origin.mistake(
          "the normal flux of this solution jumps at %s, which no source in the cells can make up; give one whose normal flux is continuous"
              .formatted(where.get()));
    }
  }

  /** Writes the formulas into the case, as the data of the sections that have none of their own. */
  void fillIn(CaseFile caseFile, Map<String, Node> formulas) {
    Table boundaries = Section.BOUNDARY.in(caseFile);
    Origin origin = Section.EXACT.in(caseFile).origin();
    String type = equation instanceof WeakForm ? "dirichlet" : "state";
    if (boundaries.get("default").isEmpty()) {
      boundaries.put("default", new Node.Text(origin, type));
    }
    for (String name : boundaries.entries().keySet()) {
      Table section = boundaries.pluginSection(name);
      if (section.entries().size() == 1
          && section
              .get("type")
              .filter(
                  given -> given instanceof Node.Text text && text.value().equalsIgnoreCase(type))
              .isPresent()) {
        formulas.forEach(section::put);
        rates().forEach(section::remove);
      }
    }
    if (!isSteady
        && Set.of("projection").containsAll(Section.INITIAL.in(caseFile).entries().keySet())) {
      formulas.forEach(Section.INITIAL.in(caseFile)::put);
    }
  }

  /** Initial data get the rates of the solution, unless the named formulas give their own. */
  Vec withRates(Vec initial, Set<String> given) {
    int unknowns = initial.size() - rates().size();
    return Vec.of(
        initial.size(),
        k ->
            k >= unknowns && initial.get(k).is(0) && !given.contains(equation.variables().get(k))
                ? solution.get(k - unknowns).derivative("t")
                : initial.get(k));
  }

  /** The names of the rates that inertia adds to the unknowns. */
  private List<String> rates() {
    List<String> variables = equation.variables();
    return equation instanceof WeakForm form
        ? variables.subList(form.unknowns().size(), variables.size())
        : List.of();
  }

  /** The boundaries of a weak form get the inflow that the solution lacks. */
  Boundaries completed(Boundaries given) {
    if (!(equation instanceof WeakForm form)) {
      return given;
    }
    Map<BoundaryCondition, BoundaryCondition> completed = new LinkedHashMap<>();
    given
        .all()
        .forEach(
            own ->
                completed.put(
                    own, own instanceof WeakCondition weak ? new Inflow(form, weak) : own));
    return new Boundaries() {
      @Override
      public BoundaryCondition at(int cell, int face) {
        return Objects.requireNonNull(completed.get(given.at(cell, face)));
      }

      @Override
      public Optional<BoundaryCondition> inside(int cell, int face) {
        return given.inside(cell, face);
      }

      @Override
      public List<BoundaryCondition> allInside() {
        return given.allInside();
      }

      @Override
      public List<BoundaryCondition> all() {
        return List.copyOf(completed.values());
      }
    };
  }

  private Vec rate(Vec values) {
    return values.map(value -> isSteady ? Expr.ZERO : value.derivative("t"));
  }

  private Vec residual(ConservationLaw law) {
    State exact = new State(place.evaluate(solution), place);
    Vec residual =
        rate(exact.values())
            .minus(
                law.ability(HasSource.class)
                    .map(has -> has.source(exact))
                    .orElse(Vec.zero(solution.size())))
            .minus(FurtherTerms.rate(law, exact));
    for (int axis = 0; axis < place.position().size(); axis++) {
      String coordinate = Place.SYMBOLS.get(axis);
      residual =
          residual.plus(
              law.flux(exact, Vec.unit(place.position().size(), axis))
                  .map(flux -> flux.derivative(coordinate)));
    }
    return residual;
  }

  private Vec unknowns(WeakForm form) {
    return place.evaluate(solution.slice(0, form.unknowns().size()));
  }

  private List<WeakForm.Term> terms(WeakForm form) {
    List<Vec> gradients =
        unknowns(form).components().stream()
            .map(
                own ->
                    Vec.of(
                        place.position().size(), axis -> own.derivative(Place.SYMBOLS.get(axis))))
            .toList();
    return form.terms(new State(unknowns(form), place), gradients);
  }

  private Vec residual(WeakForm form) {
    List<WeakForm.Term> terms = terms(form);
    Vec rates =
        form.ability(HasInertia.class).isPresent()
            ? rate(rate(unknowns(form)))
            : rate(unknowns(form));
    return rates.plus(
        Vec.of(terms.size(), k -> terms.get(k).value().minus(divergence(terms.get(k).gradient()))));
  }

  private static Expr divergence(Vec field) {
    return Vec.of(field.size(), axis -> field.get(axis).derivative(Place.SYMBOLS.get(axis))).sum();
  }

  private record Law(ConservationLaw base, Vec residual) implements ConservationLaw, HasSource {
    @Override
    public List<String> variables() {
      return base.variables();
    }

    @Override
    public <A> Optional<A> ability(Class<A> type) {
      return ConservationLaw.super.ability(type).or(() -> base.ability(type));
    }

    @Override
    public Vec flux(State state, Vec direction) {
      return base.flux(state, direction);
    }

    @Override
    public Expr waveSpeed(State state, Vec normal) {
      return base.waveSpeed(state, normal);
    }

    @Override
    public Expr waveSpeed(State left, State right, Vec normal) {
      return base.waveSpeed(left, right, normal);
    }

    @Override
    public Vec source(State state) {
      Vec added = state.place().evaluate(residual);
      return base.ability(HasSource.class).map(has -> has.source(state).plus(added)).orElse(added);
    }
  }

  private record Form(WeakForm base, Vec residual) implements WeakForm {
    @Override
    public List<String> variables() {
      return base.variables();
    }

    @Override
    public <A> Optional<A> ability(Class<A> type) {
      return WeakForm.super.ability(type).or(() -> base.ability(type));
    }

    @Override
    public List<Term> terms(State state, List<Vec> gradients) {
      List<Term> terms = base.terms(state, gradients);
      Vec added = state.place().evaluate(residual);
      return IntStream.range(0, terms.size())
          .mapToObj(
              k -> new Term(terms.get(k).value().minus(added.get(k)), terms.get(k).gradient()))
          .toList();
    }
  }

  private final class Inflow implements WeakCondition {
    private final WeakForm form;
    private final WeakCondition base;

    Inflow(WeakForm form, WeakCondition base) {
      this.form = form;
      this.base = base;
    }

    @Override
    public Optional<Expr> fixedValue(int unknown, Place there) {
      return base.fixedValue(unknown, there);
    }

    @Override
    public Vec inflow(State state, Vec normal) {
      Place there = state.place();
      List<WeakForm.Term> terms = terms(form);
      Vec lacking =
          Vec.of(terms.size(), k -> there.evaluate(terms.get(k).gradient()).dot(normal))
              .minus(base.inflow(state.with(there.evaluate(unknowns(form))), normal));
      return base.inflow(state, normal)
          .plus(
              Vec.of(
                  lacking.size(),
                  k -> fixedValue(k, there).isPresent() ? Expr.ZERO : lacking.get(k)));
    }
  }
}
