package org.bernfem.continuous.internal.edges.rate;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import org.bernfem.api.equation.ConservationLaw;
import org.bernfem.api.equation.Quantity;
import org.bernfem.api.equation.State;
import org.bernfem.api.formula.Expr;
import org.bernfem.api.formula.Vec;
import org.bernfem.continuous.internal.edges.graph.BoundaryLinks;
import org.bernfem.continuous.internal.edges.graph.EdgeVelocities;
import org.bernfem.continuous.internal.edges.graph.Edges;
import org.bernfem.continuous.internal.edges.graph.ItemKernel;
import org.bernfem.continuous.internal.edges.graph.Nodes;
import org.bernfem.dg.internal.limiting.LimiterChain;
import org.bernfem.dg.internal.limiting.PairLimiting;
import org.bernfem.space.internal.geometry.Direction;
import org.bernfem.space.internal.law.FluxAnalysis;
import org.bernfem.space.internal.law.LawServices;
import org.bernfem.space.internal.law.RotatedSides;
import org.bernfem.space.internal.layout.Table;

/** A conservation law on the graph of linear elements, with the state that its kernels read. */
public final class EdgeSpace {
  private final Nodes nodes;
  private final Edges edges;
  private final List<BoundaryLinks> boundaries;
  private final PairLimiting limiting;
  private final Table state;
  private final Runnable sharing;
  private final Optional<EdgeVelocities> velocities;

  /** The time, then the size of the forward Euler step at hand. */
  private final double[] clock = new double[2];

  /** A kernel's own edge. */
  public record Edge(LinkEnd left, LinkEnd right, Edges.Geometry geometry) {
    Vec jump() {
      return left.jump();
    }

    /** What the low-order scheme moves to the left node from the right one. */
    public Vec exchange(Expr viscosity) {
      if (left.velocities().isPresent()) {
        return left.increment(viscosity);
      }
      Vec gradient = geometry.skewGradient();
      Vec fluxes =
          left.law().flux(left.own(), gradient).plus(left.law().flux(right.own(), gradient));
      return jump().times(viscosity).minus(fluxes);
    }
  }

  /** Builds the graph. It is collective. */
  public EdgeSpace(LawServices services, PairLimiting limiting, boolean isSkew) {
    RotatedSides.refuse(services);
    this.limiting = limiting;
    nodes = new Nodes(services);
    edges = new Edges(nodes, isSkew);
    boundaries = BoundaryLinks.of(nodes);
    state = nodes.table(services.law().variables().size());
    sharing = nodes.sharing(state);
    int dimension = services.mesh().dimension();
    velocities =
        FluxAnalysis.velocity(services.law(), dimension)
            .filter(field -> FluxAnalysis.dependsOnPosition(services.law(), dimension))
            .map(field -> new EdgeVelocities(nodes, edges, boundaries, field));
  }

  public LawServices services() {
    return nodes.services();
  }

  public ConservationLaw law() {
    return services().law();
  }

  public int width() {
    return state.width();
  }

  public Nodes nodes() {
    return nodes;
  }

  public Edges edges() {
    return edges;
  }

  public List<BoundaryLinks> boundaries() {
    return boundaries;
  }

  public LimiterChain chain() {
    return limiting.chain();
  }

  public List<Quantity> positive() {
    return limiting.positive();
  }

  /** The table that kernels read the state from. */
  public Table state() {
    return state;
  }

  /** Lets the kernels read a state. */
  public void enter(double time, double[] array) {
    clock[0] = time;
    state.show(array);
    velocities.ifPresent(field -> field.renew(time));
  }

  /** Gives each node of the state its owner's values. It is collective. */
  public void shareState() {
    sharing.run();
  }

  public void setEulerStep(double size) {
    clock[1] = size;
  }

  public Expr eulerStep(ItemKernel.Draft draft) {
    return draft.parameters(clock).get(1);
  }

  public Runnable kernel(String name, Consumer<ItemKernel.Draft> writer) {
    return nodes.kernel(name, writer);
  }

  /** A kernel that writes each item's row of one table. */
  public Runnable filling(String name, Table table, Function<ItemKernel.Draft, Vec> row) {
    return kernel(name, draft -> draft.write(table, row.apply(draft)));
  }

  /** The state at a kernel's own node. */
  public State node(ItemKernel.Draft draft) {
    return new State(draft.read(state), nodes.place(draft, draft.parameters(clock).get(0)));
  }

  /** The lumped mass of a kernel's own node. */
  public Expr mass(ItemKernel.Draft draft) {
    return draft.read(nodes.masses()).get(0);
  }

  public Edge edge(ItemKernel.Draft draft) {
    State left = gathered(draft, edges.firsts());
    State right = gathered(draft, edges.seconds());
    Edges.Geometry geometry = edges.geometry(draft);
    Optional<Vec> entries = velocities.map(field -> field.onEdge(draft));
    Optional<Vec> swapped = entries.map(both -> Vec.of(both.get(1), both.get(0)));
    return new Edge(
        new LinkEnd(law(), left, right, geometry.along(), entries),
        new LinkEnd(law(), right, left, geometry.against(), swapped),
        geometry);
  }

  /** A kernel's own link to the state beyond the boundary. */
  public LinkEnd boundary(ItemKernel.Draft draft, BoundaryLinks links) {
    State inner = gathered(draft, links.nodes());
    Direction gradient = links.gradient(draft);
    Optional<Vec> entries =
        velocities
            .map(field -> field.onBoundary(draft, links))
            .map(half -> Vec.of(half, half.negated()));
    State outer = inner.with(links.condition().outerValues(inner, gradient.normal()));
    return new LinkEnd(law(), inner, outer, gradient, entries);
  }

  private State gathered(ItemKernel.Draft draft, int[] sources) {
    return new State(
        draft.gather(state, sources), nodes.place(draft, sources, draft.parameters(clock).get(0)));
  }

  /** The greatest number in a column over this rank's active nodes; a NaN wins. */
  public double greatest(Table table, int column, double sign) {
    double greatest = Double.NEGATIVE_INFINITY;
    for (int node = 0; node < nodes.activeCount(); node++) {
      greatest = Math.max(greatest, sign * table.get(node, column));
    }
    return greatest;
  }
}
