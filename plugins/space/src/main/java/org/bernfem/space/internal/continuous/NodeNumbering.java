package org.bernfem.space.internal.continuous;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.bernfem.api.mesh.Mesh;
import org.bernfem.api.plan.Incidence;
import org.bernfem.space.internal.layout.Batch;
import org.bernfem.space.internal.layout.BatchLayout;
import org.bernfem.space.internal.layout.CoincidentDofs;

/**
 * Gives one number to the coefficients that cells have at one domain point. Each cell's own
 * coefficient has a <em>dof</em>: its index in a scalar field of the batch layout. The nodes that
 * this rank owns come first; they are those whose first cell in the global order it owns.
 */
final class NodeNumbering {
  private static final int NONE = -1;
  private static final int FOREIGN = -2;

  private final BatchLayout layout;
  private final int[] nodeOfDof;
  private final int ownedCount;

  /** The dofs of each node, in the global order of their cells, so that all ranks sum alike. */
  private final int[] starts;

  private final int[] dofs;

  NodeNumbering(Mesh mesh, BatchLayout layout) {

    this.layout = layout;
    nodeOfDof = new int[layout.length(1)];
    Arrays.fill(nodeOfDof, NONE);
    CoincidentDofs points = new CoincidentDofs(mesh, layout);
    int[] inOrder = points.inGlobalOrder();
    int count = 0;
    for (int cell : points.cellsInGlobalOrder()) {
      for (int node = 0; node < layout.element(cell).size(); node++) {
        int point = points.point(dof(cell, node));
        if (nodeOfDof[point] == NONE) {
          nodeOfDof[point] = cell < mesh.cellCount() ? count++ : FOREIGN;
        }
      }
    }
    ownedCount = count;
    for (int cell = 0; cell < mesh.cellCount(); cell++) {
      for (int node = 0; node < layout.element(cell).size(); node++) {
        int point = points.point(dof(cell, node));
        if (nodeOfDof[point] == FOREIGN) {
          nodeOfDof[point] = count++;
        }
      }
    }
    starts = new int[count + 1];
    for (int dof : inOrder) {
      nodeOfDof[dof] = nodeOfDof[points.point(dof)];
      if (nodeOfDof[dof] >= 0) {
        starts[nodeOfDof[dof] + 1]++;
      }
    }
    Arrays.parallelPrefix(starts, Integer::sum);
    dofs = new int[starts[count]];
    int[] filled = starts.clone();
    for (int dof : inOrder) {
      if (nodeOfDof[dof] >= 0) {
        dofs[filled[nodeOfDof[dof]]++] = dof;
      }
    }
    fillSpareLanes();
  }

  private void fillSpareLanes() {
    for (int index = 0; index < layout.batchCount(); index++) {
      Batch batch = layout.batch(index);
      for (int lane = batch.cellCount(); lane < layout.lanes(); lane++) {
        for (int node = 0; node < batch.group().element().size(); node++) {
          nodeOfDof[layout.index(batch, lane, node, 1)] = node(batch.cell(lane), node);
        }
      }
    }
  }

  private int dof(int cell, int cellNode) {
    return layout.dof(cell, cellNode, 1);
  }

  int node(int cell, int cellNode) {
    return nodeOfDof[dof(cell, cellNode)];
  }

  int count() {
    return starts.length - 1;
  }

  int ownedCount() {
    return ownedCount;
  }

  int dofCount(int node) {
    return starts[node + 1] - starts[node];
  }

  /** Copies a batch's coefficients from a vector, by {@code [node][component][lane]}. */
  void gather(Batch batch, double[] vector, int width, double[] into, int offset) {
    int lanes = layout.lanes();
    int first = layout.offset(batch, 1);
    int length = batch.group().element().size() * lanes;
    if (width == 1) {
      for (int k = 0; k < length; k++) {
        into[offset + k] = vector[nodeOfDof[first + k]];
      }
      return;
    }
    for (int k = 0; k < length; k++) {
      int target = offset + BatchLayout.widened(k, width, lanes);
      for (int component = 0; component < width; component++) {
        into[target + component * lanes] = vector[nodeOfDof[first + k] * width + component];
      }
    }
  }

  /** From cell values to a vector, both with this many components. */
  Incidence incidence(int width) {
    int[] targets = IntStream.range(0, count()).map(node -> node * width).toArray();
    int[] sources = Arrays.stream(dofs).map(dof -> layout.widened(dof, width)).toArray();
    return new Incidence(targets, 1, starts, sources, layout.lanes());
  }
}
