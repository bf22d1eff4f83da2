package org.bernfem.continuous.internal.edges.graph;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.bernfem.api.element.Element;
import org.bernfem.api.equation.Place;
import org.bernfem.api.formula.Expr;
import org.bernfem.api.formula.Vec;
import org.bernfem.api.mesh.Mesh;
import org.bernfem.api.plan.GhostExchange;
import org.bernfem.api.scheme.Field;
import org.bernfem.space.internal.law.LawServices;
import org.bernfem.space.internal.layout.AllRanks;
import org.bernfem.space.internal.layout.BatchLayout;
import org.bernfem.space.internal.layout.CoincidentDofs;
import org.bernfem.space.internal.layout.Halo;
import org.bernfem.space.internal.layout.Table;
import org.bernfem.toolkit.internal.geometry.CellwiseField;
import org.bernfem.toolkit.internal.linear.Dense;

/**
 * The nodes of this rank's cells, which are <em>active</em> and come first, and those that only
 * ghosts have. All cells around an active node are at hand, so its sums are complete.
 */
public final class Nodes {
  private final LawServices services;
  private final BatchLayout layout;
  private final CoincidentDofs dofs;
  private final Halo halo;
  private final int[] nodeOfPoint;
  private final int activeCount;

  /** The nodes whose first cell this rank owns. Each node is that on one rank. */
  private final BitSet owned = new BitSet();

  private final Table places;
  private final Table masses;

  /** Numbers the nodes. It is collective. */
  public Nodes(LawServices services) {
    this.services = services;
    Mesh mesh = services.mesh();
    layout = new BatchLayout(mesh, shape -> services.elements().of(shape, 1), 1);
    dofs = new CoincidentDofs(mesh, layout);
    halo = new Halo(mesh, services.ranks());
    nodeOfPoint = new int[layout.length(1)];
    Arrays.fill(nodeOfPoint, -1);
    activeCount = number(0, mesh.cellCount(), 0);
    int count = number(mesh.cellCount(), layout.cellCount(), activeCount);
    places = ItemKernel.table(count, mesh.dimension() + 1, services.device());
    masses = places.withWidth(1);
    for (int cell : cellsInGlobalOrder()) {
      LinearCell integrals = integrals(cell);
      for (int function = 0; function < element(cell).size(); function++) {
        int node = at(cell, function);
        if (masses.get(node, 0) == 0) {
          owned.set(node, cell < mesh.cellCount());
          double[] position = mesh.map(cell).position(element(cell).node(function));
          places.set(node, Arrays.copyOf(position, places.width()));
          places.set(node, mesh.dimension(), mesh.material(cell));
        }
        masses.set(node, 0, masses.get(node, 0) + integrals.lumpedMass(function));
      }
    }
    sharing(places).run();
    sharing(masses).run();
  }

  private int number(int firstCell, int endCell, int firstNode) {
    int next = firstNode;
    for (int cell = firstCell; cell < endCell; cell++) {
      for (int function = 0; function < element(cell).size(); function++) {
        if (at(cell, function) < 0) {
          nodeOfPoint[dofs.point(dofs.of(cell, function))] = next++;
        }
      }
    }
    return next;
  }

  public LawServices services() {
    return services;
  }

  public int activeCount() {
    return activeCount;
  }

  /** The number of nodes on all ranks. It is collective. */
  public long globalCount() {
    return new AllRanks(services.ranks()).sum(owned.cardinality());
  }

  /** Whether this rank counts the node in sums over the mesh. */
  public boolean isOwned(int node) {
    return owned.get(node);
  }

  /** The node of a cell's function. */
  public int at(int cell, int function) {
    return nodeOfPoint[dofs.point(dofs.of(cell, function))];
  }

  public Element element(int cell) {
    return layout.element(cell);
  }

  /** A table of zeros. */
  public Table table(int width) {
    return masses.withWidth(width);
  }

  /** The lumped masses. */
  public Table masses() {
    return masses;
  }

  /** The place of a kernel's own node. */
  public Place place(ItemKernel.Draft draft, Expr time) {
    return place(draft.read(places), time);
  }

  /** The place of the node that each item names. */
  public Place place(ItemKernel.Draft draft, int[] nodes, Expr time) {
    return place(draft.gather(places, nodes), time);
  }

  private static Place place(Vec row, Expr time) {
    return new Place(row.slice(0, row.size() - 1), time, row.get(row.size() - 1));
  }

  public Runnable kernel(String name, Consumer<ItemKernel.Draft> writer) {
    return ItemKernel.compile(name, services.device(), writer);
  }

  /** What fetches the rows of nodes that are not active. */
  public Runnable sharing(Table table) {
    GhostExchange ghosts =
        halo.exchange(
            cell ->
                IntStream.range(0, element(cell).size() * table.width())
                    .map(k -> table.index(at(cell, k / table.width()), k % table.width())));
    return services.device().compile(ghosts.fetching(table::field));
  }

  /** The view of a table as a field. */
  public Field field(Table table) {
    return new CellwiseField(
        layout::element,
        cell ->
            Dense.rows(
                table.width(),
                variable ->
                    Dense.vector(element(cell).size(), k -> table.get(at(cell, k), variable))));
  }

  int[] cellsInGlobalOrder() {
    return dofs.cellsInGlobalOrder();
  }

  LinearCell integrals(int cell) {
    return new LinearCell(element(cell), services.mesh().map(cell));
  }

  BatchLayout layout() {
    return layout;
  }

  Halo halo() {
    return halo;
  }
}
