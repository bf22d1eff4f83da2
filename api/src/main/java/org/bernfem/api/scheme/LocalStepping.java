package org.bernfem.api.scheme;

import java.util.function.IntFunction;
import org.bernfem.api.Unpromised;
import org.bernfem.api.plan.FieldArray;
import org.bernfem.api.time.TimeIntegrator;

/** An operator's long steps, within which its smaller cells take several short ones. */
@Unpromised
public interface LocalStepping {
  /** The bounds on a long step, for the state of the latest survey. It has no other results. */
  Survey bounds();

  /** What a long step costs, in steps of all cells. */
  double work();

  /** The same in right-hand sides. */
  long evaluations();

  /**
   * Takes a long step from the register {@link TimeIntegrator#START} into {@link
   * TimeIntegrator#RESULT}. It uses one more register than the integrator does. The result
   * conserves, but only a survey can tell whether it is physical. It is collective.
   *
   * @return whether every stage kept its bound. If not, there is no result.
   */
  boolean step(double time, double stepSize, IntFunction<FieldArray> registers);
}
