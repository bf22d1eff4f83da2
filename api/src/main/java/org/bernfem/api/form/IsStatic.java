package org.bernfem.api.form;

import org.bernfem.api.Unpromised;

/** A weak form of an equilibrium, to which du/dt must not be added. */
@Unpromised
public interface IsStatic {
  /** The name of the equation that has the same body in motion. */
  String inMotion();
}
