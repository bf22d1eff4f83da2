package org.bernfem.space.internal.balance;

import com.google.common.collect.MapMaker;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import org.bernfem.api.element.Element;
import org.bernfem.api.equation.Equation;
import org.bernfem.api.equation.HasFreeSurface;
import org.bernfem.api.formula.Vec;
import org.bernfem.api.mesh.AdaptiveMesh;
import org.bernfem.api.mesh.CellMap;
import org.bernfem.api.mesh.Shape;
import org.bernfem.api.scheme.Projection;
import org.bernfem.space.internal.projection.BottomProjection;
import org.bernfem.toolkit.internal.water.Hydrostatics;

/** A lake at rest: its level is constant over any bottom, and it may end at dry ground. */
record WaterBalance(Equation equation) implements Balance {
  @Override
  public int fixedCount() {
    return Hydrostatics.of(equation).isPresent() ? 1 : 0;
  }

  @Override
  public Vec levelled(Vec values) {
    return Hydrostatics.levelled(equation, values);
  }

  @Override
  public Vec beyond(Vec inner, Vec outer) {
    return fixedCount() > 0 ? Hydrostatics.onBottomOf(inner, outer) : outer;
  }

  @Override
  public OptionalInt vanishing() {
    return OptionalInt.of(Hydrostatics.DEPTH);
  }

  @Override
  public void refuse(String scheme) {
    Hydrostatics.refuse(equation, scheme);
  }

  @Override
  public void correct(
      Projections tools, double[] state, Vec formulas, double time, Projection kind) {
    new WaterProjection(equation, tools).correct(state, formulas, time, kind);
  }

  @Override
  public Optional<Settling> settling() {
    return equation
        .ability(HasFreeSurface.class)
        .map(surface -> new WaterTransfer(equation, surface));
  }

  @Override
  public IntToDoubleFunction hiddenRange(AdaptiveMesh mesh, Function<Shape, Element> elements) {
    Optional<BottomProjection> bottom =
        equation
            .ability(HasFreeSurface.class)
            .flatMap(HasFreeSurface::unevenBottom)
            .map(formula -> new BottomProjection(equation, formula));
    // A cell keeps its map for as long as it exists.
    Map<CellMap, Double> known = new MapMaker().weakKeys().makeMap();
    return cell ->
        bottom.isEmpty() || mesh.level(cell) >= mesh.levels()
            ? 0
            : known.computeIfAbsent(
                mesh.map(cell),
                absent ->
                    bottom
                        .get()
                        .relief(
                            BottomProjection.Ground.of(
                                mesh, cell, elements.apply(mesh.shape(cell)))));
  }

  @Override
  public void requireSameData(Projections tools, double[] state) {
    new WaterProjection(equation, tools).requireSameBottom(state);
  }
}
