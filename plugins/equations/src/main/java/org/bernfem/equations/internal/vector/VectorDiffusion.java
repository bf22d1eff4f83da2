package org.bernfem.equations.internal.vector;

import java.util.List;
import java.util.Optional;
import org.bernfem.api.InputException;
import org.bernfem.api.equation.Place;
import org.bernfem.api.equation.State;
import org.bernfem.api.form.VectorForm;
import org.bernfem.api.formula.Expr;
import org.bernfem.api.formula.Vec;
import org.bernfem.api.mesh.Dimension;
import org.bernfem.api.plugin.Setting;
import org.bernfem.equations.internal.settings.Axes;
import org.bernfem.equations.internal.settings.Tensor;

/** D*(A Du) + κ u = f, where D is the curl or the divergence: Andriamaro's (4.1) and (4.4). */
public abstract class VectorDiffusion implements VectorForm {
  record Settings(
      @Setting(help = "The coefficient A.", byDefault = "1") Expr stiffness,
      @Setting(help = "κ, which must not vanish: " + Tensor.FORMS, byDefault = "1")
          List<List<Expr>> reaction,
      @Setting(help = "f: one formula for each axis.") Optional<List<Expr>> source) {}

  /** The equation {@code curl-curl}. */
  public static final class CurlCurl extends VectorDiffusion implements OfCurl {
    CurlCurl(Settings settings, Dimension dimension) {
      super(settings, dimension);
    }
  }

  /** The equation {@code grad-div}. */
  public static final class GradDiv extends VectorDiffusion implements OfDivergence {
    GradDiv(Settings settings, Dimension dimension) {
      super(settings, dimension);
    }
  }

  private final List<String> variables;
  private final Expr stiffness;
  private final Tensor reaction;
  private final Vec source;

  private VectorDiffusion(Settings settings, Dimension dimension) {
    variables = dimension.components("u");
    stiffness = settings.stiffness();
    reaction = Tensor.of("reaction", settings.reaction(), dimension.count());
    source = settings.source().map(Vec::of).orElse(Vec.zero(dimension.count()));
    Axes.requireOneEach("source", source.size(), dimension);
    if (reaction.rows().stream().anyMatch(Vec::isZero)) {
      throw new InputException(
          "'reaction' must not vanish, or the solution is not unique; a small one picks a solution");
    }
  }

  @Override
  public List<String> variables() {
    return variables;
  }

  @Override
  public Terms terms(State state, Vec derivative) {
    Place place = state.place();
    return new Terms(
        reaction.times(state.values(), place).minus(place.evaluate(source)),
        derivative.times(place.evaluate(stiffness)));
  }
}
