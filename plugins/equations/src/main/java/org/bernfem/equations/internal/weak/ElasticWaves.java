package org.bernfem.equations.internal.weak;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bernfem.api.equation.GivenValues;
import org.bernfem.api.equation.HasDerivedVariables;
import org.bernfem.api.equation.HasVectorVariables;
import org.bernfem.api.equation.Place;
import org.bernfem.api.equation.Quantity;
import org.bernfem.api.equation.State;
import org.bernfem.api.form.HasComplexAmplitudes;
import org.bernfem.api.form.WeakForm;
import org.bernfem.api.formula.Expr;
import org.bernfem.api.formula.Vec;
import org.bernfem.api.mesh.Dimension;
import org.bernfem.api.plugin.Setting;
import org.bernfem.equations.internal.settings.Lengths;

/**
 * Navier's equation -ρω²u - div σ(u) = f for one frequency, in 2D with plane strain: (2.1) to (2.7)
 * of Benatia et al.
 */
public final class ElasticWaves
    implements WeakForm, HasComplexAmplitudes, HasDerivedVariables, HasVectorVariables {
  record Settings(
      @Setting(help = "The frequency, which is ω / 2π.", above = 0) double frequency,
      @Setting(help = "Young's modulus.") Expr youngsModulus,
      @Setting(help = "Poisson's ratio, between -1 and 1/2.") Expr poissonRatio,
      @Setting(help = "The density.") Expr density,
      @Setting(help = "The body force: one formula for each variable.")
          Optional<List<Expr>> source) {}

  private final int dimension;
  private final List<String> variables;
  private final double omega;
  private final Expr density;
  private final Hooke material;
  private final Vec force;

  ElasticWaves(Settings settings, Dimension axes) {
    dimension = axes.count();
    variables = Stream.of("real", "imaginary").map(axes::components).flatMap(List::stream).toList();
    omega = 2 * Math.PI * settings.frequency();
    density = Hooke.checked("density", settings.density(), 0, Double.POSITIVE_INFINITY);
    material = Hooke.of(settings.youngsModulus(), settings.poissonRatio());
    force = settings.source().map(Vec::of).orElse(Vec.zero(variables.size()));
    Lengths.requireOneEach("source", force.size(), "variable", variables);
  }

  @Override
  public List<String> variables() {
    return variables;
  }

  @Override
  public List<List<Integer>> vectors() {
    return Stream.of(0, dimension)
        .map(first -> IntStream.range(first, first + dimension).boxed().toList())
        .toList();
  }

  @Override
  public List<Term> terms(State state, List<Vec> gradients) {
    Place place = state.place();
    Expr inertia = place.evaluate(density).times(-omega * omega);
    Vec values = state.values().times(inertia).minus(place.evaluate(force));
    List<Term> terms = new ArrayList<>();
    for (int first = 0; first < variables.size(); first += dimension) {
      List<Vec> own = gradients.subList(first, first + dimension);
      for (int row = 0; row < dimension; row++) {
        terms.add(new Term(values.get(first + row), material.stress(row, own, place)));
      }
    }
    return terms;
  }

  @Override
  public Expr wavelength(Place place) {
    return place.evaluate(material.mu().over(density).sqrt().times(2 * Math.PI / omega));
  }

  /** The traction iρω (c_P u_n n + c_S u_t) of (2.4). */
  @Override
  public Vec leaving(State state, Vec normal) {
    return impeded(state.values().slice(dimension, 2 * dimension), normal, state.place())
        .negated()
        .concat(impeded(state.values().slice(0, dimension), normal, state.place()));
  }

  private Vec impeded(Vec displacement, Vec normal, Place place) {
    Expr along =
        place.evaluate(density.times(material.lambda().plus(material.mu().times(2))).sqrt());
    Expr across = place.evaluate(density.times(material.mu()).sqrt());
    return displacement
        .times(across)
        .plus(normal.times(displacement.dot(normal).times(along.minus(across))))
        .times(omega);
  }

  @Override
  public List<Quantity> derived(State state) {
    return List.of(new Quantity("amplitude", state.values().norm()));
  }

  @Override
  public Vec fromGiven(GivenValues given) {
    return Vec.of(variables.stream().map(given::get).toList());
  }
}
