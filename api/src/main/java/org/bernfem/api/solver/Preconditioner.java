package org.bernfem.api.solver;

import org.bernfem.api.plugin.ExtensionPoint;

/** A cheap approximation of a matrix's inverse. */
@ExtensionPoint("preconditioner")
public interface Preconditioner {
  /** The approximation, which should be symmetric if the system is. */
  LinearOperator prepare(LinearSystem system);
}
