package org.bernfem.equations.internal.weak;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.bernfem.api.InputException;
import org.bernfem.api.equation.HasGradientFields;
import org.bernfem.api.equation.HasVectorVariables;
import org.bernfem.api.equation.Quantity;
import org.bernfem.api.equation.State;
import org.bernfem.api.form.IsStatic;
import org.bernfem.api.form.WeakForm;
import org.bernfem.api.formula.Expr;
import org.bernfem.api.formula.Vec;
import org.bernfem.api.mesh.Dimension;
import org.bernfem.api.plugin.Setting;
import org.bernfem.equations.internal.settings.Axes;

/** Linear elasticity, -div σ(u) = load. */
public final class ElasticSolid
    implements WeakForm, HasGradientFields, HasVectorVariables, IsStatic {
  private static final List<String> AXES = List.of("x", "y", "z");

  record Settings(
      @Setting(help = "Young's modulus.") Expr youngsModulus,
      @Setting(help = "Poisson's ratio, between -1 and 1/2.") Expr poissonRatio,
      @Setting(help = "The force on a unit of volume: a formula for each axis.")
          Optional<List<Expr>> load,
      @Setting(
              help = "Makes a 2D mesh a thin plate, in place of a long body's section.",
              byDefault = "false")
          boolean planeStress) {}

  private final Settings settings;
  private final Dimension dimension;
  private final Hooke material;
  private final Vec load;

  ElasticSolid(Settings settings, Dimension dimension) {
    this.settings = settings;
    this.dimension = dimension;
    if (settings.planeStress() && dimension.count() != 2) {
      throw new InputException("'plane_stress' needs a 2D mesh");
    }
    Hooke solid = Hooke.of(settings.youngsModulus(), settings.poissonRatio());
    material =
        settings.planeStress()
            ? new Hooke(
                solid.lambda().times(solid.mu()).over(solid.lambda().times(0.5).plus(solid.mu())),
                solid.mu())
            : solid;
    load = settings.load().map(Vec::of).orElse(Vec.zero(dimension.count()));
    Axes.requireOneEach("load", load.size(), dimension);
  }

  @Override
  public List<String> variables() {
    return dimension.components("displacement");
  }

  @Override
  public String inMotion() {
    return "elastic-waves";
  }

  @Override
  public List<List<Integer>> vectors() {
    return List.of(IntStream.range(0, dimension.count()).boxed().toList());
  }

  @Override
  public List<Term> terms(State state, List<Vec> gradients) {
    return IntStream.range(0, dimension.count())
        .mapToObj(
            row ->
                new Term(
                    state.place().evaluate(load.get(row)).negated(),
                    material.stress(row, gradients, state.place())))
        .toList();
  }

  @Override
  public List<Quantity> gradientFields(State state, List<Vec> gradients) {
    int count = dimension.count();
    List<Vec> solid =
        IntStream.range(0, 3)
            .mapToObj(
                row -> row < count ? gradients.get(row).concat(Vec.zero(3 - count)) : Vec.zero(3))
            .toList();
    List<Vec> stress =
        IntStream.range(0, 3)
            .mapToObj(
                row ->
                    row == 2 && settings.planeStress()
                        ? Vec.zero(3)
                        : material.stress(row, solid, state.place()))
            .toList();
    List<Quantity> fields = new ArrayList<>();
    Expr twiceSquare = Expr.ZERO;
    for (int row = 0; row < 3; row++) {
      int next = (row + 1) % 3;
      twiceSquare =
          twiceSquare
              .plus(stress.get(row).get(row).minus(stress.get(next).get(next)).squared())
              .plus(stress.get(row).get(next).squared().times(6));
      for (int column = row; column < 3; column++) {
        if (column < count || column == row) {
          fields.add(
              new Quantity(
                  "stress_" + AXES.get(row) + AXES.get(column), stress.get(row).get(column)));
        }
      }
    }
    fields.add(new Quantity("von_mises", twiceSquare.times(0.5).sqrt()));
    return fields;
  }
}
