package org.bernfem.weak.internal.mixed;

import java.util.Arrays;
import org.bernfem.api.equation.Equation;
import org.bernfem.api.solver.LinearSolver;
import org.bernfem.api.solver.SolveLog;
import org.bernfem.toolkit.internal.linear.Dense;
import org.bernfem.weak.internal.form.FormServices;

/** Solves a linear system with its loads and fixed values. */
public final class SourceProblem extends PatternOperator {
  private final PatternSystem system;
  private final LinearSolver solver;
  private final SolveLog log;
  private final String subject;
  private double[] load = {};
  private double[] fixed = {};

  public SourceProblem(
      PatternSystem system, Equation equation, FormServices services, LinearSolver solver) {
    super(system, equation, services.elements(), 1);
    this.system = system;
    this.solver = solver;
    log = services.log();
    subject = String.join("+", equation.variables());
  }

  @Override
  public void begin(double[] guess) {
    load = system.load();
    fixed = system.fixedValues();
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
    log.record(subject, solver.prepare(system).solve(rightSide, into));
    Dense.addTo(into, 1, fixed);
    return true;
  }
}
