package org.bernfem.api.equation;

import org.bernfem.api.Unpromised;
import org.bernfem.api.formula.Vec;

/**
 * A law on the half plane y ≥ 0 for a flow that is symmetric about the x axis: du/dt + div(y f) / y
 * = hoop / y, and its diffusion likewise. Each cell stands for the ring that it sweeps.
 */
@Unpromised
public interface HasAxis {
  /** The flux around the ring, as it pushes the ring outward: for a gas, its pressure. */
  Vec hoop(State state);
}
