package org.bernfem.core.internal.adapt;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.List;
import java.util.OptionalDouble;
import org.bernfem.core.internal.checkpoint.Resumable;

/** When a run's mesh is next due to adapt, and what its summary says of the meshes so far. */
public final class AdaptationRecord implements Resumable {
  /**
   * How many cells of the last level the fastest wave has crossed since the latest adaptation, and
   * in the latest step.
   */
  double travelled;

  double latestTravel;

  /** Whether the latest look has found, or foreseen, a cell in great need of a split. */
  boolean isAlert;

  private long count;
  private long mostCells;
  private long steps;
  private double unknowns;
  private long nanos;

  void countAdaptation() {
    count++;
  }

  void addTime(long spent) {
    nanos += spent;
  }

  void countStep(long cells, long itsUnknowns) {
    steps++;
    mostCells = Math.max(mostCells, cells);
    unknowns += (double) itsUnknowns;
  }

  /** How often the cells have changed after the start. */
  public long count() {
    return count;
  }

  public long mostCells() {
    return mostCells;
  }

  /** The mean over the steps, if there were any. */
  public OptionalDouble meanUnknowns() {
    return steps == 0 ? OptionalDouble.empty() : OptionalDouble.of(unknowns / (double) steps);
  }

  public long nanos() {
    return nanos;
  }

  @Override
  public String name() {
    return "adaptation";
  }

  @Override
  public void save(DataOutput state) throws IOException {
    Resumable.write(state, new double[] {travelled, latestTravel, unknowns});
    state.writeBoolean(isAlert);
    for (long number : List.of(count, mostCells, steps, nanos)) {
      state.writeLong(number);
    }
  }

  @Override
  public void restore(DataInput state) throws IOException {
    travelled = state.readDouble();
    latestTravel = state.readDouble();
    unknowns = state.readDouble();
    isAlert = state.readBoolean();
    count = state.readLong();
    mostCells = state.readLong();
    steps = state.readLong();
    nanos = state.readLong();
  }
}
