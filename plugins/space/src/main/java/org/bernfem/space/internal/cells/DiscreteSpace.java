package org.bernfem.space.internal.cells;

import com.google.common.primitives.Ints;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntUnaryOperator;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.bernfem.api.element.Element;
import org.bernfem.api.element.Elements;
import org.bernfem.api.equation.BoundaryCondition;
import org.bernfem.api.equation.ConservationLaw;
import org.bernfem.api.equation.Quantity;
import org.bernfem.api.equation.State;
import org.bernfem.api.formula.Expr;
import org.bernfem.api.formula.Vec;
import org.bernfem.api.mesh.AdaptiveMesh;
import org.bernfem.api.mesh.Mesh;
import org.bernfem.api.mesh.Shape;
import org.bernfem.api.parallel.Ranks;
import org.bernfem.api.parallel.Workers;
import org.bernfem.api.plan.Device;
import org.bernfem.api.plan.FieldArray;
import org.bernfem.api.plan.GhostExchange;
import org.bernfem.api.plan.Plan;
import org.bernfem.api.scheme.Boundaries;
import org.bernfem.space.internal.balance.Balance;
import org.bernfem.space.internal.continuous.ContinuousSpace;
import org.bernfem.space.internal.geometry.ReferenceCell;
import org.bernfem.space.internal.geometry.Rings;
import org.bernfem.space.internal.law.LawServices;
import org.bernfem.space.internal.layout.AllRanks;
import org.bernfem.space.internal.layout.BatchLayout;
import org.bernfem.space.internal.layout.FaceMatching;
import org.bernfem.space.internal.layout.Halo;
import org.bernfem.space.internal.layout.TraceGather;
import org.bernfem.toolkit.limiting.PositiveQuantities;

/**
 * A conservation law's discontinuous space on a rank's share of a mesh.
 *
 * @param positive what a physical state keeps positive, as functions of the law's symbolic state
 * @param stage what its kernels are given
 * @param width the number of variables
 */
public record DiscreteSpace(
    LawServices services,
    Function<Shape, Element> elementOfShape,
    List<Quantity> positive,
    StageParameters stage,
    BatchLayout layout,
    FaceMatching matching,
    TraceGather gather,
    Halo halo,
    int pointsPerDirection,
    boolean hasLobattoPoints,
    int width) {

  /** Beyond this, the Bernstein basis is too ill-conditioned for double precision. */
  public static final int MAX_DEGREE = 20;

  /** Wider batches gain next to nothing. */
  public static final int MOST_LANES = 64;

  /** The most vectors of coefficients in a batch. With more, it outgrows the nearest caches. */
  private static final int BATCH_VECTORS = 256;

  /** Enough for threads to share evenly, and for the last batch's spare lanes to cost little. */
  private static final int FEWEST_BATCHES = 32;

  private static final int LANES_IF_ADAPTIVE = 32;

  /**
   * Lays out the space. It is collective.
   *
   * @param mostLanes the most cells that the scheme wants in a batch, if a vector holds fewer
   */
  public static DiscreteSpace of(
      LawServices services,
      List<Quantity> positive,
      Function<Shape, Element> elements,
      int mostLanes) {
    return of(services, positive, elements, mostLanes, cell -> 0);
  }

  /** The same with batches that keep to zones, as {@link BatchLayout} takes them. */
  public static DiscreteSpace of(
      LawServices services,
      List<Quantity> positive,
      Function<Shape, Element> elements,
      int mostLanes,
      IntUnaryOperator zoneOfCell) {
    Mesh mesh = services.mesh();
    Ranks ranks = services.ranks();
    // Cells at hanging faces take further steps, so they keep to themselves.
    IntUnaryOperator kinds =
        FaceKinds.mayHang(mesh)
            .<IntUnaryOperator>map(own -> cell -> FaceKinds.likeness(own, cell))
            .orElse(cell -> 0);
    BatchLayout layout =
        new BatchLayout(mesh, elements, lanes(services, elements, mostLanes), zoneOfCell, kinds);
    FaceMatching matching = new FaceMatching(mesh, layout);
    TraceGather gather = new TraceGather(mesh, layout, matching);
    int degree =
        layout.groups().stream().mapToInt(group -> group.element().degree()).max().orElseThrow();
    double points =
        new AllRanks(ranks)
            .max(ReferenceCell.pointsPerDirection(mesh, degree, Rings.of(services.law())));
    return new DiscreteSpace(
        services,
        elements,
        positive,
        new StageParameters(),
        layout,
        matching,
        gather,
        new Halo(mesh, ranks),
        (int) points,
        /* hasLobattoPoints= */ false,
        services.law().variables().size());
  }

  /** The same with one degree in all directions, and batches as wide as pays. */
  public static DiscreteSpace of(LawServices services, List<Quantity> positive, int degree) {
    return of(services, positive, shape -> services.elements().of(shape, degree), MOST_LANES);
  }

  /** The same space, whose kernels work at the Gauss-Lobatto points of boxes. */
  public DiscreteSpace atLobattoPoints() {
    return new DiscreteSpace(
        services,
        elementOfShape,
        positive,
        stage,
        layout,
        matching,
        gather,
        halo,
        pointsPerDirection,
        /* hasLobattoPoints= */ true,
        width);
  }

  /** The same space for another law in the same variables, with stages of its own. */
  public DiscreteSpace forLaw(ConservationLaw other, Boundaries conditions) {
    return new DiscreteSpace(
        new LawServices(
            mesh(),
            other,
            elements(),
            conditions,
            device(),
            workers(),
            ranks(),
            services.warnings()),
        elementOfShape,
        positive,
        new StageParameters(),
        layout,
        matching,
        gather,
        halo,
        pointsPerDirection,
        hasLobattoPoints,
        width);
  }

  private static int lanes(LawServices services, Function<Shape, Element> elements, int mostLanes) {
    Mesh mesh = services.mesh();
    int nodes =
        IntStream.range(0, mesh.cellCount())
            .mapToObj(mesh::shape)
            .distinct()
            .mapToInt(shape -> elements.apply(shape).size())
            .max()
            .orElse(1);
    int numbers = nodes * services.law().variables().size();
    int fitting = BATCH_VECTORS * services.device().processor().lanes(1, 1) / numbers;
    // Other lanes would be other kernels.
    int filled =
        mesh instanceof AdaptiveMesh ? LANES_IF_ADAPTIVE : mesh.cellCount() / FEWEST_BATCHES;
    return services.device().lanes(numbers, Ints.min(mostLanes, fitting, filled));
  }

  public Mesh mesh() {
    return services.mesh();
  }

  public ConservationLaw law() {
    return services.law();
  }

  public Boundaries boundaries() {
    return services.boundaries();
  }

  public Elements elements() {
    return services.elements();
  }

  public Workers workers() {
    return services.workers();
  }

  public Ranks ranks() {
    return services.ranks();
  }

  /** The continuous functions among these, newly numbered. It is collective. */
  public ContinuousSpace continuous() {
    return ContinuousSpace.on(layout, mesh(), elements(), device(), workers(), ranks());
  }

  /** The number of variables that change. */
  public int unknownCount() {
    return width() - balance().fixedCount();
  }

  public Balance balance() {
    return services.balance();
  }

  public Device device() {
    return services.device();
  }

  /** The plan that fetches a field's ghosts, if there are other ranks. */
  public Plan fetching(GhostExchange exchange, Supplier<FieldArray> field) {
    return ranks().count() == 1 ? Plan.EMPTY : exchange.fetching(field);
  }

  public boolean isAtBoundary(int cell) {
    for (int face = mesh().shape(cell).faceCount() - 1; face >= 0; face--) {
      if (mesh().neighbour(cell, face) == Mesh.NO_CELL) {
        return true;
      }
    }
    return false;
  }

  /** For each face of a cell, 1 if it lies on a boundary whose condition passes a test. */
  public double[] boundaryMasks(int cell, Predicate<BoundaryCondition> test) {
    double[] masks = new double[mesh().shape(cell).faceCount()];
    for (int face = 0; face < masks.length; face++) {
      boolean isBoundary = mesh().neighbour(cell, face) == Mesh.NO_CELL;
      masks[face] = isBoundary && test.test(boundaries().at(cell, face)) ? 1 : 0;
    }
    return masks;
  }

  /** Whether a condition's outer state is the inner one. */
  public boolean copiesInnerState(BoundaryCondition condition) {
    State inner = services.symbolicState();
    return condition
        .outerValues(inner, Vec.of(mesh().dimension(), axis -> Expr.symbol("normal " + axis)))
        .components()
        .equals(inner.values().components());
  }

  /** The values of the positive quantities. */
  public Vec positiveAt(State state) {
    return PositiveQuantities.at(law(), positive, state);
  }
}
