package org.bernfem.space.internal.projection;

import com.google.common.base.Suppliers;
import com.google.common.primitives.Doubles;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.function.BiFunction;
import java.util.function.ObjIntConsumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.bernfem.api.InputException;
import org.bernfem.api.element.Element;
import org.bernfem.api.element.Quadrature;
import org.bernfem.api.equation.Equation;
import org.bernfem.api.equation.Quantity;
import org.bernfem.api.formula.Vec;
import org.bernfem.api.mesh.Mesh;
import org.bernfem.api.parallel.Ranks;
import org.bernfem.api.parallel.Workers;
import org.bernfem.api.scheme.Field;
import org.bernfem.api.scheme.Projection;
import org.bernfem.space.internal.layout.BatchLayout;
import org.bernfem.toolkit.internal.linear.Dense;
import org.bernfem.toolkit.internal.linear.DenseFactors;
import org.bernfem.toolkit.limiting.PositiveQuantities;

/**
 * Projects formulas onto a discontinuous space, cell by cell.
 *
 * @param positive concave functions of the equation's symbolic state that the result keeps positive
 */
public record DataProjection(
    Mesh mesh,
    BatchLayout layout,
    Equation equation,
    List<Quantity> positive,
    Workers workers,
    Ranks ranks) {
  /**
   * Smooth formulas count as a jump in a cell where their projection misses them by more than this
   * share of the data's whole range. A front much thinner than the cell does that.
   */
  static final double UNRESOLVED_MISFIT = 0.08;

  /**
   * For a scheme that keeps its range, this much counts in a cell that would leave the data's whole
   * range, as at the tip of a cone.
   */
  private static final double UNRESOLVED_PEAK_MISFIT = 1e-3;

  /** By dimension, the points a direction that find the mean of a cell with a jump well enough. */
  private static final List<Integer> POINTS_AT_A_JUMP = List.of(0, 64, 16, 8);

  /**
   * The array of a field, from formulas of place.
   *
   * @param keepsRange whether the scheme never lets a coefficient leave the range of the initial
   *     ones
   */
  public double[] project(Vec formulas, double time, Projection projection, boolean keepsRange) {
    double[] array = layout.newArray(formulas.size());
    double[][] misfits = new double[mesh.cellCount()][];
    DataRange range = new DataRange(formulas.size());
    int[] species = species();
    Map<Element, double[][]> interpolations = new ConcurrentHashMap<>();
    Map<List<?>, double[][]> uniformCells = new ConcurrentHashMap<>();
    BiFunction<DataSampler, Integer, double[][]> projecting =
        (sampler, cell) ->
            switch (projection) {
              case POINT_VALUES ->
                  CellProjection.pointValues(sampler, site(cell), layout.element(cell));
              case INTERPOLATE -> interpolant(sampler, cell, interpolations);
              case L2 ->
                  new CellProjection(
                          sampler,
                          site(cell),
                          layout.element(cell),
                          sampler.rule(site(cell), layout.element(cell), pointsPerDirection(cell)),
                          /* withBorder= */ false)
                      .l2();
              case BOUNDED -> bounded(sampler, cell);
              case AUTO -> {
                CellProjection data = sampled(sampler, cell, false);

                double[][] l2 = data.l2();
                range.include(data);
                if (!data.changesBranch()) {
                  boundSpecies(l2, species, () -> bounded(sampler, cell));
                }
                if (data.changesBranch() || !data.isAdmissible(l2) || !sampler.keepsBounds(l2)) {
                  yield bounded(sampler, cell);
                }
                misfits[cell] =
                    Dense.vector(l2.length, k -> sampler.isResolved() ? 0 : data.misfit(l2[k], k));
                yield l2;
              }
            };
    forEachCell(
        formulas,
        time,
        (sampler, cell) ->
            layout.write(
                cell,
                sampler.isUniform()
                    ? uniformCells.computeIfAbsent(
                        List.of(layout.element(cell), mesh.material(cell)),
                        absent -> projecting.apply(sampler, cell))
                    : projecting.apply(sampler, cell),
                array));
    range.share(ranks);
    Field field = layout.field(array, formulas.size());
    forEachCell(
        formulas,
        time,
        (sampler, cell) -> {
          boolean isPeak = keepsRange && !range.contains(field.coefficients(cell));
          double share = isPeak ? UNRESOLVED_PEAK_MISFIT : UNRESOLVED_MISFIT;
          if (misfits[cell] != null && range.isExceededBy(misfits[cell], share)) {
            layout.write(cell, bounded(sampler, cell), array);
          }
        });
    return array;
  }

  /** Of several bad cells, the first is reported, however many threads and ranks there are. */
  private void forEachCell(Vec formulas, double time, ObjIntConsumer<DataSampler> action) {
    ConcurrentSkipListMap<Integer, InputException> faults = new ConcurrentSkipListMap<>();
    workers.run(
        mesh.cellCount(),
        (worker, start, end) -> {
          DataSampler sampler = new DataSampler(equation, positive, formulas, time);
          try {
            IntStream.range(start, end).forEach(cell -> action.accept(sampler, cell));
          } catch (InputException fault) {
            faults.put(start, fault);
          }
        });
    String own =
        faults.isEmpty() ? "" : String.valueOf(faults.firstEntry().getValue().getMessage());
    for (byte[] message :
        ranks.allToAll(Collections.nCopies(ranks.count(), own.getBytes(StandardCharsets.UTF_8)))) {
      if (message.length > 0) {
        throw new InputException(new String(message, StandardCharsets.UTF_8));
      }
    }
  }

  /** The variables that must be positive, but carry no other. */
  private int[] species() {
    return positive.stream()
        .filter(
            own -> PositiveQuantities.carrier(equation, List.of(own), mesh.dimension()).isEmpty())
        .mapToInt(own -> equation.variables().indexOf(own.value().name()))
        .filter(variable -> variable >= 0)
        .toArray();
  }

  /**
   * A species that dips below zero in its tail is bounded alone, which spares the other variables.
   */
  private static void boundSpecies(double[][] l2, int[] species, Supplier<double[][]> bounded) {
    Supplier<double[][]> once = Suppliers.memoize(bounded::get);
    for (int variable : species) {
      if (Doubles.min(l2[variable]) < 0) {
        l2[variable] = once.get()[variable];
      }
    }
  }

  private CellProjection sampled(DataSampler sampler, int cell, boolean finely) {
    Element element = layout.element(cell);
    Quadrature usual = sampler.rule(site(cell), element, pointsPerDirection(cell));
    Quadrature fine = finely ? element.quadrature(POINTS_AT_A_JUMP.get(mesh.dimension())) : usual;
    return new CellProjection(
        sampler,
        site(cell),
        element,
        fine.size() > usual.size() ? fine : usual,
        /* withBorder= */ true);
  }

  private DataSampler.Site site(int cell) {
    return DataSampler.Site.of(mesh, cell);
  }

  private int pointsPerDirection(int cell) {
    return layout.element(cell).degree() + 1 + mesh.map(cell).order();
  }

  private double[][] bounded(DataSampler sampler, int cell) {
    CellProjection data = sampled(sampler, cell, false);

    if (data.changesBranch()) {
      data = sampled(sampler, cell, true);
    }
    return data.bounded(data.l2());
  }

  private double[][] interpolant(
      DataSampler sampler, int cell, Map<Element, double[][]> interpolations) {
    Element element = layout.element(cell);
    double[][] inverse =
        interpolations.computeIfAbsent(
            element,
            absent ->
                DenseFactors.inverse(
                    Dense.rows(element.size(), k -> element.values(element.node(k)))));
    return Dense.rows(
        CellProjection.pointValues(sampler, site(cell), element),
        values -> {
          double[] deviations = Arrays.stream(values).map(value -> value - values[0]).toArray();
          return Arrays.stream(Dense.apply(inverse, deviations)).map(c -> values[0] + c).toArray();
        });
  }
}
