package org.bernfem.schemes.internal.dg;

import java.util.List;
import java.util.Optional;
import org.bernfem.api.element.Elements;
import org.bernfem.api.kernel.Frame;
import org.bernfem.schemes.internal.cells.DiscreteSpace;
import org.bernfem.schemes.internal.cells.IndexList;
import org.bernfem.schemes.internal.cells.StageParameters;
import org.bernfem.toolkit.space.Batch;
import org.bernfem.toolkit.space.BatchLayout;
import org.bernfem.toolkit.space.SharedPoints;
import org.bernfem.toolkit.space.VertexStars;

/** A stage that is taken unlimited, and then again with limiters where the sensor finds trouble. */
final class SelectiveStage {
  private final DgPasses passes;
  private final BatchLayout layout;
  private final int[][] touching;
  private final TroubleTest test;
  private final TroubledZone zone;
  private final LimitedStage limitedStage;
  private final boolean[] isSuspect;
  private final boolean[] isTroubled;
  private final IndexList suspects;
  private final IndexList inspected;
  private final IndexList inspectedAtBoundary;
  private final boolean[] isAtBoundary;
  private final Runnable trialPass;
  private final Runnable rangePass;
  private final Runnable boundaryPass;
  private final Runnable verdictPass;

  SelectiveStage(DgPasses passes, LimiterChain chain, VariableScales scales, Elements elements) {
    this.passes = passes;
    DiscreteSpace space = passes.space();
    layout = space.layout();
    VertexStars stars = new VertexStars(space.mesh());
    touching = stars.touchingBatches(layout);
    CellRecords records = new CellRecords(layout, space.width());
    test = new TroubleTest(records, stars, space.width(), chain.sensor().orElseThrow());
    SharedPoints points = new SharedPoints(space.mesh(), layout, space.matching());
    zone = new TroubledZone(space, points, touching);
    List<SensorKernels> sensors =
        passes.groups().stream()
            .map(
                group ->
                    new SensorKernels(
                        group,
                        records,
                        scales,
                        elements.of(group.cells().reference().element().shape(), 1)))
            .toList();
    limitedStage =
        new LimitedStage(
            passes,
            chain,
            Optional.of(points),
            zone,
            (frame, batch, kernels) ->
                sensors.get(batch.group().index()).measurePositivity(frame, batch));
    isSuspect = new boolean[layout.batchCount()];
    isTroubled = new boolean[layout.cellCount()];
    suspects = new IndexList(layout.batchCount());
    inspected = new IndexList(layout.batchCount());
    inspectedAtBoundary = new IndexList(layout.batchCount());
    isAtBoundary = new boolean[layout.batchCount()];
    for (int index = 0; index < isAtBoundary.length; index++) {
      Batch batch = layout.batch(index);
      isAtBoundary[index] =
          passes
              .groups()
              .get(batch.group().index())
              .faces()
              .patchRoutines(batch)
              .findAny()
              .isPresent();
    }
    trialPass =
        passes.overAll(
            (frame, batch, kernels) ->
                tryUnlimited(frame, batch, kernels, sensors.get(batch.group().index())));
    rangePass =
        passes.over(
            inspected,
            (frame, batch, kernels) ->
                sensors.get(batch.group().index()).measureRanges(frame, batch));
    boundaryPass =
        passes.over(
            inspectedAtBoundary,
            (frame, batch, kernels) -> {
              passes.gather(frame, batch);
              kernels.faces().patchNodes(frame, batch);
              sensors.get(batch.group().index()).includeOuterNodes(frame, batch);
            });
    verdictPass = passes.over(suspects, (frame, batch, kernels) -> judge(batch));
  }

  /** Takes the stage, and returns the longest Euler step that keeps the limiters' guarantees. */
  double run() {
    trialPass.run();
    findSuspects();
    if (suspects.size() == 0) {
      return Double.POSITIVE_INFINITY;
    }
    rangePass.run();
    includeBoundaryData();
    verdictPass.run();
    markTroubledCells();
    double bound = Double.POSITIVE_INFINITY;
    for (boolean grew = zone.limitedCells().size() > 0; grew; grew = widenZone()) {
      bound = limitedStage.run();
    }
    return bound;
  }

  private void tryUnlimited(Frame frame, Batch batch, GroupKernels kernels, SensorKernels sensor) {
    passes.gather(frame, batch);
    kernels.galerkin().compute(frame, batch, false);
    kernels.galerkin().finishStage(frame);
    sensor.measureJumps(frame, batch);
    sensor.measurePositivity(frame, batch);
    boolean isResolved = true;
    for (int lane = 0; lane < batch.cellCount() && isResolved; lane++) {
      isResolved = test.isResolved(batch.cell(lane));
    }
    isSuspect[batch.index()] = !isResolved;
  }

  private void findSuspects() {
    suspects.clear();
    inspected.clear();
    inspectedAtBoundary.clear();
    for (int batch = 0; batch < isSuspect.length; batch++) {
      if (isSuspect[batch]) {
        suspects.add(batch);
        for (int other : touching[batch]) {
          if (inspected.add(other) && isAtBoundary[other]) {
            inspectedAtBoundary.add(other);
          }
        }
      }
    }
  }

  /**
   * Data that enter during the step are no new extremum. Two steps ahead allows for Euler's error.
   */
  private void includeBoundaryData() {
    StageParameters parameters = passes.parameters();
    double time = parameters.time();
    boundaryPass.run();
    parameters.setTime(time + 2 * parameters.eulerStep());
    boundaryPass.run();
    parameters.setTime(time);
  }

  private void judge(Batch batch) {
    for (int lane = 0; lane < batch.cellCount(); lane++) {
      isTroubled[batch.cell(lane)] = !test.passes(batch.cell(lane));
    }
  }

  private void markTroubledCells() {
    zone.clear();
    for (int position = 0; position < suspects.size(); position++) {
      Batch batch = layout.batch(suspects.get(position));
      for (int lane = 0; lane < batch.cellCount(); lane++) {
        if (isTroubled[batch.cell(lane)]) {
          zone.add(batch.cell(lane));
        }
      }
    }
  }

  /** A cell at the zone's rim has unlimited faces, so it may fail. It is then troubled too. */
  private boolean widenZone() {
    IndexList limited = zone.limitedCells();
    int count = limited.size();
    boolean grew = false;
    for (int position = 0; position < count; position++) {
      if (!test.isPhysical(limited.get(position))) {
        grew |= zone.add(limited.get(position));
      }
    }
    return grew;
  }
}
