package org.bernfem.continuous.internal.distribution;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.bernfem.api.formula.Expr;
import org.bernfem.api.formula.Vec;
import org.bernfem.api.kernel.Loop;
import org.bernfem.api.plan.Step;
import org.bernfem.continuous.internal.galerkin.Continuity;
import org.bernfem.continuous.internal.galerkin.ContinuousTarget;
import org.bernfem.continuous.internal.galerkin.Stabilisation;
import org.bernfem.dg.internal.rate.OwnRate;
import org.bernfem.space.internal.passes.FieldPass;
import org.bernfem.space.internal.passes.Passes;
import org.bernfem.space.internal.passes.SharedNodes;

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
      Passes<CellStage> passes,
      SharedNodes nodes,
      JoinedRates rates,
      DistributionScheme.Settings settings) {
    this.rates = rates;
    this.settings = settings;
    continuity = new Continuity(passes, nodes, MASS_TOLERANCE);
    averaging = continuity.averaging(1);
    lowOrderPass = FieldPass.withGhosts(passes, pass -> writeLowOrder(passes, pass));
    Stream<OwnRate> ownRates = passes.groups().stream().map(ContinuousForm::ownRate);
    target =
        settings.limiters().isEmpty()
            ? Optional.empty()
            : Optional.of(
                new ContinuousTarget(passes, continuity, ownRates.toList(), rates.shares()));
  }

  private void writeLowOrder(Passes<CellStage> passes, FieldPass.Draft pass) {
    CellStage stage = passes.kernels(pass);
    pass.first(stage.prepare().then(stage.predict()));
    Loop nodes = pass.overNodes("own low-order rate");
    Expr rate = stage.ownResidual(nodes).times(pass.cells().geometry().inverseLumpedMass(nodes));
    pass.field(rates.lowOrder(), 1).each(nodes).set(0, rate);
  }

  private static OwnRate ownRate(CellStage stage) {
    return new OwnRate() {
      @Override
      public Step compute() {
        return stage.prepare().then(stage.computeOwnTarget());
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
