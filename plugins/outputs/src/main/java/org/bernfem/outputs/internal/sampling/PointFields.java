package org.bernfem.outputs.internal.sampling;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.bernfem.api.InputException;
import org.bernfem.api.equation.Equation;
import org.bernfem.api.equation.HasDerivedVariables;
import org.bernfem.api.equation.HasDryGround;
import org.bernfem.api.equation.Place;
import org.bernfem.api.equation.Quantity;
import org.bernfem.api.equation.State;
import org.bernfem.api.form.HasModes;
import org.bernfem.api.formula.Evaluator;
import org.bernfem.api.formula.Expr;
import org.bernfem.api.formula.Vec;
import org.bernfem.toolkit.internal.linear.Dense;

/** An equation's fields, variables first, as functions of the variables at a point. */
public final class PointFields {
  private final Equation equation;
  private final List<String> names;
  private final List<String> usualNames;
  private final int variableCount;
  private final Evaluator evaluator;
  private final double[] inputs;
  private final boolean needsPlace;
  private final boolean hasGaps;

  public PointFields(Equation equation, int dimension) {
    this(equation, dimension, List.of());
  }

  /** Those of a picture. In 2D and 3D, they are NaN on dry ground. */
  public static PointFields pictured(Equation equation, int dimension, List<Quantity> further) {
    return new PointFields(equation, dimension, further, dimension > 1);
  }

  /** Takes further rows, which follow the equation's variables, each with what to show of it. */
  public PointFields(Equation equation, int dimension, List<Quantity> further) {
    this(equation, dimension, further, /* showsGround= */ false);
  }

  private PointFields(
      Equation equation, int dimension, List<Quantity> further, boolean showsGround) {
    this.equation = equation;
    List<String> rows = further.stream().map(Quantity::name).toList();
    List<Quantity> fields = new ArrayList<>(equation.fields(State.symbolic(equation, dimension)));
    List<String> symbols = new ArrayList<>(State.symbols(equation));
    for (Quantity field : fields) {
      if (rows.contains(field.name())) {
        throw new InputException(
            "the field '"
                + field.name()
                + "' is named like a derivative; rename it, or ask for no derivatives");
      }
    }
    fields.addAll(equation.variables().size(), further);
    symbols.addAll(equation.variables().size(), rows);
    names = fields.stream().map(Quantity::name).toList();
    boolean showsMagnitudes =
        equation.ability(HasModes.class).isPresent()
            && equation.ability(HasDerivedVariables.class).isPresent();
    usualNames = showsMagnitudes ? names.subList(equation.variables().size(), names.size()) : names;
    variableCount = equation.variables().size() + further.size();
    Optional<HasDryGround> ground = equation.ability(HasDryGround.class).filter(has -> showsGround);
    hasGaps = ground.isPresent();
    State state = State.symbolic(equation, dimension);
    Vec formulas =
        Vec.of(
            fields.stream()
                .map(
                    own ->
                        ground
                            .map(
                                has ->
                                    Expr.choose(
                                        has.isBlank(own.name(), own.value(), state),
                                        Expr.of(Double.NaN),
                                        own.value()))
                            .orElse(own.value()))
                .toList());
    evaluator = new Evaluator(symbols, formulas);
    needsPlace = !Collections.disjoint(formulas.symbols(), Place.SYMBOLS);
    inputs = new double[symbols.size()];
  }

  public List<String> names() {
    return names;
  }

  /**
   * Those that are shown unasked: all, but of modes, whose components are many, the derived ones.
   */
  public List<String> usualNames() {
    return usualNames;
  }

  public int variableCount() {
    return variableCount;
  }

  /** Whether some field depends on the position, the time or the material. */
  boolean needsPlace() {
    return needsPlace;
  }

  /** Whether NaN stands for dry ground. */
  public boolean hasGaps() {
    return hasGaps;
  }

  public boolean hasDerived() {
    return names.size() > variableCount;
  }

  /** A cell's variables at some points, by {@code [variable][point]}, as outputs show them. */
  public double[][] variables(double[][] coefficients, UnaryOperator<double[]> atPoints) {
    return HasDryGround.shown(equation, coefficients, atPoints);
  }

  /** The same at the one point where the cell's functions have these values. */
  public double[] variables(double[][] coefficients, double[] basis) {
    return Dense.transposed(variables(coefficients, row -> new double[] {Dense.dot(row, basis)}))[
        0];
  }

  /** All fields, for the variables at a place given by {@link Place#numbers}. */
  public double[] at(double[] variables, double[] place) {
    System.arraycopy(variables, 0, inputs, 0, variableCount);
    System.arraycopy(place, 0, inputs, variableCount, place.length);
    return evaluator.at(inputs);
  }

  /**
   * The same for many points, by {@code [variable, then number of the place][point]}. Any thread
   * may call it.
   */
  public double[][] atAll(double[][] variablesAndPlace, int points) {
    return evaluator.atAll(variablesAndPlace, points);
  }
}
