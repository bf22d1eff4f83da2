package org.bernfem.space.internal.passes;

import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.bernfem.api.equation.BoundaryCondition;
import org.bernfem.api.formula.Expr;
import org.bernfem.api.formula.Vec;
import org.bernfem.api.kernel.Buffer;
import org.bernfem.api.kernel.Loop;
import org.bernfem.api.kernel.Region;
import org.bernfem.api.kernel.Routine;
import org.bernfem.api.linear.LinearMap;
import org.bernfem.api.mesh.Mesh;
import org.bernfem.api.plan.FieldArray;
import org.bernfem.api.plan.Plan;
import org.bernfem.api.plan.Step;
import org.bernfem.space.internal.cells.CellConstants;
import org.bernfem.space.internal.cells.CellProgram;
import org.bernfem.space.internal.cells.CellValues;
import org.bernfem.space.internal.cells.StageParameters;
import org.bernfem.space.internal.layout.FaceLayout;

/** A pass over all batches that runs one routine, on fields that are named while it is written. */
public final class FieldPass implements Runnable {
  private final Plan plan;
  private final Runnable pass;

  /** Has the routine of each group written. */
  public FieldPass(Passes<?> passes, Consumer<Draft> writer) {
    this(passes, writer, /* needsGhosts= */ false);
  }

  private <K extends Passes.Kernels> FieldPass(
      Passes<K> passes, Consumer<Draft> writer, boolean needsGhosts) {
    List<Draft> drafts = passes.programs().stream().map(Draft::new).toList();
    drafts.forEach(writer);
    Function<K, Step> work = kernels -> drafts.get(kernels.cells().group().index()).step();
    String name =
        drafts.get(0).routine.loops().stream()
            .map(Loop::name)
            .reduce((first, later) -> later)
            .orElse("pass");
    plan = needsGhosts ? passes.overAll(name, work) : passes.overOwn(name, work);
    pass = passes.compile(plan);
  }

  /** A pass that reads the state across faces. */
  public static FieldPass withGhosts(Passes<?> passes, Consumer<Draft> writer) {
    return new FieldPass(passes, writer, /* needsGhosts= */ true);
  }

  public Plan plan() {
    return plan;
  }

  @Override
  public void run() {
    pass.run();
  }

  /** The routine of one group. */
  public static final class Draft {
    private final CellProgram cells;
    private Routine routine;
    private Step preparations = Step.none();
    private Step earlier = Step.none();

    private Draft(CellProgram cells) {
      this.cells = cells;
      routine = cells.program().routine();
    }

    public CellProgram cells() {
      return cells;
    }

    public Routine routine() {
      return routine;
    }

    /** The batch's part of a field. */
    public Region field(double[] array, int width) {
      FieldArray field = FieldArray.of(array);
      return cells.field(() -> field, width);
    }

    /** The batch's part of whichever field is supplied when the pass runs. */
    public Region field(Supplier<double[]> array, int width) {
      return cells.field(FieldArray.showing(array), width);
    }

    /** The batch's part of some values, as one entry. */
    public Region values(CellValues values) {
      return values.in(cells);
    }

    /** The same as one entry for each number. */
    public Region numbers(CellValues values) {
      return new Region(values(values).buffer(), 0, 1);
    }

    /** The values across each face; across a split one, their mean. */
    public Region across(CellValues values) {
      Region region = cells.scratch(values.width());
      first(
          values.gather(
              cells,
              region,
              parts -> parts.stream().reduce(Vec::plus).orElseThrow().times(1.0 / parts.size())));
      return region;
    }

    /** Numbers that are computed now for each cell. */
    public CellConstants constants(IntFunction<double[]> ofCell) {
      return new CellConstants(cells, ofCell);
    }

    /** For each face of a cell, 1 if it lies on the boundary. */
    public CellConstants boundaryFaces() {
      return boundaryFaces(condition -> true);
    }

    /** The same for the boundaries whose condition passes a test. */
    public CellConstants boundaryFaces(Predicate<BoundaryCondition> test) {
      List<BoundaryCondition> passing =
          cells.space().boundaries().all().stream().filter(test).toList();
      return constants(cell -> cells.space().boundaryMasks(cell, passing::contains));
    }

    /** For each node, 1 if it lies on one of its cell's boundary faces, and else 0. */
    public CellConstants boundaryNodes() {
      FaceLayout faces = cells.reference().faces();
      return constants(
          cell -> {
            double[] masks = new double[cells.nodeCount()];
            for (int faceNode = 0; faceNode < faces.nodeCount(); faceNode++) {
              if (cells.space().mesh().neighbour(cell, faces.faceOfNode(faceNode))
                  == Mesh.NO_CELL) {
                masks[faces.cellNode(faceNode)] = 1;
              }
            }
            return masks;
          });
    }

    /** Numbers that all cells share, as they stand when the pass runs. */
    public Buffer parameters(double[] numbers) {
      return cells.bindings().parameters(numbers);
    }

    /** Has a step taken before the routine runs. */
    public void first(Step step) {
      preparations = preparations.then(step);
    }

    /** Has a step taken after the loops so far, and goes on in a new routine. */
    public void then(Step step) {
      earlier = earlier.then(routine).then(step);
      routine = cells.program().routine();
    }

    public Loop overNodes(String name) {
      return routine.loop(name, cells.nodeCount());
    }

    public Loop overPoints(String name) {
      return routine.loop(name, cells.reference().rule().size());
    }

    public Loop once(String name) {
      return routine.loop(name, 1);
    }

    public Loop overFaces(String name) {
      return routine.loop(name, cells.reference().faces().faceCount());
    }

    /** The size of the stage's Euler step or, if it is none, the weight of its rate. */
    public Expr stepSize(Loop loop) {
      return StageParameters.stepScale(loop.at(cells.parameters())).times(cells.stepMultiple(loop));
    }

    /** An entry of zeros, for loops to add to. */
    public Region total(int width) {
      Region total = cells.scratch(width);
      total.clear(routine, 1);
      return total;
    }

    /** Appends a map, whose image goes into new scratch memory. */
    public Region map(String name, LinearMap map, Region input) {
      Region image = cells.scratch(input.width());
      cells.maps().apply(routine, name, map, input, image);
      return image;
    }

    /**
     * Appends the product of each cell's own matrix, stored by rows, with a region's first slots.
     */
    public void multiply(
        String name, CellConstants matrix, int rows, int columns, Region input, Region output) {
      output.clear(routine, rows);
      Loop loop = routine.loop(name, rows * columns);
      Expr entry = matrix.get(loop, k -> k % rows * columns + k / rows);
      output
          .at(loop, k -> k % rows)
          .add(0, input.read(loop, k -> k / rows).slice(0, output.width()).times(entry));
    }

    private Step step() {
      return preparations.then(earlier).then(routine);
    }
  }
}
