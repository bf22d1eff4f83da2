package org.bernfem.outputs.internal.sampling;

import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.bernfem.api.equation.Equation;
import org.bernfem.api.equation.Quantity;
import org.bernfem.api.mesh.Mesh;
import org.bernfem.api.output.FurtherFields;
import org.bernfem.api.scheme.Field;

/**
 * The rows that an output adds to the variables: the run's further fields, and then any derivatives
 * of the variables.
 */
public final class ShownFields {
  private final FurtherFields further;
  private final Derivatives derivatives;
  private final List<String> variables;

  public ShownFields(Mesh mesh, Equation equation, FurtherFields further, int order) {
    this.further = further;
    variables = equation.variables();
    derivatives = new Derivatives(mesh, order, variables.size());
  }

  public List<Quantity> fields() {
    return Stream.concat(
            further.shown().stream(),
            FurtherFields.asTheyAre(derivatives.names(variables)).stream())
        .toList();
  }

  /** What appends them to the current state's field, at any later time. */
  public UnaryOperator<Field> appending(double time) {
    UnaryOperator<Field> appending = further.appending(time);
    return field -> derivatives.of(appending.apply(field));
  }
}
