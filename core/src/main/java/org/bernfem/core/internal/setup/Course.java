package org.bernfem.core.internal.setup;

import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Function;
import org.bernfem.api.equation.ConservationLaw;
import org.bernfem.api.equation.Equation;
import org.bernfem.api.form.IsStatic;
import org.bernfem.api.formula.Vec;
import org.bernfem.api.mesh.Mesh;
import org.bernfem.api.scheme.Operator;
import org.bernfem.api.scheme.Scheme;
import org.bernfem.api.scheme.WeakFormOperator;
import org.bernfem.core.internal.casefile.CaseFile;
import org.bernfem.core.internal.casefile.Mistakes;
import org.bernfem.core.internal.casefile.Table;
import org.bernfem.core.internal.run.TimeSettings;
import org.bernfem.core.internal.wiring.Wiring;

/**
 * How a run goes from its first state to its last.
 *
 * @param time absent if it seeks a steady state
 * @param initial absent only then, for a first guess of zero
 */
record Course(CaseFile caseFile, Optional<TimeSettings> time, Optional<InitialData> initial) {
  private static final String CHOICES =
      "the section [time] is missing; give it 'end' to follow the flow in time, or 'steady_tolerance' (such as 1e-8) to march to a steady state. Without the section, the scheme 'cg-edges' solves for one implicitly";

  /** Reads {@code [time]} and {@code [initial]}. */
  static Course read(
      CaseFile caseFile,
      Wiring wiring,
      Optional<Equation> equation,
      Optional<Manufactured> manufactured,
      Optional<Scheme> scheme,
      boolean hasSources,
      Function<Path, Vec> earlier) {
    boolean isSteady =
        !Section.TIME.isIn(caseFile)
            && scheme
                .map(Scheme::findsSteadyStates)
                .orElseGet(
                    () -> equation.map(own -> !(own instanceof ConservationLaw)).orElse(true));
    if (!isSteady && !scheme.map(Scheme::followsTime).orElse(true)) {
      throw Section.TIME
          .requiredIn(caseFile)
          .origin()
          .mistake("this problem does not depend on time; remove the section");
    }

    Optional<IsStatic> resting = equation.flatMap(own -> own.ability(IsStatic.class));
    if (resting.isPresent() && Section.TIME.isIn(caseFile)) {
      throw Section.TIME
          .requiredIn(caseFile)
          .origin()
          .mistake(
              "this equation has no inertia; remove the section, or take the equation '"
                  + resting.get().inMotion()
                  + "'");
    }

    Mistakes mistakes = new Mistakes();
    if (!isSteady && !Section.TIME.isIn(caseFile)) {
      mistakes.check(
          () -> {
            throw caseFile.root().origin().mistake(CHOICES);
          });
    }
    Optional<TimeSettings> time =
        !Section.TIME.isIn(caseFile)
            ? Optional.empty()
            : mistakes.attempt(
                () ->
                    TimeSection.read(
                        Section.TIME.requiredIn(caseFile), wiring, scheme, equation, hasSources));
    Optional<InitialData> initial =
        isSteady && !Section.INITIAL.isIn(caseFile)
            ? Optional.empty()
            : mistakes.attempt(
                () -> {
                  Table section = Section.INITIAL.requiredIn(caseFile);
                  return EarlierRun.named(section, equation)
                      .map(from -> InitialData.from(from, section, caseFile, earlier))
                      .orElseGet(() -> InitialData.read(section, wiring, equation, manufactured));
                });
    mistakes.throwIfAny();
    return new Course(caseFile, time, initial);
  }

  /** Refuses an integrator that does not fit the operator. */
  void check(Operator operator) {
    time.ifPresent(
        settings -> TimeSection.requireFit(settings, Section.TIME.in(caseFile), operator));
  }

  /** The state from the case's data. A steady solve brings in the boundary's values by itself. */
  double[] firstState(Operator operator, Mesh mesh) {
    if (time.isEmpty()) {
      return initial
          .map(data -> data.asGuess().project(operator, mesh, 0))
          .orElseGet(operator::newState);
    }
    double[] state = initial.orElseThrow().project(operator, mesh, time.get().start());
    if (operator instanceof WeakFormOperator form) {
      form.constrain(time.get().start(), state);
    }
    return state;
  }
}
