package org.bernfem.space.internal.maps;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.bernfem.api.formula.Expr;
import org.bernfem.api.formula.Operation;
import org.bernfem.api.formula.Vec;

/** Gives expressions that are written alike one and the same node, so that they can be compared. */
public final class Interner {
  private final Map<Key, Expr> nodes = new HashMap<>();

  private record Key(
      Operation operation,
      double value,
      String name,
      Optional<ToDoubleFunction<double[]>> function,
      List<Expr> operands) {}

  /** The same expressions, made of this interner's nodes. */
  public Vec intern(Vec expressions) {
    return expressions.transform(
        (node, operands) ->
            nodes.computeIfAbsent(
                new Key(
                    node.operation(),
                    node.isConstant() ? node.value() : 0,
                    node.name(),
                    Optional.of(node)
                        .filter(call -> call.operation() == Operation.CALL)
                        .map(Expr::function),
                    operands.components()),
                absent -> node.withOperands(operands)));
  }

  /** The expressions, with each occurrence of a pattern replaced. */
  public Vec replace(Vec expressions, Vec patterns, Vec replacements) {
    List<Expr> sought = intern(patterns).components();
    return intern(expressions)
        .transform(
            (node, operands) ->
                sought.contains(node)
                    ? replacements.get(sought.indexOf(node))
                    : node.withOperands(operands));
  }
}
