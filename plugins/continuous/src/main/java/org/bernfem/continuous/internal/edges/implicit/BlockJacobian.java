package org.bernfem.continuous.internal.edges.implicit;

import java.util.Arrays;
import java.util.Map;
import java.util.stream.IntStream;
import org.bernfem.api.equation.State;
import org.bernfem.api.formula.Expr;
import org.bernfem.api.formula.Vec;
import org.bernfem.api.linear.SparseMatrix;
import org.bernfem.api.solver.LinearSystem;
import org.bernfem.continuous.internal.edges.graph.BoundaryLinks;
import org.bernfem.continuous.internal.edges.graph.Edges;
import org.bernfem.continuous.internal.edges.graph.ItemKernel;
import org.bernfem.continuous.internal.edges.rate.EdgeSpace;
import org.bernfem.continuous.internal.edges.rate.LinkEnd;
import org.bernfem.space.internal.law.Sources;
import org.bernfem.space.internal.layout.Steps;
import org.bernfem.space.internal.layout.Table;
import org.bernfem.toolkit.internal.linear.Dense;
import org.bernfem.toolkit.internal.linear.MatrixSystem;

/**
 * The matrix M_L / Δt - ∂R_L/∂u of the low-order scheme, with the viscosities held fixed: (22) to
 * (24) of Moujaes and Kuzmin. Its derivatives are exact, those of the boundary conditions too.
 */
final class BlockJacobian {
  private final EdgeSpace space;
  private final int width;
  private final int blockSize;

  /** For each edge the derivatives of its ends' terms by the other end's state. */
  private final Table couplings;

  private final Table diagonal;
  private final Steps steps = new Steps();
  private final int[] placeOfNode;
  private final int[][] neighbours;
  private final double[][] entries;
  private final MatrixSystem system;

  BlockJacobian(EdgeSpace space) {
    this.space = space;
    width = space.width();
    blockSize = width * width;
    couplings = space.edges().table(2 * blockSize);
    diagonal = space.nodes().table(blockSize);
    steps.add(space.kernel("source Jacobian", this::writeSource));
    Table own = space.edges().table(2 * blockSize);
    steps.add(space.kernel("edge Jacobian", draft -> writeEdge(draft, own)));
    steps.add(space.edges().incidence().adding(own, diagonal));
    for (BoundaryLinks links : space.boundaries()) {
      Table blocks = links.table(blockSize);
      steps.add(space.filling("boundary Jacobian", blocks, draft -> boundaryBlock(draft, links)));
      steps.add(links.incidence().adding(blocks, diagonal));
    }
    NodeOrder order = new NodeOrder(space.nodes().activeCount(), space.edges());
    placeOfNode = order.places();
    neighbours = order.neighbours();
    int[][] columns = new int[neighbours.length * width][];
    for (int place = 0; place < neighbours.length; place++) {
      int[] row =
          Arrays.stream(neighbours[place])
              .flatMap(other -> IntStream.range(other * width, (other + 1) * width))
              .toArray();
      Arrays.fill(columns, place * width, (place + 1) * width, row);
    }
    entries = Dense.rows(columns, row -> new double[row.length]);
    // Unlike other callers of ofRows, this keeps the entries, to refill the matrix in place.
    system =
        new MatrixSystem(SparseMatrix.ofRows(columns.length, columns, entries), row -> row % width);
  }

  private Vec boundaryBlock(ItemKernel.Draft draft, BoundaryLinks links) {
    LinkEnd end = space.boundary(draft, links);
    return derivatives(end, end.own(), end.viscosity());
  }

  private void writeSource(ItemKernel.Draft draft) {
    State state = space.node(draft);
    Vec source = Sources.at(space.law(), state);
    draft.write(diagonal, derivatives(source, state).times(space.mass(draft)));
  }

  private void writeEdge(ItemKernel.Draft draft, Table own) {
    EdgeSpace.Edge edge = space.edge(draft);
    LinkEnd left = edge.left();
    LinkEnd right = edge.right();
    Expr viscosity = left.viscosity().max(right.viscosity());
    Vec ofLeft = derivatives(left, left.own(), viscosity);
    draft.write(own, ofLeft.concat(derivatives(right, right.own(), viscosity)));
    Vec toRight = derivatives(left, left.other(), viscosity);
    draft.write(couplings, toRight.concat(derivatives(right, right.other(), viscosity)));
  }

  private Vec derivatives(LinkEnd end, State by, Expr viscosity) {
    String fixed = "fixed viscosity";
    return derivatives(end.increment(Expr.symbol(fixed)), by).substitute(Map.of(fixed, viscosity));
  }

  private Vec derivatives(Vec terms, State by) {
    return Vec.of(blockSize, k -> terms.get(k / width).derivative(by.get(k % width).name()));
  }

  /** The row and column of a node's first variable. */
  int row(int node) {
    return placeOfNode[node] * width;
  }

  /**
   * What a node's rows are multiplied by. The Euclidean norm of a residual then is nearly its L2
   * norm.
   */
  double rowScale(int node) {
    return 1 / Math.sqrt(space.nodes().masses().get(node, 0));
  }

  /** The matrix at the space's state. It is valid until the next call. */
  LinearSystem assemble(double stepSize) {
    steps.run();
    for (int node = 0; node < placeOfNode.length; node++) {
      store(node, node, diagonal, node, 0, space.nodes().masses().get(node, 0) / stepSize);
    }
    Edges edges = space.edges();
    for (int edge = 0; edge < edges.count(); edge++) {
      store(edges.firsts()[edge], edges.seconds()[edge], couplings, edge, 0, 0);
      store(edges.seconds()[edge], edges.firsts()[edge], couplings, edge, blockSize, 0);
    }
    return system;
  }

  private void store(int node, int other, Table blocks, int item, int firstColumn, double shift) {
    int start = Arrays.binarySearch(neighbours[placeOfNode[node]], placeOfNode[other]) * width;
    double scale = rowScale(node);
    for (int i = 0; i < width; i++) {
      double[] row = entries[row(node) + i];
      for (int j = 0; j < width; j++) {
        row[start + j] =
            scale * ((i == j ? shift : 0) - blocks.get(item, firstColumn + i * width + j));
      }
    }
  }
}
