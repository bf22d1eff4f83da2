package org.bernfem.equations.internal.vector;

import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.bernfem.api.InputException;
import org.bernfem.api.equation.GivenValues;
import org.bernfem.api.equation.HasDerivedVariables;
import org.bernfem.api.equation.Quantity;
import org.bernfem.api.equation.State;
import org.bernfem.api.form.HasModes;
import org.bernfem.api.form.VectorForm;
import org.bernfem.api.formula.Expr;
import org.bernfem.api.formula.Vec;
import org.bernfem.api.mesh.Dimension;
import org.bernfem.api.plugin.Setting;
import org.bernfem.equations.internal.settings.Tensor;

/** The resonances of a cavity: curl(curl E / μ) = ω² ε E. */
public final class MaxwellCavity implements VectorForm.OfCurl, HasModes, HasDerivedVariables {
  record Settings(
      @Setting(
              help = "How many of the lowest modes are found.",
              byDefault = "6",
              atLeast = 1,
              atMost = 1000)
          int modes,
      @Setting(help = "ε: " + Tensor.FORMS, byDefault = "1") List<List<Expr>> permittivity,
      @Setting(help = "The μ of curl(curl E / μ) = ω² ε E.", byDefault = "1") Expr permeability) {}

  private final Settings settings;
  private final Dimension dimension;
  private final Tensor permittivity;

  MaxwellCavity(Settings settings, Dimension dimension) {
    this.settings = settings;
    this.dimension = dimension;
    permittivity = Tensor.of("permittivity", settings.permittivity(), dimension.count());
  }

  @Override
  public List<String> variables() {
    return IntStream.range(0, modeCount())
        .mapToObj(mode -> dimension.components(name(mode)))
        .flatMap(List::stream)
        .toList();
  }

  private static String name(int mode) {
    return "mode" + (mode + 1);
  }

  @Override
  public int modeCount() {
    return settings.modes();
  }

  @Override
  public Terms terms(State state, Vec curl) {
    return new Terms(
        Vec.zero(dimension.count()), curl.over(state.place().evaluate(settings.permeability())));
  }

  @Override
  public Vec inertia(State state) {
    return permittivity.times(state.values(), state.place());
  }

  /** The magnitude of each mode. */
  @Override
  public List<Quantity> derived(State state) {
    int size = dimension.count();
    IntFunction<Expr> norm = mode -> state.values().slice(mode * size, (mode + 1) * size).norm();
    return IntStream.range(0, modeCount())
        .mapToObj(mode -> new Quantity(name(mode), norm.apply(mode)))
        .toList();
  }

  @Override
  public Vec fromGiven(GivenValues given) {
    throw new InputException("modes take no given values; remove this section");
  }
}
