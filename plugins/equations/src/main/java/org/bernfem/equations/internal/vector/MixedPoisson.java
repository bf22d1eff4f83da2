package org.bernfem.equations.internal.vector;

import java.util.List;
import java.util.stream.Stream;
import org.bernfem.api.equation.Place;
import org.bernfem.api.equation.State;
import org.bernfem.api.form.VectorForm;
import org.bernfem.api.formula.Expr;
import org.bernfem.api.formula.Vec;
import org.bernfem.api.mesh.Dimension;
import org.bernfem.api.plugin.Setting;

/**
 * div(flux) = f with flux = -A ∇u, for both at once: (4.2) of Kirby, "Low-complexity finite element
 * algorithms for the de Rham complex on simplices".
 */
public record MixedPoisson(MixedPoisson.Settings settings, Dimension dimension)
    implements VectorForm.OfDivergence {
  record Settings(
      @Setting(help = "The A of flux = -A ∇u.", byDefault = "1") Expr diffusion,
      @Setting(help = "The f of div flux = f.", byDefault = "0") Expr source) {}

  @Override
  public List<String> variables() {
    return Stream.concat(dimension.components("flux").stream(), Stream.of("u")).toList();
  }

  /** The second equation is negated, which makes the matrix symmetric. */
  @Override
  public Terms terms(State state, Vec divergence) {
    Place place = state.place();
    Vec resistance =
        state.values().slice(0, dimension.count()).over(place.evaluate(settings.diffusion()));
    return new Terms(
        resistance.concat(Vec.of(place.evaluate(settings.source())).minus(divergence)),
        Vec.of(state.get(dimension.count()).negated()));
  }
}
