package org.bernfem.reproduce.algebra;

import org.bernfem.reproduce.trial.Measurements;

/** Names the measurements of this package. */
public final class AlgebraMeasurements {
  private AlgebraMeasurements() {}

  public static void addTo(Measurements registry) {
    registry.add("sparse-gradient", ElementMatrices::ofSparseGradient);
    registry.add("advection-matrix", ElementMatrices::ofAdvection);
    registry.add("warped-products", trial -> new WarpedRules(trial).products());
    registry.add("warped-exactness", trial -> new WarpedRules(trial).exactness());
    registry.add("warped-operations", trial -> new WarpedRules(trial).operations());
    registry.add("warped-forms", WarpedRules::ofForms);
    registry.add("matrix-operations", OptimalMatrices::ofOperations);
    registry.add("constant-matrices", OptimalMatrices::ofConstantData);
    registry.add("mass-entries", OptimalMatrices::ofMassEntries);
    registry.add("matrix-times", OptimalMatrices::ofTimes);
    registry.add("conversions", PyramidConversions::measure);
    registry.add("triangle-kernels", TriangleKernels::measure);
    registry.add("mass-solve", SimplexAlgebra::ofMassSolves);
    registry.add("mass-spectrum", SimplexAlgebra::ofSpectrum);
    registry.add("dg-operations", SimplexAlgebra::ofOperationCount);
    registry.add("worked-patterns", trial -> FormAlgebra.ofWorkedPatterns());
    registry.add("form-identities", FormAlgebra::ofIdentities);
    registry.add("triangle-forms", FormAlgebra::ofTriangle);
    registry.add("constant-curls", ConstantCurls::measure);
  }
}
