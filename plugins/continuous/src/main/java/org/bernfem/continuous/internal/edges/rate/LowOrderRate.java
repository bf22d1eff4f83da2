package org.bernfem.continuous.internal.edges.rate;

import java.util.Arrays;
import org.bernfem.api.equation.State;
import org.bernfem.api.formula.Expr;
import org.bernfem.api.formula.Vec;
import org.bernfem.api.limiter.Bounds;
import org.bernfem.api.limiter.Pair;
import org.bernfem.continuous.internal.edges.graph.BoundaryLinks;
import org.bernfem.continuous.internal.edges.graph.ItemKernel;
import org.bernfem.dg.internal.limiting.PackedBounds;
import org.bernfem.dg.internal.limiting.PairTerms;
import org.bernfem.space.internal.law.Sources;
import org.bernfem.space.internal.layout.AllRanks;
import org.bernfem.space.internal.layout.Steps;
import org.bernfem.space.internal.layout.Table;

/** The algebraic Lax-Friedrichs scheme, with the bar states and local bounds that limiters need. */
public final class LowOrderRate {
  private final EdgeSpace space;
  private final int width;
  private final int boundCount;

  /** For each edge its viscosity, then its two scaled bar states. */
  private final Table pairs;

  /** For each node twice its viscosities, the lumped mass times its rate, and its bounds. */
  private final Table sums;

  /** For each node its rate, its bounds, and the reciprocal of its longest step. */
  private final Table results;

  private final Steps steps = new Steps();
  private final Runnable sharing;
  private final AllRanks allRanks;

  LowOrderRate(EdgeSpace space) {
    this.space = space;
    allRanks = new AllRanks(space.services().ranks());
    width = space.width();
    boundCount = space.chain().boundCount(width);
    pairs = space.edges().table(1 + 2 * width);
    sums = space.nodes().table(1 + width + 2 * boundCount);
    results = space.nodes().table(sums.width());
    Vec empty = Vec.zero(1 + width).concat(space.chain().emptyBounds(width));
    steps.add(space.kernel("empty sums", draft -> draft.write(sums, empty)));
    Table terms = space.edges().table(2 * sums.width());
    steps.add(space.kernel("edge terms", draft -> writeEdge(draft, terms)));
    steps.add(space.edges().incidence().combining(terms, sums, boundCount));
    for (BoundaryLinks links : space.boundaries()) {
      Table own = links.table(sums.width());
      steps.add(
          space.kernel(
              "boundary terms",
              draft -> draft.write(own, boundaryTerms(space.boundary(draft, links)))));
      steps.add(links.incidence().combining(own, sums, boundCount));
    }
    steps.add(space.kernel("low-order rate", this::writeNode));
    sharing = space.nodes().sharing(results);
  }

  private void writeEdge(ItemKernel.Draft draft, Table terms) {
    EdgeSpace.Edge edge = space.edge(draft);
    Expr viscosity = edge.left().viscosity().max(edge.right().viscosity());
    Vec leftBar = edge.left().scaledBarState(viscosity);
    Vec rightBar = edge.right().scaledBarState(viscosity);
    Pair pair = new Pair(edge.left().side(leftBar), edge.right().side(rightBar), viscosity);
    draft.write(pairs, Vec.of(viscosity).concat(leftBar).concat(rightBar));
    draft.write(terms, terms(edge.left(), pair).concat(terms(edge.right(), pair.reversed())));
  }

  /** The bounds are those of the edges alone, as in (12) of Moujaes and Kuzmin. */
  private Vec boundaryTerms(LinkEnd end) {
    Expr viscosity = end.viscosity();
    return Vec.of(viscosity.times(2))
        .concat(end.increment(viscosity))
        .concat(space.chain().emptyBounds(width));
  }

  private Vec terms(LinkEnd end, Pair pair) {
    Vec terms = Vec.of(pair.viscosity().times(2)).concat(end.increment(pair.viscosity()));
    if (boundCount == 0) {
      return terms;
    }
    Bounds ofNeighbour = space.chain().boundsFrom(atRest(pair.right()));
    Bounds bounds =
        space
            .chain()
            .boundsFrom(pair)
            .including(ofNeighbour.lower())
            .including(ofNeighbour.upper());
    return terms.concat(PackedBounds.pack(bounds));
  }

  /**
   * A node paired with itself, whose bounds are its own values. A node's bounds hold those of its
   * neighbours, (15) of Moujaes and Kuzmin; with bar states alone, steady flows converge slowly.
   */
  private static Pair atRest(Pair.Side side) {
    Pair.Side still = PairTerms.side(side.state(), side.gradient(), side.state().values());
    return new Pair(still, still, Expr.of(0.5));
  }

  private void writeNode(ItemKernel.Draft draft) {
    Vec own = draft.read(sums);
    State state = space.node(draft);
    Expr inverseMass = space.mass(draft).reciprocal();
    Vec source = Sources.at(space.law(), state);
    Expr speed = own.get(0).times(inverseMass).plus(Sources.reactionRate(space.law(), state));
    draft.write(
        results,
        own.slice(1, 1 + width)
            .times(inverseMass)
            .plus(source)
            .concat(own.slice(1 + width, own.size()))
            .concat(Vec.of(speed)));
  }

  /** Computes all for the space's state. It is collective. */
  public void compute() {
    steps.run();
    sharing.run();
  }

  /** The longest forward Euler step that keeps the bounds, or a NaN. It is collective. */
  public double stepBound() {
    return 1 / allRanks.max(Math.max(0, space.greatest(results, results.width() - 1, 1)));
  }

  /** The widest of all nodes' bounds, the lower ones negated. It is collective. */
  public void findWidestBounds(double[] widest) {
    Arrays.setAll(widest, k -> space.greatest(results, width + k, k < boundCount ? -1 : 1));
    space.services().ranks().max(widest);
  }

  public int boundCount() {
    return boundCount;
  }

  /** A row for each node, which {@link #rate} and {@link #bounds} read. */
  public Table results() {
    return results;
  }

  public Vec rate(Vec row) {
    return row.slice(0, width);
  }

  Bounds bounds(Vec row) {
    return PackedBounds.unpack(row.slice(width, width + 2 * boundCount));
  }

  /** The reciprocal of the node's longest step. */
  public Expr speed(Vec row) {
    return row.get(row.size() - 1);
  }

  /** A kernel's own edge as a pair, without bounds. */
  public Pair pair(ItemKernel.Draft draft, EdgeSpace.Edge edge) {
    Vec row = draft.read(pairs);
    return new Pair(
        edge.left().side(row.slice(1, 1 + width)),
        edge.right().side(row.slice(1 + width, row.size())),
        row.get(0));
  }
}
