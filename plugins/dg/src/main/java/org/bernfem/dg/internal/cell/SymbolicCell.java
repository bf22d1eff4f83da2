package org.bernfem.dg.internal.cell;

import com.google.common.base.Suppliers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.bernfem.api.element.Element;
import org.bernfem.api.element.Quadrature;
import org.bernfem.api.equation.BoundaryCondition;
import org.bernfem.api.equation.Place;
import org.bernfem.api.equation.State;
import org.bernfem.api.formula.Expr;
import org.bernfem.api.formula.Operation;
import org.bernfem.api.formula.Vec;
import org.bernfem.api.kernel.Loop;
import org.bernfem.api.kernel.Region;
import org.bernfem.api.limiter.Bounds;
import org.bernfem.api.limiter.Cell;
import org.bernfem.api.plan.FieldArray;
import org.bernfem.dg.internal.cell.CellLoops.Domain;
import org.bernfem.dg.internal.limiting.PackedBounds;
import org.bernfem.dg.internal.rate.GalerkinKernels;
import org.bernfem.dg.internal.term.Term;
import org.bernfem.space.internal.cells.CellConstants;
import org.bernfem.space.internal.cells.CellProgram;
import org.bernfem.space.internal.cells.FaceStates;
import org.bernfem.space.internal.layout.FaceLayout;
import org.bernfem.space.internal.passes.FieldPass;

/**
 * The cell of a pass, whose state is that of the stage. Only what a result depends on is computed.
 */
public final class SymbolicCell implements Cell {
  private final FieldPass.Draft pass;
  private final CellProgram cells;
  private final GalerkinKernels kernels;
  private final FaceLayout layout;
  private final CellLoops loops;
  private final int width;
  private final int dimension;
  private final Expr measure;
  private final State mean;
  private final Node node;
  private final Point point;
  private final State innerNode;
  private final State outerNode;
  private final State facePoint;

  /** Asking for it gathers the outer coefficients, once. */
  private final Supplier<Region> unevenness;

  private final Neighbourhood around;
  private final List<Face> faces = new ArrayList<>();

  private record NodeSymbols(State state, Expr weight, Vec offset, Expr isVertex, Bounds around)
      implements Node {}

  private record PointSymbols(State state, Expr weight, IntFunction<Vec> projections)
      implements Point {
    @Override
    public Vec projected(int degree) {
      return projections.apply(degree);
    }
  }

  private record FaceSymbols(Vec area, Vec neighbour, Expr isBoundary, Expr isOpen)
      implements Face {}

  public SymbolicCell(FieldPass.Draft pass, GalerkinKernels kernels, Neighbourhood around) {
    this.pass = pass;
    this.kernels = kernels;
    cells = pass.cells();
    layout = cells.reference().faces();
    loops = new CellLoops(pass);
    width = cells.width();
    dimension = cells.reference().dimension();
    State atNode =
        state(Domain.NODES, () -> cells.state()::read, loop -> cells.places().node(loop, k -> k));
    Expr mass = number(Domain.NODES, cells.geometry()::lumpedMass);
    // Means are those that the scheme conserves, but a ring's shape is that of its section.
    Expr weight = loops.reduce(Domain.NODES, Operation.ADD, Vec.of(mass)).get(0);
    measure =
        cells.reference().isRing()
            ? loops
                .reduce(
                    Domain.NODES,
                    Operation.ADD,
                    Vec.of(number(Domain.NODES, cells.planeGeometry()::lumpedMass)))
                .get(0)
            : weight;
    Vec centroid =
        loops
            .reduce(Domain.NODES, Operation.ADD, atNode.place().position().times(mass))
            .over(weight);
    Vec moment =
        loops.input(
            Domain.CELL,
            2,
            () ->
                loop -> {
                  Place place = cells.places().node(loop, k -> 0);
                  return Vec.of(place.time(), place.material());
                });
    mean =
        new State(
            once(
                loops
                    .reduce(Domain.NODES, Operation.ADD, atNode.values().times(mass))
                    .over(weight)),
            new Place(centroid, moment.get(0), moment.get(1)));
    Expr isVertex =
        number(
            Domain.NODES,
            loop ->
                loop.constant(
                    k ->
                        Arrays.stream(element().values(element().node(k)))
                                .anyMatch(value -> value > 1 - 1e-12)
                            ? 1
                            : 0));
    node =
        new NodeSymbols(
            atNode,
            mass.over(weight),
            atNode.place().position().minus(centroid),
            isVertex,
            PackedBounds.unpack(
                loops.input(
                    Domain.NODES,
                    2 * width,
                    () -> {
                      FieldArray ranges = around.ranges();
                      return cells.field(() -> ranges, 2 * width)::read;
                    })));
    Quadrature rule = cells.reference().rule();
    point =
        new PointSymbols(
            state(
                Domain.POINTS,
                () -> pass.map("values", rule.evaluation(), cells.state())::read,
                cells.places()::volumePoint),
            number(
                    Domain.POINTS,
                    loop ->
                        cells
                            .geometry()
                            .measureRatio(loop, k -> k)
                            .times(loop.constant(rule::weight)))
                .over(weight),
            degree ->
                loops.input(
                    Domain.POINTS,
                    width,
                    () ->
                        pass.map(
                                "projected values",
                                DegreeProjection.of(cells, degree).then(rule.evaluation()),
                                cells.state())
                            ::read));
    FaceStates states = kernels.faces();
    Function<Loop, Place> onFace = loop -> cells.places().node(loop, layout::cellNode);
    innerNode =
        state(Domain.FACE_NODES, () -> loop -> cells.state().read(loop, layout::cellNode), onFace);
    this.around = around;
    unevenness =
        Suppliers.memoize(
            () -> {
              Region found = cells.scratch(width);
              pass.then(states.gather().then(BoundaryJumps.impose(pass, states, found)));
              return found;
            });
    outerNode =
        state(
            Domain.FACE_NODES,
            () -> {
              Region unused = unevenness.get();
              return states.outerNodes()::read;
            },
            loop -> cells.places().across(loop, onFace.apply(loop), layout::faceOfNode));
    facePoint =
        state(
            Domain.FACE_POINTS,
            () -> {
              pass.then(states.evaluateInside());
              return loop -> states.innerPointState(loop).values();
            },
            loop -> cells.places().facePoint(loop, k -> k));
    addFaces(around);
  }

  private void addFaces(Neighbourhood around) {
    int count = layout.faceCount();
    List<Vec> areas =
        byFace(
            loops.input(
                Domain.FACE_NODES,
                dimension,
                () -> loop -> cells.planeGeometry().faceGradient(loop, k -> k).vector().times(2)));
    Vec across =
        loops.input(
            Domain.CELL,
            count * width,
            () -> {
              Region means = pass.across(around.means());
              pass.then(kernels.faces().rotation(means));
              return loop -> means.atFirst(loop).get(0, count * width);
            });
    Vec isBoundary = masks(condition -> true);
    Vec isOpen = masks(cells.space()::copiesInnerState);
    List<Vec> beyond = faceMeans((inner, outer) -> outer.values());
    for (int face = 0; face < count; face++) {
      faces.add(
          new FaceSymbols(
              areas.get(face),
              Vec.choose(
                  isBoundary.get(face),
                  beyond.get(face),
                  across.slice(face * width, (face + 1) * width)),
              isBoundary.get(face),
              isOpen.get(face)));
    }
  }

  private Vec masks(Predicate<BoundaryCondition> test) {
    return cells.space().boundaries().all().stream().noneMatch(test)
        ? Vec.zero(layout.faceCount())
        : loops.input(
            Domain.CELL,
            layout.faceCount(),
            () -> {
              CellConstants masks = pass.boundaryFaces(test);
              return loop -> Vec.of(layout.faceCount(), face -> masks.get(loop, k -> face));
            });
  }

  private Expr number(Domain scope, Function<Loop, Expr> reader) {
    return loops.input(scope, 1, () -> reader.andThen(Vec::of)).get(0);
  }

  private State state(
      Domain scope, Supplier<Function<Loop, Vec>> values, Function<Loop, Place> place) {
    Vec numbers =
        loops.input(
            scope,
            dimension + 2,
            () -> place.andThen(own -> own.position().concat(Vec.of(own.time(), own.material()))));
    return new State(
        loops.input(scope, width, values),
        new Place(numbers.slice(0, dimension), numbers.get(dimension), numbers.get(dimension + 1)));
  }

  @Override
  public Vec once(Vec values) {
    return loops.reduce(Domain.CELL, Operation.ADD, values);
  }

  private List<Vec> byFace(Vec terms) {
    Vec sums = loops.reduce(Domain.FACE_NODES, Operation.ADD, terms);
    return IntStream.range(0, layout.faceCount())
        .mapToObj(face -> sums.slice(face * terms.size(), (face + 1) * terms.size()))
        .toList();
  }

  /** The first of a cell's constants. */
  public Expr constant(CellConstants constants) {
    return number(Domain.CELL, loop -> constants.get(loop, k -> 0));
  }

  /** The size of the stage's Euler step. */
  public Expr stepSize() {
    return number(Domain.CELL, pass::stepSize);
  }

  /** Appends the loops that write values for the whole cell to a region's first entry. */
  public void store(Vec values, Region into) {
    write(values, (loop, own) -> into.each(loop).set(0, own));
  }

  /** The same for any use of them. */
  public void write(Vec values, BiConsumer<Loop, Vec> sink) {
    loops.write(Domain.CELL, "cell values", values, sink);
  }

  /** Appends those that write values for each node. */
  public void storeAtNodes(Function<Node, Vec> values, Region into) {
    loops.write(
        Domain.NODES,
        "node values",
        values.apply(node),
        (loop, own) -> into.each(loop).set(0, own));
  }

  @Override
  public Element element() {
    return cells.reference().element();
  }

  @Override
  public Expr measure() {
    return measure;
  }

  @Override
  public State mean() {
    return mean;
  }

  @Override
  public Items<Node> nodes() {
    return new Over<>(loops, Domain.NODES, node);
  }

  @Override
  public Items<Point> points() {
    return new Over<>(loops, Domain.POINTS, point);
  }

  private record Over<T>(CellLoops loops, Domain domain, T item) implements Items<T> {
    @Override
    public Vec sum(Function<T, Vec> term) {
      return loops.reduce(domain, Operation.ADD, term.apply(item));
    }

    @Override
    public Vec min(Function<T, Vec> term) {
      return loops.reduce(domain, Operation.MIN, term.apply(item));
    }

    @Override
    public Vec max(Function<T, Vec> term) {
      return loops.reduce(domain, Operation.MAX, term.apply(item));
    }
  }

  @Override
  public List<Face> faces() {
    return List.copyOf(faces);
  }

  @Override
  public List<Vec> faceMeans(BiFunction<State, State, Vec> term) {
    List<Vec> sums = byFace(term.apply(innerNode, outerNode));
    return IntStream.range(0, sums.size())
        .mapToObj(face -> sums.get(face).times(1.0 / layout.nodeCount(face)))
        .toList();
  }

  @Override
  public Expr leastAtPoints(Function<State, Expr> term) {
    Vec onBoundary =
        loops.reduce(
            Domain.FACE_POINTS,
            Operation.ADD,
            facePoint.values().concat(Vec.of(Expr.ONE)).times(facePointMeasure()));
    double share = boundaryShare(element().degree());
    Vec rest =
        mean.values()
            .minus(onBoundary.slice(0, width).over(onBoundary.get(width)).times(share))
            .times(1 / (1 - share));
    Expr inside = points().min(own -> Vec.of(term.apply(own.state()))).get(0);
    if (cells.hangingFaces().isPresent()) {
      // Finer neighbours have points of their own, where the face's coefficients vouch for it.
      Expr isSplit =
          number(
              Domain.FACE_NODES,
              loop -> cells.hangingFaces().orElseThrow().isSplit(loop, layout::faceOfNode));
      inside =
          loops
              .reduce(
                  Domain.FACE_NODES,
                  Operation.MIN,
                  Vec.of(Expr.choose(isSplit, term.apply(innerNode), Expr.of(Double.MAX_VALUE))))
              .components()
              .stream()
              .reduce(inside, Expr::min);
    }
    return once(Vec.of(
            inside
                .min(
                    loops
                        .reduce(Domain.FACE_POINTS, Operation.MIN, Vec.of(term.apply(facePoint)))
                        .get(0))
                .min(term.apply(mean.with(rest)))))
        .get(0);
  }

  private Expr facePointMeasure() {
    return number(Domain.FACE_POINTS, cells::facePointMeasure);
  }

  /**
   * The faces' share of the mean: the end weights of the Gauss-Lobatto rule that is exact for the
   * degree, with three points at least.
   */
  public static double boundaryShare(int degree) {
    int points = Math.max(3, (degree + 4) / 2);
    return 2.0 / (points * (points - 1));
  }

  @Override
  public Vec roughness() {
    Vec squares =
        kernels.target().hidingCells() == 1
            ? Vec.zero(width)
            : loops.input(Domain.CELL, width, () -> kernels.target()::squaredRoughness);
    return squares
        .map(Expr::sqrt)
        .zip(loops.input(Domain.CELL, width, () -> unevenness.get()::readFirst), Expr::max);
  }

  @Override
  public boolean dampsAllJumps() {
    return kernels.target().hidingCells() == 1
        && kernels.pairs().lawTerms().all().stream().anyMatch(Term::dampsAllJumps);
  }

  @Override
  public Vec meshRange() {
    return meshRange(around.variables());
  }

  @Override
  public Vec meshRange(Vec formulas) {
    int size = formulas.size();
    return loops.input(
        Domain.CELL,
        size,
        () -> {
          Region ends =
              new Region(pass.parameters(around.extremes(formulas).results()), 0, 2 * size);
          return loop ->
              ends.atFirst(loop)
                  .get(0, size)
                  .plus(ends.atFirst(loop).get(size, size))
                  .map(range -> range.max(0));
        });
  }
}
