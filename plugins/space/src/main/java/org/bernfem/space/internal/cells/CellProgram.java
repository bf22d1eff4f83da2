package org.bernfem.space.internal.cells;

import com.google.common.base.Suppliers;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bernfem.api.element.Element;
import org.bernfem.api.equation.HasSource;
import org.bernfem.api.equation.State;
import org.bernfem.api.formula.Expr;
import org.bernfem.api.formula.Vec;
import org.bernfem.api.kernel.Buffer;
import org.bernfem.api.kernel.Gather;
import org.bernfem.api.kernel.Loop;
import org.bernfem.api.kernel.Program;
import org.bernfem.api.kernel.Region;
import org.bernfem.api.kernel.Routine;
import org.bernfem.api.plan.Bindings;
import org.bernfem.api.plan.FieldArray;
import org.bernfem.api.plan.Kernel;
import org.bernfem.api.plan.Step;
import org.bernfem.space.internal.geometry.BatchGeometry;
import org.bernfem.space.internal.geometry.BatchPlaces;
import org.bernfem.space.internal.geometry.ReferenceCell;
import org.bernfem.space.internal.geometry.Rings;
import org.bernfem.space.internal.geometry.SparseGradient;
import org.bernfem.space.internal.layout.Batch;
import org.bernfem.space.internal.layout.BatchNumbers;
import org.bernfem.space.internal.layout.CellGroup;
import org.bernfem.space.internal.layout.FaceLayout;
import org.bernfem.space.internal.maps.MapCompiler;
import org.bernfem.space.internal.maps.Update;

/** The program of one group of cells, with the buffers that all its routines share. */
public final class CellProgram {
  private final DiscreteSpace space;
  private final CellGroup group;
  private final Program program = new Program();
  private final MapCompiler maps = new MapCompiler(program);
  private final Bindings bindings = new Bindings(program);
  private final Buffer parameters;
  private final ReferenceCell reference;
  private final BatchGeometry geometry;
  private final BatchGeometry planeGeometry;
  private final BatchPlaces places;
  private final Region state;
  private final Region other;
  private final Region result;
  private final Optional<Region> restingRate;
  private final Function<Loop, Expr> stepMultiple;
  private final Supplier<Optional<HangingFaces>> hangingFaces =
      Suppliers.memoize(() -> HangingFaces.of(this));
  private final BitSet placedBatches = new BitSet();
  private final Map<Routine, Set<Buffer>> reads = new HashMap<>();
  private Optional<VelocityCache> velocities = Optional.empty();

  public CellProgram(DiscreteSpace space, CellGroup group, SparseGradient gradient) {
    this.space = space;
    this.group = group;
    int lanes = space.layout().lanes();
    parameters = space.stage().in(bindings);
    reference =
        new ReferenceCell(
            group,
            space.pointsPerDirection(),
            space.hasLobattoPoints(),
            gradient,
            Rings.of(space.law()));
    geometry = boundGeometry(reference);
    planeGeometry = reference.isRing() ? boundGeometry(reference.plane()) : geometry;
    places = new BatchPlaces(program, parameters, reference, space.mesh(), space.matching(), lanes);
    state = field(space.stage()::state, space.width());
    other = field(space.stage()::other, space.width());
    result = field(space.stage()::result, space.width());
    restingRate = space.stage().restingRate().map(rate -> field(() -> rate, space.width()));
    stepMultiple =
        space.stage().cellSteps().map(steps -> steps.multiple(this)).orElse(loop -> Expr.ONE);
    bindPlaces();
  }

  private BatchGeometry boundGeometry(ReferenceCell cell) {
    BatchGeometry own =
        new BatchGeometry(program, cell, space.mesh(), space.matching(), space.layout().lanes());
    bindings.bind(
        own.buffer(), new BatchNumbers(byBatch(own::numbers), /* areConstant= */ true).binding());
    return own;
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

  public Bindings bindings() {
    return bindings;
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

  /** The same, but where cells are {@link Rings}: then it is that of their sections. */
  public BatchGeometry planeGeometry() {
    return planeGeometry;
  }

  public BatchPlaces places() {
    return places;
  }

  /** They are present on a mesh that can have some. */
  public Optional<HangingFaces> hangingFaces() {
    return hangingFaces.get();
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

  /** A batch's part of a field with this many components at each node. */
  public Region field(Supplier<FieldArray> field, int width) {
    return new Region(bindings.argument(space.layout().binding(field, width)), 0, width);
  }

  /** Entries in scratch memory, as many as loops touch. */
  public Region scratch(int width) {
    return new Region(program.scratch(0), 0, width);
  }

  /** A copy to the first entries of a region, in which each lane has a source of its own. */
  Step gather(Region from, Region into, int entries, Function<Batch, int[]> sources) {
    Gather gather =
        program.gather(
            from.buffer(), from.first(), into.buffer(), into.first(), entries, from.width());
    return new Step.Copy(gather, index -> sources.apply(space.layout().batch(index)));
  }

  /** Tells for a batch's index whether it holds one of these cells. */
  public IntPredicate batchesWith(IntStream cells) {
    BitSet found = new BitSet();
    cells.forEach(cell -> found.set(space.layout().batchOf(cell).index()));
    return found::get;
  }

  /** Computes numbers for each batch of this group, on all threads. The other batches get none. */
  double[][] byBatch(Function<Batch, double[]> numbers) {
    double[][] all = new double[space.layout().batchCount()][];
    space
        .workers()
        .run(
            all.length,
            (worker, start, end) -> {
              for (int index = start; index < end; index++) {
                Batch batch = space.layout().batch(index);
                all[index] = batch.group().equals(group) ? numbers.apply(batch) : new double[0];
              }
            });
    return all;
  }

  /**
   * The kernel of a step whose routines are complete. The batches in which it reads places get
   * them.
   */
  public Kernel kernel(Step step) {
    int placed = placedBatches.cardinality();
    readers(step, places.buffer())
        .forEach(
            reader ->
                IntStream.range(0, space.layout().batchCount())
                    .filter(reader.batches())
                    .forEach(placedBatches::set));
    if (placedBatches.cardinality() > placed) {
      bindPlaces();
    }
    return new Kernel(bindings, step);
  }

  private void bindPlaces() {
    double[][] numbers =
        byBatch(batch -> placedBatches.get(batch.index()) ? places.numbers(batch) : new double[0]);
    bindings.bind(places.buffer(), new BatchNumbers(numbers, /* areConstant= */ true).binding());
  }

  /** The routines of a step whose results depend on a buffer. */
  Stream<Step.Where> readers(Step step, Buffer buffer) {
    return step.flattened().stream()
        .filter(
            part ->
                part.step() instanceof Step.Run run
                    && reads
                        .computeIfAbsent(run.routine(), CellProgram::buffersReadBy)
                        .contains(buffer));
  }

  private static Set<Buffer> buffersReadBy(Routine routine) {
    return routine.loops().stream()
        .flatMap(
            loop ->
                Vec.of(loop.writes().stream().map(Loop.Write::value).toList()).symbols().stream()
                    .flatMap(symbol -> loop.read(symbol).stream()))
        .map(read -> read.cursor().buffer())
        .collect(Collectors.toSet());
  }

  /** Room for numbers that follow from a velocity field. A program has one such field at most. */
  public VelocityCache cache(Vec velocity) {
    velocities = Optional.of(new VelocityCache(this, velocity));
    return velocities.get();
  }

  public Optional<VelocityCache> velocities() {
    return velocities;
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

  /** The part of the cell's boundary that face point k stands for, in iteration k. */
  public Expr facePointMeasure(Loop facePoints) {
    FaceLayout faces = reference.faces();
    return geometry
        .facePoint(facePoints, point -> point)
        .length()
        .times(facePoints.constant(faces::weight));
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

  /** The cell's step over that of the stage: 1, but for {@link CellSteps}. */
  public Expr stepMultiple(Loop loop) {
    return stepMultiple.apply(loop);
  }

  /** A law's source within the stage's step. */
  public Vec source(HasSource law, Loop loop, State at) {
    return law.source(at, StageParameters.dragStep(loop.at(parameters)).times(stepMultiple(loop)));
  }

  /** The result of the stage at node k in iteration k, for a rate given up to a scale. */
  public Vec stageResult(Loop loop, Expr rateScale, Vec rate) {
    Vec plain =
        StageParameters.result(
            loop.at(parameters),
            state.read(loop),
            other.read(loop),
            rateScale.times(stepMultiple(loop)),
            rate);
    return restingRate
        .map(own -> plain.minus(own.read(loop).times(rateWeight(loop))))
        .orElse(plain);
  }

  /** The weight of the rate in this cell's stage. */
  public Expr rateWeight(Loop loop) {
    return StageParameters.rateWeight(loop.at(parameters)).times(stepMultiple(loop));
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
        Expr mixed =
            StageParameters.mixed(
                loop.at(parameters),
                atSameSlot.apply(state.buffer()),
                atSameSlot.apply(other.buffer()));
        return restingRate
            .map(own -> mixed.minus(atSameSlot.apply(own.buffer()).times(rateWeight(loop))))
            .orElse(mixed);
      }

      @Override
      public Expr scale(Loop loop) {
        return rateWeight(loop).times(rateScale.apply(loop));
      }
    };
  }
}
