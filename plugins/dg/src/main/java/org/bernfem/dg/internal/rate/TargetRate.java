package org.bernfem.dg.internal.rate;

import java.util.function.UnaryOperator;
import org.bernfem.api.formula.Vec;
import org.bernfem.api.kernel.Loop;
import org.bernfem.api.plan.Step;
import org.bernfem.dg.internal.term.Term;

/** The high-order time derivative of a batch, which a limited stage aims at. */
public interface TargetRate {
  /** Evaluates the batch and its neighbours at the points. */
  Step evaluate();

  /** Makes the rate, the face moments and the terms' sources ready. The batch must be evaluated. */
  default Step compute() {
    return compute(step -> step);
  }

  /** The same, with a change to the steps that the rate itself does not need. */
  Step compute(UnaryOperator<Step> forLimiters);

  /** Writes the stage's result. The batch must be evaluated. */
  Step takeStage();

  /** The rate at node k, in iteration k. */
  Vec rate(Loop loop);

  /**
   * The numerical flux integrated against the function of face node k, in iteration k. It lacks the
   * terms' {@link Term#faceRemainder}.
   */
  Vec faceMoments(Loop loop);

  /** For each variable, the square of what a sensor should add to an evaluated cell's jumps. */
  Vec squaredRoughness(Loop loop);

  /** The most cells over which a jump can spread without any face or roughness showing it. */
  int hidingCells();
}
