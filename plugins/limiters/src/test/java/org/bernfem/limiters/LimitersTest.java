package org.bernfem.limiters;

import java.util.List;
import java.util.stream.Stream;
import org.bernfem.api.limiter.Limiter;
import org.bernfem.api.mesh.Dimension;
import org.bernfem.equations.internal.gas.Acoustics;
import org.bernfem.equations.internal.gas.Euler;
import org.bernfem.equations.internal.scalar.Burgers;
import org.bernfem.testkit.Law;
import org.bernfem.testkit.LimiterContract;
import org.junit.jupiter.api.Nested;

/** Each limiter keeps its contract, for the test kit's laws and for a gas. */
class LimitersTest {
  abstract static class Shipped extends LimiterContract {
    Shipped(Class<? extends Limiter> type) {
      super(type);
    }

    @Override
    protected List<Law> laws() {
      Dimension plane = new Dimension(2);
      return Stream.concat(
              Law.samples().stream(),
              Stream.of(
                  new Law(new Euler(Euler.Settings.of(1.4), plane), 2),
                  new Law(new Burgers(), 2),
                  new Law(new Acoustics(plane), 2)))
          .toList();
    }
  }

  @Nested
  class OfLowOrder extends Shipped {
    OfLowOrder() {
      super(LowOrder.class);
    }

    @Override
    protected boolean keepsPositivity() {
      return true;
    }
  }

  @Nested
  class OfPositivity extends Shipped {
    OfPositivity() {
      super(Positivity.class);
    }

    @Override
    protected boolean keepsPositivity() {
      return true;
    }
  }

  @Nested
  class OfLocalBounds extends Shipped {
    OfLocalBounds() {
      super(LocalBounds.class);
    }
  }

  @Nested
  class OfSmoothBounds extends Shipped {
    OfSmoothBounds() {
      super(SmoothBounds.class);
    }
  }

  @Nested
  class OfClipAndScale extends Shipped {
    OfClipAndScale() {
      super(ClipAndScale.class);
    }
  }

  @Nested
  class OfScale extends Shipped {
    OfScale() {
      super(Scale.class);
    }
  }

  @Nested
  class OfEntropyViscosity extends Shipped {
    OfEntropyViscosity() {
      super(EntropyViscosity.class);
    }
  }

  @Nested
  class OfEntropy extends Shipped {
    OfEntropy() {
      super(Entropy.class);
    }
  }
}
