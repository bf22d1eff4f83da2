package org.bernfem.boundaries.internal;

import java.util.List;
import java.util.Optional;
import org.bernfem.api.equation.GivenFormulas;
import org.bernfem.api.equation.Place;
import org.bernfem.api.equation.State;
import org.bernfem.api.form.HasModes;
import org.bernfem.api.form.VectorCondition;
import org.bernfem.api.form.VectorForm;
import org.bernfem.api.formula.Vec;
import org.bernfem.api.mesh.Dimension;
import org.bernfem.api.plugin.Setting;

/**
 * The boundaries of a {@link VectorForm}. If it has a scalar, they speak of that scalar as those of
 * a weak form do, and the vector is its flux.
 */
public final class VectorConditions {
  private VectorConditions() {}

  record Settings(
      @Setting(
              help =
                  "A formula for each component, or for the scalar if there is one; without it, zero. It may use the normal nx, ny, nz.")
          GivenFormulas values) {}

  /** The field's continuous part is zero. */
  public record Closed() implements VectorCondition {
    @Override
    public Optional<Vec> fixedValue(Place place, Vec normal) {
      return Optional.of(Vec.zero(normal.size()));
    }
  }

  /** Given data, which either fix the vector or load it. */
  private abstract static class Given implements VectorCondition {
    private final FaceFormulas data;
    private final boolean isScalar;
    private final boolean fixesVector;

    Given(Settings settings, VectorForm equation, Dimension dimension, boolean isDirichlet) {
      List<String> names = equation.variables();
      boolean hasModes = equation.ability(HasModes.class).isPresent();
      isScalar = !hasModes && names.size() > dimension.count();
      fixesVector = isDirichlet != isScalar;
      List<String> given =
          isScalar ? List.of(names.get(dimension.count())) : names.subList(0, dimension.count());
      data = new FaceFormulas(List.of(), given.stream().map(settings.values()::formula).toList());
    }

    private Vec vector(Place place, Vec normal) {
      Vec values = data.at(new State(Vec.of(), place), normal);
      return isScalar ? normal.times(values.get(0).negated()) : values;
    }

    @Override
    public Optional<Vec> fixedValue(Place place, Vec normal) {
      return fixesVector ? Optional.of(vector(place, normal)) : Optional.empty();
    }

    @Override
    public Vec load(Place place, Vec normal) {
      return fixesVector ? Vec.zero(normal.size()) : vector(place, normal);
    }
  }

  public static final class Value extends Given {
    Value(Settings settings, VectorForm equation, Dimension dimension) {
      super(settings, equation, dimension, /* isDirichlet= */ true);
    }
  }

  public static final class Inflow extends Given {
    Inflow(Settings settings, VectorForm equation, Dimension dimension) {
      super(settings, equation, dimension, /* isDirichlet= */ false);
    }
  }
}
