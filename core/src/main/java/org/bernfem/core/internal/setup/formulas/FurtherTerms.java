package org.bernfem.core.internal.setup.formulas;

import com.google.common.collect.ImmutableMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.bernfem.api.equation.ConservationLaw;
import org.bernfem.api.equation.Equation;
import org.bernfem.api.equation.HasAxis;
import org.bernfem.api.equation.HasDiffusion;
import org.bernfem.api.equation.HasProduct;
import org.bernfem.api.equation.HasStiffSource;
import org.bernfem.api.equation.Place;
import org.bernfem.api.equation.State;
import org.bernfem.api.formula.Expr;
import org.bernfem.api.formula.Gradients;
import org.bernfem.api.formula.Vec;
import org.bernfem.api.scheme.Scheme;
import org.bernfem.core.internal.casefile.Origin;

/**
 * Refuses a law whose diffusion, product, stiff source or axis is unsound, or would be left out.
 */
public final class FurtherTerms {
  private FurtherTerms() {}

  public static void requireTaken(Equation equation, Scheme scheme, Origin origin) {
    Map<Class<?>, String> words =
        ImmutableMap.of(
            HasDiffusion.class,
            "diffusion",
            HasProduct.class,
            "product",
            HasStiffSource.class,
            "stiff source",
            HasAxis.class,
            "axis of symmetry");
    words.forEach(
        (ability, term) -> {
          if (equation.ability(ability).isPresent() && !scheme.takesTerm(ability)) {
            throw origin.mistake(
                "this scheme cannot take the equation's " + term + "; take the scheme 'dg'");
          }
        });
  }

  /** Their sum in du/dt, for a solution that is a formula of the place. */
  public static Vec rate(ConservationLaw law, State exact) {
    int dimension = exact.place().position().size();
    Vec rate =
        law.ability(HasStiffSource.class)
            .map(has -> has.stiffSource(exact))
            .orElse(Vec.zero(exact.values().size()));
    Optional<HasProduct> product = law.ability(HasProduct.class);
    if (product.isPresent()) {
      rate = rate.minus(product.get().product(exact, Gradients.of(exact.values(), dimension)));
    }
    Optional<HasDiffusion> diffusion = law.ability(HasDiffusion.class);
    if (diffusion.isPresent()) {
      List<Vec> gradients = Gradients.of(exact.values(), dimension);
      rate = diffusion.get().diffusiveSource(exact, gradients).map(rate::plus).orElse(rate);
      for (int axis = 0; axis < dimension; axis++) {
        String coordinate = Place.SYMBOLS.get(axis);
        rate =
            rate.plus(
                diffusion
                    .get()
                    .diffusiveFlux(exact, gradients, Vec.unit(dimension, axis))
                    .map(flux -> flux.derivative(coordinate)));
      }
    }
    return law.ability(HasAxis.class)
        .map(axis -> spreading(law, axis, exact))
        .map(rate::plus)
        .orElse(rate);
  }

  /** What the divergence in rings has beyond that of the plane. */
  private static Vec spreading(ConservationLaw law, HasAxis axis, State exact) {
    Vec outward = Vec.unit(2, 1);
    Vec inflow = axis.hoop(exact).minus(law.flux(exact, outward));
    return law.ability(HasDiffusion.class)
        .map(has -> inflow.plus(has.diffusiveFlux(exact, Gradients.of(exact.values(), 2), outward)))
        .orElse(inflow)
        .over(exact.place().position().get(1));
  }

  /** All their formulas, for a symbolic state. */
  public static Vec formulas(Equation equation, State state) {
    int dimension = state.place().position().size();
    List<Vec> gradients = Gradients.symbolic(state.values().size(), dimension);
    return Stream.of(
            equation.ability(HasStiffSource.class).map(has -> has.stiffSource(state)),
            equation.ability(HasAxis.class).map(has -> has.hoop(state)),
            equation.ability(HasProduct.class).map(has -> has.product(state, gradients)),
            equation
                .ability(HasDiffusion.class)
                .map(
                    has ->
                        has.diffusiveFlux(state, gradients, Vec.of(dimension, axis -> Expr.ONE))))
        .flatMap(Optional::stream)
        .reduce(Vec.of(), Vec::concat);
  }
}
