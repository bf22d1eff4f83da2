package org.bernfem.core.internal.run;

import java.util.List;
import java.util.Optional;
import org.bernfem.api.Warnings;
import org.bernfem.api.equation.Equation;
import org.bernfem.api.form.WeakForm;
import org.bernfem.core.internal.casefile.Origin;
import org.bernfem.core.internal.signals.Timetable;

/**
 * What the choice of steps needs to know of a case, besides its operator.
 *
 * @param degree the highest of any cell
 * @param origin what is blamed for a step that cannot work
 * @param timetable present if steps follow data that change in time
 */
public record StepLimits(
    Equation equation,
    int degree,
    Origin origin,
    FastestWave fastestWave,
    Optional<Timetable> timetable,
    Warnings warnings) {
  private static final int MOST_TRIALS = 8;

  /** A step that is taken for its result's size alone. */
  record Trial(double time, double step) {}

  int variables() {
    return equation.variables().size();
  }

  /** The number of the variables that are no rates of others. */
  int firstRate() {
    return equation instanceof WeakForm form ? form.unknowns().size() : variables();
  }

  /** Steps at the extremes of the data. */
  List<Trial> trials(double longest) {
    return timetable.stream()
        .flatMap(
            own ->
                own.signals().extremeTimes().stream()
                    .limit(MOST_TRIALS)
                    .map(
                        time ->
                            trial(new Timetable(own.signals(), Timetable.COARSE), time, longest)))
        .filter(trial -> trial.step() > 0)
        .toList();
  }

  private static Trial trial(Timetable own, double time, double longest) {
    double from = Math.max(own.signals().start(), Math.min(time, own.signals().end() - longest));
    return new Trial(from, own.limit(from, longest));
  }
}
