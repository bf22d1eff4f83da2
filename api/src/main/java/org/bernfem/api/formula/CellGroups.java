package org.bernfem.api.formula;

import org.bernfem.api.Unpromised;

/** What the groups of a mesh's cells mean in formulas. */
@Unpromised
public interface CellGroups {
  /**
   * The function {@code in_group}, of a name or number. An unknown one is an {@code
   * InputException}.
   */
  Expr inGroup(String group);

  /** What {@code material} stands for. */
  Expr material();
}
