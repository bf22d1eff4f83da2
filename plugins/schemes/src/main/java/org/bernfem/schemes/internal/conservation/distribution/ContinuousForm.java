package org.bernfem.schemes.internal.conservation.distribution;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.Consumer;
import org.bernfem.api.formula.Expr;
import org.bernfem.api.formula.Vec;
import org.bernfem.api.kernel.Frame;
import org.bernfem.api.kernel.Loop;
import org.bernfem.schemes.internal.conservation.shared.continuous.Continuity;
import org.bernfem.schemes.internal.conservation.shared.continuous.ContinuousTarget;
import org.bernfem.schemes.internal.conservation.shared.continuous.Stabilisation;
import org.bernfem.schemes.internal.conservation.shared.galerkin.OwnRate;
import org.bernfem.schemes.internal.conservation.shared.passes.FieldPass;
import org.bernfem.schemes.internal.conservation.shared.passes.Passes;
import org.bernfem.toolkit.internal.space.Batch;

/**
 * What continuous elements add to a stage: the assembly of (63) and (77), and the global target.
 */
final class ContinuousForm {
  private static final double MASS_TOLERANCE = 1e-6;

  private final JoinedRates rates;
  private final DistributionScheme.Settings settings;
  private final Continuity continuity;
  private final Consumer<double[]> averaging;
  private final FieldPass lowOrderPass;
  private final Optional<ContinuousTarget> target;

  ContinuousForm(
      Passes<CellStage> passes, JoinedRates rates, DistributionScheme.Settings settings) {
    this.rates = rates;
    this.settings = settings;
    continuity = new Continuity(passes, MASS_TOLERANCE);
    averaging = continuity.averaging(1);
    lowOrderPass = FieldPass.withGhosts(passes, pass -> writeLowOrder(passes, pass));
    target =
        settings.limiters().isEmpty()
            ? Optional.empty()
            : Optional.of(
                new ContinuousTarget(
                    passes,
                    continuity,
                    passes.groups().stream().map(stage -> ownRate(passes, stage)).toList(),
                    rates.shares()));
  }

  private void writeLowOrder(Passes<CellStage> passes, FieldPass.Draft pass) {
    CellStage stage = passes.kernels(pass);
    pass.first(
        (frame, batch) -> {
          stage.prepare(frame, batch, passes.parameters().time());
          stage.predict(frame);
        });
    Loop nodes = pass.overNodes("own low-order rate");
    Expr rate = stage.ownResidual(nodes).times(pass.cells().geometry().inverseLumpedMass(nodes));
    pass.field(rates.lowOrder(), 1).each(nodes).set(0, rate);
  }

  private static OwnRate ownRate(Passes<CellStage> passes, CellStage stage) {
    return new OwnRate() {
      @Override
      public void compute(Frame frame, Batch batch) {
        stage.prepare(frame, batch, passes.parameters().time());
        stage.computeOwnTarget(frame, batch);
      }

      @Override
      public Vec rate(Loop loop) {
        return Vec.of(stage.ownTarget(loop));
      }
    };
  }

  Continuity continuity() {
    return continuity;
  }

  void findLowOrder() {
    lowOrderPass.run();
    averaging.accept(rates.lowOrder());
  }

  void findTarget() {
    if (target.isEmpty()) {
      return;
    }
    ContinuousTarget rate = target.get();
    if (!settings.timeDerivative().isSeriesAt(settings.degree())) {
      rate.compute(Stabilisation.NONE);
      return;
    }
    // The mean of the shares is the next partial sum of the series (70).
    rate.findOwnRates();
    Arrays.fill(rate.rate(), 0);
    rate.share();
    for (int power = 0; power <= settings.seriesOrder(); power++) {
      System.arraycopy(rates.shares(), 0, rate.rate(), 0, rates.shares().length);
      averaging.accept(rate.rate());
      rate.share();
    }
  }
}
