package org.bernfem.boundaries.internal;

import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.bernfem.api.InputException;
import org.bernfem.api.equation.GivenFormulas;
import org.bernfem.api.equation.State;
import org.bernfem.api.form.WeakCondition;
import org.bernfem.api.form.WeakForm;
import org.bernfem.api.formula.Expr;
import org.bernfem.api.formula.Formula;
import org.bernfem.api.formula.Vec;
import org.bernfem.api.plugin.Setting;

/** σu + n·A∇u = g: Andriamaro's (3.1). */
public final class Robin implements WeakCondition {
  record Settings(
      @Setting(
              help = "The σ of σu + inflow = g: one formula, or one for each unknown.",
              byDefault = "1")
          List<Formula> coefficient,
      @Setting(
              help =
                  "Each unknown's g, which may use the unknowns and the normal nx, ny, nz; without it, zero.")
          GivenFormulas values) {}

  private final FaceFormulas data;
  private final FaceFormulas coefficients;

  Robin(Settings settings, WeakForm equation) {
    List<Formula> given = settings.coefficient();
    int count = equation.unknowns().size();
    if (given.size() != 1 && given.size() != count) {
      throw new InputException(
          "'coefficient' needs one formula, or one for each of " + equation.unknowns());
    }
    data = new FaceFormulas(equation.unknowns(), FaceFormulas.named(equation, settings.values()));
    List<Formula> each = given.size() == 1 ? Collections.nCopies(count, given.get(0)) : given;
    coefficients = new FaceFormulas(equation.unknowns(), each.stream().map(Optional::of).toList());
  }

  @Override
  public Vec inflow(State state, Vec normal) {
    return data.at(state, normal)
        .minus(coefficients.at(state, normal).zip(state.values(), Expr::times));
  }
}
