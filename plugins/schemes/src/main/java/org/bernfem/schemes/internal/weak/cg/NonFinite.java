package org.bernfem.schemes.internal.weak.cg;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import org.bernfem.api.element.Element;
import org.bernfem.api.mesh.Mesh;
import org.bernfem.api.parallel.Ranks;
import org.bernfem.api.scheme.Survey;
import org.bernfem.toolkit.internal.continuous.ContinuousSpace;

/** Finds the first entry of a vector that is not finite. */
final class NonFinite {
  private NonFinite() {}

  /** The same place on all ranks. It is collective. */
  static Optional<Survey.Fault> find(ContinuousSpace space, List<String> names, double[] vector) {
    Ranks ranks = space.ranks();
    boolean isFinite = true;
    for (double value : vector) {
      isFinite &= Double.isFinite(value);
    }
    double ownClaim = isFinite ? 0 : ranks.count() - ranks.rank();
    double[] bestClaim = {ownClaim};
    ranks.max(bestClaim);
    if (bestClaim[0] == 0) {
      return Optional.empty();
    }
    double[] facts =
        ownClaim == bestClaim[0]
            ? describe(space, names.size(), vector)
            : new double[3 + space.mesh().dimension()];
    ranks.sum(facts);
    return Optional.of(
        new Survey.Fault(
            names.get((int) facts[0]),
            facts[1],
            (long) facts[2],
            Arrays.stream(facts, 3, facts.length).boxed().toList()));
  }

  /** Such as "u near (0.5, 1) in cell 7". */
  static String words(Survey.Fault fault) {
    String point =
        fault.position().stream()
            .map(coordinate -> Float.toString(coordinate.floatValue()))
            .collect(Collectors.joining(", "));
    return fault.quantity() + " near (" + point + ") in cell " + fault.cellLabel();
  }

  /** The component, the value, the cell's label and the position. */
  private static double[] describe(ContinuousSpace space, int width, double[] vector) {
    Mesh mesh = space.mesh();
    for (int cell = 0; ; cell++) {
      Element element = space.layout().element(cell);
      for (int k = 0; k < element.size() * width; k++) {
        double value = vector[space.node(cell, k / width) * width + k % width];
        if (!Double.isFinite(value)) {
          return DoubleStream.concat(
                  DoubleStream.of(k % width, value, (double) mesh.label(cell)),
                  Arrays.stream(mesh.map(cell).position(element.node(k / width))))
              .toArray();
        }
      }
    }
  }
}
