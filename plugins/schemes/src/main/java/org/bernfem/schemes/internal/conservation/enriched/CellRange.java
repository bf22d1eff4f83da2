package org.bernfem.schemes.internal.conservation.enriched;

import java.util.List;
import java.util.function.Function;
import org.bernfem.api.formula.Expr;
import org.bernfem.api.formula.Vec;
import org.bernfem.api.kernel.Loop;
import org.bernfem.schemes.internal.conservation.shared.passes.FieldPass;
import org.bernfem.toolkit.internal.kernel.Region;

/** Gives each node of a cell the range of a scalar over all of them. */
final class CellRange {
  private CellRange() {}

  /**
   * Appends the loops.
   *
   * @param candidates the values that node k offers, in iteration k
   */
  static void write(FieldPass.Draft pass, Function<Loop, Vec> candidates, Region into) {
    Region range = pass.cells().scratch(2);
    range.each(pass.once("empty range")).set(0, Vec.constant(Double.MAX_VALUE, -Double.MAX_VALUE));
    Loop nodes = pass.overNodes("cell range");
    List<Expr> values = candidates.apply(nodes).components();
    Loop.Cursor ends = range.atFirst(nodes);
    ends.lower(0, Vec.of(values.stream().reduce(Expr::min).orElseThrow()));
    ends.raise(1, Vec.of(values.stream().reduce(Expr::max).orElseThrow()));
    Loop spreading = pass.overNodes("cell bounds");
    into.each(spreading).set(0, range.readFirst(spreading));
  }
}
