package org.bernfem.core.internal.casefile;

import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.bernfem.api.InputException;
import org.bernfem.api.formula.CellGroups;
import org.bernfem.api.formula.Expr;
import org.bernfem.api.formula.Formula;

/** The section {@code [define]}, and the reading of formulas and numbers that may use it. */
public final class Definitions {
  private final Map<String, Formula> formulas = new LinkedHashMap<>();

  /** The names that no formula can use, since the section has a mistake. */
  private final Set<String> spoiled = new HashSet<>();

  private final Map<Node, Formula> asFormulas = new HashMap<>();
  private Optional<CellGroups> groups = Optional.empty();

  /**
   * Adds the section's mistakes to the others, so that the rest of the case can still be checked.
   */
  public Definitions(Table section, Mistakes others) {
    try {
      read(section);
    } catch (InputException refusal) {
      others.add(refusal);
      spoiled.addAll(section.entries().keySet());
      formulas.clear();
    }
  }

  private void read(Table section) {
    Mistakes mistakes = new Mistakes();
    section
        .entries()
        .forEach((name, value) -> mistakes.check(() -> formulas.put(name, parse(value))));
    mistakes.throwIfAny();
    // Finds cycles and reserved names, also among definitions that nothing uses.
    formulas.values().forEach(formula -> formula.withDefinitions(formulas));
  }

  /** Lets the formulas that are read from now on use a mesh's groups. */
  public void setGroups(CellGroups ofMesh) {
    groups = Optional.of(ofMesh);
  }

  /** Gives a name to data. Those that could not be read spoil the formulas that use them. */
  public void add(String name, Optional<Expr> data, Origin origin) {
    if (has(name)) {
      throw origin.mistake("'" + name + "' is in [define] too; choose another name");
    }
    spoiled.add(name);
    data.map(graph -> Formula.of(graph, name, origin.toString()))
        .ifPresent(
            formula -> {
              formula.withDefinitions(Map.of(name, formula));
              formulas.put(name, formula);
              spoiled.remove(name);
            });
  }

  public boolean has(String name) {
    return formulas.containsKey(name) || spoiled.contains(name);
  }

  /** A formula, for which a number may stand. */
  public Formula formula(Node node) {
    Formula formula = parse(node);
    if (isSpoiled(formula, new HashSet<>())) {
      throw Mistakes.consequence();
    }
    Formula complete = groups.map(formula::withGroups).orElse(formula).withDefinitions(formulas);
    asFormulas.put(node, complete);
    return complete;
  }

  private boolean isSpoiled(Formula formula, Set<String> seen) {
    return !spoiled.isEmpty()
        && wordsIn(formula.text()).stream()
            .filter(seen::add)
            .anyMatch(
                word ->
                    spoiled.contains(word)
                        || Optional.ofNullable(formulas.get(word))
                            .filter(own -> isSpoiled(own, seen))
                            .isPresent());
  }

  /** The names and numbers in a formula's text. */
  public static List<String> wordsIn(String text) {
    return List.of(text.split("[^\\p{L}\\p{M}\\d_]+", -1));
  }

  /** The values within a table or list that have been read as formulas so far. */
  public List<Formula> formulasIn(Node node) {
    if (node instanceof Table table) {
      return formulasIn(new Node.Items(node.origin(), List.copyOf(table.entries().values())));
    }
    if (node instanceof Node.Items items) {
      return items.values().stream().flatMap(item -> formulasIn(item).stream()).toList();
    }
    return Stream.ofNullable(asFormulas.get(node)).toList();
  }

  /** A finite number, for which a constant formula may stand. */
  public double number(Node node) {
    if (node instanceof Node.Whole whole) {
      return (double) whole.value();
    }
    if (node instanceof Node.Decimal decimal) {
      return decimal.value();
    }
    if (!(node instanceof Node.Text)) {
      throw node.isNot("a number");
    }
    Expr value = formula(node).expression(List.of());
    if (!value.isConstant() || !Double.isFinite(value.value())) {
      throw node.isNot(
          value.isConstant()
              ? "a finite number"
              : "a number or a formula without " + String.join(", ", value.symbols()));
    }
    return value.value();
  }

  /** Refuses definitions with the name of one of the equation's variables. */
  public void refuseToShadow(List<String> variables) {
    for (String name : variables) {
      Formula definition = formulas.get(name);
      if (definition != null) {
        throw new InputException(
            "%s: '%s' is a variable of the equation; choose another name"
                .formatted(definition.origin(), name));
      }
    }
  }

  private static Formula parse(Node node) {
    if (node instanceof Node.Text text) {
      return Formula.parse(text.value(), node.origin().toString());
    }
    if (node instanceof Node.Whole || node instanceof Node.Decimal) {
      return Formula.parse(TomlText.of(node), node.origin().toString());
    }
    throw node.isNot("a number or a formula in quotes");
  }
}
