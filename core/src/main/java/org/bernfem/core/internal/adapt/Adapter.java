package org.bernfem.core.internal.adapt;

import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.bernfem.api.backend.Backend;
import org.bernfem.api.element.Element;
import org.bernfem.api.mesh.Shape;
import org.bernfem.api.plan.FieldArray;
import org.bernfem.api.scheme.AdaptiveOperator;
import org.bernfem.api.scheme.Operator;
import org.bernfem.api.scheme.Transfer;
import org.bernfem.core.internal.mesh.adaptive.AdaptedMesh;
import org.bernfem.core.internal.mesh.adaptive.Marking;
import org.bernfem.core.internal.mesh.adaptive.MeshChange;
import org.jspecify.annotations.Nullable;

/**
 * Holds the operator for the cells of the moment, and replaces both as the indicator asks. Its
 * methods are collective.
 */
public final class Adapter {
  /** From this share of the most cells on, some need is bound to be left over. */
  private static final double FULL = 0.9;

  private final AdaptedMesh mesh;
  private final AdaptSettings settings;
  private final Supplier<Operator> operators;
  private final Backend.Session device;
  private final int degree;
  private final Transfer transfer;
  private AdaptiveOperator operator;
  private @Nullable FieldArray trial;

  /** Takes the operator of the mesh's present cells, and the source of further ones. */
  public Adapter(
      AdaptedMesh mesh,
      AdaptSettings settings,
      Operator first,
      Supplier<Operator> operators,
      Backend.Session device,
      int degree) {
    this.mesh = mesh;
    this.settings = settings;
    this.operators = operators;
    this.device = device;
    this.degree = degree;
    operator = (AdaptiveOperator) first;
    transfer = operator.transfer();
  }

  public Operator operator() {
    return operator;
  }

  AdaptedMesh mesh() {
    return mesh;
  }

  AdaptSettings settings() {
    return settings;
  }

  int degree() {
    return degree;
  }

  Element element(Shape shape) {
    return operator.element(shape);
  }

  /** Builds the operator for cells that a checkpoint has restored. */
  public void followMesh() {
    trial = null;
    Runnable freeing = device.holdings();
    operator = (AdaptiveOperator) operators.get();
    freeing.run();
  }

  /**
   * Adapts to the initial data, which are projected anew onto each mesh, and returns their state on
   * the last.
   */
  public double[] fit(Function<Operator, double[]> projection, double time) {
    double[] state = projection.apply(operator);
    // Further rounds take back what only the coarse projections had asked for, and use its room.
    for (int round = 0;
        round <= (settings.maxCells().isPresent() ? 3 : 1) * settings.levels()
            && mesh.adapt(
                    needs(time, FieldArray.of(state)),
                    settings.marking(degree, /* merges= */ true, 0))
                .isPresent();
        round++) {
      followMesh();
      state = projection.apply(operator);
    }
    return state;
  }

  /** How much each owned cell needs to be finer, with the data of a time. */
  double[] needs(double time, FieldArray state) {
    return operator.indicate(settings.indicator(), time, state);
  }

  /** A trial, which the next one overwrites. */
  FieldArray afterEulerStep(double time, FieldArray state, double step) {
    if (trial == null) {
      trial = new FieldArray(state.length());
    }
    operator.stage(time, state, 1, step, state, 0, trial);
    return trial;
  }

  /**
   * Whether a cell is in great need of a split, as where a front has entered through a boundary,
   * and there is room for that.
   */
  boolean isOverdue(double[] values) {
    if (settings.maxCells().filter(most -> mesh.globalCellCount() > FULL * most).isPresent()) {
      return false;
    }

    double great = (1 + settings.splitAbove()) / 2;
    double[] found = {
      IntStream.range(0, values.length)
              .anyMatch(cell -> values[cell] >= great && mesh.level(cell) < settings.levels())
          ? 1
          : 0
    };
    mesh.ranks().max(found);
    return found[0] > 0;
  }

  /**
   * Adapts to a state. If that fails, the old cells and their operator stay.
   *
   * @param sequel takes the change and the new state, unless the cells stay as they are
   */
  void adapt(
      double time,
      FieldArray state,
      double[] needs,
      Marking marking,
      BiConsumer<MeshChange, double[]> sequel) {
    AdaptiveOperator old = operator;
    Optional<MeshChange> change = mesh.adapt(needs, marking);
    if (change.isEmpty()) {
      return;
    }
    trial = null;
    Runnable freeing = device.holdings();
    try {
      double[][][] moved = change.get().move(old.field(state.read())::coefficients, transfer, time);
      operator = (AdaptiveOperator) operators.get();
      sequel.accept(change.get(), operator.adopt(cell -> moved[cell], time));
    } catch (RuntimeException | Error failure) {
      operator = old;
      mesh.undo(change.get());
      throw failure;
    }
    freeing.run();
  }
}
