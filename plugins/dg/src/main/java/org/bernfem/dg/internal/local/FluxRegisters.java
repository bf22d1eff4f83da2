package org.bernfem.dg.internal.local;

import com.google.common.primitives.Doubles;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.bernfem.api.formula.Expr;
import org.bernfem.api.formula.Vec;
import org.bernfem.api.kernel.Loop;
import org.bernfem.api.kernel.Region;
import org.bernfem.api.kernel.Routine;
import org.bernfem.api.mesh.Mesh;
import org.bernfem.api.plan.Plan;
import org.bernfem.api.plan.Step;
import org.bernfem.space.internal.cells.CellConstants;
import org.bernfem.space.internal.cells.CellProgram;
import org.bernfem.space.internal.cells.CellValues;
import org.bernfem.space.internal.cells.DiscreteSpace;
import org.bernfem.space.internal.layout.AllRanks;
import org.bernfem.toolkit.internal.linear.Dense;

/**
 * For each face between two levels, what the two short steps have passed through it, less what the
 * long one has (Berger and Colella 1989). The cell on the side of the short steps keeps it, since
 * it takes part in all three.
 */
public final class FluxRegisters {
  private static final int LEVEL = 0;
  private static final int WEIGHT = 1;
  private static final int IS_FIRST = 2;

  /** In place of a face's level, and of the stage's. Neither comes near the other or any level. */
  private static final double NO_REGISTER = -3;

  private static final double NO_LEVEL = -6;

  private final StepLevels levels;
  private final Mesh mesh;
  private final CellValues sums;
  private final double[] parameters = {NO_LEVEL, 0, 0};

  /** It is collective. */
  public FluxRegisters(DiscreteSpace space, StepLevels levels) {
    this.levels = levels;
    mesh = space.mesh();
    int faces =
        space.layout().groups().stream()
            .mapToInt(group -> group.element().shape().faceCount())
            .max()
            .orElseThrow();
    int mostFaces = (int) new AllRanks(space.ranks()).max(faces);
    sums = new CellValues(space, mostFaces * space.width());
  }

  /**
   * The step that ends a stage's kernel.
   *
   * @param totals appends the flux that leaves by each face
   */
  public Step adding(CellProgram cells, Function<Routine, Region> totals) {
    Routine routine = cells.program().routine();
    Region fluxes = totals.apply(routine);
    Loop loop = routine.loop("flux registers", cells.reference().faces().faceCount());
    Loop.Cursor stage = loop.at(cells.bindings().parameters(parameters));
    Expr below =
        stage
            .get(LEVEL)
            .minus(new CellConstants(cells, this::levelsOfFaces).get(loop, face -> face));
    Loop.Cursor register = new Region(sums.in(cells).buffer(), 0, cells.width()).each(loop);
    Vec known = register.get(0, cells.width());
    Vec passed = fluxes.read(loop).times(stage.get(WEIGHT));
    Vec beforeLong = Vec.choose(stage.get(IS_FIRST), Vec.zero(cells.width()), known);
    register.set(
        0,
        Vec.choose(
            below.equalTo(Expr.ZERO),
            known.plus(passed),
            Vec.choose(below.equalTo(Expr.ONE), beforeLong.minus(passed), known)));
    return Step.of(routine)
        .where(
            cells.batchesWith(
                IntStream.range(0, mesh.cellCount())
                    .filter(cell -> Doubles.max(levelsOfFaces(cell)) >= 0)));
  }

  private double[] levelsOfFaces(int cell) {
    int zone = levels.zone(cell);
    int level = zone / 2;
    return Dense.vector(
        mesh.shape(cell).faceCount(),
        face -> zone % 2 == 1 && levels.zoneAcross(cell, face) > zone ? level : NO_REGISTER);
  }

  /** Announces a stage, whose rate has this weight in the result of its step. */
  void enter(int level, boolean isFirst, double weight) {
    parameters[LEVEL] = level;
    parameters[WEIGHT] = weight;
    parameters[IS_FIRST] = isFirst ? 1 : 0;
  }

  /** Stages of the whole mesh leave the registers alone. */
  void leave() {
    parameters[LEVEL] = NO_LEVEL;
  }

  Plan sharing() {
    return sums.sharing();
  }

  /** The step that fetches what each face owes a cell of a core. */
  Step gather(CellProgram cells, Region owed) {
    return sums.gatherByFace(cells, owed);
  }
}
