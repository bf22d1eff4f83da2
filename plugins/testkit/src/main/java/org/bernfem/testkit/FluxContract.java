package org.bernfem.testkit;

import java.util.List;
import java.util.Map;
import org.bernfem.api.equation.NumericalFlux;
import org.bernfem.api.equation.State;
import org.bernfem.api.formula.Vec;
import org.junit.jupiter.api.Test;

/**
 * What every numerical flux must satisfy, for each law that it does not refuse. Extend it, and name
 * the class.
 */
public abstract class FluxContract {
  private static final double SMALL_JUMP = 1e-5;

  /** Above the error of a central difference, and below any dissipation of the wrong sign. */
  private static final double SLACK = 1e-4;

  private final Class<? extends NumericalFlux> type;

  /** Names the class under test. */
  protected FluxContract(Class<? extends NumericalFlux> type) {
    this.type = type;
  }

  /** The laws to try: by default {@link Law#samples}. */
  protected List<Law> laws() {
    return Law.samples();
  }

  /**
   * Builds the flux with its default settings. Override it for others; an {@code InputException}
   * skips the law.
   */
  protected NumericalFlux create(Law law) {
    return Defaults.build(type, law::collaborator);
  }

  private List<Map.Entry<Law, NumericalFlux>> fluxes() {
    return Defaults.accepted(laws(), law -> Map.entry(law, create(law)));
  }

  /** Between equal states it is the law's own flux. */
  @Test
  public void isConsistent() {
    for (Map.Entry<Law, NumericalFlux> own : fluxes()) {
      for (Trials.Trial trial : Trials.of(own.getKey())) {
        Claims.requireEqual(
            own.getValue().flux(trial.left(), trial.left(), trial.normal()),
            own.getKey().equation().flux(trial.left(), trial.normal()),
            "with the left state on both sides, the flux must be the law's",
            trial);
      }
    }
  }

  /** What one side loses, the other gains. */
  @Test
  public void isConservative() {
    for (Map.Entry<Law, NumericalFlux> own : fluxes()) {
      for (Trials.Trial trial : Trials.of(own.getKey())) {
        Claims.requireEqual(
            own.getValue().flux(trial.right(), trial.left(), trial.normal().negated()),
            own.getValue().flux(trial.left(), trial.right(), trial.normal()).negated(),
            "what the right side loses must be the negative of what the left one does",
            trial);
      }
    }
  }

  /**
   * It does not feed small jumps: the trace of its dissipation matrix, which is zero for a central
   * flux, is not negative.
   */
  @Test
  public void doesNotFeedSmallJumps() {
    for (Map.Entry<Law, NumericalFlux> own : fluxes()) {
      for (Trials.Trial trial : Trials.of(own.getKey())) {
        Claims.requireAtMost(
            -SLACK,
            dissipation(own.getValue(), trial.left(), trial.normal()),
            "near the left state the dissipation must not be negative, as it is if the jump has the wrong sign",
            trial);
      }
    }
  }

  private static double dissipation(NumericalFlux flux, State state, Vec normal) {
    int count = state.values().size();
    double trace = 0;
    for (int k = 0; k < count; k++) {
      Vec half = Vec.unit(count, k).times(SMALL_JUMP / 2);
      State more = state.with(state.values().plus(half));
      State less = state.with(state.values().minus(half));
      trace +=
          Trials.number(flux.flux(more, less, normal).minus(flux.flux(less, more, normal)).get(k));
    }
    return trace / SMALL_JUMP;
  }
}
