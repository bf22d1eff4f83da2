package org.bernfem.schemes.internal.conservation.shared.monolithic.sensor;

import java.util.List;
import org.bernfem.api.kernel.Frame;
import org.bernfem.api.limiter.HasSensor;
import org.bernfem.api.parallel.Workers;
import org.bernfem.schemes.internal.conservation.shared.cells.DiscreteSpace;
import org.bernfem.schemes.internal.conservation.shared.cells.StageParameters;
import org.bernfem.schemes.internal.conservation.shared.galerkin.GalerkinKernels;
import org.bernfem.schemes.internal.conservation.shared.galerkin.GalerkinPasses;
import org.bernfem.schemes.internal.shared.AllRanks;
import org.bernfem.schemes.internal.shared.IndexList;
import org.bernfem.toolkit.internal.space.Batch;
import org.bernfem.toolkit.internal.space.BatchLayout;
import org.bernfem.toolkit.internal.space.VertexStars;

/** Takes a stage unlimited, and finds the cells that this troubles. */
final class TroubleSensor {
  private final GalerkinPasses passes;

  private final CellRecords records;
  private final TroubleTest test;
  private final List<SensorKernels> kernels;
  private final AllRanks allRanks;

  /** For each batch, whether it lies at a boundary. */
  private final boolean[] isAtBoundary;

  /** For each cell whether it is not resolved, and for each suspect whether it fails the test. */
  private final boolean[] isRough;

  private final boolean[] isTroubled;
  private final Suspects suspects;
  private final IndexList inspectedAtBoundary;
  private final Runnable trialPass;
  private final Workers.Task screening = this::screen;
  private final Runnable rangePass;
  private final Runnable boundaryPass;
  private final Workers.Task judging = this::judge;

  /** The routines that fill the records of one group. */
  private record SensorKernels(JumpKernel jumps, PositivityKernel positivity, RangeKernel ranges) {
    SensorKernels(
        GalerkinKernels group, CellRecords records, VariableScales scales, HasSensor sensor) {
      this(
          new JumpKernel(group, records, scales, sensor),
          new PositivityKernel(group.cells(), records),
          new RangeKernel(group.cells(), group.faces(), records));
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
        new TroubleTest(
            records, space, stars, sensor, passes.groups().get(0).target().hidingCells());
    kernels =
        passes.groups().stream()
            .map(group -> new SensorKernels(group, records, scales, sensor))
            .toList();
    allRanks = new AllRanks(space.ranks());

    isAtBoundary = new boolean[layout.batchCount()];
    for (int index = 0; index < isAtBoundary.length; index++) {
      Batch batch = layout.batch(index);
      isAtBoundary[index] = passes.kernels(batch).faces().patches().areIn(batch);
    }
    isRough = new boolean[space.mesh().cellCount()];
    isTroubled = new boolean[isRough.length];
    suspects = new Suspects(space, touching);
    inspectedAtBoundary = new IndexList(layout.batchCount());
    trialPass = passes.overAll(this::tryUnlimited);
    rangePass =
        passes.over(
            suspects.inspectedBatches(),
            (frame, batch, group) -> kernelsOf(batch).ranges().measure(frame, batch));
    boundaryPass = passes.over(inspectedAtBoundary, this::includeBoundaryData);
  }

  /**
   * Takes the stage, adds the troubled cells to an empty zone, and tells whether any rank has one.
   */
  boolean findTrouble(TroubledZone zone) {
    trialPass.run();
    records.shareSpans();
    passes.workers().run(isRough.length, screening);
    if (!findSuspects()) {
      return false;
    }
    rangePass.run();
    measureBoundaryData();
    records.share();
    IndexList judged = suspects.cells();
    passes.workers().run(judged.size(), judging);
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
  void recheck(Frame frame, Batch batch) {
    kernelsOf(batch).positivity().measure(frame, batch);
  }

  /**
   * A cell at the zone's rim has unlimited faces, so it may fail. Adds such cells to the zone, and
   * tells whether any rank has one.
   */
  boolean findFailures(TroubledZone zone) {
    IndexList limited = zone.limitedCells();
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

  private SensorKernels kernelsOf(Batch batch) {
    return kernels.get(batch.group().index());
  }

  private void tryUnlimited(Frame frame, Batch batch, GalerkinKernels group) {
    group.target().evaluate(frame, batch);
    kernelsOf(batch).jumps().measure(frame, batch);
    group.target().takeStage(frame, batch);
    kernelsOf(batch).positivity().measure(frame, batch);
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
    IndexList inspected = suspects.inspectedBatches();
    inspectedAtBoundary.clear();
    for (int position = 0; position < inspected.size(); position++) {
      if (isAtBoundary[inspected.get(position)]) {
        inspectedAtBoundary.add(inspected.get(position));
      }
    }
    return true;
  }

  private void includeBoundaryData(Frame frame, Batch batch, GalerkinKernels group) {
    group.faces().imposeOnOwnNodes(frame, batch);
    kernelsOf(batch).ranges().includeOuterNodes(frame, batch);
  }

  private void judge(int worker, int start, int end) {
    for (int position = start; position < end; position++) {
      int cell = suspects.cells().get(position);
      isTroubled[cell] = !test.passes(cell);
    }
  }
}
