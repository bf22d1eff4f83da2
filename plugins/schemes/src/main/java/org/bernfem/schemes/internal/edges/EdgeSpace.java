package org.bernfem.schemes.internal.edges;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.bernfem.api.equation.ConservationLaw;
import org.bernfem.api.equation.Quantity;
import org.bernfem.api.equation.State;
import org.bernfem.api.formula.Expr;
import org.bernfem.api.formula.Vec;
import org.bernfem.schemes.internal.cells.FluxAnalysis;
import org.bernfem.schemes.internal.cells.LawServices;
import org.bernfem.schemes.internal.continuous.Continuity;
import org.bernfem.schemes.internal.graph.BoundaryLinks;
import org.bernfem.schemes.internal.graph.EdgeVelocities;
import org.bernfem.schemes.internal.graph.Edges;
import org.bernfem.schemes.internal.graph.ItemKernel;
import org.bernfem.schemes.internal.graph.Nodes;
import org.bernfem.schemes.internal.graph.Table;
import org.bernfem.schemes.internal.pairs.LimiterChain;
import org.bernfem.schemes.internal.pairs.PairLimiting;
import org.bernfem.toolkit.internal.geometry.Direction;

/** A conservation law on the graph of linear elements, with the state that its kernels read. */
final class EdgeSpace {
  private final Nodes nodes;
  private final Edges edges;
  private final List<BoundaryLinks> boundaries;
  private final PairLimiting limiting;
  private final Table state;
  private final Optional<EdgeVelocities> velocities;

  /** The time, then the size of the forward Euler step at hand. */
  private final double[] clock = new double[2];

  /** A kernel's own edge. */
  record Edge(End left, End right, Edges.Geometry geometry) {
    Vec jump() {
      return right.own().values().minus(left.own().values());
    }

    /** What the low-order scheme moves to the left node from the right one. */
    Vec exchange(Expr viscosity) {
      if (left.velocities().isPresent()) {
        return left.increment(viscosity);
      }
      Vec gradient = geometry.skewGradient();
      return jump()
          .times(viscosity)
          .minus(
              left.law().flux(left.own(), gradient).plus(left.law().flux(right.own(), gradient)));
    }
  }

  /** Builds the graph. It is collective. */
  EdgeSpace(LawServices services, PairLimiting limiting, boolean isSkew) {
    Continuity.requireNoRotation(services.mesh(), services.law(), services.ranks());
    this.limiting = limiting;
    nodes = new Nodes(services);
    edges = new Edges(nodes, isSkew);
    boundaries = BoundaryLinks.of(nodes);
    state = nodes.table(services.law().variables().size());
    int dimension = services.mesh().dimension();
    velocities =
        FluxAnalysis.velocity(services.law(), dimension)
            .filter(field -> FluxAnalysis.dependsOnPosition(services.law(), dimension))
            .map(field -> new EdgeVelocities(nodes, edges, boundaries, field));
  }

  LawServices services() {
    return nodes.services();
  }

  ConservationLaw law() {
    return services().law();
  }

  int width() {
    return state.width();
  }

  Nodes nodes() {
    return nodes;
  }

  Edges edges() {
    return edges;
  }

  List<BoundaryLinks> boundaries() {
    return boundaries;
  }

  LimiterChain chain() {
    return limiting.chain();
  }

  List<Quantity> positive() {
    return limiting.positive();
  }

  /** The table that kernels read the state from. */
  Table state() {
    return state;
  }

  /** Lets the kernels read a state. */
  void enter(double time, double[] array) {
    clock[0] = time;
    state.show(array, 0);
    if (velocities.isPresent()) {
      velocities.get().renew(time);
    }
  }

  void setEulerStep(double size) {
    clock[1] = size;
  }

  Expr eulerStep(ItemKernel.Draft draft) {
    return draft.parameters(clock).get(1);
  }

  ItemKernel kernel(String name, Consumer<ItemKernel.Draft> writer) {
    return nodes.kernel(name, writer);
  }

  /** The state at a kernel's own node. */
  State node(ItemKernel.Draft draft) {
    return new State(draft.read(state), nodes.place(draft, draft.parameters(clock).get(0)));
  }

  /** The lumped mass of a kernel's own node. */
  Expr mass(ItemKernel.Draft draft) {
    return draft.read(nodes.masses()).get(0);
  }

  Edge edge(ItemKernel.Draft draft) {
    State left = gathered(draft, edges.firsts());
    State right = gathered(draft, edges.seconds());
    Edges.Geometry geometry = edges.geometry(draft);
    Optional<Vec> entries = velocities.map(field -> field.onEdge(draft));
    return new Edge(
        new End(law(), left, right, geometry.along(), entries),
        new End(
            law(),
            right,
            left,
            geometry.against(),
            entries.map(both -> Vec.of(both.get(1), both.get(0)))),
        geometry);
  }

  /** A kernel's own link to the state beyond the boundary. */
  End boundary(ItemKernel.Draft draft, BoundaryLinks links) {
    State inner = gathered(draft, links.nodes());
    Direction gradient = links.gradient(draft);
    Optional<Vec> entries =
        velocities
            .map(field -> field.onBoundary(draft, links))
            .map(half -> Vec.of(half, half.negated()));
    return new End(
        law(),
        inner,
        inner.with(links.condition().outerValues(inner, gradient.normal())),
        gradient,
        entries);
  }

  private State gathered(ItemKernel.Draft draft, int[] sources) {
    return new State(
        draft.gather(state, sources), nodes.place(draft, sources, draft.parameters(clock).get(0)));
  }

  /** The greatest number in a column over this rank's active nodes; a NaN wins. */
  double greatest(Table table, int column, double sign) {
    double greatest = Double.NEGATIVE_INFINITY;
    for (int node = 0; node < nodes.activeCount(); node++) {
      greatest = Math.max(greatest, sign * table.get(node, column));
    }
    return greatest;
  }
}
