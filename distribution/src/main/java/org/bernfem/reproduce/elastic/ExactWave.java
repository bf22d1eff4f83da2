package org.bernfem.reproduce.elastic;

import java.util.Objects;
import java.util.stream.IntStream;
import org.bernfem.api.equation.State;
import org.bernfem.api.form.HasComplexAmplitudes;
import org.bernfem.api.form.WeakCondition;
import org.bernfem.api.formula.Expr;
import org.bernfem.api.formula.Vec;
import org.bernfem.api.plugin.Registry;

/** The g of (2.4) takes the mesh's normal, so it imposes the field on any boundary. */
final class ExactWave implements WeakCondition {
  private static final ThreadLocal<CircularWave> BUILT = new ThreadLocal<>();

  private final CircularWave wave;
  private final HasComplexAmplitudes equation;

  ExactWave(CircularWave.Settings settings, HasComplexAmplitudes equation) {
    wave = new CircularWave(settings);
    this.equation = equation;
    BUILT.set(wave);
  }

  static void register(Registry registry) {
    registry.add(
        "exact-wave", ExactWave.class, "The absorbing boundary, with the g of an exact field");
  }

  /** Hands over the wave of the case that this thread has just opened. */
  static CircularWave takeBuilt() {
    CircularWave built = Objects.requireNonNull(BUILT.get());
    BUILT.remove();
    return built;
  }

  @Override
  public Vec inflow(State state, Vec normal) {
    Expr[] position = state.place().position().components().toArray(Expr[]::new);
    Vec exact = Vec.of(10, k -> Expr.call("wave", at -> wave.at(at[0], at[1], false)[k], position));
    int[] places = IntStream.range(0, 4).map(CircularWave::displacement).toArray();
    Vec traction = Vec.of(4, k -> exact.slice(places[k] + 2, places[k] + 4).dot(normal));
    Vec scattered = state.values().minus(Vec.of(4, k -> exact.get(places[k])));
    return equation.leaving(state.with(scattered), normal).plus(traction);
  }
}
