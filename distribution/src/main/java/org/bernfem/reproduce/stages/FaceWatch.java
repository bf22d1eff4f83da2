package org.bernfem.reproduce.stages;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.bernfem.api.equation.ConservationLaw;
import org.bernfem.api.equation.HasEntropyFlux;
import org.bernfem.api.equation.State;
import org.bernfem.api.formula.Expr;
import org.bernfem.api.formula.Vec;
import org.bernfem.api.limiter.Pair;
import org.bernfem.api.limiter.PairLimiter;
import org.bernfem.api.mesh.Dimension;
import org.bernfem.api.mesh.Mesh;
import org.bernfem.api.plugin.Plugin;
import org.bernfem.api.plugin.Registry;
import org.bernfem.toolkit.limiting.ConvexEntropy;

/**
 * A limiter named {@code watch}, for the end of a chain. It passes every flux between the averages
 * of a scalar, and holds it against Tadmor's condition with the law's own entropy flux.
 */
final class FaceWatch implements Plugin {
  /** A plugin is built by name, so it finds the watch of its run through the thread. */
  private static final ThreadLocal<FaceWatch> CURRENT = new ThreadLocal<>();

  /** A face's centre lies this share of its measure from a point within its cell. */
  private static final double INWARD = 1e-6;

  private double greatestExcess = Double.NEGATIVE_INFINITY;

  /** The numerical entropy flux, by a face's centre and its outward vector. */
  private final Map<List<Double>, Double> entropyFluxes = new HashMap<>();

  @Override
  public void register(Registry registry) {
    CURRENT.set(this);
    registry.add("watch", Watching.class, "Passes every flux, and records it");
  }

  /** The most by which a face has broken the condition, for each unit of its measure. */
  double greatestExcess() {
    return greatestExcess;
  }

  /** The entropy that has left each cell in the latest stage. The mesh must have a boundary. */
  double[] entropyOutflows(Mesh mesh) {
    double[] outflows = new double[mesh.cellCount()];
    entropyFluxes.forEach(
        (face, flux) -> {
          double[] inside = new double[mesh.dimension()];
          Arrays.setAll(inside, axis -> face.get(axis) - INWARD * face.get(inside.length + axis));
          outflows[mesh.locate(inside).orElseThrow().cell()] += flux;
        });
    return outflows;
  }

  /** Takes the excess, the entropy flux, and the face. */
  private double record(double[] numbers) {
    greatestExcess = Math.max(greatestExcess, numbers[0]);
    entropyFluxes.put(Arrays.stream(numbers).skip(2).boxed().toList(), numbers[1]);
    return 1;
  }

  static final class Watching implements PairLimiter {
    private final FaceWatch watch = CURRENT.get();
    private final ConservationLaw law;
    private final HasEntropyFlux pair;
    private final ConvexEntropy entropy;

    Watching(ConservationLaw law, HasEntropyFlux pair, Dimension dimension) {
      this.law = law;
      this.pair = pair;
      entropy = ConvexEntropy.of(law, dimension.count()).orElseThrow();
    }

    @Override
    public Vec limit(Pair face, Vec flux) {
      State inner = face.left().state();
      State outer = face.right().state();
      Vec area = face.left().gradient().times(2);
      Expr central = law.flux(inner, area).plus(law.flux(outer, area)).get(0).times(0.5);
      Expr total =
          central.plus(face.viscosity().times(inner.get(0).minus(outer.get(0)))).minus(flux.get(0));
      Expr inside = potential(inner, area);
      Expr outside = potential(outer, area);
      Expr excess =
          variable(outer).minus(variable(inner)).times(total).minus(outside.minus(inside));
      Expr entropyFlux =
          variable(outer).plus(variable(inner)).times(total).minus(outside.plus(inside)).times(0.5);
      Vec numbers =
          Vec.of(excess.over(area.norm()), entropyFlux)
              .concat(inner.place().position())
              .concat(area);
      return flux.times(
          Expr.call("watch", watch::record, numbers.components().toArray(Expr[]::new)));
    }

    private Expr variable(State state) {
      return entropy.variables(state).get(0);
    }

    private Expr potential(State state, Vec area) {
      return variable(state)
          .times(law.flux(state, area).get(0))
          .minus(pair.entropyFlux(state, area));
    }
  }
}
