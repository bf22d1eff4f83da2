package org.bernfem.schemes.internal.conservation.shared.cells;

import java.util.function.Function;
import org.bernfem.api.element.Element;
import org.bernfem.api.equation.HasSource;
import org.bernfem.api.equation.State;
import org.bernfem.api.formula.Expr;
import org.bernfem.api.formula.Vec;
import org.bernfem.api.kernel.Buffer;
import org.bernfem.api.kernel.Frame;
import org.bernfem.api.kernel.Gather;
import org.bernfem.api.kernel.Loop;
import org.bernfem.api.kernel.Program;
import org.bernfem.api.kernel.Routine;
import org.bernfem.toolkit.internal.geometry.BatchGeometry;
import org.bernfem.toolkit.internal.geometry.BatchPlaces;
import org.bernfem.toolkit.internal.geometry.ReferenceCell;
import org.bernfem.toolkit.internal.geometry.SparseGradient;
import org.bernfem.toolkit.internal.kernel.MapCompiler;
import org.bernfem.toolkit.internal.kernel.Region;
import org.bernfem.toolkit.internal.kernel.Update;
import org.bernfem.toolkit.internal.space.Batch;
import org.bernfem.toolkit.internal.space.BatchGather;
import org.bernfem.toolkit.internal.space.CellGroup;
import org.bernfem.toolkit.internal.space.FaceLayout;

/** The program of one group of cells, with the buffers that all its routines share. */
public final class CellProgram {
  private final DiscreteSpace space;
  private final CellGroup group;
  private final Program program = new Program();
  private final MapCompiler maps = new MapCompiler(program);
  private final Buffer parameters = program.parameters();
  private final ReferenceCell reference;
  private final BatchGeometry geometry;
  private final BatchPlaces places;
  private final Region state;
  private final Region other;
  private final Region result;

  public CellProgram(DiscreteSpace space, CellGroup group, SparseGradient gradient) {
    this.space = space;
    this.group = group;
    int lanes = space.layout().lanes();
    reference = new ReferenceCell(group, space.pointsPerDirection(), gradient);
    geometry = new BatchGeometry(program, reference, space.mesh(), space.matching(), lanes);
    places = new BatchPlaces(program, parameters, reference, space.mesh(), space.matching(), lanes);
    state = argument(space.width());
    other = argument(space.width());
    result = argument(space.width());
  }

  public DiscreteSpace space() {
    return space;
  }

  public CellGroup group() {
    return group;
  }

  public Program program() {
    return program;
  }

  public MapCompiler maps() {
    return maps;
  }

  /** Holds the {@link StageParameters}. */
  public Buffer parameters() {
    return parameters;
  }

  public ReferenceCell reference() {
    return reference;
  }

  public BatchGeometry geometry() {
    return geometry;
  }

  public BatchPlaces places() {
    return places;
  }

  /** The coefficients from which a stage starts. */
  public Region state() {
    return state;
  }

  /** The coefficients that a stage mixes in. */
  public Region other() {
    return other;
  }

  /** The coefficients that a stage writes. */
  public Region result() {
    return result;
  }

  /** The element of degree 1 on the group's shape. */
  public Element linearElement() {
    return space.elements().of(reference.element().shape(), 1);
  }

  public int width() {
    return space.width();
  }

  public int nodeCount() {
    return reference.element().size();
  }

  /** Entries of a caller's array. */
  public Region argument(int width) {
    return new Region(program.argument(), 0, width);
  }

  /** Entries in scratch memory, as many as loops touch. */
  public Region scratch(int width) {
    return new Region(program.scratch(0), 0, width);
  }

  /** A copy to the face nodes of a region, in which each lane has a source of its own. */
  public BatchGather gather(Region from, Region into, Function<Batch, int[]> sources) {
    Gather gather =
        program.gather(
            from.buffer(),
            from.first(),
            into.buffer(),
            into.first(),
            reference.faces().nodeCount(),
            from.width());
    return new BatchGather(gather, space.layout(), group, space.compiler(), sources);
  }

  /** The state at node k in iteration k. */
  public State nodeState(Loop loop) {
    return new State(state.read(loop), places.node(loop, node -> node));
  }

  /**
   * A velocity in reference coordinates, times the ratio of measures, at point k in iteration k.
   */
  public Vec inReference(Loop points, Vec velocity) {
    return Vec.of(geometry.fluxDirections(points).stream().map(velocity::dot).toList());
  }

  /** One over the number of its face's nodes, at face node k in iteration k. */
  public Expr shareOfFace(Loop faceNodes) {
    FaceLayout faces = reference.faces();
    return faceNodes.constant(node -> 1.0 / faces.nodeCount(faces.faceOfNode(node)));
  }

  /** Appends each face's sum of the terms that face node k has in iteration k. */
  public Region sumByFace(Routine routine, String name, int width, Function<Loop, Vec> terms) {
    FaceLayout faces = reference.faces();
    Region sums = scratch(width);
    sums.clear(routine, faces.faceCount());
    Loop loop = routine.loop(name, faces.nodeCount());
    sums.at(loop, faces::faceOfNode).add(0, terms.apply(loop));
    return sums;
  }

  /** A law's source within the stage's step. */
  public Vec source(HasSource law, Loop loop, State at) {
    return law.source(at, StageParameters.stepScale(loop.at(parameters)));
  }

  /** The result of the stage at node k in iteration k, for a rate given up to a scale. */
  public Vec stageResult(Loop loop, Expr rateScale, Vec rate) {
    return StageParameters.result(
        loop.at(parameters), state.read(loop), other.read(loop), rateScale, rate);
  }

  /** Writes that result. */
  public void writeStage(Loop nodes, Expr rateScale, Vec rate) {
    result.each(nodes).set(0, stageResult(nodes, rateScale, rate));
  }

  /** Turns a rate into the result of the stage. Its scale is the same at all nodes. */
  public Update stageUpdate(Function<Loop, Expr> rateScale) {
    return new Update() {
      @Override
      public Expr base(Loop loop, Function<Buffer, Expr> atSameSlot) {
        return StageParameters.mixed(
            loop.at(parameters),
            atSameSlot.apply(state.buffer()),
            atSameSlot.apply(other.buffer()));
      }

      @Override
      public Expr scale(Loop loop) {
        return StageParameters.rateWeight(loop.at(parameters)).times(rateScale.apply(loop));
      }
    };
  }

  /** The index at which a region starts in its {@link Frame#array}. */
  public int offset(Frame frame, Region region) {
    return frame.offset(region.buffer()) + region.first() * space.layout().lanes();
  }

  /** One lane's number in a region, counting its slots from the start. */
  public double get(Frame frame, Region region, int slot, int lane) {
    return frame
        .array(region.buffer())[offset(frame, region) + slot * space.layout().lanes() + lane];
  }
}
