package org.bernfem.core.internal.setup;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.bernfem.api.equation.Equation;
import org.bernfem.api.equation.Quantity;
import org.bernfem.api.equation.State;
import org.bernfem.api.formula.Expr;
import org.bernfem.api.mesh.Mesh;
import org.bernfem.api.output.Observer;
import org.bernfem.api.parallel.Workers;
import org.bernfem.api.scheme.Operator;
import org.bernfem.core.internal.checkpoint.Resumable;
import org.bernfem.core.internal.checkpoint.SavedStates;
import org.bernfem.core.internal.checks.Check;
import org.bernfem.core.internal.fields.Functional;
import org.bernfem.core.internal.fields.FurtherValues;
import org.bernfem.core.internal.parallel.Lockstep;
import org.bernfem.core.internal.run.SolveRecords;
import org.bernfem.core.internal.run.Stepper;
import org.bernfem.core.internal.words.RunWarnings;

/**
 * A case that has passed every check, at its initial state or at a checkpoint.
 *
 * @param operators gives that of the present cells
 * @param exact formulas of place, by field name
 * @param probes each is present on exactly one rank
 * @param observers builders of the registered ones, which need the output folder, by name
 * @param past what a resumed run cannot change
 * @param identity what a checkpoint must agree with
 * @param memory that of the checkpoint from which the run goes on, if any
 */
public record Problem(
    Lockstep ranks,
    Workers workers,
    Mesh mesh,
    Equation equation,
    Supplier<Operator> operators,
    Stepper stepper,
    SolveRecords solves,
    RunWarnings warnings,
    List<Check> checks,
    Resumable past,
    Map<String, Expr> exact,
    List<Functional> functionals,
    FurtherValues further,
    Supplier<List<Optional<Mesh.Location>>> probes,
    Map<String, Supplier<Observer>> observers,
    Devices devices,
    double checkpointSeconds,
    Map<String, String> identity,
    Optional<SavedStates> memory,
    List<String> citations) {
  public Operator operator() {
    return operators.get();
  }

  /** What a run reports, as functions of {@link State#symbols}. */
  public List<Quantity> fields() {
    return equation.fields(State.symbolic(equation, mesh.dimension()));
  }
}
