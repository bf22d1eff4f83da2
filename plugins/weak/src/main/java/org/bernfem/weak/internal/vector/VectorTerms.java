package org.bernfem.weak.internal.vector;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.bernfem.api.InputException;
import org.bernfem.api.equation.Place;
import org.bernfem.api.equation.State;
import org.bernfem.api.form.HasModes;
import org.bernfem.api.form.VectorCondition;
import org.bernfem.api.form.VectorForm;
import org.bernfem.api.formula.Vec;
import org.bernfem.weak.internal.mixed.Boundary;
import org.bernfem.weak.internal.mixed.LinearTerms;
import org.bernfem.weak.internal.mixed.Proxy;

/**
 * Writes the terms of a vector form and its boundaries for the jet: the vector, its derivative, the
 * scalars.
 */
final class VectorTerms {
  private final int dimension;
  private final List<String> jet;
  private final Vec derivative;
  private final State state;

  VectorTerms(Proxy proxy, int dimension, int scalars) {
    this.dimension = dimension;
    int size = proxy.jetSize(dimension);
    jet = IntStream.range(0, size + scalars).mapToObj(k -> "(jet " + k + ")").toList();
    Vec symbols = Vec.symbolsNamed(jet);
    derivative = symbols.slice(dimension, size);
    state =
        new State(
            symbols.slice(0, dimension).concat(symbols.slice(size, jet.size())),
            Place.symbolic(dimension));
  }

  LinearTerms of(VectorForm equation) {
    VectorForm.Terms terms = equation.terms(state, derivative);
    Vec values = terms.values();
    if (values.size() != state.values().size() || terms.derivative().size() != derivative.size()) {
      throw new InputException(
          "%s must give %d terms for the values and %d for the derivative"
              .formatted(equation.getClass().getName(), state.values().size(), derivative.size()));
    }
    Vec ofVector = values.slice(0, dimension).concat(terms.derivative());
    return new LinearTerms(jet, ofVector.concat(values.slice(dimension, values.size())));
  }

  LinearTerms of(HasModes modes) {
    return ofVector(modes.inertia(state));
  }

  Boundary of(VectorCondition condition) {
    Vec normal = LinearTerms.normal(dimension);
    Optional<Vec> fixed = condition.fixedValue(state.place(), normal);
    return new Boundary(
        ofVector(condition.load(state.place(), normal).negated()),
        fixed.isPresent() ? List.of(0) : List.of(),
        ofVector(fixed.map(state.values().slice(0, dimension)::minus).orElse(Vec.zero(dimension))));
  }

  /** A scalar that acts through the divergence alone is fixed only where the vector is free. */
  void requireUniqueScalars(VectorForm equation, List<VectorCondition> conditions) {
    Set<String> inValues = equation.terms(state, derivative).values().symbols();
    boolean isClosed =
        conditions.stream().noneMatch(condition -> of(condition).fixedSpaces().isEmpty());
    for (int variable = dimension; variable < state.values().size(); variable++) {
      if (isClosed && !inValues.contains(state.get(variable).name())) {
        throw new InputException(
            "no boundary fixes the constant in '"
                + equation.variables().get(variable)
                + "'; give a part of it the type dirichlet");
      }
    }
  }

  private LinearTerms ofVector(Vec terms) {
    return new LinearTerms(jet, terms.concat(Vec.zero(jet.size() - dimension)));
  }
}
