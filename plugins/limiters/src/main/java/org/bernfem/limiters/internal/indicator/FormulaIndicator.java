package org.bernfem.limiters.internal.indicator;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.bernfem.api.equation.Equation;
import org.bernfem.api.equation.Quantity;
import org.bernfem.api.equation.State;
import org.bernfem.api.formula.Expr;
import org.bernfem.api.formula.Formula;
import org.bernfem.api.formula.Vec;
import org.bernfem.api.limiter.Cell;
import org.bernfem.api.limiter.Indicator;
import org.bernfem.api.mesh.Dimension;
import org.bernfem.api.plugin.Setting;
import org.bernfem.toolkit.limiting.PositiveQuantities;

/** An indicator that a case writes as a formula. */
public final class FormulaIndicator implements Indicator {
  record Settings(
      @Setting(
              help =
                  "A formula of place, cell_size, cell_degree, each field's mean, and such as range_density and jump_density: the span of its coefficients, and its greatest mean jump across a face.")
          Formula strength) {}

  private final Equation equation;
  private final List<Quantity> fields;
  private final List<String> names = new ArrayList<>();
  private final Expr formula;

  FormulaIndicator(Settings settings, Equation equation, Dimension dimension) {
    this.equation = equation;
    fields = equation.fields(State.symbolic(equation, dimension.count()));
    List.of("", "range_", "jump_")
        .forEach(prefix -> fields.forEach(field -> names.add(prefix + field.name())));
    names.addAll(List.of("cell_size", "cell_degree"));
    // A derived field is a definition of the user's, which gives the same value.
    formula =
        settings
            .strength()
            .expression(names.stream().filter(name -> !settings.strength().defines(name)).toList());
  }

  @Override
  public Expr strength(Cell cell) {
    Function<State, Vec> values = state -> PositiveQuantities.at(equation, fields, state);
    Vec range =
        cell.nodes()
            .max(node -> values.apply(node.state()))
            .minus(cell.nodes().min(node -> values.apply(node.state())));
    Vec jump =
        cell
            .faceMeans(
                (inner, outer) -> values.apply(outer).minus(values.apply(inner)).map(Expr::abs))
            .stream()
            .reduce((a, b) -> a.zip(b, Expr::max))
            .orElseThrow();
    Vec all =
        values
            .apply(cell.mean())
            .concat(range)
            .concat(jump)
            .concat(
                Vec.of(
                    cell.measure().pow(1.0 / cell.element().shape().dimension()),
                    Expr.of(cell.element().degree())));
    return cell.mean().with(all).evaluate(names, Vec.of(formula)).get(0);
  }
}
