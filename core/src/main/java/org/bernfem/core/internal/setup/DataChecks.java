package org.bernfem.core.internal.setup;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.DoublePredicate;
import org.bernfem.api.InputException;
import org.bernfem.api.equation.BoundaryCondition;
import org.bernfem.api.equation.ConservationLaw;
import org.bernfem.api.equation.Equation;
import org.bernfem.api.equation.HasPositiveQuantities;
import org.bernfem.api.equation.Place;
import org.bernfem.api.equation.Quantity;
import org.bernfem.api.equation.State;
import org.bernfem.api.form.WeakForm;
import org.bernfem.api.formula.Evaluator;
import org.bernfem.api.formula.Expr;
import org.bernfem.api.formula.Formula;
import org.bernfem.api.formula.Vec;
import org.bernfem.api.mesh.Mesh;
import org.bernfem.core.internal.casefile.CaseFile;
import org.bernfem.core.internal.casefile.Definitions;
import org.bernfem.core.internal.casefile.Mistakes;
import org.bernfem.core.internal.casefile.Origin;
import org.bernfem.core.internal.casefile.Table;
import org.bernfem.core.internal.run.TimeSettings;
import org.bernfem.core.internal.setup.formulas.SamplePoint;
import org.bernfem.core.internal.words.Words;

/** Tries a case's data at some points, so that mistakes in them are found with the others. */
final class DataChecks {
  private final Mesh mesh;
  private final Equation equation;
  private final Definitions definitions;
  private final Mistakes mistakes;
  private final double start;
  private final double end;
  private final boolean followsTime;

  DataChecks(
      Mesh mesh,
      Equation equation,
      Definitions definitions,
      Optional<TimeSettings> time,
      Mistakes mistakes) {
    this.mesh = mesh;
    this.equation = equation;
    this.definitions = definitions;
    this.mistakes = mistakes;
    start = time.map(TimeSettings::start).orElse(0.0);
    end = time.map(own -> own.end().orElse(own.start())).orElse(0.0);
    followsTime = time.isPresent();
  }

  /** A source such as 1/sqrt(t) may be infinite at the start alone. */
  void checkCells(CaseFile caseFile) {
    List<SamplePoint> points = SamplePoint.inCells(mesh);
    Table coefficients = Section.EQUATION.orEmpty(caseFile);
    requireFinite(Section.INITIAL.orEmpty(caseFile), points, start);
    requireFinite(Section.EXACT.orEmpty(caseFile), points, end);
    requireFinite(coefficients, points, start, end);
    if (followsTime && equation instanceof WeakForm form) {
      requireForwardDiffusion(form, coefficients.origin(), points);
    }
  }

  void checkBoundary(Table section, BoundaryCondition condition, List<SamplePoint> faces) {
    requireFinite(section, faces, start, end);
    if (equation instanceof ConservationLaw law) {
      mistakes.check(() -> requirePositive(condition, law, section.origin(), faces));
    }
  }

  private void requireFinite(Table section, List<SamplePoint> points, double... times) {
    for (Formula formula : definitions.formulasIn(section)) {
      ofPlaceAlone(formula)
          .flatMap(value -> firstFailure(value, points, Double::isFinite, times))
          .ifPresent(where -> mistakes.add(notFinite(formula, where)));
    }
  }

  /** The refusal of a formula, given words such as "NaN at (0, 1)". */
  static InputException notFinite(Formula formula, String where) {
    return new InputException(
        "%s: \"%s\" is %s; data must be finite".formatted(formula.origin(), formula.text(), where));
  }

  private Optional<Expr> ofPlaceAlone(Formula formula) {
    try {
      return Optional.of(formula.expression(equation.variables())).filter(DataChecks::isOfPlace);
    } catch (InputException hasSymbolsOfItsPlugin) {
      return Optional.empty();
    }
  }

  private static boolean isOfPlace(Expr value) {
    return Place.SYMBOLS.containsAll(value.symbols());
  }

  private void requirePositive(
      BoundaryCondition condition, ConservationLaw law, Origin origin, List<SamplePoint> faces) {
    State inner = State.symbolic(law, mesh.dimension());
    Vec normal = Vec.of(mesh.dimension(), axis -> Expr.symbol("(normal " + axis + ")"));
    State outer = inner.with(origin.blame(() -> condition.outerValues(inner, normal)));
    List<Quantity> positive =
        law.ability(HasPositiveQuantities.class)
            .map(has -> has.positiveQuantities(outer))
            .orElse(List.of());
    for (Quantity quantity : positive) {
      Optional<String> failure = firstNegative(quantity.value(), faces);
      if (failure.isPresent()) {
        throw origin.mistake(quantity.name() + " is " + failure.get() + "; it must be positive");
      }
    }
  }

  /** In a system a negative coefficient may be tamed by the others, so only scalars are checked. */
  private void requireForwardDiffusion(WeakForm form, Origin origin, List<SamplePoint> points) {
    if (form.unknowns().size() > 1) {
      return;
    }
    State state = new State(Vec.symbolsNamed(form.unknowns()), Place.symbolic(mesh.dimension()));
    Vec gradient = Vec.of(mesh.dimension(), axis -> Expr.symbol("(gradient " + axis + ")"));
    mistakes.attempt(() -> origin.blame(() -> diagonalDiffusion(form, state, gradient))).stream()
        .flatMap(List::stream)
        .flatMap(coefficient -> firstNegative(coefficient, points).stream())
        .findFirst()
        .ifPresent(
            where ->
                mistakes.add(
                    origin.mistake(
                        "the coefficient of the second derivative is "
                            + where
                            + "; where it is negative, the shortest waves grow without bound")));
  }

  /** Terms of the wrong size are left for the scheme to refuse. */
  private static List<Expr> diagonalDiffusion(WeakForm form, State state, Vec gradient) {
    List<Expr> coefficients = new ArrayList<>();
    for (WeakForm.Term term : form.terms(state, List.of(gradient))) {
      for (int axis = 0; axis < Math.min(gradient.size(), term.gradient().size()); axis++) {
        coefficients.add(term.gradient().get(axis).derivative(gradient.get(axis).name()));
      }
    }
    return coefficients;
  }

  private Optional<String> firstNegative(Expr value, List<SamplePoint> points) {
    return isOfPlace(value)
        ? firstFailure(value, points, number -> !(number < 0), start)
        : Optional.empty();
  }

  /** The value and position, in words, at the first point where no point and time passes a test. */
  private static Optional<String> firstFailure(
      Expr value, List<SamplePoint> points, DoublePredicate test, double... times) {
    if (value.isConstant() && test.test(value.value())) {
      return Optional.empty();
    }
    Evaluator evaluator = new Evaluator(Place.SYMBOLS, Vec.of(value));
    for (SamplePoint point : points) {
      List<double[]> values = point.values(evaluator, times);
      if (values.stream().noneMatch(own -> test.test(own[0]))) {
        return Optional.of(Words.number(values.get(0)[0]) + " at " + Words.point(point.middle()));
      }
    }
    return Optional.empty();
  }
}
