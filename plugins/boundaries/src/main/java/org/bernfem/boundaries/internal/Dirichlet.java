package org.bernfem.boundaries.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.bernfem.api.InputException;
import org.bernfem.api.equation.GivenFormulas;
import org.bernfem.api.equation.Place;
import org.bernfem.api.equation.State;
import org.bernfem.api.form.WeakCondition;
import org.bernfem.api.form.WeakForm;
import org.bernfem.api.formula.Expr;
import org.bernfem.api.formula.Formula;
import org.bernfem.api.formula.Vec;
import org.bernfem.api.plugin.Setting;

/** Fixed values. An unknown without one has an inflow instead, which is zero unless it is given. */
public final class Dirichlet implements WeakCondition {
  record Settings(
      @Setting(
              help =
                  "The value of each unknown that is fixed. For another unknown v, v_inflow may give its inflow.")
          GivenFormulas values) {}

  private final List<Optional<Expr>> values = new ArrayList<>();
  private final FaceFormulas inflows;

  Dirichlet(Settings settings, WeakForm equation) {
    List<Optional<Formula>> natural = new ArrayList<>();
    for (String name : equation.unknowns()) {
      Optional<Formula> value = settings.values().formula(name);
      values.add(value.map(formula -> formula.expression(List.of())));
      natural.add(
          value.isPresent() ? Optional.empty() : settings.values().formula(name + "_inflow"));
    }
    if (values.stream().allMatch(Optional::isEmpty)) {
      throw new InputException(
          "no value is given; add one, as in " + equation.unknowns().get(0) + " = 0");
    }
    inflows = new FaceFormulas(equation.unknowns(), natural);
  }

  @Override
  public Optional<Expr> fixedValue(int unknown, Place place) {
    return values.get(unknown).map(place::evaluate);
  }

  @Override
  public Vec inflow(State state, Vec normal) {
    return inflows.at(state, normal);
  }
}
