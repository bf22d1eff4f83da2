package org.bernfem.space.internal.balance;

import java.util.Optional;
import java.util.OptionalInt;
import org.bernfem.api.equation.Equation;
import org.bernfem.api.equation.HasFreeSurface;
import org.bernfem.api.formula.Vec;
import org.bernfem.api.scheme.Projection;
import org.bernfem.toolkit.internal.water.Hydrostatics;

/** A lake at rest: its level is constant over any bottom, and it may end at dry ground. */
record WaterBalance(Equation equation) implements Balance {
  @Override
  public int fixedCount() {
    return Hydrostatics.of(equation).isPresent() ? 1 : 0;
  }

  @Override
  public Vec levelled(Vec values) {
    return Hydrostatics.levelled(equation, values);
  }

  @Override
  public Vec beyond(Vec inner, Vec outer) {
    return fixedCount() > 0 ? Hydrostatics.onBottomOf(inner, outer) : outer;
  }

  @Override
  public OptionalInt vanishing() {
    return OptionalInt.of(Hydrostatics.DEPTH);
  }

  @Override
  public void refuse(String scheme) {
    Hydrostatics.refuse(equation, scheme);
  }

  @Override
  public void correct(
      Projections tools, double[] state, Vec formulas, double time, Projection kind) {
    new WaterProjection(equation, tools).correct(state, formulas, time, kind);
  }

  @Override
  public Optional<Settling> settling() {
    return equation
        .ability(HasFreeSurface.class)
        .map(surface -> new WaterTransfer(equation, surface));
  }

  @Override
  public void requireSameData(Projections tools, double[] state) {
    new WaterProjection(equation, tools).requireSameBottom(state);
  }
}
