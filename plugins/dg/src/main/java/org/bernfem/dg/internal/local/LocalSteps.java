package org.bernfem.dg.internal.local;

import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.bernfem.api.formula.Expr;
import org.bernfem.api.formula.Vec;
import org.bernfem.api.kernel.Routine;
import org.bernfem.api.plan.FieldArray;
import org.bernfem.api.plan.Step;
import org.bernfem.api.scheme.LocalStepping;
import org.bernfem.api.scheme.PlannedOperator;
import org.bernfem.api.scheme.Survey;
import org.bernfem.api.time.Stages;
import org.bernfem.api.time.TimeIntegrator;
import org.bernfem.dg.internal.rate.GalerkinPasses;
import org.bernfem.space.internal.cells.CellProgram;
import org.bernfem.space.internal.cells.DiscreteSpace;
import org.bernfem.space.internal.layout.BatchLayout;
import org.bernfem.toolkit.internal.linear.Dense;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * A long step, in the order of Berger and Oliger (1984): a level takes its step, the level below
 * takes two of half the size, and the fluxes between the two are then made to agree.
 */
public final class LocalSteps implements LocalStepping {
  private static final Logger LOG = LoggerFactory.getLogger(LocalSteps.class);

  private final GalerkinPasses passes;
  private final StepLevels levels;
  private final RungeKutta method;
  private final FluxRegisters fluxes;
  private final Host host;
  private final CoarseBorder border;

  /** The first batch of each zone, and the end of the last. */
  private final int[] zoneStarts;

  /** By half step and stage. */
  private final double[][][] standInWeights;

  private final Runnable combining;

  /** It takes only the batches that lie beside the band of the next level's step. */
  private final Runnable holding;

  private final LevelStages stages = new LevelStages();
  private IntFunction<FieldArray> registers = register -> new FieldArray(0);
  private final double[] limitedShares;
  private boolean isWithinBounds;

  /** The operator whose stages it takes, on the batches that the passes are confined to. */
  public interface Host extends PlannedOperator {
    /** Gives all cells' indicators a value, since a level reads those beside its own. */
    void indicate(double time, FieldArray state, double eulerStep);

    /** See {@link LocalStepping#bounds}. */
    Survey longBounds();
  }

  /** It is collective. */
  public LocalSteps(GalerkinPasses passes, StepLevels levels, FluxRegisters fluxes, Host host) {
    this.passes = passes;
    this.levels = levels;
    this.fluxes = fluxes;
    this.host = host;
    method = levels.method();
    border = new CoarseBorder(passes, levels, fluxes);
    DiscreteSpace space = passes.space();
    BatchLayout layout = space.layout();
    zoneStarts = new int[2 * levels.top() + 2];
    for (int batch = 0; batch < layout.batchCount(); batch++) {
      zoneStarts[levels.zone(layout.batch(batch).cell(0)) + 1]++;
    }
    Arrays.setAll(zoneStarts, zone -> zone == 0 ? 0 : zoneStarts[zone - 1] + zoneStarts[zone]);
    standInWeights = new double[2][][];
    Arrays.setAll(
        standInWeights,
        half -> Dense.rows(method.stageCount(), stage -> method.inHalfStep(half, stage)));
    limitedShares = new double[levels.top() + 1];
    combining = passes.compile(passes.overOwn("combination", group -> combination(group.cells())));
    IntPredicate beside =
        passes
            .programs()
            .get(0)
            .batchesWith(
                IntStream.range(0, space.mesh().cellCount())
                    .filter(cell -> levels.isCoreBeside(cell, 1)));
    holding =
        passes.compile(
            passes.overThose("combination", beside, group -> combination(group.cells())));
    if (levels.gainOnRanks() < 1 && space.ranks().rank() == 0) {
      LOG.warn(
          "A few ranks hold most of the small cells, so the others wait for their short steps; time.local_steps = false may be faster");
    }
  }

  private static Step combination(CellProgram cells) {
    Routine routine = cells.program().routine();
    cells.writeStage(
        routine.loop("combination", cells.nodeCount()), Expr.ONE, Vec.zero(cells.width()));
    return Step.of(routine);
  }

  @Override
  public Survey bounds() {
    return host.longBounds();
  }

  @Override
  public double work() {
    return levels.work();
  }

  @Override
  public long evaluations() {
    return Math.round(work() * method.stageCount());
  }

  @Override
  public boolean step(double time, double stepSize, IntFunction<FieldArray> given) {
    registers = given;
    FieldArray start = given.apply(TimeIntegrator.START);
    copy(combining, time, start, solution());
    host.indicate(
        time,
        solution(),
        Math.scalb(stepSize / method.integrator().sspCoefficient(), -levels.top()));
    isWithinBounds = true;
    try {
      advance(levels.top(), 0, time, stepSize);
    } finally {
      passes.release();
      fluxes.leave();
    }
    return isWithinBounds;
  }

  /** Takes a level and those below it through the first or the second half of the step above. */
  private void advance(int level, int half, double time, double stepSize) {
    stages.begin(level, half, time, stepSize);
    method.integrator().step(stages, time, stepSize);
    if (!isWithinBounds) {
      return;
    }
    limitedShares[level] = host.limitedShare().orElse(0);
    confine(2 * level, 2 * level + 1);
    copy(combining, time, register(TimeIntegrator.RESULT), solution());
    if (level > 0) {
      border.keep(RungeKutta.KEPT_STATES - 1, time, solution());
      advance(level - 1, 0, time, stepSize / 2);
      advance(level - 1, 1, time + stepSize / 2, stepSize / 2);
      confine(2 * level, 2 * level);
      border.reflux(time, solution());
    }
  }

  /** The share of the cells that were limited in each level's latest stage; a band counts twice. */
  public double limitedShare() {
    double sum = 0;
    for (double share : limitedShares) {
      sum += share;
    }
    return Math.min(1, sum);
  }

  /** It holds each cell as far as that has come, and is the start of every level's step. */
  private FieldArray solution() {
    return register(TimeIntegrator.START);
  }

  /** The run's own start stays as it is, in case the step must be taken again. */
  private FieldArray register(int ofIntegrator) {
    return registers.apply(ofIntegrator + 1);
  }

  private void confine(int firstZone, int lastZone) {
    passes.confine(
        zoneStarts[Math.max(0, firstZone)],
        zoneStarts[Math.min(lastZone + 1, zoneStarts.length - 1)]);
  }

  private void copy(Runnable pass, double time, FieldArray from, FieldArray into) {
    passes.enter(time, from, 1, 0, from, 0, into);
    pass.run();
  }

  /** The stages of one level's step. */
  private final class LevelStages implements Stages {
    private int level;
    private int half;
    private int stage;
    private double startTime;
    private double stepSize;

    void begin(int newLevel, int newHalf, double time, double size) {
      level = newLevel;
      half = newHalf;
      stage = 0;
      startTime = time;
      stepSize = size;
    }

    @Override
    public void stage(
        double time,
        int from,
        double fromWeight,
        double rateWeight,
        int other,
        double otherWeight,
        int into) {
      if (!isWithinBounds) {
        return;
      }
      prepareBorders(time, register(from));
      confine(2 * level - 1, 2 * level + 1);
      fluxes.enter(level, stage == 0, stepSize * method.weight(stage));
      double bound =
          host.stage(
              time,
              register(from),
              fromWeight,
              rateWeight,
              register(otherWeight == 0 ? from : other),
              otherWeight,
              register(into));
      isWithinBounds = !(fromWeight != 0 && rateWeight / fromWeight > bound);
      stage++;
    }

    private void prepareBorders(double time, FieldArray state) {
      if (level < levels.top()) {
        confine(2 * level + 2, 2 * level + 2);
        border.standIn(standInWeights[half][stage], time, state);
      }
      if (level > 0 && !state.equals(solution())) {
        confine(2 * level - 2, 2 * level - 2);
        copy(holding, time, solution(), state);
      }
      if (level > 0 && stage < RungeKutta.KEPT_STATES - 1) {
        confine(2 * level, 2 * level);
        border.keep(stage, time, state);
      }
    }

    @Override
    public void combine(int first, double firstWeight, int second, double secondWeight, int into) {
      confine(2 * level - 1, 2 * level + 1);
      passes.enter(
          startTime,
          register(firstWeight == 0 ? TimeIntegrator.START : first),
          firstWeight,
          0,
          register(second),
          secondWeight,
          register(into));
      combining.run();
    }
  }
}
