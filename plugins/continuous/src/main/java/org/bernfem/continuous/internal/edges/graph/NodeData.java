package org.bernfem.continuous.internal.edges.graph;

import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.bernfem.api.equation.Quantity;
import org.bernfem.api.formula.Vec;
import org.bernfem.api.scheme.Field;
import org.bernfem.api.scheme.Projection;
import org.bernfem.space.internal.law.LawServices;
import org.bernfem.space.internal.layout.Table;
import org.bernfem.space.internal.projection.DataProjection;
import org.bernfem.toolkit.internal.linear.Dense;

/**
 * Turns formulas and checkpoints into values at the nodes. All methods are collective.
 *
 * @param positive what a physical state keeps positive
 */
public record NodeData(Nodes nodes, Edges edges, List<Quantity> positive) {

  /** Projects onto each cell, and then takes the L2 projection or else the mean at each node. */
  public void project(Vec formulas, double time, Projection projection, Table into) {
    LawServices services = nodes.services();
    DataProjection cells =
        new DataProjection(
            services.mesh(),
            nodes.layout(),
            services.law(),
            positive,
            services.workers(),
            services.ranks());
    double[] byCell = cells.project(formulas, time, projection, /* keepsRange= */ true);
    nodes.halo().forField(nodes.layout(), into.width()).update(byCell);
    Field field = nodes.layout().field(byCell, into.width());
    boolean isL2 = projection == Projection.L2;
    // Summing differences from one cell's values leaves equal values exactly as they are.
    Table changes = into.withWidth(into.width());
    store(field::coefficients, nodes.cellsInGlobalOrder(), into);
    for (int cell : nodes.cellsInGlobalOrder()) {
      addChanges(cell, field.coefficients(cell), isL2, into, changes);
    }
    for (int node = 0; node < nodes.activeCount(); node++) {
      for (int k = 0; k < into.width(); k++) {
        into.set(node, k, into.get(node, k) + changes.get(node, k) / nodes.masses().get(node, 0));
      }
    }
    nodes.sharing(into).run();
    if (isL2) {
      ConsistentMass mass = new ConsistentMass(nodes, edges, into.width());
      mass.solve(into);
      into.copy(mass.solution());
    }
  }

  private void addChanges(
      int cell, double[][] coefficients, boolean isL2, Table from, Table changes) {
    LinearCell integrals = nodes.integrals(cell);
    for (int function = 0; function < nodes.element(cell).size(); function++) {
      int node = nodes.at(cell, function);
      double mass = integrals.lumpedMass(function);
      for (int k = 0; k < coefficients.length; k++) {
        double value =
            isL2
                ? Dense.dot(integrals.masses(function), coefficients[k]) / mass
                : coefficients[k][function];
        changes.set(node, k, changes.get(node, k) + mass * (value - from.get(node, k)));
      }
    }
  }

  /** Takes the coefficients of each owned cell, which agree where cells meet. */
  public void restore(IntFunction<double[][]> coefficients, Table into) {
    store(coefficients, IntStream.range(0, nodes.services().mesh().cellCount()).toArray(), into);
    nodes.sharing(into).run();
  }

  private void store(IntFunction<double[][]> coefficients, int[] cells, Table into) {
    for (int cell : cells) {
      double[][] byNode = Dense.transposed(coefficients.apply(cell));
      for (int function = 0; function < byNode.length; function++) {
        into.set(nodes.at(cell, function), byNode[function]);
      }
    }
  }
}
