package org.bernfem.core.internal.wiring;

import com.google.common.collect.Sets;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.bernfem.api.Spelling;
import org.bernfem.api.equation.Equation;
import org.bernfem.api.equation.GivenFormulas;
import org.bernfem.api.equation.GivenValues;
import org.bernfem.api.equation.HasDerivedVariables;
import org.bernfem.api.equation.Quantity;
import org.bernfem.api.equation.State;
import org.bernfem.api.form.WeakForm;
import org.bernfem.api.formula.Expr;
import org.bernfem.api.formula.Formula;
import org.bernfem.api.formula.Vec;
import org.bernfem.api.mesh.Dimension;
import org.bernfem.core.internal.casefile.Definitions;
import org.bernfem.core.internal.casefile.Mistakes;
import org.bernfem.core.internal.casefile.Node;
import org.bernfem.core.internal.casefile.Table;

/** The keys of a section that no setting declares, as formulas by variable name. */
public final class GivenTable implements GivenValues, GivenFormulas {
  private final Table values;
  private final Definitions definitions;
  private final List<String> declaredKeys;
  private final Collaborators collaborators;
  private final Set<String> asked = new LinkedHashSet<>();
  private final Set<String> used = new LinkedHashSet<>();
  private boolean areValues;

  GivenTable(
      Table section,
      List<String> declaredKeys,
      Definitions definitions,
      Collaborators collaborators) {
    this.collaborators = collaborators;
    this.definitions = definitions;
    this.declaredKeys = declaredKeys;
    values = new Table(section.origin());
    section.entries().forEach(values::put);
    declaredKeys.forEach(values::remove);
  }

  /**
   * Refuses formulas that do not parse and, if they may use the symbols of place only, other names.
   */
  void check(boolean areOfPlace) {
    areValues = areOfPlace;
    Mistakes mistakes = new Mistakes();
    for (Node value : values.entries().values()) {
      mistakes.check(areOfPlace ? () -> expression(value) : () -> definitions.formula(value));
    }
    mistakes.throwIfAny();
  }

  @Override
  public Optional<Formula> formula(String name) {
    if (has(name)) {
      used.add(name);
    }
    return values.get(name).map(definitions::formula);
  }

  @Override
  public boolean has(String name) {
    asked.add(name);
    return values.get(name).isPresent();
  }

  @Override
  public Expr get(String name) {
    if (!has(name)) {
      Set<String> given = values.entries().keySet();
      String others = given.isEmpty() ? "" : "; given are " + String.join(", ", given);
      throw values.origin().mistake("'" + name + "' is missing" + others);
    }
    used.add(name);
    return expression(values.get(name).orElseThrow());
  }

  @Override
  public Vec toVariables(Equation equation) {
    acceptOnlyFieldsOf(equation);
    Vec variables = values.origin().blame(() -> read(equation));
    refuseSurplus();
    return variables;
  }

  private Vec read(Equation equation) {
    List<String> names = equation.variables();
    IntFunction<Expr> own =
        k -> isRateAtRest(equation, names.get(k)) ? Expr.ZERO : get(names.get(k));
    return equation
        .ability(HasDerivedVariables.class)
        .map(derived -> derived.fromGiven(this))
        .orElseGet(() -> Vec.of(names.size(), own));
  }

  /** The rates of a weak form with inertia are zero unless they are given. */
  private boolean isRateAtRest(Equation equation, String name) {
    return equation instanceof WeakForm form && !form.unknowns().contains(name) && !has(name);
  }

  /** Refuses all names but those of the equation's variables and derived ones. */
  public void acceptOnlyFieldsOf(Equation equation) {
    acceptOnlyFieldsOf(equation, List.of());
  }

  /** The same with further names. */
  public void acceptOnlyFieldsOf(Equation equation, List<String> further) {
    State state = State.symbolic(equation, collaborators.get(Dimension.class).count());
    Stream<String> names =
        Stream.concat(equation.fields(state).stream().map(Quantity::name), further.stream());
    values.acceptOnly(Stream.concat(names, declaredKeys.stream()).toList(), "variable");
  }

  /** The formulas, by name. */
  public Map<String, Formula> formulas() {
    Map<String, Formula> formulas = new LinkedHashMap<>();
    values.entries().forEach((name, value) -> formulas.put(name, definitions.formula(value)));
    return formulas;
  }

  /** Refuses the values that were not read, if any was asked for. */
  void refuseSurplus() {
    if (asked.isEmpty()) {
      return;
    }
    Mistakes mistakes = new Mistakes();
    for (String name : Sets.difference(values.entries().keySet(), used)) {
      String reason =
          used.isEmpty() || !areValues
              ? Spelling.hint(name, asked)
              : String.join(", ", used) + " already give the state";
      mistakes.add(
          values.get(name).orElseThrow().origin().mistake("'" + name + "' is surplus; " + reason));
    }
    mistakes.throwIfAny();
  }

  private Expr expression(Node value) {
    return definitions.formula(value).expression(List.of());
  }
}
