package org.bernfem.dg.internal.rate;

import java.util.List;
import org.bernfem.api.formula.Vec;
import org.bernfem.api.kernel.Loop;
import org.bernfem.api.plan.Step;
import org.bernfem.space.internal.passes.FieldPass;
import org.bernfem.space.internal.passes.Passes;

/** What computes the rate that a batch would have as DG. */
public interface OwnRate {
  /** Computes it, from a state whose ghosts are there. */
  Step compute();

  /** The rate at node k, in iteration k. */
  Vec rate(Loop loop);

  /** That of the plain DG scheme. */
  static OwnRate of(GalerkinRate galerkin) {
    return new OwnRate() {
      @Override
      public Step compute() {
        return galerkin.evaluate().then(galerkin.compute());
      }

      @Override
      public Vec rate(Loop loop) {
        return galerkin.rate(loop);
      }
    };
  }

  /** The pass that writes the rates of all groups into a field. */
  static FieldPass pass(Passes<?> passes, List<OwnRate> groups, double[] into) {
    return FieldPass.withGhosts(
        passes,
        pass -> {
          OwnRate own = groups.get(pass.cells().group().index());
          pass.first(own.compute());
          Loop loop = pass.overNodes("own rate");
          pass.field(into, passes.space().width()).each(loop).set(0, own.rate(loop));
        });
  }
}
