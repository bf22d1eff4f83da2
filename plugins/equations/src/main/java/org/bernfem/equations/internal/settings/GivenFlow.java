package org.bernfem.equations.internal.settings;

import java.util.List;
import org.bernfem.api.equation.GivenValues;
import org.bernfem.api.formula.Expr;
import org.bernfem.api.formula.Vec;
import org.bernfem.api.mesh.Dimension;

/** Reads a flow that a case gives either by its velocity or by what that velocity carries. */
public final class GivenFlow {
  private GivenFlow() {}

  /** The vector of a name, such as momentum, which is an amount times the velocity. */
  public static Vec carried(GivenValues given, String name, Expr amount, Dimension dimension) {
    List<String> own = dimension.components(name);
    List<String> velocity = dimension.components("velocity");
    return Vec.of(
        dimension.count(),
        axis ->
            given.has(own.get(axis)) && !given.has(velocity.get(axis))
                ? given.get(own.get(axis))
                : amount.times(given.get(velocity.get(axis))));
  }
}
