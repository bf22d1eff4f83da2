package org.bernfem.reproduce.solutions;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.bernfem.api.equation.Equation;
import org.bernfem.api.equation.State;
import org.bernfem.api.formula.Evaluator;
import org.bernfem.api.formula.Expr;
import org.bernfem.api.formula.Vec;
import org.bernfem.core.Run;
import org.bernfem.reproduce.plain.Node;
import org.bernfem.reproduce.trial.RunResults;
import org.bernfem.reproduce.trial.Trial;
import org.bernfem.toolkit.limiting.ConvexEntropy;

/**
 * Follows the lumped total of the law's entropy. It adds {@code entropy_start}, {@code entropy_end}
 * and {@code entropy_rises}, the number of steps that raise it.
 */
final class EntropyHistory {
  private EntropyHistory() {}

  static Map<String, Double> measure(Trial trial) {
    try (Run run = trial.simulation().open()) {
      Equation law = run.equation();
      Expr formula =
          ConvexEntropy.of(law, run.mesh().dimension())
              .orElseThrow()
              .value(State.symbolic(law, run.mesh().dimension()));
      Evaluator entropy = new Evaluator(law.variables(), Vec.of(formula));
      List<Double> totals = new ArrayList<>();
      do {
        totals.add(
            Node.allOf(run.mesh(), run.field()).stream()
                .mapToDouble(node -> node.mass() * entropy.at(node.values())[0])
                .sum());
      } while (run.step());
      long rises =
          IntStream.range(1, totals.size())
              .filter(step -> totals.get(step) > totals.get(step - 1))
              .count();
      Map<String, Double> quantities = RunResults.quantities(run.summary());
      quantities.put("entropy_start", totals.get(0));
      quantities.put("entropy_end", totals.get(totals.size() - 1));
      quantities.put("entropy_rises", (double) rises);
      return quantities;
    }
  }
}
