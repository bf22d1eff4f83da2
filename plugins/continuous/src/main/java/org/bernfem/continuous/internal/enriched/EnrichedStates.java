package org.bernfem.continuous.internal.enriched;

import java.util.Arrays;
import java.util.function.Function;
import java.util.function.IntFunction;
import org.bernfem.api.formula.Vec;
import org.bernfem.api.kernel.Loop;
import org.bernfem.api.kernel.Region;
import org.bernfem.api.scheme.Field;
import org.bernfem.continuous.internal.averages.CellMeans;
import org.bernfem.space.internal.cells.DiscreteSpace;
import org.bernfem.space.internal.layout.BatchLayout;
import org.bernfem.space.internal.passes.FieldPass;
import org.bernfem.space.internal.passes.Passes;
import org.bernfem.toolkit.internal.compiler.ArrayLengths;
import org.bernfem.toolkit.internal.geometry.CellwiseField;
import org.bernfem.toolkit.internal.linear.Dense;

/**
 * The layout of a state, and room for its parts. A state is two fields of degree 1, one after the
 * other: the enriched function, whose means are the averages, and its continuous part.
 */
final class EnrichedStates {
  private final DiscreteSpace space;
  private final double[] nodal;
  private final double[] nextNodal;
  private final double[] means;
  private final FieldPass meanPass;
  private final FieldPass joinPass;
  private double[] result = {};

  EnrichedStates(Passes<?> passes) {
    space = passes.space();
    nodal = passes.newField(1);
    nextNodal = passes.newField(1);
    means = passes.newField(1);
    meanPass = new FieldPass(passes, this::writeMeans);
    joinPass = new FieldPass(passes, this::writeEnriched);
  }

  double[] newState() {
    return new double[ArrayLengths.checked(2L * nodal.length)];
  }

  /** The continuous part of the state at hand. */
  double[] nodal() {
    return nodal;
  }

  /** The continuous part that a stage mixes in, and then that of its result. */
  double[] nextNodal() {
    return nextNodal;
  }

  /**
   * At each node its cell's average: that of {@link #findMeans} or, after a stage, the resulting
   * one.
   */
  double[] means() {
    return means;
  }

  /** Copies the continuous part of a state. */
  void takeNodal(double[] state, double[] into) {
    System.arraycopy(state, nodal.length, into, 0, nodal.length);
  }

  /** Finds the means for the state of the passes. */
  void findMeans() {
    meanPass.run();
  }

  /** Makes a state of the means and the next nodal values. */
  void join(double[] into) {
    result = into;
    joinPass.run();
    System.arraycopy(nextNodal, 0, into, nodal.length, nodal.length);
  }

  /** Each cell's coefficients of both fields, in one row. */
  Field stored(double[] state) {
    Field enriched = space.layout().field(state, 1);
    Field continuous =
        space.layout().field(Arrays.copyOfRange(state, nodal.length, state.length), 1);
    return new CellwiseField(
        enriched::element,
        cell -> {
          double[][] both = {enriched.coefficients(cell)[0], continuous.coefficients(cell)[0]};
          return new double[][] {Dense.flat(both)};
        });
  }

  /** The reverse of {@link #stored}. */
  double[] restore(IntFunction<double[][]> coefficients) {
    BatchLayout layout = space.layout();
    double[] state = newState();
    for (int cell = 0; cell < space.mesh().cellCount(); cell++) {
      double[] both = coefficients.apply(cell)[0];
      int size = layout.element(cell).size();
      layout.write(cell, new double[][] {Arrays.copyOf(both, size)}, state);
      layout.write(
          cell, new double[][] {Arrays.copyOfRange(both, both.length - size, both.length)}, nodal);
    }
    System.arraycopy(nodal, 0, state, nodal.length, nodal.length);
    return state;
  }

  private void writeMeans(FieldPass.Draft pass) {
    Function<Loop, Vec> mean = CellMeans.of(pass, pass.cells().state());
    Loop nodes = pass.overNodes("averages at nodes");
    pass.field(means, 1).each(nodes).set(0, mean.apply(nodes).get(0));
  }

  private void writeEnriched(FieldPass.Draft pass) {
    Region continuous = pass.field(nextNodal, 1);
    Function<Loop, Vec> mean = CellMeans.of(pass, continuous);
    Loop nodes = pass.overNodes("enriched function");
    Vec deviation = continuous.read(nodes).minus(mean.apply(nodes).slice(0, 1));
    pass.field(() -> result, 1)
        .each(nodes)
        .set(0, pass.field(means, 1).read(nodes).plus(deviation));
  }
}
