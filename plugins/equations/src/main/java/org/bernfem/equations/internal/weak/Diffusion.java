package org.bernfem.equations.internal.weak;

import java.util.List;
import java.util.Optional;
import org.bernfem.api.equation.Place;
import org.bernfem.api.equation.State;
import org.bernfem.api.form.HasDecay;
import org.bernfem.api.form.WeakForm;
import org.bernfem.api.formula.Expr;
import org.bernfem.api.formula.Vec;
import org.bernfem.api.mesh.Dimension;
import org.bernfem.api.plugin.Setting;
import org.bernfem.equations.internal.settings.Axes;
import org.bernfem.equations.internal.settings.Tensor;

/** -div(A ∇u) + b·∇u + c u = f: Andriamaro's (3.1). */
public final class Diffusion implements WeakForm, HasDecay {
  record Settings(
      @Setting(help = "The A of -div(A ∇u) + b·∇u + c u = f: " + Tensor.FORMS, byDefault = "1")
          List<List<Expr>> diffusion,
      @Setting(help = "Its b: one formula for each axis.") Optional<List<Expr>> velocity,
      @Setting(help = "Its c.", byDefault = "0") Expr reaction,
      @Setting(help = "Its f.", byDefault = "0") Expr source) {}

  private final Settings settings;
  private final Tensor tensor;
  private final Vec velocity;

  Diffusion(Settings settings, Dimension dimension) {
    this.settings = settings;
    tensor = Tensor.of("diffusion", settings.diffusion(), dimension.count());
    velocity = settings.velocity().map(Vec::of).orElse(Vec.zero(dimension.count()));
    Axes.requireOneEach("velocity", velocity.size(), dimension);
  }

  @Override
  public List<String> variables() {
    return List.of("u");
  }

  @Override
  public List<Term> terms(State state, List<Vec> gradients) {
    Place place = state.place();
    Vec gradient = gradients.get(0);
    Expr loss = place.evaluate(velocity).dot(gradient).plus(decayRates(place).dot(state.values()));
    Expr value = loss.minus(place.evaluate(settings.source()));
    return List.of(new Term(value, tensor.times(gradient, place)));
  }

  @Override
  public Vec decayRates(Place place) {
    return place.evaluate(Vec.of(settings.reaction()));
  }
}
