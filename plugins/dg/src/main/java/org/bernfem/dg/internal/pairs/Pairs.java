package org.bernfem.dg.internal.pairs;

import java.util.List;
import java.util.Optional;
import java.util.function.IntUnaryOperator;
import java.util.function.UnaryOperator;
import org.bernfem.api.element.SubcellGraph;
import org.bernfem.api.equation.ConservationLaw;
import org.bernfem.api.equation.Place;
import org.bernfem.api.equation.State;
import org.bernfem.api.formula.Expr;
import org.bernfem.api.formula.Vec;
import org.bernfem.api.kernel.Loop;
import org.bernfem.api.kernel.Region;
import org.bernfem.api.kernel.Routine;
import org.bernfem.api.limiter.Pair;
import org.bernfem.api.mesh.AdaptiveMesh;
import org.bernfem.api.plan.Step;
import org.bernfem.dg.internal.limiting.PairTerms;
import org.bernfem.dg.internal.term.StateTerms;
import org.bernfem.dg.internal.term.Term;
import org.bernfem.dg.internal.term.Terms;
import org.bernfem.space.internal.cells.CellProgram;
import org.bernfem.space.internal.cells.FaceStates;
import org.bernfem.space.internal.geometry.Direction;
import org.bernfem.space.internal.law.FluxAnalysis;
import org.bernfem.space.internal.layout.FaceLayout;

/**
 * The pairs of a batch: neighbours within a cell, and nodes at one point on either side of a face.
 *
 * <p>Both fluxes of a pair are taken at one position. Its bar state is then a mean of its two
 * states even if the flux depends on position, and what that dependence compresses is left as a
 * term at each node.
 */
public final class Pairs {
  private final CellProgram cells;
  private final FaceStates faces;
  private final List<SubcellGraph.Link> links;
  private final FaceLayout faceLayout;
  private final Optional<PairVelocities> velocities;
  private final StateTerms nodeTerms;
  private final Routine nodeRoutine;
  private final Step gatherCoarserNodes;
  private final Terms lawTerms;

  /** The nodes of the whole face of a coarser neighbour. */
  private final Region coarserNodes;

  public Pairs(CellProgram cells, FaceStates faces, Terms lawTerms) {
    this.lawTerms = lawTerms;
    this.cells = cells;
    this.faces = faces;
    coarserNodes = cells.scratch(cells.width());
    links = cells.reference().links();
    faceLayout = cells.reference().faces();

    ConservationLaw law = cells.space().law();
    nodeTerms =
        new StateTerms(
            cells,
            (state, normal) ->
                law.flux(state, normal).concat(Vec.of(law.waveSpeed(state, normal))));
    gatherCoarserNodes =
        cells
            .hangingFaces()
            .filter(own -> mayBlockFaces())
            .map(own -> own.coarserNodes(faces.outerNodes(), coarserNodes))
            .orElse(Step.none());
    nodeRoutine = cells.program().routine();
    Loop nodes = nodeRoutine.loop("node terms", cells.nodeCount());
    nodeTerms.write(nodes, cells.nodeState(nodes));
    boolean varies =
        compresses() && !cells.reference().isRing() && cells.reference().hasSkewGradient();
    velocities =
        FluxAnalysis.velocity(cells.space().law(), cells.reference().dimension())
            .filter(velocity -> varies)
            .map(velocity -> new PairVelocities(cells, faces, velocity));
  }

  /** Whether the fluxes of one state through all pairs of a node need not cancel. */
  public boolean compresses() {
    return cells.reference().isRing()
        || FluxAnalysis.dependsOnPosition(cells.space().law(), cells.reference().dimension());
  }

  /** Whether the two nodes of a link have the same bar state. */
  public boolean sharesBarStates() {
    return cells.reference().hasSkewGradient() && !lawTerms.changeLinks();
  }

  public Terms lawTerms() {
    return lawTerms;
  }

  /** Makes the outer coefficients of a gathered batch ready for loops over its pairs. */
  public Step prepare() {
    return Step.inTurn(
        faces.patchNodes(),
        gatherCoarserNodes,
        Step.of(nodeRoutine),
        lawTerms.steps(Term::preparePairs));
  }

  public Loop overLinks(Routine routine, String name) {
    return routine.loop(name, links.size());
  }

  public Loop overFaceNodes(Routine routine, String name) {
    return routine.loop(name, faceLayout.nodeCount());
  }

  public int first(int link) {
    return links.get(link).first();
  }

  public int second(int link) {
    return links.get(link).second();
  }

  /** The node inside the cell of a face's pair. */
  public int inner(int faceNode) {
    return faceLayout.cellNode(faceNode);
  }

  /** Link k, in iteration k. */
  public PairTerms link(Loop loop) {
    PairTerms plain = linkOfFlux(loop);
    Vec product = product(plain.pair());
    boolean isSkew = cells.reference().hasSkewGradient();
    PairTerms all =
        plain.plus(
            lawTerms.total(term -> term.linkViscosity(loop)),
            product,
            isSkew ? product : product(plain.pair().reversed()));
    return isSkew
        ? lawTerms.onLink(cells.places().span(loop, this::first, this::second), all)
        : all;
  }

  /** The terms' {@link Term#pairProduct}. */
  public Vec product(Pair pair) {
    return lawTerms.sum(term -> term.pairProduct(pair)).orElse(Vec.zero(cells.width()));
  }

  private PairTerms linkOfFlux(Loop loop) {
    Place place = cells.places().link(loop);
    State left = new State(cells.state().read(loop, this::first), place);
    State right = new State(cells.state().read(loop, this::second), place);
    List<Direction> gradients = cells.geometry().linkGradients(loop);
    if (velocities.isPresent()) {
      return PairTerms.transported(
          left, right, gradients.get(0).vector(), velocities.get().alongLink(loop));
    }
    UnaryOperator<Vec> reuse =
        terms ->
            nodeTerms.reuse(
                loop, this::second, right, nodeTerms.reuse(loop, this::first, left, terms));
    PairTerms along = terms(left, right, gradients.get(0), reuse);
    return cells.reference().hasSkewGradient()
        ? along
        : PairTerms.general(along, terms(right, left, gradients.get(1), reuse));
  }

  /**
   * For a flux that is a varying velocity times u, that velocity along the gradient of face node k.
   */
  public Optional<Expr> faceVelocity(Loop loop) {
    return velocities.map(balanced -> balanced.acrossFace(loop));
  }

  /** The pair of face node k, in iteration k. */
  public PairTerms face(Loop loop) {
    PairTerms plain = faceOfFlux(loop);
    Vec product = product(plain.pair());
    PairTerms all = plain.plus(lawTerms.total(term -> term.faceViscosity(loop)), product, product);
    return hasStepsAtFaces() ? lawTerms.onLink(Vec.zero(cells.reference().dimension()), all) : all;
  }

  /**
   * Whether the terms change a face's pair as they do a link, since what they keep fixed may differ
   * across it.
   */
  public boolean hasStepsAtFaces() {
    return cells.space().mesh() instanceof AdaptiveMesh && lawTerms.changeLinks();
  }

  /** Whether faces have steps of fixed variables, beside which ground may be dry. */
  public boolean mayBlockFaces() {
    return hasStepsAtFaces() && cells.space().balance().fixedCount() > 0;
  }

  /**
   * Whether a term {@link Term#blocksFace blocks} the face of node k, in iteration k. All nodes of
   * a coarser neighbour's face count, since each has a share in its trace.
   */
  public Expr blocksFace(Loop loop) {
    Region across = cells.hangingFaces().isPresent() ? coarserNodes : faces.outerNodes();
    return lawTerms.total(
        term ->
            term.blocksFace(cells.state().read(loop, this::inner))
                .max(term.blocksFace(across.read(loop))));
  }

  /** The same for the law's flux alone. */
  PairTerms faceOfFlux(Loop loop) {
    State left =
        new State(cells.state().read(loop, this::inner), cells.places().node(loop, this::inner));
    State right = faces.outerNodeState(loop, left.place());
    Direction gradient = cells.geometry().faceGradient(loop, faceNode -> faceNode);
    return velocities.isPresent()
        ? PairTerms.transported(left, right, gradient.vector(), velocities.get().acrossFace(loop))
        : terms(left, right, gradient, terms -> nodeTerms.reuse(loop, this::inner, left, terms));
  }

  /**
   * The pair of any two nodes, with a gradient each way. Each node takes both fluxes at the other's
   * place, as the group finite element form does.
   */
  public PairTerms between(
      Loop loop,
      IntUnaryOperator first,
      IntUnaryOperator second,
      Direction along,
      Direction against) {
    State left = new State(cells.state().read(loop, first), cells.places().node(loop, second));
    State right = new State(cells.state().read(loop, second), cells.places().node(loop, first));
    UnaryOperator<Vec> reuse =
        terms -> nodeTerms.reuse(loop, second, right, nodeTerms.reuse(loop, first, left, terms));
    return PairTerms.general(
        terms(left, left.with(right.values()), along, reuse),
        terms(right, right.with(left.values()), against, reuse));
  }

  /** Expressions of a pair's states, with the costly terms of each read and not computed. */
  public Vec reusing(
      Loop loop, IntUnaryOperator first, IntUnaryOperator second, Pair pair, Vec expressions) {
    return nodeTerms.reuse(
        loop,
        second,
        pair.right().state(),
        nodeTerms.reuse(loop, first, pair.left().state(), expressions));
  }

  private PairTerms terms(State left, State right, Direction gradient, UnaryOperator<Vec> reuse) {
    ConservationLaw law = cells.space().law();
    Vec normal = gradient.normal();
    Vec traced =
        law.flux(left, normal)
            .concat(law.flux(right, normal))
            .concat(Vec.of(law.waveSpeed(left, right, normal)));
    Vec terms = reuse.apply(traced).times(gradient.length());
    int width = cells.width();
    return PairTerms.skew(
        left,
        right,
        gradient.vector(),
        terms.get(2 * width),
        terms.slice(0, width),
        terms.slice(width, 2 * width));
  }
}
