package org.bernfem.dg.internal.term;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.IntUnaryOperator;
import org.bernfem.api.equation.ConservationLaw;
import org.bernfem.api.equation.State;
import org.bernfem.api.formula.Expr;
import org.bernfem.api.formula.Operation;
import org.bernfem.api.formula.Vec;
import org.bernfem.api.kernel.Loop;
import org.bernfem.api.kernel.Region;
import org.bernfem.space.internal.cells.CellProgram;
import org.bernfem.space.internal.maps.Interner;

/**
 * The costly parts of a flux that depend on one state alone, such as a gas's velocity and speed of
 * sound. They are computed once for each node or point, not for each of its pairs.
 */
public final class StateTerms {
  private static final Set<Operation> CHEAP =
      Set.of(
          Operation.CONSTANT,
          Operation.SYMBOL,
          Operation.ADD,
          Operation.SUBTRACT,
          Operation.MULTIPLY,
          Operation.NEGATE,
          Operation.ABS);

  private final List<String> variables;

  /** The terms, in the law's variables. */
  private final Vec terms;

  private final Region stored;

  /** Finds them in a function of a state and a normal. */
  public StateTerms(CellProgram cells, BiFunction<State, Vec, Vec> flux) {
    ConservationLaw law = cells.space().law();
    variables = law.variables();
    int dimension = cells.reference().dimension();
    State state = State.symbolic(law, dimension);
    Vec normal = Vec.of(dimension, axis -> Expr.symbol("normal " + axis));
    terms = costlyParts(new Interner().intern(flux.apply(state, normal)));
    stored = cells.scratch(terms.size());
  }

  /** The largest subexpressions of the state alone that hold a division, a root or a function. */
  private Vec costlyParts(Vec traced) {
    Set<Expr> parts = new LinkedHashSet<>(traced.components());
    for (Expr node : traced.nodes()) {
      if (!variables.containsAll(node.symbols())) {
        parts.addAll(node.operands());
      }
    }
    parts.removeIf(
        part ->
            !variables.containsAll(part.symbols())
                || Vec.of(part).nodes().stream()
                    .allMatch(node -> CHEAP.contains(node.operation())));
    return Vec.of(List.copyOf(parts));
  }

  /** Stores the terms of state k, in iteration k. */
  public void write(Loop loop, State state) {
    stored.each(loop).set(0, state.evaluate(variables, terms));
  }

  /** The expressions, reading the terms of a node's state where they would compute them. */
  public Vec reuse(Loop loop, IntUnaryOperator node, State state, Vec expressions) {
    return new Interner()
        .replace(expressions, state.evaluate(variables, terms), stored.read(loop, node));
  }
}
