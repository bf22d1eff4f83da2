package org.bernfem.reproduce.measure;

import java.util.Map;
import java.util.Optional;

/** The measurements that an experiment may name. */
public final class Measurements {
  public static final String DEFAULT = "run";

  private static final Map<String, Measurement> ALL =
      Map.ofEntries(
          Map.entry(DEFAULT, RunResults::ofSummary),
          Map.entry("range", RunResults::withRange),
          Map.entry("peak", RunResults::withPeak),
          Map.entry("entropy-history", new EntropyHistory()),
          Map.entry("distance", new ReferenceRuns()),
          Map.entry("sonic-jump", LinearProfiles::withSonicJump),
          Map.entry("dam-break", LinearProfiles::ofDamBreak),
          Map.entry("characteristics", new Characteristics()),
          Map.entry("outflow-balance", MassBalance::withOutflow),
          Map.entry("closed-balance", MassBalance::betweenWalls),
          Map.entry("averages", AverageResults::withRanges),
          Map.entry("difference", AverageResults::withDifference),
          Map.entry("cosine-errors", AverageResults::ofCosine),
          Map.entry("steepening-errors", AverageResults::ofSteepeningSine),
          Map.entry("average-inequalities", StageInequalities::ofAverages),
          Map.entry("cell-inequalities", StageInequalities::withCellEntropy),
          Map.entry("tide", new Tide()),
          Map.entry("random-step", new RandomStep()),
          Map.entry("sparse-gradient", ElementMatrices::ofSparseGradient),
          Map.entry("advection-matrix", ElementMatrices::ofAdvection),
          Map.entry("plain-assembly", PlainAssembly::measure),
          Map.entry("preconditioned-spectrum", SystemFacts::ofPreconditionedSpectrum),
          Map.entry("condition", SystemFacts::ofCondition),
          Map.entry("system-operations", SystemFacts::ofOperations),
          Map.entry("system-times", SystemFacts::ofTimes),
          Map.entry("stiffness", FirstState::ofStiffness),
          Map.entry("continuity", FirstState::ofContinuity),
          Map.entry("warped-products", WarpedRules::ofProducts),
          Map.entry("warped-exactness", WarpedRules::ofExactness),
          Map.entry("warped-operations", WarpedRules::ofOperations),
          Map.entry("warped-forms", WarpedRules::ofForms),
          Map.entry("matrix-operations", OptimalMatrices::ofOperations),
          Map.entry("constant-matrices", OptimalMatrices::ofConstantData),
          Map.entry("mass-entries", OptimalMatrices::ofMassEntries),
          Map.entry("matrix-times", OptimalMatrices::ofTimes),
          Map.entry("conversions", Conversions::measure),
          Map.entry("triangle-kernels", TriangleKernels::measure),
          Map.entry("mass-solve", SimplexAlgebra::ofMassSolves),
          Map.entry("mass-spectrum", SimplexAlgebra::ofSpectrum),
          Map.entry("operation-count", SimplexAlgebra::ofOperationCount));

  private Measurements() {}

  public static Optional<Measurement> named(String name) {
    return Optional.ofNullable(ALL.get(name));
  }
}
