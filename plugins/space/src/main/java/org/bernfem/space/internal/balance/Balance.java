package org.bernfem.space.internal.balance;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import org.bernfem.api.element.Element;
import org.bernfem.api.equation.Equation;
import org.bernfem.api.equation.HasFreeSurface;
import org.bernfem.api.formula.Expr;
import org.bernfem.api.formula.Vec;
import org.bernfem.api.mesh.AdaptiveMesh;
import org.bernfem.api.mesh.Mesh;
import org.bernfem.api.mesh.Shape;
import org.bernfem.api.parallel.Ranks;
import org.bernfem.api.scheme.Projection;
import org.bernfem.api.scheme.Transfer;
import org.bernfem.space.internal.continuous.ContinuousSpace;
import org.bernfem.space.internal.layout.BatchLayout;
import org.bernfem.space.internal.projection.CellCoefficients;
import org.bernfem.space.internal.projection.DataProjection;

/**
 * What keeps a law's states of rest in a scheme. The defaults are those of a law that rests only
 * where it is constant.
 */
public interface Balance {
  Balance NONE = new Balance() {};

  static Balance of(Equation equation) {
    return equation
        .ability(HasFreeSurface.class)
        .<Balance>map(surface -> new WaterBalance(equation))
        .orElse(NONE);
  }

  /** The number of variables, the last ones, that are data and never change. */
  default int fixedCount() {
    return 0;
  }

  /** Values with zeros for the fixed variables. */
  default Vec changing(Vec values) {
    return Vec.of(values.size(), k -> k < values.size() - fixedCount() ? values.get(k) : Expr.ZERO);
  }

  /**
   * A linear function of the variables that is constant at rest, and so shows how smooth a flow is.
   */
  default Vec levelled(Vec values) {
    return values;
  }

  /** What a boundary condition gives, made to fit the fixed variables inside. */
  default Vec beyond(Vec inner, Vec outer) {
    return outer;
  }

  /** The variable that is zero wherever there is no fluid, if that may happen. */
  default OptionalInt vanishing() {
    return OptionalInt.empty();
  }

  /** Refuses fixed variables, for a scheme that would not stay at rest over them. */
  default void refuse(String scheme) {}

  /** Corrects the plain projection of formulas. It is collective. */
  default void correct(
      Projections tools, double[] state, Vec formulas, double time, Projection kind) {}

  /** Refuses a stored state whose fixed variables are not the case's. It is collective. */
  default void requireSameData(Projections tools, double[] state) {}

  /** What completes a transfer between levels, in the place of scaling toward the mean. */
  default Optional<Settling> settling() {
    return Optional.empty();
  }

  /**
   * For each present cell of a mesh, how far the fixed variables would vary in it on the last
   * level. The function belongs to one thread.
   */
  default IntToDoubleFunction hiddenRange(AdaptiveMesh mesh, Function<Shape, Element> elements) {
    return cell -> 0;
  }

  /** Changes the new cells of a family, whose variables have the right means. */
  interface Settling {
    void settle(
        Transfer.Family family,
        List<CellCoefficients> before,
        List<CellCoefficients> after,
        double[] means);
  }

  /**
   * What a correction may use.
   *
   * @param unconstrained keeps nothing positive
   * @param continuous the space with the same layout
   */
  record Projections(
      Mesh mesh,
      BatchLayout layout,
      Ranks ranks,
      DataProjection unconstrained,
      Supplier<ContinuousSpace> continuous) {}
}
