package org.bernfem.equations;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.bernfem.api.InputException;
import org.bernfem.api.equation.HasDecay;
import org.bernfem.api.equation.Place;
import org.bernfem.api.equation.State;
import org.bernfem.api.equation.WeakForm;
import org.bernfem.api.formula.Expr;
import org.bernfem.api.formula.Vec;
import org.bernfem.api.mesh.Dimension;
import org.bernfem.api.plugin.Setting;

/** -div(A ∇u) + b·∇u + c u = f: Andriamaro's (3.1). */
final class Diffusion implements WeakForm, HasDecay {
  record Settings(
      @Setting(help = "A: one formula, one for each axis, or a list of rows.", byDefault = "1")
          List<List<Expr>> diffusion,
      @Setting(help = "b: one formula for each axis.") Optional<List<Expr>> velocity,
      @Setting(help = "c.", byDefault = "0") Expr reaction,
      @Setting(help = "f.", byDefault = "0") Expr source) {}

  private final Settings settings;
  private final List<Vec> tensor;
  private final Vec velocity;

  Diffusion(Settings settings, Dimension dimension) {
    this.settings = settings;
    tensor = rowsOf(settings.diffusion(), dimension.count());
    velocity = settings.velocity().map(Vec::of).orElse(Vec.zero(dimension.count()));
    Lengths.requireOneEach("velocity", velocity.size(), "axis of the mesh", dimension.axes());
  }

  private static List<Vec> rowsOf(List<List<Expr>> given, int size) {
    if (given.size() == size && given.stream().allMatch(row -> row.size() == size)) {
      return given.stream().map(Vec::of).toList();
    }
    if ((given.size() == 1 || given.size() == size)
        && given.stream().allMatch(row -> row.size() == 1)) {
      return IntStream.range(0, size)
          .mapToObj(axis -> Vec.unit(size, axis).times(given.get(axis % given.size()).get(0)))
          .toList();
    }
    throw new InputException(
        "'diffusion' needs one formula, a list of %d for the diagonal, or %d rows of %d"
            .formatted(size, size, size));
  }

  @Override
  public List<String> variables() {
    return List.of("u");
  }

  @Override
  public List<Term> terms(State state, List<Vec> gradients) {
    Place place = state.place();
    Vec gradient = gradients.get(0);
    Expr value =
        place
            .evaluate(velocity)
            .dot(gradient)
            .plus(decayRates(place).dot(state.values()))
            .minus(place.evaluate(settings.source()));
    return List.of(
        new Term(
            value, Vec.of(tensor.size(), row -> place.evaluate(tensor.get(row)).dot(gradient))));
  }

  @Override
  public Vec decayRates(Place place) {
    return place.evaluate(Vec.of(settings.reaction()));
  }
}
