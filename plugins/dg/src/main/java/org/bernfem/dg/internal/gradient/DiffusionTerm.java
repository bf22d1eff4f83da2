package org.bernfem.dg.internal.gradient;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntUnaryOperator;
import org.bernfem.api.element.Element;
import org.bernfem.api.element.Quadrature;
import org.bernfem.api.equation.DiffusiveBoundary;
import org.bernfem.api.equation.HasDiffusion;
import org.bernfem.api.equation.State;
import org.bernfem.api.formula.Expr;
import org.bernfem.api.formula.Vec;
import org.bernfem.api.kernel.Buffer;
import org.bernfem.api.kernel.Loop;
import org.bernfem.api.kernel.Region;
import org.bernfem.api.kernel.Routine;
import org.bernfem.api.mesh.CellMap;
import org.bernfem.api.mesh.Shape;
import org.bernfem.api.plan.Step;
import org.bernfem.dg.internal.term.Term;
import org.bernfem.space.internal.cells.CellConstants;
import org.bernfem.space.internal.cells.CellProgram;
import org.bernfem.space.internal.cells.CellValues;
import org.bernfem.space.internal.cells.DiscreteSpace;
import org.bernfem.space.internal.cells.FaceStates;
import org.bernfem.space.internal.cells.HangingFaces;
import org.bernfem.space.internal.geometry.BatchGeometry;
import org.bernfem.space.internal.layout.AllRanks;
import org.bernfem.space.internal.layout.FaceLayout;
import org.bernfem.toolkit.internal.geometry.Jacobians;
import org.bernfem.toolkit.internal.linear.Dense;

/**
 * The term div d(u, ∇u), by the symmetric interior penalty method in the form with lifts: Arnold,
 * Brezzi, Cockburn and Marini, "Unified analysis of discontinuous Galerkin methods for elliptic
 * problems". A first pass leaves each cell's own flux on its faces, so a cell needs its face
 * neighbours only. The penalty on the diffusing part of a jump goes by the greater of the two
 * cells' diffusivities. The low-order scheme gets that diffusivity as a graph viscosity, so its
 * bounds hold as before.
 */
public final class DiffusionTerm implements Term {
  /**
   * The spectral radius over the diffusivity times the faces' squared stiffnesses; see
   * DiffusionTest.
   */
  private static final double RADIUS_ON_BOXES = 0.95;

  private static final double RADIUS = 1.45;

  private final CellProgram cells;
  private final FaceStates faces;
  private final FaceLayout layout;
  private final HasDiffusion law;
  private final CellValues shared;
  private final GradientMaps maps;
  private final CellConstants shears;
  private final int width;

  /** At each face node, the outward flux and then the penalty. */
  private final Region own;

  private final Region across;
  private final Region diffusivity;

  /** At each face point, the value there less the inner one, and then the flux. */
  private final Region onFaces;

  private final List<Region> slopes = new ArrayList<>();

  /** Takes the numbers of {@link #sharedBy}. */
  public DiffusionTerm(CellProgram cells, FaceStates faces, HasDiffusion law, CellValues shared) {
    this.cells = cells;
    this.faces = faces;
    this.law = law;
    this.shared = shared;
    layout = cells.reference().faces();
    maps = new GradientMaps(cells);
    shears = new CellConstants(cells, this::shear);
    width = cells.width();
    Buffer buffer = shared.in(cells).buffer();
    own = new Region(buffer, 0, width + 1);
    diffusivity = new Region(buffer, shared.width() - 1, 1);
    across = cells.scratch(width + 1);
    onFaces = cells.scratch(2 * width);
  }

  /** Room for what the first pass leaves in each cell. It is collective. */
  public static CellValues sharedBy(DiscreteSpace space) {
    int nodes =
        space.layout().groups().stream()
            .mapToInt(
                group -> new FaceLayout(group.element(), space.pointsPerDirection()).nodeCount())
            .max()
            .orElse(0);
    int most = (int) new AllRanks(space.ranks()).max(nodes);
    return new CellValues(space, most * (space.width() + 1) + 1);
  }

  @Override
  public Step firstPass() {
    Routine routine = cells.program().routine();
    Quadrature rule = cells.reference().rule();
    Region values = cells.scratch(width);
    cells.maps().apply(routine, "values", rule.evaluation(), cells.state(), values);
    Region gradient = maps.gradient(routine, values);
    Region greatest = cells.scratch(1);
    greatest.clear(routine, 1);

    Region fluxes = cells.scratch(width);
    Loop points = routine.loop("diffusive flux", rule.size());
    State state = new State(values.read(points), cells.places().volumePoint(points));
    List<Vec> gradients = gradients(points, List.of(gradient));
    List<Vec> directions = cells.geometry().fluxDirections(points);
    Loop.Cursor output = fluxes.at(points, point -> point * directions.size());
    for (int axis = 0; axis < directions.size(); axis++) {
      output.set(axis * width, law.diffusiveFlux(state, gradients, directions.get(axis)));
    }
    greatest.atFirst(points).raise(0, Vec.of(law.diffusivity(state, gradients)));

    Region traces = maps.trace(routine, fluxes);
    Loop nodes = routine.loop("diffusive traces", layout.nodeCount());
    Expr penalty =
        greatest
            .readFirst(nodes)
            .get(0)
            .times(stiffness(nodes))
            .times(penaltyShare())
            .times(shears.get(nodes, node -> 0));
    own.each(nodes).set(0, traces.read(nodes).concat(Vec.of(penalty)));
    Loop once = routine.loop("diffusivity", 1);
    diffusivity.each(once).set(0, greatest.read(once));
    return Step.of(routine);
  }

  /**
   * In a sheared box or prism, one gradient crosses the faces of several directions. This bounds
   * how many.
   */
  private double[] shear(int cell) {
    Shape shape = cells.reference().element().shape();
    CellMap map = cells.space().mesh().map(cell);
    int dimension = shape.dimension();
    double most = 1;
    for (int row = isBox() ? 0 : shape == Shape.PRISM ? 2 : dimension; row < dimension; row++) {
      for (int vertex = 0; vertex < (map.isAffine() ? 1 : shape.vertexCount()); vertex++) {
        double[] point = Dense.scaled(0.5, Dense.plus(shape.vertex(vertex), 1, shape.centre()));
        double[][] normals = Dense.transposed(Jacobians.normalMap(map.jacobian(point)));
        double[] own = normals[row];
        most =
            Math.max(
                most,
                Arrays.stream(normals)
                    .mapToDouble(
                        other ->
                            Math.abs(Dense.dot(own, other)) / (Dense.norm(own) * Dense.norm(other)))
                    .sum());
      }
    }
    return new double[] {most};
  }

  private boolean isBox() {
    return Set.of(Shape.INTERVAL, Shape.QUADRILATERAL, Shape.HEXAHEDRON)
        .contains(cells.reference().element().shape());
  }

  private int degree() {
    return cells.reference().element().degree();
  }

  /** On a box, the penalty is then (p + 1)² / 2h; any above p (p + 1) / 2h is stable. */
  private double penaltyShare() {
    return degree() == 0 ? 1 : (degree() + 1.0) / (degree() + 2);
  }

  /** The trace inequality's constant for the face of node k, in iteration k. */
  private Expr stiffness(Loop faceNodes) {
    return cells
        .planeGeometry()
        .stiffness(faceNodes)
        .times(faceShare(cells.planeGeometry(), faceNodes))
        .times(faceNodes.constant(node -> layout.nodeCount(layout.faceOfNode(node))));
  }

  private static Expr faceShare(BatchGeometry geometry, Loop faceNodes) {
    return geometry.faceGradient(faceNodes, node -> node).length().times(2);
  }

  private List<Vec> gradients(Loop points, List<Region> summands) {
    Expr scale = cells.geometry().inverseMeasureRatio(points, point -> point);
    return maps.scaledGradients(points, summands).stream().map(own -> own.times(scale)).toList();
  }

  @Override
  public Step beforeFluxes(Region values) {
    Routine averaging = cells.program().routine();
    Region means = cells.scratch(width + 1);
    CellConstants isBoundary =
        new CellConstants(cells, cell -> cells.space().boundaryMasks(cell, any -> true));
    Loop nodes = averaging.loop("mean diffusive flux", layout.nodeCount());
    Vec inside = own.read(nodes).slice(0, width);
    Vec mean =
        Vec.choose(
            isBoundary.get(nodes, layout::faceOfNode),
            inside,
            inside.minus(across.read(nodes).slice(0, width)).times(0.5));
    means.each(nodes).set(0, mean.concat(Vec.of(penalty(nodes))));
    Step step =
        Step.inTurn(
            shared.gatherByFaceNode(cells, across),
            cells.hangingFaces().map(this::fromCoarser).orElse(Step.none()),
            faces.rotationAtNodes(across),
            Step.of(averaging));

    Routine routine = cells.program().routine();
    Region atPoints = maps.toPoints().isPresent() ? cells.scratch(width + 1) : means;
    if (maps.toPoints().isPresent()) {
      Region turned = faces.turns().turned(means, 1);
      step = step.then(faces.turns().copy(means, turned, false));
      cells.maps().apply(routine, "diffusive face values", maps.toPoints().get(), turned, atPoints);
    }
    Loop points = routine.loop("penalty", layout.pointCount());
    State inner = faces.innerPointState(points);
    Vec outer = faces.outerPointState(points, inner.place()).values();
    Vec jump = outer.minus(inner.values()).times(0.5);
    onFaces
        .each(points)
        .set(
            0,
            jump.concat(
                penalisedFlux(
                    atPoints,
                    points,
                    point -> point,
                    law.diffusingPart(inner.with(inner.values().plus(outer).times(0.5)), jump))));
    Step boundaries =
        faces.atBoundaryPoints(
            onFaces,
            (condition, loop, point, state) -> {
              DiffusiveBoundary boundary =
                  DiffusiveBoundary.of(
                      condition, cells.space().law(), cells.reference().dimension());
              Vec normal = cells.geometry().facePoint(loop, point).normal();
              Vec given =
                  cells
                      .space()
                      .balance()
                      .beyond(state.values(), boundary.valuesOn(state, normal))
                      .minus(state.values());
              // The axis has no area, so no condition can hold the flow there.
              Vec defect =
                  cells.reference().isRing()
                      ? Vec.choose(
                          cells.geometry().facePoint(loop, point).length().greaterThan(Expr.ZERO),
                          given,
                          Vec.zero(width))
                      : given;
              return defect.concat(
                  boundary.passed(
                      state,
                      penalisedFlux(atPoints, loop, point, law.diffusingPart(state, defect)),
                      normal));
            });

    Routine gradient = cells.program().routine();
    Region jumps = cells.scratch(width);
    Loop copy = gradient.loop("jumps", layout.pointCount());
    jumps.each(copy).set(0, onFaces.each(copy).get(0, width));
    slopes.add(maps.gradient(gradient, values));
    slopes.add(cells.scratch(width));
    return step.then(routine)
        .then(boundaries)
        .then(gradient)
        .then(maps.lift(faces, jumps, slopes.get(1)));
  }

  /** Replaces the flux across each face that is a part of a coarser cell's by that part's. */
  private Step fromCoarser(HangingFaces hanging) {
    Region coefficients = cells.scratch(width);
    Region entries = cells.scratch(width);
    Routine routine = cells.program().routine();
    hanging.onEachFace(
        routine, maps::toEntries, coefficients, layout::firstNode, entries, layout::firstNode);
    return Step.inTurn(
        hanging.fromCoarser(
            shared.atFaceNodes(cells, width + 1, width),
            face -> maps.toCoefficients(face).then(hanging.split(face).subdivision()),
            coefficients),
        Step.of(routine).where(hanging.fineBatches()),
        hanging.replaceWhereFine(
            flux -> flux.times(1.0 / hanging.split(0).partCount()), entries, across));
  }

  private Expr penalty(Loop faceNodes) {
    return own.each(faceNodes).get(width).max(across.each(faceNodes).get(width));
  }

  private Vec penalisedFlux(Region means, Loop loop, IntUnaryOperator point, Vec jump) {
    Vec mean = means.read(loop, point);
    Expr penalty = mean.get(width).times(cells.geometry().facePoint(loop, point).length()).times(2);
    return mean.slice(0, width).plus(jump.times(penalty));
  }

  @Override
  public Optional<Vec> volumeFlux(Loop points, State state, Vec direction) {
    return Optional.of(law.diffusiveFlux(state, gradients(points, slopes), direction).negated());
  }

  @Override
  public Optional<Vec> load(Loop points, State state) {
    return law.diffusiveSource(state, gradients(points, slopes))
        .map(source -> source.times(cells.geometry().measureRatio(points, point -> point)));
  }

  @Override
  public Optional<Vec> scaledFaceFlux(Loop points) {
    return Optional.of(onFaces.each(points).get(width, width).negated());
  }

  @Override
  public Step preparePairs() {
    return shared.gatherByFaceNode(cells, across);
  }

  /**
   * With that of the faces, it is the diffusivity over the nodes' spacing: exactly so along a row
   * of boxes.
   */
  @Override
  public Expr linkViscosity(Loop links) {
    Element element = cells.reference().element();
    Expr inverseMass =
        cells.planeGeometry().stiffness(links).times(element.size() / element.traceConstant());
    return diffusivity
        .readFirst(links)
        .get(0)
        .times(linkShare(cells.geometry(), links).times(linkShare(cells.planeGeometry(), links)))
        .times(inverseMass);
  }

  private static Expr linkShare(BatchGeometry geometry, Loop links) {
    return geometry.linkGradients(links).get(0).length().times(2);
  }

  @Override
  public Expr faceViscosity(Loop faceNodes) {
    return penalty(faceNodes)
        .times(faceShare(cells.geometry(), faceNodes))
        .times(Math.min(1, 2.0 / (degree() + 1)));
  }

  @Override
  public Expr spectralShare(Loop faceNodes) {
    return penalty(faceNodes)
        .times(stiffness(faceNodes))
        .times(cells.shareOfFace(faceNodes))
        .times(isBox() ? shears.get(faceNodes, node -> 0).times(RADIUS_ON_BOXES) : Expr.of(RADIUS))
        .over(penaltyShare());
  }
}
