package org.bernfem.core.internal.adapt;

import com.google.common.primitives.Doubles;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.bernfem.api.mesh.Mesh;
import org.bernfem.api.scheme.BoundaryTotals;
import org.bernfem.api.scheme.DiffusiveFluxes;
import org.bernfem.api.scheme.Field;
import org.bernfem.api.scheme.Operator;
import org.bernfem.api.scheme.Survey;
import org.bernfem.core.internal.checkpoint.Resumable;
import org.bernfem.core.internal.checkpoint.SavedStates;
import org.bernfem.core.internal.fields.FurtherValues;
import org.bernfem.core.internal.mesh.adaptive.Marking;
import org.bernfem.core.internal.mesh.adaptive.MeshChange;
import org.bernfem.core.internal.run.Splitting;
import org.bernfem.core.internal.run.Stepper;
import org.bernfem.core.internal.run.TimeStepper;

/**
 * Adapts the mesh before some steps. The stepper of each new mesh takes over from the old one as it
 * would from a checkpoint.
 */
public final class AdaptiveStepper implements Stepper {
  /**
   * A system's waves run every way, so their speeds along all axes together overrate that of a
   * front by about this much. They do not in 1D, or for a scalar.
   */
  private static final double OVERRATED = 4.0 / 3;

  /**
   * On the way to a steady state, cells are merged only in so many adaptations for each level. Else
   * the mesh might never settle.
   */
  private static final int MERGES_BEFORE_STEADY = 20;

  /**
   * Data may bring in a front where no margin awaits it. So the indicator is asked each time that a
   * wave has crossed so many cells.
   */
  private static final double LAYERS_PER_LOOK = 1.5;

  /**
   * A step counts as crossing so many cells at least, since diffusion and sources move fronts too.
   */
  private static final double LEAST_TRAVEL = 0.05;

  private final Lookout lookout;
  private final double overrated;
  private final Adapter adapter;
  private final BiFunction<Operator, double[], TimeStepper> steppers;
  private final FurtherValues further;
  private final AdaptationRecord record = new AdaptationRecord();
  private TimeStepper current;
  private Optional<Splitting> splitting = Optional.empty();
  private double pause = Double.POSITIVE_INFINITY;

  /**
   * Takes the state on the present cells, and the source of a stepper for an operator and its
   * state.
   */
  public AdaptiveStepper(
      Adapter adapter,
      double[] state,
      BiFunction<Operator, double[], TimeStepper> steppers,
      FurtherValues further,
      Lookout lookout,
      boolean isSystem) {
    this.lookout = lookout;
    overrated = isSystem && adapter.mesh().dimension() > 1 ? OVERRATED : 1;
    this.adapter = adapter;
    this.steppers = steppers;
    this.further = further;
    current = steppers.apply(adapter.operator(), state);
  }

  public AdaptationRecord record() {
    return record;
  }

  @Override
  public void step() {
    long start = System.nanoTime();
    adaptIfDue();
    record.addTime(System.nanoTime() - start);
    double progressBefore = progress();
    current.step();
    record.countStep(adapter.mesh().globalCellCount(), adapter.operator().unknowns());
    // A source that depends on the time may cross the whole mesh within the run.
    double ofSource =
        lookout.hasMovingSource() ? (progress() - progressBefore) * finestCellsAcross() : 0;
    record.latestTravel =
        Doubles.max(stepSize() * crossingRate() / overrated, ofSource, LEAST_TRAVEL);
    record.travelled += record.latestTravel;
  }

  private void adaptIfDue() {
    int levels = adapter.settings().levels();
    double next = record.travelled + record.latestTravel;
    boolean isDue = next > adapter.settings().margin();
    boolean looks =
        isDue
            ? lookout.hasMovingBoundaries() || lookout.hasMovingSource()
            : steps() == 0
                || Math.floor(next / LAYERS_PER_LOOK)
                    > Math.floor(record.travelled / LAYERS_PER_LOOK);
    if (isDue) {
      adapt(
          adapter.needs(time(), current.fieldArray()),
          residual().isEmpty() || record.count() < (long) MERGES_BEFORE_STEADY * levels);
    }
    if (looks) {
      double stepsToNextLook = LAYERS_PER_LOOK / Math.max(record.latestTravel, LEAST_TRAVEL);
      record.isAlert = lookout.foresees(adapter, current, stepsToNextLook + 1);
    }
    for (int round = 0; record.isAlert && round < levels; round++) {
      double[] needs = lookout.needs(adapter, current);
      if (!adapter.isOverdue(needs)) {
        return;
      }
      adapt(needs, /* merges= */ false);
    }
  }

  private void adapt(double[] needs, boolean merges) {
    Marking marking = adapter.settings().marking(adapter.degree(), merges, record.latestTravel);
    boolean[] stay = further.edges();
    // The needs are compared as floats.
    Arrays.setAll(
        needs,
        cell ->
            stay[cell]
                ? Math.max(needs[cell], Math.nextUp((float) marking.mergeBelow()))
                : needs[cell]);
    adapter.adapt(time(), current.fieldArray(), needs, marking, this::takeOver);
    record.travelled = 0;
  }

  private double finestCellsAcross() {
    Mesh whole = adapter.mesh().whole();
    return Math.scalb(
        Math.pow(whole.cellCount(), 1.0 / whole.dimension()), adapter.settings().levels());
  }

  /**
   * The cells that a wave crosses in a unit of time. A bound of DG is its speed over the width,
   * times a number that the degree gives.
   */
  private double crossingRate() {
    double degree = adapter.degree();
    return Math.max(
        survey().spectralRadius() / ((degree + 1) * (degree + 2)),
        survey().spectralRadius() > 0 ? 0 : 1 / (2 * (degree + 1) * survey().stepBound()));
  }

  private void takeOver(MeshChange change, double[] state) {
    TimeStepper next = steppers.apply(adapter.operator(), state);
    SavedStates memory = new SavedStates();
    try {
      memory.save(NAME, current::save);
      for (Resumable part : current.parts()) {
        memory.save(part.name(), part::save);
      }
    } catch (IOException impossible) {
      throw new UncheckedIOException(impossible);
    }
    memory.restore(NAME, next::restore);
    next.parts().forEach(memory::restore);
    further.follow(change, adapter::element, next::field);
    next.pauseAt(pause);
    splitting.ifPresent(next::split);
    current = next;
    record.countAdaptation();
  }

  @Override
  public List<Resumable> parts() {
    return Stream.concat(Stream.of(record), current.parts().stream()).toList();
  }

  /** A copy would outlast its mesh. */
  @Override
  public Optional<Field> plottedCopy() {
    return Optional.empty();
  }

  @Override
  public void checkFirstStep() {
    current.checkFirstStep();
  }

  @Override
  public boolean isAtEnd() {
    return current.isAtEnd();
  }

  @Override
  public boolean isAtFrame() {
    return current.isAtFrame();
  }

  @Override
  public void surveyAgain() {
    current.surveyAgain();
  }

  @Override
  public void replace(double[] state) {
    current.replace(state);
  }

  @Override
  public void split(Splitting own) {
    current.split(own);
    splitting = Optional.of(own);
  }

  @Override
  public void pauseAt(double time) {
    pause = time;
    current.pauseAt(time);
  }

  @Override
  public double[] state() {
    return current.state();
  }

  @Override
  public long evaluations() {
    return current.evaluations();
  }

  @Override
  public Field checkpointField() {
    return current.checkpointField();
  }

  @Override
  public void save(DataOutput state) throws IOException {
    current.save(state);
  }

  @Override
  public void restore(DataInput state) throws IOException {
    current.restore(state);
  }

  @Override
  public double time() {
    return current.time();
  }

  @Override
  public long steps() {
    return current.steps();
  }

  @Override
  public double stepSize() {
    return current.stepSize();
  }

  @Override
  public double progress() {
    return current.progress();
  }

  @Override
  public Field field() {
    return current.field();
  }

  @Override
  public Optional<double[]> limiting() {
    return current.limiting();
  }

  @Override
  public Survey survey() {
    return current.survey();
  }

  @Override
  public boolean hasFailed() {
    return current.hasFailed();
  }

  @Override
  public Optional<Survey.Fault> failure() {
    return current.failure();
  }

  @Override
  public List<BoundaryTotals> boundaries() {
    return current.boundaries();
  }

  @Override
  public Optional<DiffusiveFluxes> diffusiveFluxes() {
    return current.diffusiveFluxes();
  }

  @Override
  public OptionalDouble residual() {
    return current.residual();
  }
}
