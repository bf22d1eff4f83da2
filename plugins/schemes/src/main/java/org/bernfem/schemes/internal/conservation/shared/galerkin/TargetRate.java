package org.bernfem.schemes.internal.conservation.shared.galerkin;

import org.bernfem.api.formula.Vec;
import org.bernfem.api.kernel.Frame;
import org.bernfem.api.kernel.Loop;
import org.bernfem.toolkit.internal.kernel.Region;
import org.bernfem.toolkit.internal.space.Batch;

/** The high-order time derivative of a batch, which a limited stage aims at. */
public interface TargetRate {
  /** Evaluates the batch and its neighbours at the points. */
  void evaluate(Frame frame, Batch batch);

  /** Makes the rate, the face moments and the sources ready. It uses up the evaluated faces. */
  void compute(Frame frame, Batch batch);

  /** Writes the stage's result. It uses up the evaluated faces. */
  void takeStage(Frame frame, Batch batch);

  /** The rate at node k, in iteration k. */
  Vec rate(Loop loop);

  /**
   * The numerical flux integrated against the function of face node k, in iteration k. Over an
   * uneven bottom it lacks the mean of the two sides' pressures.
   */
  Vec faceMoments(Loop loop);

  /** The source at each quadrature point, times the ratio of measures there. */
  Region sources();

  /** For each variable, the square of what a sensor should add to an evaluated cell's jumps. */
  Vec squaredRoughness(Loop loop);

  /** The most cells over which a jump can spread without any face or roughness showing it. */
  int hidingCells();
}
