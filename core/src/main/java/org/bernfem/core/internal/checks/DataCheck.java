package org.bernfem.core.internal.checks;

import java.util.OptionalDouble;
import org.bernfem.api.Warnings;
import org.bernfem.core.internal.run.Stepper;
import org.bernfem.core.internal.signals.Signals;
import org.bernfem.core.internal.signals.Timetable;
import org.bernfem.core.internal.words.Words;

/** Doubts steps of a given size that pass over what the data do. */
public final class DataCheck implements Check {
  private final Timetable timetable;
  private final Warnings warnings;
  private double before;
  private boolean hasWarned;

  public DataCheck(Signals signals, Warnings warnings) {
    this.warnings = warnings;
    timetable = new Timetable(signals, Timetable.FINE);
  }

  @Override
  public void atStart(Stepper stepper) {
    before = stepper.time();
  }

  @Override
  public void afterStep(Stepper stepper) {
    OptionalDouble missed =
        hasWarned ? OptionalDouble.empty() : timetable.missedBy(before, stepper.stepSize());
    if (missed.isPresent()) {
      hasWarned = true;
      warnings.add(
          "Near t = %s the data switch or change within a step of %s, which cannot follow them; take shorter steps, or remove cfl or step from [time]"
              .formatted(Words.number(missed.getAsDouble()), Words.number(stepper.stepSize())));
    }
    before = stepper.time();
  }
}
