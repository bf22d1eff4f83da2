package org.bernfem.limiters.internal.indicator;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bernfem.api.InputException;
import org.bernfem.api.Spelling;
import org.bernfem.api.equation.ConservationLaw;
import org.bernfem.api.equation.Equation;
import org.bernfem.api.equation.GasLaw;
import org.bernfem.api.equation.HasBoundedQuantities;
import org.bernfem.api.equation.HasDiffusion;
import org.bernfem.api.equation.HasDryGround;
import org.bernfem.api.equation.HasProduct;
import org.bernfem.api.equation.HasVectorVariables;
import org.bernfem.api.equation.Quantity;
import org.bernfem.api.equation.State;
import org.bernfem.api.formula.Expr;
import org.bernfem.api.formula.Gradients;
import org.bernfem.api.formula.Vec;
import org.bernfem.api.mesh.Dimension;
import org.bernfem.api.plugin.Setting;
import org.bernfem.toolkit.internal.water.Hydrostatics;
import org.bernfem.toolkit.limiting.PositiveQuantities;

/** The quantities that an indicator watches, by their names. */
public final class Watched {
  static final String HELP =
      "The names of the fields that it watches; by default the equation's bounded quantities, or else its variables.";

  private final Equation equation;
  private final List<Quantity> quantities = new ArrayList<>();

  /** The default of a key that names them. */
  static final class Names implements Setting.Default {
    private final List<Quantity> declared;
    private final Equation equation;

    Names(Equation equation, Dimension dimension) {
      this.equation = equation;
      declared = declared(equation, dimension);
    }

    @Override
    public String value() {
      List<String> changing =
          equation
              .variables()
              .subList(
                  0, equation.variables().size() - (Hydrostatics.of(equation).isPresent() ? 1 : 0));
      return (declared.isEmpty() ? changing.stream() : declared.stream().map(Quantity::name))
          .collect(Collectors.joining("''', '''", "['''", "''']"));
    }
  }

  Watched(List<String> names, Equation equation, Dimension dimension) {
    this.equation = equation;
    Map<String, Quantity> known = new LinkedHashMap<>();
    Stream.concat(
            declared(equation, dimension).stream(),
            equation.fields(State.symbolic(equation, dimension.count())).stream())
        .forEach(quantity -> known.putIfAbsent(quantity.name(), quantity));
    if (names.isEmpty()) {
      throw new InputException("'watch' needs at least one of " + known.keySet());
    }
    for (String name : names) {
      quantities.add(
          Optional.ofNullable(known.get(name))
              .orElseThrow(
                  () ->
                      new InputException(
                          "'watch' names the unknown field '"
                              + name
                              + "'; "
                              + Spelling.hint(name, known.keySet()))));
    }
  }

  /** Those of the ability {@link HasBoundedQuantities}, if the equation has it. */
  public static List<Quantity> declared(Equation equation, Dimension dimension) {
    return equation
        .ability(HasBoundedQuantities.class)
        .map(has -> has.boundedQuantities(State.symbolic(equation, dimension.count())))
        .orElse(List.of());
  }

  public Vec at(State state) {
    return PositiveQuantities.at(equation, quantities, state);
  }

  /**
   * The same with a level in place of a depth over an uneven bottom, so that they are constant at
   * rest.
   */
  Vec levelled(State state) {
    return pick(Hydrostatics.levelled(equation, state.values()), at(state));
  }

  /** Their formulas, with a level in place of a depth, and NaN for that on dry ground. */
  Vec whereDefined(int dimension) {
    State state = State.symbolic(equation, dimension);
    Expr isDry =
        equation
            .ability(HasDryGround.class)
            .map(has -> state.get(Hydrostatics.DEPTH).atMost(Expr.of(has.shoreline().filmDepth())))
            .orElse(Expr.ZERO);
    return Hydrostatics.of(equation).isEmpty()
        ? at(state)
        : Vec.choose(isDry, Vec.of(quantities.size(), k -> Expr.of(Double.NaN)), levelled(state));
  }

  /** 1 for each that is a component of a vector among the variables, and else 0. */
  Vec vectors() {
    return among(
        equation.ability(HasVectorVariables.class).stream()
            .flatMap(has -> has.vectors().stream())
            .flatMap(List::stream)
            .toList());
  }

  /**
   * 1 for each variable that may vanish with all its flux, as a species does, and else 0. A first
   * variable on which the others' fluxes depend is a density, and no species.
   */
  Vec species(ConservationLaw law, int dimension) {
    List<String> names = law.variables();
    Vec flux = law.flux(State.symbolic(law, dimension), Vec.of(dimension, axis -> Expr.ONE));
    boolean carries = flux.slice(1, flux.size()).symbols().contains(names.get(0));
    return among(
        IntStream.range(carries ? 1 : 0, names.size())
            .filter(k -> flux.get(k).substitute(Map.of(names.get(k), Expr.ZERO)).is(0))
            .boxed()
            .toList());
  }

  private Vec among(List<Integer> variables) {
    return pick(
        Vec.of(equation.variables().size(), k -> variables.contains(k) ? Expr.ONE : Expr.ZERO),
        Vec.zero(quantities.size()));
  }

  /**
   * Jumps without those of a viscous gas's momentum. Its shear layers are left to its viscosity.
   */
  Vec withoutShear(Vec jumps) {
    List<String> momentum =
        equation
            .ability(GasLaw.class)
            .filter(gas -> equation.ability(HasDiffusion.class).isPresent())
            .map(gas -> gas.vectors().get(0).stream().map(equation.variables()::get).toList())
            .orElse(List.of());
    return quantities.stream().allMatch(own -> momentum.contains(own.name()))
        ? jumps
        : Vec.of(
            jumps.size(),
            k -> momentum.contains(quantities.get(k).name()) ? Expr.ZERO : jumps.get(k));
  }

  /**
   * Their sizes. Each is at least its flux over the fastest wave's speed, so a momentum has one at
   * rest.
   */
  Vec sizes(ConservationLaw law, State state, int dimension) {
    List<Vec> axes =
        IntStream.range(0, dimension).mapToObj(axis -> Vec.unit(dimension, axis)).toList();
    Expr speed =
        axes.stream()
            .map(axis -> law.waveSpeed(state, axis))
            .reduce(Expr::max)
            .orElseThrow()
            .max(Double.MIN_NORMAL);
    return sizes(law, state, axes, speed);
  }

  /** The same for a given speed. */
  Vec sizes(ConservationLaw law, State state, List<Vec> axes, Expr speed) {
    Vec size = at(state).map(Expr::abs);
    for (Vec axis : axes) {
      for (Vec flux : fluxes(law, state, axis)) {
        size = size.zip(change(state, flux.over(speed)).map(Expr::abs), Expr::max);
      }
    }
    return size;
  }

  /** The flux, and what a product makes of each variable, since a pressure may stand in that. */
  private static List<Vec> fluxes(ConservationLaw law, State state, Vec axis) {
    List<Vec> fluxes = new ArrayList<>(List.of(law.flux(state, axis)));
    int width = state.values().size();
    for (HasProduct has : law.ability(HasProduct.class).stream().toList()) {
      for (int k = 0; k < width; k++) {
        fluxes.add(
            has.product(state, Gradients.ofJump(Vec.unit(width, k).times(state.get(k)), axis)));
      }
    }
    return fluxes;
  }

  /** How much they change for a change of the variables, to first order. */
  Vec change(State state, Vec change) {
    double probe = 1e-6;
    return pick(
        change,
        at(state.with(state.values().plus(change.times(probe)))).minus(at(state)).times(1 / probe));
  }

  private Vec pick(Vec ofVariables, Vec ofOthers) {
    return Vec.of(
        quantities.size(),
        k -> {
          int variable = equation.variables().indexOf(quantities.get(k).value().name());
          return variable < 0 ? ofOthers.get(k) : ofVariables.get(variable);
        });
  }
}
