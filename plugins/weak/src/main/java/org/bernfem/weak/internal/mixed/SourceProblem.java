package org.bernfem.weak.internal.mixed;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.bernfem.api.Warnings;
import org.bernfem.api.equation.Equation;
import org.bernfem.api.parallel.Ranks;
import org.bernfem.api.solver.LinearSolver;
import org.bernfem.api.solver.SolveLog;
import org.bernfem.toolkit.internal.linear.Dense;
import org.bernfem.weak.internal.accuracy.Entries;
import org.bernfem.weak.internal.accuracy.RefinedInverse;
import org.bernfem.weak.internal.form.FormServices;

/** Solves a linear system with its loads and fixed values. */
public final class SourceProblem extends PatternOperator {
  private final PatternSystem system;
  private final LinearSolver solver;
  private final SolveLog log;
  private final Warnings warnings;
  private final List<String> variables;
  private final String subject;
  private double[] load = {};
  private double[] fixed = {};

  public SourceProblem(
      PatternSystem system, Equation equation, FormServices services, LinearSolver solver) {
    super(system, equation, services.elements(), 1);
    this.system = system;
    this.solver = solver;
    log = services.log();
    warnings = services.warnings();
    variables = equation.variables();
    subject = String.join("+", equation.variables());
  }

  @Override
  public void begin(double[] guess) {
    load = system.load();
    fixed = system.fixedValues();
  }

  private Entries entries() {
    double[] noise = new Random(1).doubles(system.size(), -1, 1).toArray();
    system.clearFixed(noise);
    MixedSpace space = system.space();
    int width = 1 + IntStream.range(0, noise.length).map(space::spaceOf).max().orElse(0);
    return new Entries(width, space::spaceOf, noise, Ranks.ALONE);
  }

  @Override
  public boolean iterate(long done, double[] into) {
    double[] known = new double[system.size()];
    if (Dense.norm(fixed) > 0) {
      system.apply(fixed, known);
    }
    double[] rightSide = Dense.plus(load, -1, known);
    system.clearFixed(rightSide);
    Arrays.fill(into, 0);
    Entries entries = entries();
    RefinedInverse inverse = new RefinedInverse(system, solver.prepare(system), entries);
    log.record(subject, inverse.solve(rightSide, into));
    // A space of vectors holds several variables, so all are judged as one.
    inverse.requireDetermined(
        rightSide,
        into,
        vector -> new double[] {Dense.norm(vector)},
        List.of(String.join(", ", variables)),
        warnings);
    Dense.addTo(into, 1, fixed);
    return true;
  }
}
