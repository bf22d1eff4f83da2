package org.bernfem.space.internal.passes;

import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.bernfem.api.formula.Operation;
import org.bernfem.api.plan.FieldArray;
import org.bernfem.api.plan.GhostExchange;
import org.bernfem.api.plan.Incidence;
import org.bernfem.api.plan.Pass;
import org.bernfem.api.plan.Plan;
import org.bernfem.api.plan.Selection;
import org.bernfem.space.internal.cells.DiscreteSpace;
import org.bernfem.space.internal.layout.AllRanks;
import org.bernfem.space.internal.layout.Batch;
import org.bernfem.space.internal.layout.BatchLayout;
import org.bernfem.space.internal.layout.CoincidentDofs;

/**
 * Joins what the cells hold for each node that several share. Terms are taken in the global order
 * of the cells, so results depend on neither threads nor ranks. Its methods are collective.
 */
public final class SharedNodes {
  private final DiscreteSpace space;
  private final BatchLayout layout;

  /** In a scalar field: each node's first dof is its target, and the later ones are its sources. */
  private final Incidence shared;

  /** Each dof of a spare lane takes that of the cell which the lane repeats. */
  private final Incidence spares;

  private final Map<Integer, OfWidth> byWidth = new HashMap<>();

  private record OfWidth(GhostExchange ghosts, Incidence shared, Incidence spares) {}

  public SharedNodes(DiscreteSpace space) {
    this.space = space;
    layout = space.layout();
    CoincidentDofs all = new CoincidentDofs(space.mesh(), layout);
    int[] inOrder = all.inGlobalOrder();
    int[] counts = new int[layout.length(1)];
    Arrays.stream(inOrder).forEach(dof -> counts[all.point(dof)]++);
    // Owned dofs come first in the array, and the least dof stands for a point.
    int[] points =
        IntStream.range(0, layout.ownedLength(1)).filter(dof -> counts[dof] > 1).toArray();
    int[] starts = new int[points.length + 1];
    Arrays.setAll(starts, node -> node == 0 ? 0 : starts[node - 1] + counts[points[node - 1]] - 1);
    int[] nodes = new int[counts.length];
    Arrays.fill(nodes, -1);
    IntStream.range(0, points.length).forEach(node -> nodes[points[node]] = node);
    shared = new Incidence(new int[points.length], 0, starts, new int[starts[points.length]], 0);
    int[] seen = new int[points.length];
    for (int dof : inOrder) {
      int node = nodes[all.point(dof)];
      if (node >= 0 && seen[node]++ == 0) {
        shared.targets()[node] = dof;
      } else if (node >= 0) {
        shared.sources()[starts[node] + seen[node] - 2] = dof;
      }
    }
    spares = findSpares();
  }

  private Incidence findSpares() {
    IntStream.Builder targets = IntStream.builder();
    IntStream.Builder sources = IntStream.builder();
    for (int index = 0; index < layout.batchCount(); index++) {
      Batch batch = layout.batch(index);
      for (int lane = batch.cellCount(); lane < layout.lanes(); lane++) {
        for (int node = 0; node < batch.group().element().size(); node++) {
          targets.add(layout.index(batch, lane, node, 1));
          sources.add(layout.dof(batch.cell(lane), node, 1));
        }
      }
    }
    int[] dofs = targets.build().toArray();
    return new Incidence(
        dofs, 0, IntStream.rangeClosed(0, dofs.length).toArray(), sources.build().toArray(), 0);
  }

  /**
   * The number of all nodes on all ranks, shared or not. A shared one counts on the rank of its
   * first cell.
   */
  public long globalCount() {
    long repeated =
        Arrays.stream(shared.sources()).filter(dof -> dof < layout.ownedLength(1)).count();
    return new AllRanks(space.ranks()).sum(layout.nodeCount() - repeated);
  }

  /** The number of shared nodes on this rank. */
  public int count() {
    return shared.nodeCount();
  }

  /** For each dof of a scalar field its shared node, or -1. */
  public int[] nodesOfDofs() {
    int[] nodes = new int[layout.length(1)];
    Arrays.fill(nodes, -1);
    for (int node = 0; node < count(); node++) {
      nodes[shared.targets()[node]] = node;
      for (int k = shared.starts()[node]; k < shared.starts()[node + 1]; k++) {
        nodes[shared.sources()[k]] = node;
      }
    }
    return nodes;
  }

  /** A field of zeros with this many components. */
  public NodeField newField(int width) {
    return new NodeField(space, this, width);
  }

  /** Gives each node the sum over its cells. */
  public Plan summing(Supplier<FieldArray> field, int width) {
    return joining(
        field, Collections.nCopies(width, Operation.ADD), Optional.empty(), Selection.all(count()));
  }

  /** Gives it their mean, weighted by a scalar field whose entries sum to one at each node. */
  public Plan averaging(Supplier<FieldArray> field, int width, double[] shares) {
    double[] weights = Arrays.stream(shared.sources()).mapToDouble(dof -> shares[dof]).toArray();
    return joining(
        field,
        Collections.nCopies(width, Operation.ADD),
        Optional.of(FieldArray.of(weights)),
        Selection.all(count()));
  }

  /** For lower and then upper bounds, gives some nodes the widest of their cells'. */
  public Plan widening(Supplier<FieldArray> field, int width, Selection nodes) {
    return joining(
        field,
        IntStream.range(0, width)
            .mapToObj(k -> 2 * k < width ? Operation.MIN : Operation.MAX)
            .toList(),
        Optional.empty(),
        nodes);
  }

  /** What runs one of these plans on any array. */
  public Consumer<double[]> onArrays(Function<Supplier<FieldArray>, Plan> join) {
    FieldArray view = new FieldArray(0);
    Runnable plan = space.device().compile(join.apply(() -> view));
    return array -> {
      view.show(array);
      plan.run();
    };
  }

  private Plan joining(
      Supplier<FieldArray> field,
      List<Operation> operations,
      Optional<FieldArray> weights,
      Selection nodes) {
    OfWidth own =
        byWidth.computeIfAbsent(
            operations.size(),
            width ->
                new OfWidth(
                    space.halo().forField(space.layout(), width),
                    widened(shared, width),
                    widened(spares, width)));
    return space
        .fetching(own.ghosts(), field)
        .then(
            Plan.of(
                new Pass.Join(
                    own.shared(), operations, field, field, weights, /* spreads= */ true, nodes),
                new Pass.Join(
                    own.spares(),
                    Collections.nCopies(operations.size(), Operation.CONSTANT),
                    field,
                    field,
                    Optional.empty(),
                    /* spreads= */ false,
                    Selection.all(spares.nodeCount()))));
  }

  private Incidence widened(Incidence scalar, int width) {
    UnaryOperator<int[]> wide =
        dofs -> Arrays.stream(dofs).map(dof -> layout.widened(dof, width)).toArray();
    return new Incidence(
        wide.apply(scalar.targets()),
        layout.lanes(),
        scalar.starts(),
        wide.apply(scalar.sources()),
        layout.lanes());
  }
}
