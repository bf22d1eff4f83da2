package org.bernfem.cpu.internal;

import java.util.Arrays;
import org.bernfem.api.formula.Operation;
import org.bernfem.api.parallel.Workers;
import org.bernfem.api.plan.Incidence;
import org.bernfem.api.plan.Pass;

/** Runs a join through flat lists of a target and a source, since short loops are slow. */
final class JoinRunner implements Runnable {
  /** The nodes of a block, whose components stay in the nearest cache together. */
  private static final int BLOCK = 128;

  private final Pass.Join join;
  private final Workers workers;
  private final Incidence incidence;
  private final int[] sources;

  /** For each source, its node's target. */
  private final int[] targets;

  private final Operation[] operations;
  private final boolean takesAll;
  private final Workers.Task task = this::runBlocks;
  private double[] from = {};
  private double[] into = {};
  private double[] weights = {};

  JoinRunner(Pass.Join join, Workers workers) {
    this.join = join;
    this.workers = workers;
    incidence = join.incidence();
    sources = incidence.sources();
    targets = new int[sources.length];
    for (int node = 0; node < incidence.nodeCount(); node++) {
      Arrays.fill(
          targets,
          incidence.starts()[node],
          incidence.starts()[node + 1],
          incidence.targets()[node]);
    }
    operations = join.operations().toArray(Operation[]::new);
    takesAll = join.nodes().isFixed() && join.nodes().size() == incidence.nodeCount();
  }

  @Override
  public void run() {
    from = join.spreads() ? join.from().get().edit() : join.from().get().read();
    into = join.into().get().edit();
    if (join.weights().isPresent()) {
      weights = join.weights().get().read();
    }
    workers.run((join.nodes().size() + BLOCK - 1) / BLOCK, task);
  }

  private void runBlocks(int worker, int firstBlock, int endBlock) {
    int[] starts = incidence.starts();
    for (int block = firstBlock; block < endBlock; block++) {
      int end = Math.min((block + 1) * BLOCK, join.nodes().size());
      if (takesAll) {
        combine(starts[block * BLOCK], starts[end]);
        continue;
      }
      for (int position = block * BLOCK; position < end; position++) {
        int node = join.nodes().get(position);
        combine(starts[node], starts[node + 1]);
      }
    }
  }

  private void combine(int start, int end) {
    for (int component = 0; component < operations.length; component++) {
      int targetShift = component * incidence.targetStride();
      int sourceShift = component * incidence.sourceStride();
      if (weights.length > 0) {
        // The sources hold the terms for a while, and then get the mean.
        for (int k = start; k < end; k++) {
          from[sources[k] + sourceShift] =
              weights[k] * (from[sources[k] + sourceShift] - into[targets[k] + targetShift]);
        }
      }
      collect(operations[component], targetShift, sourceShift, start, end);
      if (join.spreads()) {
        for (int k = start; k < end; k++) {
          from[sources[k] + sourceShift] = into[targets[k] + targetShift];
        }
      }
    }
  }

  private void collect(Operation operation, int targetShift, int sourceShift, int start, int end) {
    if (operation == Operation.ADD) {
      for (int k = start; k < end; k++) {
        into[targets[k] + targetShift] += from[sources[k] + sourceShift];
      }
    } else if (operation == Operation.MIN) {
      for (int k = start; k < end; k++) {
        into[targets[k] + targetShift] =
            Math.min(into[targets[k] + targetShift], from[sources[k] + sourceShift]);
      }
    } else if (operation == Operation.MAX) {
      for (int k = start; k < end; k++) {
        into[targets[k] + targetShift] =
            Math.max(into[targets[k] + targetShift], from[sources[k] + sourceShift]);
      }
    } else {
      for (int k = start; k < end; k++) {
        into[targets[k] + targetShift] = from[sources[k] + sourceShift];
      }
    }
  }
}
