package org.bernfem.api.formula;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.bernfem.api.Unpromised;

/**
 * Evaluates expressions for numbers, one point at a time, without compiling them. It serves set-up,
 * output and tests. An instance belongs to one thread.
 */
public final class Evaluator {
  private final Expr[] steps;
  private final int[][] operands;
  private final int[] targets;
  private final int[] results;
  private final int[] constants;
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
    constants = slotsOf.apply(nodes.stream().filter(Expr::isConstant).toList());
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

  /**
   * The same for many points, by {@code [input][point]}, which is several times faster. Any thread
   * may call it. The result, by {@code [output][point]}, may share rows with the inputs.
   */
  @Unpromised
  public double[][] atAll(double[][] inputs, int points) {
    if (inputs.length != inputCount) {
      throw new IllegalArgumentException(inputs.length + " rows for " + inputCount + " inputs");
    }
    double[][] rows = Arrays.copyOf(inputs, values.length);
    for (int slot : constants) {
      rows[slot] = new double[points];
      Arrays.fill(rows[slot], values[slot]);
    }
    for (int k = 0; k < steps.length; k++) {
      rows[targets[k]] = computeAll(steps[k], rowsAt(rows, operands[k]), points);
    }
    return rowsAt(rows, results);
  }

  private static double[][] rowsAt(double[][] rows, int[] slots) {
    double[][] picked = new double[slots.length][];
    Arrays.setAll(picked, k -> rows[slots[k]]);
    return picked;
  }

  private static double[] computeAll(Expr node, double[][] from, int points) {
    double[] result = new double[points];
    Operation operation = node.operation();
    if (operation == Operation.CALL) {
      Arrays.setAll(
          result,
          point ->
              node.function()
                  .applyAsDouble(Stream.of(from).mapToDouble(row -> row[point]).toArray()));
      return result;
    }
    double[] a = from[0];
    double[] b = from[Math.min(1, from.length - 1)];
    double[] c = from[from.length - 1];
    // The commonest get loops that the JVM can vectorise.
    switch (operation) {
      case ADD -> {
        for (int k = 0; k < points; k++) {
          result[k] = a[k] + b[k];
        }
      }
      case MULTIPLY -> {
        for (int k = 0; k < points; k++) {
          result[k] = a[k] * b[k];
        }
      }
      case DIVIDE -> {
        for (int k = 0; k < points; k++) {
          result[k] = a[k] / b[k];
        }
      }
      default -> {
        for (int k = 0; k < points; k++) {
          result[k] = operation.apply(a[k], b[k], c[k]);
        }
      }
    }
    return result;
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
