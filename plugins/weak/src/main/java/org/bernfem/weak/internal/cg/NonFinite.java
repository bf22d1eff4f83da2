package org.bernfem.weak.internal.cg;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.bernfem.api.element.Element;
import org.bernfem.api.mesh.Mesh;
import org.bernfem.api.scheme.Survey;
import org.bernfem.space.internal.continuous.ContinuousSpace;
import org.bernfem.space.internal.survey.Faults;

/** Finds the first entry of a vector that is not finite. */
final class NonFinite {
  private NonFinite() {}

  /** The same place on all ranks. It is collective. */
  static Optional<Survey.Fault> find(ContinuousSpace space, List<String> names, double[] vector) {

    boolean isFinite = Arrays.stream(vector).allMatch(Double::isFinite);
    Optional<Survey.Fault> own =
        isFinite ? Optional.empty() : Optional.of(locate(space, names, vector));
    return Faults.first(space.ranks(), own, names, space.mesh().dimension());
  }

  /** Such as "u near (0.5, 1) in cell 7". */
  static String words(Survey.Fault fault) {
    String point =
        fault.position().stream()
            .map(coordinate -> Float.toString(coordinate.floatValue()))
            .collect(Collectors.joining(", "));
    return fault.quantity() + " near (" + point + ") in cell " + fault.cellLabel();
  }

  private static Survey.Fault locate(ContinuousSpace space, List<String> names, double[] vector) {
    Mesh mesh = space.mesh();
    for (int cell = 0; cell < mesh.cellCount(); cell++) {
      Element element = space.layout().element(cell);
      for (int function = 0; function < element.size(); function++) {
        for (int component = 0; component < names.size(); component++) {
          double value = vector[space.node(cell, function) * names.size() + component];
          if (!Double.isFinite(value)) {
            double[] position = mesh.map(cell).position(element.node(function));
            return Faults.at(names.get(component), value, mesh, cell, position);
          }
        }
      }
    }
    throw new IllegalArgumentException("all entries of the cells are finite");
  }
}
