package org.bernfem.space.internal.survey;

import java.util.List;
import org.bernfem.api.equation.Equation;
import org.bernfem.api.equation.Place;
import org.bernfem.api.equation.Quantity;
import org.bernfem.api.equation.State;
import org.bernfem.api.formula.Evaluator;
import org.bernfem.api.formula.Vec;

/**
 * Evaluates quantities of an equation's symbolic state at one point after another. It belongs to
 * one thread.
 */
public final class QuantityValues {
  private final Evaluator evaluator;
  private final double[] inputs;

  public QuantityValues(Equation equation, List<Quantity> quantities) {
    List<String> symbols = State.symbols(equation);
    evaluator = new Evaluator(symbols, Vec.of(quantities.stream().map(Quantity::value).toList()));
    inputs = new double[symbols.size()];
  }

  public double[] at(double[] variables, double[] position, double time, int material) {
    double[] place = Place.numbers(position, time, material);
    System.arraycopy(variables, 0, inputs, 0, variables.length);
    System.arraycopy(place, 0, inputs, variables.length, place.length);
    return evaluator.at(inputs);
  }
}
