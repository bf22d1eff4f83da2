package org.bernfem.core.internal.mesh;

import java.util.List;
import java.util.Optional;
import org.bernfem.api.formula.Expr;

/**
 * What a case asks of any mesh, whatever its source.
 *
 * @param refine how often every cell is cut up
 * @param periodic the sides to join, each entry being the name of an axis or those of two groups;
 *     if absent, the source's own links apply
 * @param curves formulas that are zero on the curves that edges should follow
 */
public record MeshOptions(int refine, Optional<List<List<String>>> periodic, List<Expr> curves) {
  public MeshOptions(int refine, Optional<List<List<String>>> periodic) {
    this(refine, periodic, List.of());
  }

  /** The mesh as its source gives it. */
  public static final MeshOptions AS_GIVEN = new MeshOptions(0, Optional.empty());

  /** The mesh with no sides joined. */
  public static final MeshOptions NOT_PERIODIC = new MeshOptions(0, Optional.of(List.of()));
}
