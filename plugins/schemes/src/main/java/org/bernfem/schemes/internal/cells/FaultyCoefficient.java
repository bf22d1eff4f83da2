package org.bernfem.schemes.internal.cells;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.bernfem.api.equation.ConservationLaw;
import org.bernfem.api.equation.Place;
import org.bernfem.api.equation.Quantity;
import org.bernfem.api.equation.State;
import org.bernfem.api.formula.Evaluator;
import org.bernfem.api.formula.Vec;
import org.bernfem.api.mesh.Mesh;
import org.bernfem.api.scheme.Field;
import org.bernfem.api.scheme.Survey;
import org.bernfem.toolkit.linear.Dense;

/** Finds the coefficient to blame for a state that is not physical. */
public final class FaultyCoefficient {
  private FaultyCoefficient() {}

  /**
   * The most negative value of the first positive quantity that has one; else the first variable,
   * positive quantity or wave speed that is not finite.
   */
  public static Survey.Fault find(DiscreteSpace space, double time, double[] state) {
    Mesh mesh = space.mesh();
    ConservationLaw law = space.law();
    State symbolic = State.symbolic(law, mesh.dimension());
    List<Quantity> checked = new ArrayList<>(law.fields(symbolic).subList(0, space.width()));
    checked.addAll(space.positive());
    for (int axis = 0; axis < mesh.dimension(); axis++) {
      checked.add(
          new Quantity(
              "the wave speed", law.waveSpeed(symbolic, Vec.unit(mesh.dimension(), axis))));
    }
    Evaluator evaluator =
        new Evaluator(State.symbols(law), Vec.of(checked.stream().map(Quantity::value).toList()));
    Field field = space.layout().field(state, space.width());

    TreeMap<Integer, Survey.Fault> faults = new TreeMap<>();
    for (int cell = 0; cell < mesh.cellCount(); cell++) {
      double[][] byNode = Dense.transposed(field.coefficients(cell));
      for (int node = 0; node < byNode.length; node++) {
        double[] position = mesh.map(cell).position(field.element(cell).node(node));
        double[] place = Place.numbers(position, time, mesh.material(cell));
        double[] values =
            evaluator.at(
                DoubleStream.concat(Arrays.stream(byNode[node]), Arrays.stream(place)).toArray());
        for (int k = 0; k < values.length; k++) {
          boolean isNegative = k >= space.width() && values[k] < 0;
          if (isNegative || !Double.isFinite(values[k])) {
            Survey.Fault fault =
                new Survey.Fault(
                    checked.get(k).name(),
                    values[k],
                    cell,
                    Arrays.stream(position).boxed().toList());
            faults.merge(
                isNegative ? k : checked.size() + k,
                fault,
                (old, other) -> other.value() < old.value() ? other : old);
          }
        }
      }
    }
    // With every coefficient sound, the fault lies in a boundary's outer state.
    return faults.isEmpty() ? atBoundary(mesh) : faults.firstEntry().getValue();
  }

  private static Survey.Fault atBoundary(Mesh mesh) {
    int cell =
        IntStream.range(0, mesh.cellCount())
            .filter(
                k ->
                    IntStream.range(0, mesh.shape(k).faceCount())
                        .anyMatch(f -> mesh.neighbour(k, f) == Mesh.NO_CELL))
            .findFirst()
            .orElse(0);
    double[] position = mesh.map(cell).position(mesh.shape(cell).centre());
    return new Survey.Fault(
        "the wave speed of a boundary's data",
        Double.NaN,
        cell,
        Arrays.stream(position).boxed().toList());
  }
}
