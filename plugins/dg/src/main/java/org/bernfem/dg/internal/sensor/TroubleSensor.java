package org.bernfem.dg.internal.sensor;

import java.util.List;
import java.util.function.IntPredicate;
import org.bernfem.api.limiter.HasSensor;
import org.bernfem.api.parallel.Workers;
import org.bernfem.api.plan.Selection;
import org.bernfem.api.plan.Step;
import org.bernfem.dg.internal.rate.GalerkinKernels;
import org.bernfem.dg.internal.rate.GalerkinPasses;
import org.bernfem.space.internal.cells.DiscreteSpace;
import org.bernfem.space.internal.cells.StageParameters;
import org.bernfem.space.internal.layout.AllRanks;
import org.bernfem.space.internal.layout.BatchLayout;
import org.bernfem.space.internal.layout.VertexStars;

/** Takes a stage unlimited, and finds the cells that this troubles. */
final class TroubleSensor {
  private final GalerkinPasses passes;

  private final CellRecords records;
  private final TroubledCellIndicator test;
  private final List<SensorKernels> kernels;
  private final AllRanks allRanks;

  private final IntPredicate isAtBoundary;

  /** For each cell whether it is not resolved, and for each suspect whether it fails the test. */
  private final boolean[] isRough;

  private final boolean[] isTroubled;
  private final Suspects suspects;
  private final Selection inspectedAtBoundary;
  private final Runnable trialPass;
  private final Workers.Task screening = this::screen;
  private final Runnable rangePass;
  private final Runnable boundaryPass;
  private final Workers.Task judging = this::judge;

  /** The routines that fill the records of one group. */
  private record SensorKernels(JumpKernel jumps, Step positivity, RangeKernel ranges) {
    SensorKernels(
        GalerkinKernels group, CellRecords records, VariableScales scales, HasSensor sensor) {
      this(
          new JumpKernel(group, records, scales, sensor),
          PositivityKernel.of(group.cells(), records),
          new RangeKernel(group, records));
    }
  }

  TroubleSensor(
      GalerkinPasses passes,
      HasSensor sensor,
      VariableScales scales,
      VertexStars stars,
      TouchingBatches touching) {
    this.passes = passes;

    DiscreteSpace space = passes.space();
    BatchLayout layout = space.layout();
    records = new CellRecords(space);
    test =
        new TroubledCellIndicator(
            records, space, stars, sensor, passes.groups().get(0).target().hidingCells());
    kernels =
        passes.groups().stream()
            .map(group -> new SensorKernels(group, records, scales, sensor))
            .toList();
    allRanks = new AllRanks(space.ranks());

    isAtBoundary = passes.groups().get(0).faces().patchedBatches();
    isRough = new boolean[space.mesh().cellCount()];
    isTroubled = new boolean[isRough.length];
    suspects = new Suspects(space, touching);
    inspectedAtBoundary = new Selection(layout.batchCount());
    trialPass = passes.compile(passes.withRate("trial stage", this::tryUnlimited));
    rangePass =
        passes.compile(
            passes.over(
                "ranges",
                suspects.inspectedBatches(),
                group -> kernelsOf(group).ranges().measure()));
    boundaryPass =
        passes.compile(
            passes.over(
                "boundary data",
                inspectedAtBoundary,
                group ->
                    group
                        .faces()
                        .imposeOnOwnNodes()
                        .then(kernelsOf(group).ranges().includeOuterNodes())));
  }

  /**
   * Takes the stage, adds the troubled cells to an empty zone, and tells whether any rank has one.
   */
  boolean findTrouble(TroubledZone zone) {
    trialPass.run();
    records.shareSpans();
    passes.space().workers().run(isRough.length, screening);
    if (!findSuspects()) {
      return false;
    }
    rangePass.run();
    measureBoundaryData();
    records.share();
    Selection judged = suspects.cells();
    passes.space().workers().run(judged.size(), judging);
    for (int position = 0; position < judged.size(); position++) {
      if (isTroubled[judged.get(position)]) {
        zone.add(judged.get(position));
      }
    }
    return allRanks.any(zone.limitedCells().size() > 0);
  }

  /**
   * Data that enter during the step are no new extremum. Two steps ahead allows for Euler's error.
   */
  private void measureBoundaryData() {
    StageParameters parameters = passes.parameters();
    double time = parameters.time();
    boundaryPass.run();
    parameters.setTime(time + 2 * parameters.eulerStep());
    boundaryPass.run();
    parameters.setTime(time);
  }

  /** Records whether a batch's limited result is physical. */
  Step recheck(GalerkinKernels group) {
    return kernelsOf(group).positivity();
  }

  /**
   * A cell at the zone's rim has unlimited faces, so it may fail. Adds such cells to the zone, and
   * tells whether any rank has one.
   */
  boolean findFailures(TroubledZone zone) {
    Selection limited = zone.limitedCells();
    int owned = passes.space().mesh().cellCount();
    boolean grew = false;
    for (int position = limited.size() - 1; position >= 0; position--) {
      int cell = limited.get(position);
      if (cell < owned && !test.isPhysical(cell)) {
        grew |= zone.add(cell);
      }
    }
    return allRanks.any(grew);
  }

  private SensorKernels kernelsOf(GalerkinKernels group) {
    return kernels.get(group.cells().group().index());
  }

  private Step tryUnlimited(GalerkinKernels group) {
    return Step.inTurn(
        group.target().evaluate(),
        kernelsOf(group).jumps().measure(),
        group.target().takeStage(),
        recheck(group));
  }

  private void screen(int worker, int start, int end) {
    for (int cell = start; cell < end; cell++) {
      isRough[cell] = !test.isResolved(cell);
    }
  }

  /** Tells whether any rank has a suspect. */
  private boolean findSuspects() {
    suspects.clear();
    for (int cell = 0; cell < isRough.length; cell++) {
      if (isRough[cell]) {
        suspects.addAround(cell);
      }
    }
    if (!allRanks.any(suspects.cells().size() > 0)) {
      return false;
    }
    suspects.addAroundGhosts();
    Selection inspected = suspects.inspectedBatches();
    inspectedAtBoundary.clear();
    for (int position = 0; position < inspected.size(); position++) {
      if (isAtBoundary.test(inspected.get(position))) {
        inspectedAtBoundary.add(inspected.get(position));
      }
    }
    return true;
  }

  private void judge(int worker, int start, int end) {
    for (int position = start; position < end; position++) {
      int cell = suspects.cells().get(position);
      isTroubled[cell] = !test.passes(cell);
    }
  }
}
