package org.bernfem.api.equation;

import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.bernfem.api.formula.Expr;
import org.bernfem.api.formula.Gradients;
import org.bernfem.api.formula.Vec;

/** A conservation law with a diffusive flux: du/dt + div f(u) = div d(u, ∇u). */
public interface HasDiffusion {
  /**
   * The flux d·n, one component for each variable. It must be linear in the direction.
   *
   * @param gradients one for each variable
   */
  Vec diffusiveFlux(State state, List<Vec> gradients, Vec direction);

  /**
   * A bound on the diffusivities, in any direction. It sets the step and the penalty on jumps. The
   * default takes products of opposite entries of the flux's Jacobians, which have no variable's
   * unit.
   */
  default Expr diffusivity(State state, List<Vec> gradients) {
    int width = gradients.size();
    int dimension = gradients.get(0).size();
    List<Vec> symbols = Gradients.symbolic(width, dimension);
    Expr bound = Expr.ZERO;
    for (int axis = 0; axis < dimension; axis++) {
      Vec flux =
          diffusiveFlux(state, symbols, Vec.unit(dimension, axis)).map(Expr::withDifferences);
      Expr row = Expr.ZERO;
      for (int along = 0; along < dimension; along++) {
        int slope = along;
        Vec block =
            Vec.of(
                width * width,
                k ->
                    flux.get(k / width)
                        .derivativeWithLimits(symbols.get(k % width).get(slope).name()));
        Vec products =
            Vec.of(
                block.size(),
                k -> block.get(k).times(block.get(k % width * width + k / width)).abs());
        row = row.plus(width == 1 ? block.get(0).abs() : products.sum().sqrt());
      }
      bound = bound.max(row);
    }
    return bound.substitute(Gradients.bindings(gradients));
  }

  /**
   * The part of a small jump that diffusion would smooth, on which schemes put their penalty. By
   * default it is that of the variables which diffuse, or whose slopes drive others. A gas leaves
   * out a jump of the density alone.
   */
  default Vec diffusingPart(State state, Vec jump) {
    int dimension = state.place().position().size();
    List<Vec> symbols = Gradients.symbolic(jump.size(), dimension);
    Vec flux =
        diffusiveFlux(
            state, symbols, Vec.of(dimension, axis -> Expr.symbol("(normal " + axis + ")")));
    return Vec.of(
        jump.size(),
        k ->
            flux.get(k).is(0) && Collections.disjoint(flux.symbols(), symbols.get(k).symbols())
                ? Expr.ZERO
                : jump.get(k));
  }

  /** What diffusion adds to du/dt besides its flux's divergence, as in curvilinear coordinates. */
  default Optional<Vec> diffusiveSource(State state, List<Vec> gradients) {
    return Optional.empty();
  }
}
