package org.bernfem.api.formula;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/**
 * Evaluates expressions for numbers, one point at a time, without compiling them. It serves set-up,
 * output and tests. An instance belongs to one thread.
 */
public final class Evaluator {
  private final Expr[] steps;
  private final int[][] operands;
  private final int[] targets;
  private final int[] results;
  private final int inputCount;
  private final double[] values;

  /**
   * Prepares the evaluation.
   *
   * @param inputs the names of the symbols, in the order in which their numbers will be given
   */
  public Evaluator(List<String> inputs, Vec outputs) {
    List<Expr> nodes = outputs.nodes();
    inputCount = inputs.size();
    values = new double[inputCount + nodes.size()];
    Map<Expr, Integer> slots = new HashMap<>();
    List<Expr> computed = new ArrayList<>();
    for (Expr node : nodes) {
      int slot = inputCount + slots.size();
      if (node.operation() == Operation.SYMBOL) {
        slot = inputs.indexOf(node.name());
        if (slot < 0) {
          throw new IllegalArgumentException("'" + node.name() + "' is not among " + inputs);
        }
      } else if (node.isConstant()) {
        values[slot] = node.value();
      } else {
        computed.add(node);
      }
      slots.put(node, slot);
    }
    Function<List<Expr>, int[]> slotsOf = list -> list.stream().mapToInt(slots::get).toArray();
    steps = computed.toArray(Expr[]::new);
    operands = computed.stream().map(Expr::operands).map(slotsOf).toArray(int[][]::new);
    targets = slotsOf.apply(computed);
    results = slotsOf.apply(outputs.components());
  }

  /** The outputs at one point, in a new array. */
  public double[] at(double... inputs) {
    if (inputs.length != inputCount) {
      throw new IllegalArgumentException(inputs.length + " numbers for " + inputCount + " inputs");
    }
    System.arraycopy(inputs, 0, values, 0, inputCount);
    for (int k = 0; k < steps.length; k++) {
      values[targets[k]] = compute(steps[k], operands[k]);
    }
    return valuesAt(results);
  }

  private double compute(Expr node, int[] from) {
    if (node.operation() == Operation.CALL) {
      return node.function().applyAsDouble(valuesAt(from));
    }
    int last = from.length - 1;
    return node.operation()
        .apply(values[from[0]], values[from[Math.min(1, last)]], values[from[last]]);
  }

  private double[] valuesAt(int[] slots) {
    double[] picked = new double[slots.length];
    for (int k = 0; k < slots.length; k++) {
      picked[k] = values[slots[k]];
    }
    return picked;
  }
}
