package org.bernfem.continuous.internal.edges.graph;

import com.google.common.primitives.Doubles;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.bernfem.api.formula.Expr;
import org.bernfem.api.formula.Vec;
import org.bernfem.api.mesh.Mesh;
import org.bernfem.space.internal.geometry.Direction;
import org.bernfem.space.internal.law.LawServices;
import org.bernfem.space.internal.layout.Steps;
import org.bernfem.space.internal.layout.Table;
import org.bernfem.toolkit.internal.linear.Dense;

/**
 * The pairs of nodes that share a cell, with the entries of the assembled mass and gradient
 * matrices. They are ordered and oriented by their first cell, and so alike on all ranks.
 */
public final class Edges {
  private final Nodes nodes;
  private final int[] firsts;
  private final int[] seconds;
  private final Table geometry;
  private final LinkEnds incidence;

  /** The sums of one edge. The symmetric part of its gradient comes from the boundary alone. */
  private static final class Sums {
    private final int first;
    private final int second;
    private final double[] skew;
    private final double[] symmetric;
    private double mass;

    Sums(int first, int second, int dimension) {
      this.first = first;
      this.second = second;
      skew = new double[dimension];
      symmetric = new double[dimension];
    }

    double[] row() {
      return Doubles.concat(
          new double[] {mass},
          Direction.stored(Dense.plus(symmetric, 1, skew)),
          Direction.stored(Dense.plus(symmetric, -1, skew)));
    }
  }

  /**
   * An edge's numbers.
   *
   * @param along ∫ φ_i ∇φ_j, for the first node i and the second j
   * @param against ∫ φ_j ∇φ_i
   */
  public record Geometry(Expr mass, Direction along, Direction against) {
    public Vec skewGradient() {
      return along.vector().minus(against.vector()).times(0.5);
    }
  }

  /** Assembles the edges at active nodes, with all of the gradient or its skew-symmetric part. */
  public Edges(Nodes nodes, boolean isSkew) {
    this.nodes = nodes;
    Map<Long, Sums> sums = new LinkedHashMap<>();
    for (int cell : nodes.cellsInGlobalOrder()) {
      addCell(cell, isSkew, sums);
    }
    List<Sums> all = List.copyOf(sums.values());
    firsts = all.stream().mapToInt(edge -> edge.first).toArray();
    seconds = all.stream().mapToInt(edge -> edge.second).toArray();
    LawServices services = nodes.services();
    geometry = ItemKernel.table(all.size(), 2 * services.mesh().dimension() + 3, services.device());
    for (int edge = 0; edge < all.size(); edge++) {
      geometry.set(edge, all.get(edge).row());
    }
    incidence = new LinkEnds(nodes.activeCount(), services.device(), firsts, seconds);
  }

  private void addCell(int cell, boolean isSkew, Map<Long, Sums> sums) {
    Mesh mesh = nodes.services().mesh();
    LinearCell integrals = nodes.integrals(cell);
    for (int j = 1; j < nodes.element(cell).size(); j++) {
      for (int i = 0; i < j; i++) {
        int first = nodes.at(cell, i);
        int second = nodes.at(cell, j);
        if (first == second || Math.min(first, second) >= nodes.activeCount()) {
          continue;
        }

        Sums edge =
            sums.computeIfAbsent(
                key(first, second), absent -> new Sums(first, second, mesh.dimension()));
        edge.mass += integrals.masses(i)[j];
        Dense.addTo(edge.skew, edge.first == first ? 1 : -1, integrals.skewGradient(i, j));
        if (!isSkew) {
          addBoundary(cell, integrals, i, j, edge.symmetric);
        }
      }
    }
  }

  /** A number for two nodes in either order. The odd factor spreads its hash code. */
  static long key(int first, int second) {
    return (((long) Math.min(first, second) << Integer.SIZE) + Math.max(first, second))
        * 0x9E3779B97F4A7C15L;
  }

  private void addBoundary(int cell, LinearCell integrals, int i, int j, double[] symmetric) {
    Mesh mesh = nodes.services().mesh();
    for (int face = 0; face < mesh.shape(cell).faceCount(); face++) {
      if (mesh.neighbour(cell, face) == Mesh.NO_CELL
          && Arrays.stream(nodes.element(cell).faceNodes(face))
                  .filter(k -> k == i || k == j)
                  .count()
              == 2) {
        Dense.addTo(symmetric, 0.5, integrals.overFace(face, values -> values[i] * values[j]));
      }
    }
  }

  public int count() {
    return firsts.length;
  }

  /** The node at each edge's first end. It is not to be changed. */
  public int[] firsts() {
    return firsts;
  }

  /** The node at each edge's second end. It is not to be changed. */
  public int[] seconds() {
    return seconds;
  }

  /** A table of zeros. */
  public Table table(int width) {
    return geometry.withWidth(width);
  }

  public LinkEnds incidence() {
    return incidence;
  }

  /** For a kernel's own edge, a table's row at its first node less that at its second. */
  public Vec difference(ItemKernel.Draft draft, Table ofNodes) {
    return draft.gather(ofNodes, firsts).minus(draft.gather(ofNodes, seconds));
  }

  /** The numbers of a kernel's own edge. */
  public Geometry geometry(ItemKernel.Draft draft) {
    Vec row = draft.read(geometry);
    int middle = (row.size() + 1) / 2;
    return new Geometry(
        row.get(0),
        Direction.of(row.slice(1, middle)),
        Direction.of(row.slice(middle, row.size())));
  }

  /** Compiles the sums, at each node, of its edges' terms: first those of an edge's first node. */
  public Runnable summing(String name, Table sums, Function<ItemKernel.Draft, Vec> ofEdge) {
    Table terms = table(2 * sums.width());
    Steps steps = new Steps();
    steps.add(nodes.kernel(name, draft -> draft.write(terms, ofEdge.apply(draft))));
    steps.add(sums::clear);
    steps.add(incidence.adding(terms, sums));
    return steps;
  }
}
